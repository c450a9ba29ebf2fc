% kind: rule bases
% query: may_enrol(nadia, compilers)
% query: credits(nadia, Total), Total == 25
% query: open_courses(omar, Courses), Courses == [algorithms,logic]
% query: standing(nadia, honours)
% query: standing(omar, Standing), Standing == probation
% reject: may_enrol(omar, compilers)
% reject: may_enrol(nadia, logic)
% reject: standing(pia, Standing)
% reject: credits(omar, 15)
% reject: passed(Who, compilers)

course(programming, 10).
course(logic, 5).
course(algorithms, 10).
course(compilers, 15).

requires(algorithms, programming).
requires(compilers, algorithms).
requires(compilers, logic).

grade(nadia, programming, 82).
grade(nadia, logic, 74).
grade(nadia, algorithms, 69).
grade(omar, programming, 50).
grade(omar, logic, 31).

pass_mark(50).

passed(Student, Course) :-
    grade(Student, Course, Mark),
    pass_mark(Needed),
    Mark >= Needed.

may_enrol(Student, Course) :-
    course(Course, _),
    \+ passed(Student, Course),
    forall(requires(Course, Earlier), passed(Student, Earlier)).

open_courses(Student, Courses) :-
    setof(Course, may_enrol(Student, Course), Courses).

credits(Student, Total) :-
    findall(Points, (passed(Student, Course), course(Course, Points)), All),
    sum_list(All, Total).

average(Student, Average) :-
    findall(Mark, grade(Student, _, Mark), Marks),
    sum_list(Marks, Sum),
    length(Marks, Count),
    Count > 0,
    Average is Sum / Count.

standing(Student, Standing) :-
    average(Student, Average),
    band(Average, Standing).

band(Average, honours) :- Average >= 75.
band(Average, good) :- Average >= 50, Average < 75.
band(Average, probation) :- Average < 50.
