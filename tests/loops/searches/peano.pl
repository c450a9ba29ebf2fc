% Arithmetic on successor terms, forwards and backwards.

% endless: nat(X), fail
% endless: nat(X), X = foo
% endless: nat(X), nat(Y), X = s(_)
% endless: nat(X), plus(X, X, s(z))
% endless: findall(X, nat(X), L)
% endless: X = s(X), nat(X)
% finite: nat(s(s(s(z))))
% finite: nat(X), X = s(s(s(s(_)))), !
% finite: nat(X), plus(X, X, s(s(s(s(z))))), !
% finite: catch((nat(X), X = s(s(s(_))), throw(found)), found, true)
% finite: peano(300, P), nat(X), X == P, !
nat(z).
nat(s(X)) :- nat(X).

% endless: tan(X)
% finite: tan(s(s(z)))
tan(s(X)) :- tan(X).
tan(z).

% endless: plus(X, s(z), X)
% endless: plus(X, Y, Z), Z = none
% endless: plus(X, X, Y), odd(Y)
% finite: plus(X, Y, s(s(s(z))))
% finite: plus(s(s(z)), Y, Z)
% finite: plus(X, X, s(s(s(z))))
plus(z, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

% endless: add(X, Y, s(s(z)))
% endless: add(X, s(z), z)
% finite: add(s(s(z)), s(z), Z)
add(z, Y, Y).
add(s(X), Y, Z) :- add(X, s(Y), Z).

% endless: times(X, s(s(z)), s(s(s(s(z)))))
% endless: times(X, Y, s(s(z)))
% endless: times(X, X, s(s(z)))
% finite: times(s(s(z)), s(s(s(z))), Z)
% finite: peano(30, P), times(P, P, _)
times(z, _, z).
times(s(X), Y, Z) :- times(X, Y, W), plus(W, Y, Z).

% endless: factorial(N, s(s(z)))
% finite: factorial(s(s(s(s(z)))), F)
factorial(z, s(z)).
factorial(s(N), F) :- factorial(N, G), times(s(N), G, F).

% endless: power(s(s(z)), N, s(s(s(z))))
% finite: power(s(s(z)), s(s(s(z))), P)
power(_, z, s(z)).
power(B, s(N), P) :- power(B, N, Q), times(Q, B, P).

% endless: even(X), odd(X)
% finite: even(s(s(s(z))))
% finite: peano(501, P), odd(P)
even(z).
even(s(X)) :- odd(X).
odd(s(X)) :- even(X).

% endless: less(X, X)
% endless: less(s(z), Y), less(Y, z), fail ; less(X, Y), X = stop
% finite: less(X, s(s(s(z))))
less(z, s(_)).
less(s(X), s(Y)) :- less(X, Y).

% endless: at_most(s(z), z)
% endless: at_most(z, s(s(z)))
at_most(X, X).
at_most(X, Y) :- at_most(s(X), Y).

% endless: quotient(s(z), z, Q)
% finite: quotient(s(s(s(s(z)))), s(s(z)), Q)
quotient(X, Y, z) :- less(X, Y).
quotient(X, Y, s(Q)) :- plus(Y, Rest, X), quotient(Rest, Y, Q).

% endless: gcd(s(z), z, G)
% finite: gcd(s(s(s(s(z)))), s(s(z)), G)
gcd(X, X, X).
gcd(X, Y, G) :- less(Y, X), plus(Y, D, X), gcd(D, Y, G).
gcd(X, Y, G) :- less(X, Y), gcd(Y, X, G).

% endless: fibonacci(N, s(s(s(s(z)))))
% finite: peano(9, P), fibonacci(P, F)
fibonacci(z, z).
fibonacci(s(z), s(z)).
fibonacci(s(s(N)), F) :- fibonacci(s(N), A), fibonacci(N, B), plus(A, B, F).

% endless: ackermann(s(z), N, z)
% finite: ackermann(s(s(z)), s(s(s(z))), A)
% long: peano(4, P), ackermann(P, s(z), A)
ackermann(z, N, s(N)).
ackermann(s(M), z, A) :- ackermann(M, s(z), A).
ackermann(s(M), s(N), A) :- ackermann(s(M), N, B), ackermann(M, B, A).

% endless: refill(z, z)
refill(z, Y) :- refill(Y, s(Y)).
refill(s(X), Y) :- refill(X, Y).

% endless: doubling(s(z))
doubling(X) :- plus(X, s(z), Y), doubling(Y).

% endless: half(X, Y), Y = no
% finite: half(X, s(s(z)))
half(z, z).
half(s(s(X)), s(Y)) :- half(X, Y).

peano(0, z) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).
