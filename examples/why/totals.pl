% total/2 starts from the wrong number, and mean/2 misspells a call.
total([], 1).
total([X|Xs], Sum) :-
    total(Xs, Rest),
    Sum is Rest + X.

mean(Xs, Mean) :-
    total(Xs, Sum),
    lenght(Xs, Count),
    Mean is Sum / Count.
