% blame: 11
% fix: multiplying by zero gives zero, not the other factor
% query: times(s(s(0)), s(s(s(0))), P), value(P, 6)
% query: factorial(s(s(s(0))), F), value(F, N), N == 6
% query: add(s(0), s(s(0)), S), value(S, 3)
% reject: times(0, s(0), s(0))

add(0, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).

times(0, Y, Y).
times(s(X), Y, Z) :-
    times(X, Y, W),
    add(W, Y, Z).

factorial(0, s(0)).
factorial(s(N), F) :-
    factorial(N, G),
    times(s(N), G, F).

value(0, 0).
value(s(X), N) :- value(X, M), N is M + 1.
