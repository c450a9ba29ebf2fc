% kind: type checkers
% query: type_of(call(new(circle),area,[]), [], T), T == float
% query: type_of(call(var(c),add,[new(square),int(2)]), [c-canvas], canvas)
% query: type_of(cond(bool(true),new(circle),new(square)), [], T), T == shape
% query: well_typed([declare(s,shape), assign(s,new(circle)), declare(r,float), assign(r,field(new(circle),radius))], [])
% reject: type_of(field(new(square),radius), [], T)
% reject: type_of(cond(int(1),new(circle),new(circle)), [], T)
% reject: type_of(call(var(c),add,[int(2),new(square)]), [c-canvas], T)
% reject: well_typed([declare(c,circle), assign(c,new(square))], [])
% reject: well_typed([declare(n,int), declare(n,float)], [])

extends(shape, object).
extends(circle, shape).
extends(square, shape).
extends(canvas, object).

field(circle, radius, float).
field(square, side, float).

method(shape, area, [], float).
method(canvas, add, [shape, float], canvas).

subtype(T, T).
subtype(int, float).
subtype(Sub, Super) :- extends(Sub, Parent), subtype(Parent, Super).

join(A, B, Join) :- subtype(A, Join), subtype(B, Join), !.

type_of(int(_), _, int).
type_of(bool(_), _, boolean).
type_of(var(Name), Locals, T) :- memberchk(Name-T, Locals).
type_of(new(Class), _, Class) :- extends(Class, _).
type_of(field(E, Name), Locals, T) :-
    type_of(E, Locals, Class),
    subtype(Class, Owner),
    field(Owner, Name, T).
type_of(call(E, Name, Args), Locals, Result) :-
    type_of(E, Locals, Class),
    subtype(Class, Owner),
    method(Owner, Name, Params, Result),
    arguments(Args, Params, Locals).
type_of(cond(Test, A, B), Locals, T) :-
    type_of(Test, Locals, boolean),
    type_of(A, Locals, TA),
    type_of(B, Locals, TB),
    join(TA, TB, T).

arguments([], [], _).
arguments([Arg|Args], [Param|Params], Locals) :-
    type_of(Arg, Locals, T),
    subtype(T, Param),
    arguments(Args, Params, Locals).

well_typed([], _).
well_typed([declare(Name, T)|Rest], Locals) :-
    \+ member(Name-_, Locals),
    well_typed(Rest, [Name-T|Locals]).
well_typed([assign(Name, E)|Rest], Locals) :-
    type_of(var(Name), Locals, Declared),
    arguments([E], [Declared], Locals),
    well_typed(Rest, Locals).
