:- module(depth_limit, [call_with_depth_limit/3]).

% The machine keeps no depth, so the program's own clauses are interpreted.

%! call_with_depth_limit(:Goal, +Limit, -Result)
%  Runs Goal, making any call fail that is nested deeper than Limit. Result is the greatest depth
%  reached, or `depth_limit_exceeded` if no answer is left and the limit was met.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    Gauge = gauge(Limit, 1),
    strip_module(Goal, _, Plain),
    ( nonvar(Plain), Plain = (_, _) -> Depth = 2 ; Depth = 1 ),
    '$choice'(Start),
    (   '$choice'(Before),
        '$within_depth'(Goal, Depth, Gauge),
        '$choice'(After),
        arg(2, Gauge, Deepest),
        nb_setarg(2, Gauge, 1),
        ( After =:= Before -> '$cut'(Start) ; true ),
        Result = Deepest
    ;   arg(2, Gauge, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

'$within_depth'(Goal, Depth, Gauge) :-
    ignore('$has_variable_goals'(Goal)),
    '$choice'(Barrier),
    body_within(Goal, user, Barrier, Depth, Gauge).

body_within(Goal, _, _, _, _) :- var(Goal), !, instantiation_error(Goal).
body_within(true, _, _, _, _) :- !.
body_within(!, _, Barrier, _, _) :- !, '$cut'(Barrier).
body_within(Outer:Inner, _, Barrier, Depth, Gauge) :-
    strip_module(Outer:Inner, Module, Goal),
    \+ subsumes_term(_:_, Goal),
    !,
    body_within(Goal, Module, Barrier, Depth, Gauge).
body_within((First, Second), Module, Barrier, Depth, Gauge) :-
    !,
    body_within(First, Module, Barrier, Depth, Gauge),
    body_within(Second, Module, Barrier, Depth, Gauge).
body_within((Either ; Or), Module, Barrier, Depth, Gauge) :-
    !,
    (   nonvar(Either), Either = (If -> Then)
    ->  ( '$within_depth'(Module:If, Depth, Gauge) -> Branch = Then ; Branch = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( '$within_depth'(Module:If, Depth, Gauge) *-> Branch = Then ; Branch = Or )
    ;   ( Branch = Either ; Branch = Or )
    ),
    body_within(Branch, Module, Barrier, Depth, Gauge).
body_within((If -> Then), Module, Barrier, Depth, Gauge) :-
    !,
    body_within((If -> Then ; fail), Module, Barrier, Depth, Gauge).
body_within((If *-> Then), Module, Barrier, Depth, Gauge) :-
    !,
    body_within((If *-> Then ; fail), Module, Barrier, Depth, Gauge).
body_within(\+ Goal, Module, _, Depth, Gauge) :- !, \+ '$within_depth'(Module:Goal, Depth, Gauge).
body_within(Goal, Module, _, Depth, Gauge) :-
    Gauge = gauge(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Gauge, Depth) ; true ),
    Depth =< Limit,
    Deeper is Depth + 1,
    goal_within(Goal, Module, Deeper, Gauge).

goal_within(Goal, Module, Depth, Gauge) :-
    (   '$program_goal'(Module:Goal, Owner:Head)
    ->  '$choice'(Barrier),
        clause(Owner:Head, Body),
        body_within(Body, Owner, Barrier, Depth, Gauge)
    ;   inner_goals(Goal, Inner, Limited, Outer)
    ->  limited_goals(Inner, Limited, Module, Depth, Gauge),
        call(Outer)
    ;   Goal =.. [call, Closure|Extra],
        strip_module(Module:Closure, Owner, Plain),
        callable(Plain)
    ->  Plain =.. Parts,
        append(Parts, Extra, All),
        Called =.. All,
        '$within_depth'(Owner:Called, Depth, Gauge)
    ;   call(Module:Goal)
    ).

inner_goals(once(A), [A], [B], once(B)).
inner_goals(not(A), [A], [B], not(B)).
inner_goals(ignore(A), [A], [B], ignore(B)).
inner_goals(findall(Template, A, List), [A], [B], findall(Template, B, List)).
inner_goals(forall(A, B), [A, B], [C, D], forall(C, D)).
inner_goals(catch(A, Catcher, B), [A, B], [C, D], catch(C, Catcher, D)).

limited_goals([], [], _, _, _).
limited_goals([Goal|Goals], [First|Limited], Module, Depth, Gauge) :-
    First = '$within_depth'(Module:Goal, Depth, Gauge),
    limited_goals(Goals, Limited, Module, Depth, Gauge).
