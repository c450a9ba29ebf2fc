% A meta-interpreter over clause/2 that counts the steps of each proof.
% size: 650

:- dynamic(joined/3).
:- dynamic(reversed/2).
:- dynamic(fibonacci/2).

run(Size) :-
    findall(Steps, (between(1, Size, I), round(I, Steps)), Counts),
    sum_list(Counts, Sum),
    write(Sum), nl.

round(I, Steps) :-
    N is 8 + I mod 5,
    findall(X, between(1, 30, X), List),
    solve((reversed(List, [30|_]), fibonacci(N, _)), 0, Steps), !.

solve(true, Steps, Steps) :- !.
solve((A, B), Steps0, Steps) :- !,
    solve(A, Steps0, Steps1),
    solve(B, Steps1, Steps).
solve(Goal, Steps, Steps) :-
    primitive(Goal), !,
    call(Goal).
solve(Goal, Steps0, Steps) :-
    clause(Goal, Body),
    Steps1 is Steps0 + 1,
    solve(Body, Steps1, Steps).

primitive(_ is _).
primitive(_ > _).

joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).

reversed([], []).
reversed([X|Xs], Ys) :- reversed(Xs, Zs), joined(Zs, [X], Ys).

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1, A is N - 1, B is N - 2,
    fibonacci(A, FA), fibonacci(B, FB),
    F is FA + FB.
