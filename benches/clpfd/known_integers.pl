% One loop, written once with constraints and once with plain arithmetic.
:- use_module(library(clpfd)).

with_constraints :- constrained(3000000, 0, _).
with_is :- plain(3000000, 0, _).

constrained(0, Sum, Sum) :- !.
constrained(N, Sum0, Sum) :-
    N #> 0,
    Sum1 #= (Sum0 + 3 * N) mod 1000003,
    M #= N - 1,
    constrained(M, Sum1, Sum).

plain(0, Sum, Sum) :- !.
plain(N, Sum0, Sum) :-
    N > 0,
    Sum1 is (Sum0 + 3 * N) mod 1000003,
    M is N - 1,
    plain(M, Sum1, Sum).
