% Counting with integers.

% endless, impure: fact(3, F)
% endless, impure: fact(-1, F)
% endless, impure: fact(4, 7)
% endless, impure: fact(2.5, F)
% finite: once(fact(20, F))
% long: once(fact(30000, _))
fact(0, 1).
fact(N, F) :- M is N - 1, fact(M, G), F is N * G.

% finite: guarded(10, F)
% finite: guarded(-1, F)
guarded(0, 1).
guarded(N, F) :- N > 0, M is N - 1, guarded(M, G), F is N * G.

% endless, impure: product(3, 1, F)
product(0, F, F).
product(N, A, F) :- B is A * N, M is N - 1, product(M, B, F).

% endless, impure: fib(5, F)
% finite: once(fib(12, F))
% long: once(fib(32, F))
fib(0, 0).
fib(1, 1).
fib(N, F) :- A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.

% endless: down(3)
down(0).
down(N) :- down(N - 1).

% endless, impure: twos(7)
% finite: twos(8)
% long: twos(20000000)
twos(0) :- !.
twos(N) :- M is N - 2, twos(M).

% endless, impure: up(5, 3)
% finite: up(1, 500)
% long: up(1, 10000000)
up(N, N) :- !.
up(I, N) :- J is I + 1, up(J, N).

% endless, impure: wrong_way(1, 10)
wrong_way(I, N) :- I < N, J is I - 1, wrong_way(J, N).

% endless, impure: unused(5)
unused(0).
unused(N) :- N > 0, _M is N - 1, unused(N).

% endless, impure: halving(9)
halving(N) :- N >= 0, M is N // 2, halving(M).

% endless, impure: digits(12, Ds)
digits(N, [D|Ds]) :- D is N mod 10, M is N // 10, digits(M, Ds).
digits(0, []).

% endless, impure: collatz(0)
% endless, impure: collatz(-5)
% finite: collatz(27)
% long: forall(between(1, 100000, N), collatz(N))
collatz(1) :- !.
collatz(N) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), collatz(M).

% endless, impure: euclid(6, 0, G)
% finite: euclid(1071, 462, G)
% long: euclid(10000000, 1, G)
euclid(A, B, G) :- ( A =:= B -> G = A ; A > B -> C is A - B, euclid(C, B, G) ; C is B - A, euclid(A, C, G) ).

% endless, impure: from(1, X), X < 0
% endless, impure: from(1, X), X * X =:= 50
% endless, impure: between(1, inf, X), X < 0
% endless: between(1, inf, X), fail
% endless: repeat, fail
% finite: from(1, X), X * X > 500, !
% finite: between(1, inf, X), X mod 7 =:= 0, X mod 11 =:= 0, !
% finite: between(1, 2000, X), X < 0
% finite: repeat, !
% long: from(1, X), X >= 5000000, !
% long: between(1, inf, X), X * X > 10 ** 14, !
% long: between(1, 20000000, X), X < 0
from(N, N).
from(N, X) :- M is N + 1, from(M, X).

% endless, impure: shout(1)
shout(N) :- write(N), nl, M is N + 1, shout(M).

% endless, impure: hoard(1)
:- dynamic kept/1.
hoard(N) :- assertz(kept(N)), M is N + 1, hoard(M).

% endless, impure: logged(3)
% long: ledger(3000000)
logged(N) :- nb_setval(last, N), M is N - 1, catch(logged(M), stop, true).
logged(0).
ledger(0) :- !.
ledger(N) :- nb_setval(last, N), M is N - 1, ledger(M).

% endless, impure: tenths(0.0)
% long: creep(0.0)
tenths(X) :- X =:= 1.0, !.
tenths(X) :- Y is X + 0.1, tenths(Y).
creep(X) :- X > 1.0, !.
creep(X) :- Y is X + 0.0000001, creep(Y).

% endless, impure: names(a)
names(A) :- atom_concat(A, x, B), names(B).

% endless, impure: hanoi(2, a, b, c)
% finite: towers(6, a, b, c)
% long: towers(24, a, b, c)
hanoi(N, A, B, C) :- M is N - 1, hanoi(M, A, C, B), hanoi(M, C, B, A).
towers(0, _, _, _) :- !.
towers(N, A, B, C) :- M is N - 1, towers(M, A, C, B), towers(M, C, B, A).

% finite: numlist(1, 5, L), queens(L, [], Qs)
% long: numlist(1, 12, L), queens(L, [], _), fail
queens([], Qs, Qs).
queens(Free, Placed, Qs) :- select(Q, Free, Rest), safe(Q, 1, Placed), queens(Rest, [Q|Placed], Qs).
safe(_, _, []).
safe(Q, D, [P|Ps]) :- abs(Q - P) =\= D, E is D + 1, safe(Q, E, Ps).

% finite: tak(9, 6, 3, A)
% long: tak(27, 18, 9, A)
tak(X, Y, Z, Z) :- X =< Y, !.
tak(X, Y, Z, A) :-
    X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
    tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A).

% finite: call_with_inference_limit(down(3), 100, R)
% finite: call_with_depth_limit(down(3), 50, R)
