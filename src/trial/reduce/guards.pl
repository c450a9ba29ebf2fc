% What the clauses of a trial call. A variable is *loose* if a dropped goal or a hole might have
% bound it. A goal that is sensitive to that runs in an *exact* scope: no loose variable may enter
% it, and no dropped goal or hole may be passed inside it.

'$trial' :-
    b_setval('$scope', open),
    sliced_query.

'$enter'(Inputs, Outer) :-
    b_getval('$scope', Outer),
    (   Outer == exact
    ->  true
    ;   term_attvars(Inputs, Variables),
        '$none_loose'(Variables),
        b_setval('$scope', exact)
    ).

'$leave'(Outer) :-
    b_setval('$scope', Outer).

'$none_loose'([]).
'$none_loose'([Variable|Variables]) :-
    (   get_attr(Variable, '$loose', _)
    ->  '$reject'
    ;   '$none_loose'(Variables)
    ).

'$dropped'(Term) :-
    (   b_getval('$scope', exact)
    ->  '$reject'
    ;   '$generalised',
        '$loosen'(Term)
    ).

'$loosen'(Term) :-
    term_variables(Term, Variables),
    '$loosen_each'(Variables).

% A goal that waits on a variable depends on whatever binds it.
'$loosen_each'([]).
'$loosen_each'([Variable|Variables]) :-
    (   get_attr(Variable, '$loose', _)
    ->  true
    ;   attvar(Variable)
    ->  '$reject'
    ;   put_attr(Variable, '$loose', true)
    ),
    '$loosen_each'(Variables).

'$loose':attr_unify_hook(_, Value) :-
    '$loosen'(Value).
