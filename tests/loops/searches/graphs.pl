% Walks over graphs and state spaces.

edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(e, f). edge(f, g). edge(e, g).

% endless: reach(a, z)
% endless: reach(a, d)
% endless: reach(X, e)
% endless: findall(Y, reach(a, Y), L)
% finite: reach(e, X)
% finite: reach(d, a)
% finite: once(reach(a, d))
reach(X, Y) :- edge(X, Y).
reach(X, Z) :- edge(X, Y), reach(Y, Z).

% endless: route(a, d, P)
% endless: route(b, e, P)
% finite: route(e, g, P)
% finite: length(P, 6), route(a, X, P)
% finite: length(P, _), route(a, d, P), !
route(X, X, [X]).
route(X, Z, [X|P]) :- edge(X, Y), route(Y, Z, P).

% endless: trail(a, d, [], P)
% finite: trail(e, g, [], P)
trail(X, X, Seen, Seen).
trail(X, Z, Seen, P) :- edge(X, Y), trail(Y, Z, [X|Seen], P).

% finite: careful(a, d, [a])
% finite: careful(a, z, [a])
% finite: careful(X, Y, [])
careful(X, X, _).
careful(X, Z, Seen) :- edge(X, Y), \+ member(Y, Seen), careful(Y, Z, [Y|Seen]).

% endless, impure: forgetful(a, z, [])
forgetful(X, X, _).
forgetful(X, Z, Seen) :- edge(X, Y), \+ member(Y, Seen), forgetful(Y, Z, [X]).

% endless, impure: misguided(a, z, [])
misguided(X, X, _).
misguided(X, Z, Seen) :- edge(X, Y), \+ member(Z, Seen), misguided(Y, Z, [Y|Seen]).

% endless: too_late(a, z, P)
too_late(X, X, [X]).
too_late(X, Z, [X|P]) :- edge(X, Y), too_late(Y, Z, P), \+ member(X, P).

% endless: joined(e, a)
% endless: joined(d, X), X == e
road(X, Y) :- edge(X, Y) ; edge(Y, X).
joined(X, X).
joined(X, Z) :- road(X, Y), joined(Y, Z).

% endless, impure: distance(a, z, D)
% endless, impure: cost(a, z, 0, C)
% finite: distance(e, g, D)
distance(X, X, 0).
distance(X, Z, D) :- edge(X, Y), distance(Y, Z, E), D is E + 1.
cost(X, X, C, C).
cost(X, Z, Before, C) :- edge(X, Y), After is Before + 2, cost(Y, Z, After, C).

% finite: within(a, z, 12)
% long: within(a, z, 3000000)
within(X, X, _).
within(X, Z, N) :- N > 0, M is N - 1, edge(X, Y), within(Y, Z, M).

% endless: along([p-q, q-r, r-p], p, s)
% finite: along([p-q, q-r], p, X)
along(_, X, X).
along(Edges, X, Z) :- member(X-Y, Edges), along(Edges, Y, Z).

% endless, impure: spread([a], z)
% finite: spread([e], g)
spread([Z|_], Z).
spread([X|Queue], Z) :- findall(Y, edge(X, Y), Ys), append(Queue, Ys, Next), spread(Next, Z).

% endless: plan(at(left, left), at(right, right), Moves)
% finite: length(Moves, 3), plan(at(left, left), at(right, right), Moves)
other(left, right). other(right, left).
step(at(F, G), alone, at(H, G)) :- other(F, H).
step(at(F, F), with_goat, at(H, H)) :- other(F, H).
plan(State, State, []).
plan(State, Goal, [Move|Moves]) :- step(State, Move, Next), plan(Next, Goal, Moves).

% endless, impure: jugs(0-0)
pour(_-B, 4-B). pour(A-_, A-3). pour(_-B, 0-B).
pour(A-B, C-D) :- Moved is min(A, 3 - B), C is A - Moved, D is B + Moved.
jugs(2-_).
jugs(State) :- pour(State, Next), Next \== State, jugs(Next).

% endless, impure: ring(0, 100)
% finite: ring(0, 25), !
ring(X, X).
ring(X, Z) :- Y is (X + 1) mod 40, ring(Y, Z).

% endless, impure: wander(0, 0)
wander(2, 3).
wander(X, Y) :- Z is X + 1, wander(Z, Y).
wander(X, Y) :- Z is Y + 1, wander(X, Z).

% endless: accepts(q0, [b])
% finite: accepts(q2, [a, a])
arc(q0, none, q1). arc(q1, none, q0). arc(q1, a, q2). arc(q2, a, q2).
accepts(q2, []).
accepts(Q, [X|Xs]) :- arc(Q, X, R), accepts(R, Xs).
accepts(Q, Xs) :- arc(Q, none, R), accepts(R, Xs).

% finite: retractall(seen(_)), flood(a)
:- dynamic seen/1.
flood(X) :- seen(X), !.
flood(X) :- assertz(seen(X)), forall(edge(X, Y), flood(Y)).
