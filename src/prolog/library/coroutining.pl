:- module(coroutining,
          [ freeze/2, when/2,
            '$freeze_wake'/2, '$freeze_goals'//1, '$when_wake'/1, '$when_goals'//1
          ]).

%! freeze(?Variable, :Goal)
%  Calls Goal as soon as Variable is bound.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  freeze_attach(Variable, goal(Goal))
    ;   call(Goal)
    ).

% The attribute is a tree of goal(Goal) and both(Earlier, Later).
freeze_attach(Variable, Goals) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, both(Earlier, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

%! '$freeze_wake'(+Goals, ?Other)
%  Runs the frozen goals of a variable bound to Other, or passes them on if it is unbound.
'$freeze_wake'(Goals, Other) :-
    (   var(Other)
    ->  freeze_attach(Other, Goals)
    ;   freeze_run(Goals)
    ).

freeze_run(goal(Goal)) :- call(Goal).
freeze_run(both(Earlier, Later)) :-
    freeze_run(Earlier),
    freeze_run(Later).

%! '$freeze_goals'(+Variable)//
%  The freeze/2 goals that wait on Variable.
'$freeze_goals'(Variable) -->
    { get_attr(Variable, freeze, Goals) },
    freeze_goals(Goals, Variable).

freeze_goals(goal(Goal), Variable) --> [freeze(Variable, Goal)].
freeze_goals(both(Earlier, Later), Variable) -->
    freeze_goals(Earlier, Variable),
    freeze_goals(Later, Variable).

%! when(+Condition, :Goal)
%  Calls Goal as soon as Condition holds. Condition is built from nonvar/1, ground/1
%  and ?=/2 with `,` and `;`.
when(Condition, Goal) :-
    (   when_valid(Condition, 0)
    ->  when_try(Condition, Goal)
    ;   domain_error(when_condition, Condition)
    ).

when_valid(Condition, Depth) :-
    (   var(Condition)
    ->  instantiation_error(Condition)
    ;   ( Condition = (A, B) ; Condition = (A ; B) )
    ->  (   Depth =:= 10000, \+ acyclic_term(Condition)
        ->  type_error(expression, Condition)
        ;   Deeper is Depth + 1,
            when_valid(A, Deeper),
            when_valid(B, Deeper)
        )
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) )
    ->  true
    ).

% The attribute lists waiting(Done, Condition, Goal), newest first. The first variable to
% wake an entry binds Done, so that the others pass over it.
when_try(Condition, Goal) :-
    when_remaining(Condition, Remaining, Triggers, []),
    (   Remaining == true
    ->  call(Goal)
    ;   term_variables(Triggers, Variables),
        when_attach(Variables, waiting(_, Remaining, Goal))
    ).

% Describes the variables of which one must be bound before Remaining can hold.
when_remaining(nonvar(X), Remaining) -->
    (   { var(X) }
    ->  { Remaining = nonvar(X) },
        [X]
    ;   { Remaining = true }
    ).
when_remaining(ground(X), Remaining) -->
    (   { term_variables(X, [First|_]) }
    ->  { Remaining = ground(X) },
        [First]
    ;   { Remaining = true }
    ).
when_remaining(?=(X, Y), Remaining) -->
    (   { unifiable(X, Y, Equations), Equations \== [] }
    ->  { Remaining = ?=(X, Y) },
        [Equations]
    ;   { Remaining = true }
    ).
when_remaining((A, B), Remaining) -->
    when_remaining(A, RestA),
    (   { RestA == true }
    ->  when_remaining(B, Remaining)
    ;   { Remaining = (RestA, B) }
    ).
when_remaining((A ; B), Remaining) -->
    { when_remaining(A, RestA, Triggers, More),
      when_remaining(B, RestB, More, [])
    },
    (   { RestA == true ; RestB == true }
    ->  { Remaining = true }
    ;   { Remaining = (RestA ; RestB) },
        [Triggers]
    ).

when_attach([], _).
when_attach([Variable|Variables], Entry) :-
    (   get_attr(Variable, when, Entries)
    ->  when_drop_done(Entries, Live),
        put_attr(Variable, when, [Entry|Live])
    ;   put_attr(Variable, when, [Entry])
    ),
    when_attach(Variables, Entry).

when_drop_done(Entries, Live) :-
    (   Entries = [waiting(Done, _, _)|Older], nonvar(Done)
    ->  when_drop_done(Older, Live)
    ;   Live = Entries
    ).

%! '$when_wake'(+Entries)
%  Tries again the when/2 goals of a variable that has been bound, oldest first.
'$when_wake'([]).
'$when_wake'([waiting(Done, Condition, Goal)|Older]) :-
    '$when_wake'(Older),
    (   var(Done)
    ->  Done = true,
        when_try(Condition, Goal)
    ;   true
    ).

%! '$when_goals'(+Variable)//
%  The when/2 goals that wait on Variable and are not yet shown, oldest first.
'$when_goals'(Variable) -->
    { get_attr(Variable, when, Entries) },
    when_goals(Entries).

when_goals([]) --> [].
when_goals([waiting(Done, Condition, Goal)|Older]) -->
    when_goals(Older),
    (   { var(Done) }
    ->  { Done = true },
        [when(Condition, Goal)]
    ;   []
    ).
