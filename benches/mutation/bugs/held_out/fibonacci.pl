% blame: 13,14
% fix: evaluate N - 1 and N - 2 before passing them on
% query: fib(6, F), F == 8
% query: fib(2, 1)
% query: fib(1, 1)
% query: sequence(4, [0, 1, 1, 2, 3])
% reject: fib(5, 6)

fib(0, 0).
fib(1, 1).
fib(N, F) :-
    N > 1,
    fib(N - 1, A),
    fib(N - 2, B),
    F is A + B.

sequence(Last, Numbers) :-
    findall(F, ( between(0, Last, N), fib(N, F) ), Numbers).
