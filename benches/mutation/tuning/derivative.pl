% kind: interpreters
% query: derivative(x*x, x, D), D == x+x
% query: derivative(3*x+5, x, 3)
% query: derivative(x^3, x, D), D == 3*x^2
% query: derivative(sin(2*x), x, D)
% query: slope(x^2+y*x, [x=3,y=4], S), S == 10
% reject: derivative(x*x, x, x)
% reject: slope(x^2, [], S)

d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(U+V, X, DU+DV) :- d(U, X, DU), d(V, X, DV).
d(U*V, X, DU*V+U*DV) :- d(U, X, DU), d(V, X, DV).
d(U^N, X, N*U^M*DU) :- integer(N), M is N-1, d(U, X, DU).
d(sin(U), X, cos(U)*DU) :- d(U, X, DU).

simplify(E, E) :- atomic(E), !.
simplify(E, S) :-
    E =.. [Op|Args],
    maplist(simplify, Args, Simple),
    E1 =.. [Op|Simple],
    ( rewrite(E1, E2) -> S = E2 ; S = E1 ).

rewrite(0+E, E).
rewrite(E+0, E).
rewrite(0*_, 0).
rewrite(_*0, 0).
rewrite(1*E, E).
rewrite(E*1, E).
rewrite(E^1, E).

derivative(E, X, D) :- d(E, X, Raw), simplify(Raw, D).

at(N, _, N) :- number(N).
at(X, Point, V) :- atom(X), member(X=V, Point).
at(A+B, Point, V) :- at(A, Point, VA), at(B, Point, VB), V is VA+VB.
at(A*B, Point, V) :- at(A, Point, VA), at(B, Point, VB), V is VA*VB.

slope(E, [X=V|Others], S) :- derivative(E, X, D), at(D, [X=V|Others], S).
