% blame: 22
% fix: check the body of a lambda with the parameter added to the context
% query: type([], lam(x, int, add(var(x), num(1))), T), T == (int -> int)
% query: type([], app(lam(b, bool, if(var(b), num(1), num(2))), true), int)
% query: type([n-int], add(var(n), num(2)), int)
% reject: type([], add(true, num(1)), _)
% reject: type([], lam(x, int, var(y)), _)

type(_, num(_), int).
type(_, true, bool).
type(_, false, bool).
type(Ctx, var(X), T) :- memberchk(X-T, Ctx).
type(Ctx, add(A, B), int) :-
    type(Ctx, A, int),
    type(Ctx, B, int).
type(Ctx, if(C, A, B), T) :-
    type(Ctx, C, bool),
    type(Ctx, A, T),
    type(Ctx, B, T).
type(Ctx, lam(X, Arg, Body), Arg -> Result) :-
    atom(X),
    type(Ctx, Body, Result).
type(Ctx, app(F, A), Result) :-
    type(Ctx, F, Arg -> Result),
    type(Ctx, A, Arg).
