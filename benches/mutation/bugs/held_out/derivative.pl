% blame: 12
% fix: the product rule adds two products, each with one factor differentiated
% query: slope(x * x, 3, S), S =:= 6
% query: slope(3 * x + 1, 5, 3)
% query: slope(x + x, 1, 2)
% query: slope(x ^ 3, 2, 12)

d(x, 1).
d(N, 0) :- number(N).
d(U + V, DU + DV) :- d(U, DU), d(V, DV).
d(U - V, DU - DV) :- d(U, DU), d(V, DV).
d(U * V, DU * DV) :- d(U, DU), d(V, DV).
d(U ^ N, N * U ^ M * DU) :- number(N), M is N - 1, d(U, DU).

at(x, X, X).
at(N, _, N) :- number(N).
at(Expr, X, Value) :-
    Expr =.. [Op, A, B],
    at(A, X, VA),
    at(B, X, VB),
    Sum =.. [Op, VA, VB],
    Value is Sum.

slope(Expr, X, Slope) :- d(Expr, D), at(D, X, Slope).
