% List predicates, many of them run backwards.

% endless: app(X, [a], Y), Y = []
% endless: app(X, [a], X2), app(X2, [b], [c])
% endless: app(X, Y, Z), app(Z, W, [a, b])
% finite: app(X, Y, [a, b, c])
% finite: app(Z, W, [a, b]), app(X, Y, Z)
% finite: app([a, b], Y, Z)
app([], L, L).
app([X|Xs], L, [X|Ys]) :- app(Xs, L, Ys).

% endless: nrev(X, [a, b, c])
% endless: nrev(X, [])
% finite: nrev([a, b, c], X)
% finite: numlist(1, 60, L), nrev(L, _)
% long: numlist(1, 3000, L), nrev(L, _)
nrev([], []).
nrev([X|Xs], R) :- nrev(Xs, T), app(T, [X], R).

% endless: rev(X, [], [a, b])
% finite: rev([a, b], [], X)
rev([], R, R).
rev([X|Xs], Seen, R) :- rev(Xs, [X|Seen], R).

% endless: mem(a, L), L = []
% endless: mem(a, L), mem(b, L), L = [_, _]
% endless: L = [a|L], mem(b, L)
% finite: L = [_, _], mem(a, L), mem(b, L)
% finite: mem(X, [a, b, c])
mem(X, [X|_]).
mem(X, [_|Xs]) :- mem(X, Xs).

% endless: stuck_member(c, [a, b])
stuck_member(X, [X|_]).
stuck_member(X, [Y|Ys]) :- stuck_member(X, [Y|Ys]).

% endless: perm(X, [a, b])
% finite: perm([a, b, c, d], X)
% long: numlist(1, 11, L), perm(L, P), P = [none|_]
perm([], []).
perm(L, [X|Xs]) :- sel(X, L, Rest), perm(Rest, Xs).
sel(X, [X|Xs], Xs).
sel(X, [Y|Ys], [Y|Zs]) :- sel(X, Ys, Zs).

% endless: shuffled(X, [a, b])
% finite: shuffled([a, b, c], X)
shuffled([], []).
shuffled([X|Xs], P) :- shuffled(Xs, Q), sel(X, P, Q).

% endless: sublist([b], [a, b, c])
% endless: sublist(S, [a])
% finite: segment(S, [a, b, c])
sublist(S, L) :- app(_, S, Front), app(Front, _, L).
segment(S, L) :- app(Front, _, L), app(_, S, Front).

% endless, impure: len(L, 2)
% finite: len([a, b, c], N)
% finite: len(L, 3), !
% long: length(L, 2000000), len(L, N)
len([], 0).
len([_|Xs], N) :- len(Xs, M), N is M + 1.

% endless, impure: size([a, b], 0, N)
size([], N, N).
size(L, Before, N) :- L = [_|_], After is Before + 1, size(L, After, N).

% endless: final(L, a), L = [b]
% finite: final([a, b], X)
final([X], X).
final([_|Xs], X) :- final(Xs, X).

% endless: flat([a, [b]], F)
flat([], []).
flat(X, F) :- flat([X], F).

% endless: flattened(T, [a])
% finite: flattened(t(t(e, a, e), b, e), L)
flattened(e, []).
flattened(t(L, X, R), All) :- flattened(L, A), flattened(R, B), app(A, [X|B], All).

% endless: turns([a, b, c], [c, b, a])
% finite: once(turns([a, b, c], [c, a, b]))
turns(L, L).
turns([X|Xs], R) :- app(Xs, [X], Next), turns(Next, R).

% endless, impure: bubble([2, 1, 1], S)
% finite: bubble([3, 1, 2], S)
bubble(L, S) :- app(A, [X, Y|B], L), X >= Y, !, app(A, [Y, X|B], M), bubble(M, S).
bubble(L, L).

% endless: merge_sort([b, a], S)
% finite: merge_sort([], S), !
merge_sort([], []).
merge_sort([X|Xs], S) :- halves([X|Xs], A, B), merge_sort(A, C), merge_sort(B, D), app(C, D, S).
halves([], [], []).
halves([X|Xs], [X|As], Bs) :- halves(Xs, Bs, As).

% endless: longer([a])
longer(L) :- app(L, [a], M), longer(M).

% endless: same_size(A, B), A = [x|none]
% finite: same_size([a, b], B)
same_size([], []).
same_size([_|As], [_|Bs]) :- same_size(As, Bs).

% endless: member(x, L), L = []
% endless: append(X, [a], Y), Y = [b]
% endless: append(X, [a], X)
% endless: length(L, N), L = [a|b]
% endless: maplist(=(a), L), L = [b]
% endless: select(a, L, R), R = none
% endless: last(L, a), L = []
% endless, impure: length(L, N), N < 0
% endless, impure: nth1(N, L, a), N < 0
% finite: length(L, N), N >= 20, !
% finite: append(X, Y, [a, b])
% finite: reverse(X, [a, b]), !
% finite: permutation([a, b, c], P)
% finite: maplist(mem, [X, Y], [[a, b], [c]])
% finite: forall(member(X, [a, b]), mem(X, [b, a]))
% finite: foldl([X, A, B]>>(B is A + X), [1, 2, 3], 0, S)
