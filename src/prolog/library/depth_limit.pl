:- module(depth_limit, [call_with_depth_limit/3, '$within_depth'/3]).

% The machine keeps no depth, so the program's own clauses are interpreted.

%! call_with_depth_limit(:Goal, +Limit, -Result)
%  Runs Goal, making any call fail that is nested deeper than Limit. Result is the greatest depth
%  reached, or `depth_limit_exceeded` if no answer is left and the limit was met.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    Gauge = gauge(Limit, 1),
    ( nonvar(Goal), Goal = (_, _) -> Depth = 2 ; Depth = 1 ),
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
    body_within(Goal, Barrier, Depth, Gauge).

body_within(Goal, _, _, _) :- var(Goal), !, instantiation_error(Goal).
body_within(true, _, _, _) :- !.
body_within(!, Barrier, _, _) :- !, '$cut'(Barrier).
body_within((First, Second), Barrier, Depth, Gauge) :-
    !,
    body_within(First, Barrier, Depth, Gauge),
    body_within(Second, Barrier, Depth, Gauge).
body_within((Either ; Or), Barrier, Depth, Gauge) :-
    !,
    (   nonvar(Either), Either = (If -> Then)
    ->  ( '$within_depth'(If, Depth, Gauge) -> Branch = Then ; Branch = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( '$within_depth'(If, Depth, Gauge) *-> Branch = Then ; Branch = Or )
    ;   ( Branch = Either ; Branch = Or )
    ),
    body_within(Branch, Barrier, Depth, Gauge).
body_within((If -> Then), Barrier, Depth, Gauge) :-
    !,
    body_within((If -> Then ; fail), Barrier, Depth, Gauge).
body_within((If *-> Then), Barrier, Depth, Gauge) :-
    !,
    body_within((If *-> Then ; fail), Barrier, Depth, Gauge).
body_within(\+ Goal, _, Depth, Gauge) :- !, \+ '$within_depth'(Goal, Depth, Gauge).
body_within(Qualified, _, Depth, Gauge) :-
    Gauge = gauge(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Gauge, Depth) ; true ),
    Depth =< Limit,
    Deeper is Depth + 1,
    strip_module(Qualified, _, Goal),
    goal_within(Goal, Deeper, Gauge).

goal_within(Goal, Depth, Gauge) :-
    (   '$program_defines'(Goal)
    ->  '$choice'(Barrier),
        clause(Goal, Body),
        body_within(Body, Barrier, Depth, Gauge)
    ;   inner_goals(Goal, Inner, Limited, Outer)
    ->  limited_goals(Inner, Limited, Depth, Gauge),
        call(Outer)
    ;   Goal =.. [call, Closure|Extra], callable(Closure)
    ->  strip_module(Closure, _, Plain),
        Plain =.. Parts,
        append(Parts, Extra, All),
        Called =.. All,
        '$within_depth'(Called, Depth, Gauge)
    ;   call(Goal)
    ).

inner_goals(once(A), [A], [B], once(B)).
inner_goals(not(A), [A], [B], not(B)).
inner_goals(ignore(A), [A], [B], ignore(B)).
inner_goals(findall(Template, A, List), [A], [B], findall(Template, B, List)).
inner_goals(forall(A, B), [A, B], [C, D], forall(C, D)).
inner_goals(catch(A, Catcher, B), [A, B], [C, D], catch(C, Catcher, D)).

limited_goals([], [], _, _).
limited_goals([Goal|Goals], ['$within_depth'(Goal, Depth, Gauge)|Limited], Depth, Gauge) :-
    limited_goals(Goals, Limited, Depth, Gauge).
