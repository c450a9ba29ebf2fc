% blame: 14
% fix: bind the other variable with ^, so that bagof/3 does not group by subject
% query: average(ines, A), A =:= 70
% query: marks(jon, Ms), Ms == [50, 90]
% query: best(math, Who), Who == ines
% reject: average(kim, _)

score(ines, math, 80).
score(ines, art, 60).
score(jon, math, 50).
score(jon, art, 90).

marks(Student, Marks) :-
    bagof(Mark, score(Student, _Subject, Mark), Marks).

average(Student, Average) :-
    marks(Student, Marks),
    sum_list(Marks, Sum),
    length(Marks, Count),
    Average is Sum / Count.

best(Subject, Student) :-
    score(Student, Subject, Mark),
    \+ ( score(_, Subject, Other), Other > Mark ).
