reversed([], []).
reversed([X|Xs], R) :- reversed(Xs, T), append(T, [X], R).
