% A constraint-based type checker, after Hendrik van Antwerpen and Eelco
% Visser's lecture "Constraint Semantics and Constraint Resolution". Equality
% constraints are plain unification, so whylog's explanation of a failed check
% is the type error.
%
%   whylog ask 'check(increment, Type, Names)' examples/typecheck.pl
%   whylog ask 'check(even_odd, Type, Names)' examples/typecheck.pl
%   whylog ask 'check(ill_typed, Type, Names)' examples/typecheck.pl

% let function f(i : int) : int = i + 1 in f(14) end
program(increment,
        let([function(f, i, int, int, plus(var(i), number(1)))],
            call(var(f), number(14)))).

% No annotations, and `even` uses `odd` before it is declared.
program(even_odd,
        let([function(even, n, _, _,
                      if(is_zero(var(n)), true, call(var(odd), minus(var(n), number(1))))),
             function(odd, n, _, _,
                      if(is_zero(var(n)), false, call(var(even), minus(var(n), number(1)))))],
            call(var(even), number(10)))).

% let function f(i) = i + 1 in f(true) end
program(ill_typed,
        let([function(f, i, _, _, plus(var(i), number(1)))],
            call(var(f), true))).

% Names holds the types of what the program's outermost `let` declares.
check(Name, Type, Names) :-
    program(Name, let(Declarations, Body)),
    let_scope(Declarations, none, Scope),
    type_of(Body, Scope, Type),
    Scope = scope(_, Names, _).

% Typing rules

type_of(number(_), _, int).
type_of(true, _, bool).
type_of(false, _, bool).
type_of(var(Name), Scope, Type) :-
    resolve(Name, Scope, Type).
type_of(plus(Left, Right), Scope, int) :-
    type_of(Left, Scope, int),
    type_of(Right, Scope, int).
type_of(minus(Left, Right), Scope, int) :-
    type_of(Left, Scope, int),
    type_of(Right, Scope, int).
type_of(is_zero(Number), Scope, bool) :-
    type_of(Number, Scope, int).
type_of(if(Test, Then, Else), Scope, Type) :-
    type_of(Test, Scope, bool),
    type_of(Then, Scope, Type),
    type_of(Else, Scope, Type).
type_of(call(Function, Argument), Scope, Result) :-
    type_of(Function, Scope, fun(Parameter, Result)),
    type_of(Argument, Scope, Parameter).
type_of(let(Declarations, Body), Parent, Type) :-
    let_scope(Declarations, Parent, Scope),
    type_of(Body, Scope, Type).

let_scope(Declarations, Parent, Scope) :-
    new_scope(Parent, Names, Scope),
    maplist(declaration(Scope), Declarations, Names),
    complete(Scope).

declaration(Scope, function(Name, Parameter, From, To, Body), Name:fun(From, To)) :-
    new_scope(Scope, [Parameter:From], Inner),
    complete(Inner),
    type_of(Body, Inner, To).

% The scope graph. A node is scope(Parent, Names, State); State stays unbound
% while declarations may still be added.

new_scope(Parent, Names, scope(Parent, Names, _)).

complete(scope(_, _, complete)).

% Looking in an incomplete scope could miss a later declaration, or find an
% outer one that it hides, so resolution waits.
resolve(Name, scope(Parent, Names, State), Type) :-
    freeze(State, look_up(Names, Name, Parent, Type)).

look_up([Name:Type|_], Name, _, Type).
look_up([Other:_|Names], Name, Parent, Type) :-
    Name \== Other,
    look_up(Names, Name, Parent, Type).
look_up([], Name, Parent, Type) :-
    resolve(Name, Parent, Type).
