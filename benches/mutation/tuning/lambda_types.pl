% kind: type checkers
% query: type([], lam(x,plus(var(x),lit(1))), T), T == fun(int,int)
% query: type([], let(f,lam(n,zero(var(n))),if(app(var(f),lit(3)),lit(1),lit(2))), int)
% query: type([p:pair(int,bool)], tuple(snd(var(p)),fst(var(p))), T), T == pair(bool,int)
% query: type([], app(var(length),cons(lit(true),nil)), T)
% reject: type([], plus(lit(true),lit(1)), T)
% reject: type([], var(x), T)
% reject: type([], app(lit(1),lit(2)), T)
% reject: type([], if(lit(1),lit(2),lit(3)), T)
% reject: type([], if(lit(true),lit(2),lit(false)), T)

primitive(length, fun(list(_), int)).
primitive(negate, fun(bool, bool)).

literal(N, int) :- integer(N).
literal(true, bool).
literal(false, bool).

bound(Name, [Name:Type|_], Type).
bound(Name, [Other:_|Context], Type) :-
    Name \== Other,
    bound(Name, Context, Type).
bound(Name, [], Type) :-
    primitive(Name, Type).

type(_, lit(Value), T) :- literal(Value, T).
type(G, var(X), T) :- bound(X, G, T).
type(G, lam(X, Body), fun(A, B)) :-
    type([X:A|G], Body, B).
type(G, app(F, Arg), B) :-
    type(G, F, fun(A, B)),
    type(G, Arg, A).
type(G, let(X, Value, Body), T) :-
    type(G, Value, A),
    type([X:A|G], Body, T).
type(G, if(Test, Then, Else), T) :-
    type(G, Test, bool),
    type(G, Then, T),
    type(G, Else, T).
type(G, plus(L, R), int) :-
    type(G, L, int),
    type(G, R, int).
type(G, zero(E), bool) :- type(G, E, int).
type(G, tuple(L, R), pair(A, B)) :-
    type(G, L, A),
    type(G, R, B).
type(G, fst(E), A) :- type(G, E, pair(A, _)).
type(G, snd(E), B) :- type(G, E, pair(_, B)).
type(_, nil, list(_)).
type(G, cons(Head, Tail), list(A)) :-
    type(G, Head, A),
    type(G, Tail, list(A)).
