% The interpreter under which the debugger watches a run. Every call of one of the user's
% predicates is diverted to '$debug_observe'/2. The built-ins that it calls are in observer.rs.

'$debug_observe'(Predicate, Goal) :-
    '$debug_call'(Predicate, Goal, Call),
    '$choice'(Outside),
    (   '$choice'(Before),
        catch('$debug_clauses'(Call, Goal, Instance), Ball, '$debug_raise'(Call, Ball)),
        '$choice'(After),
        ( After =:= Before -> '$cut'(Outside), IsLast = true ; IsLast = false ),
        '$debug_exit'(Call, Goal, Instance, IsLast)
    ;   '$debug_fail'(Call)
    ).

'$debug_clauses'(Call, Goal, Instance) :-
    '$choice'(Barrier),
    '$debug_clause'(Call, Goal, Body, Module),
    Instance = (Goal :- Body),
    '$debug_body'(Body, Module, Barrier, Instance).

'$debug_body'(Goal, Module, _, Instance) :-
    var(Goal),
    !,
    '$debug_leaf'(Goal, Module, Instance).
'$debug_body'(true, _, _, _) :- !.
'$debug_body'((First, Second), Module, Barrier, Instance) :-
    !,
    '$debug_body'(First, Module, Barrier, Instance),
    '$debug_body'(Second, Module, Barrier, Instance).
'$debug_body'(!, _, Barrier, _) :-
    !,
    '$cut'(Barrier),
    '$debug_cut'.
'$debug_body'((Either ; Or), Module, Barrier, Instance) :-
    !,
    (   nonvar(Either), Either = (If -> Then)
    ->  '$debug_mark'(Mark),
        (   '$debug_opaque'(If, Module, Instance)
        ->  '$debug_commit'(Mark), Branch = Then
        ;   '$debug_refuted'(Mark), Branch = Or
        )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  '$debug_mark'(Mark),
        (   '$debug_opaque'(If, Module, Instance)
        *-> Branch = Then
        ;   '$debug_refuted'(Mark), Branch = Or
        )
    ;   ( Branch = Either ; Branch = Or )
    ),
    '$debug_body'(Branch, Module, Barrier, Instance).
'$debug_body'((If -> Then), Module, Barrier, Instance) :-
    !,
    '$debug_body'((If -> Then ; fail), Module, Barrier, Instance).
'$debug_body'((If *-> Then), Module, Barrier, Instance) :-
    !,
    '$debug_body'((If *-> Then ; fail), Module, Barrier, Instance).
'$debug_body'(\+ Goal, Module, Barrier, Instance) :-
    !,
    '$debug_body'((Goal -> fail ; true), Module, Barrier, Instance).
'$debug_body'(Module:Goal, _, Barrier, Instance) :-
    atom(Module),
    !,
    '$debug_body'(Goal, Module, Barrier, Instance).
'$debug_body'(Goal, Module, _, Instance) :-
    '$debug_leaf'(Goal, Module, Instance).

% A cut in a condition is local to it.
'$debug_opaque'(Goal, Module, Instance) :-
    '$choice'(Barrier),
    '$debug_body'(Goal, Module, Barrier, Instance).

'$debug_leaf'(Goal, Module, Instance) :-
    '$debug_goal'(Goal, Instance, Mark),
    call(Module:Goal),
    '$debug_collected'(Mark).
