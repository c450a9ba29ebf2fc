% blame: 10,12
% fix: add the clause that closes the last run when the list ends
% query: encode([a, a, b, c, c, c], E), E == [2-a, 1-b, 3-c]
% query: encode([x], [1-x])
% query: encode([], [])
% query: decode([2-a, 1-b], L), L == [a, a, b]
% reject: encode([a, a], [1-a, 1-a])

encode([], []).
encode([X|Xs], Runs) :- runs(Xs, X, 1, Runs).

runs([X|Xs], X, N, Runs) :-
    M is N + 1,
    runs(Xs, X, M, Runs).
runs([Y|Ys], X, N, [N-X|Runs]) :-
    Y \== X,
    runs(Ys, Y, 1, Runs).

decode([], []).
decode([N-X|Runs], List) :-
    length(Block, N),
    maplist(=(X), Block),
    decode(Runs, Rest),
    append(Block, Rest, List).
