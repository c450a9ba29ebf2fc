mean(Marks, Mean) :-
    total(Marks, Sum),
    count(Marks, N),
    Mean is Sum / N.

total([], 0).
total([Mark|Marks], Sum) :- total(Marks, Rest), Sum is Rest + Mark.

count([], 0).
count([_|Marks], N) :- count(Marks, M), N is M + 2.
