% blame: 15,16
% fix: give the increased count a new variable instead of assigning to the old one
% query: collatz_steps(12, N), N == 9
% query: collatz_steps(16, 4)
% query: collatz_steps(1, 0)
% reject: collatz_steps(0, _)

collatz_steps(N, Steps) :-
    N > 0,
    walk(N, 0, Steps).

walk(1, Steps, Steps) :- !.
walk(N, Count, Steps) :-
    next(N, M),
    Count is Count + 1,
    walk(M, Count, Steps).

next(N, M) :- N mod 2 =:= 0, !, M is N // 2.
next(N, M) :- M is 3 * N + 1.
