:- module(coinduction, [(coinductive)/1, op(1150, fx, coinductive)]).

%! coinductive(:Indicators)
%  As a directive before their clauses, makes these predicates succeed for a call that unifies with
%  one of its ancestors. They can then describe cyclic terms, such as streams and recursive types.
coinductive(Qualified) :-
    strip_module(Qualified, Module, Indicators),
    ( is_list(Indicators) -> Each = Indicators ; comma_list(Indicators, Each) ),
    (   clause('$coinductive'(_, _, _), true)
    ->  true
    ;   assertz((system:term_expansion(Clause, Step) :- '$coinductive_clause'(Clause, Step)))
    ),
    forall(member(Indicator, Each), declare_coinductive(Module, Indicator)).

% The program's clauses go to a predicate with another name, which the one with this name calls.
declare_coinductive(Module, Indicator) :-
    pi_head(Indicator, Head),
    Head =.. [Name|Arguments],
    atom_concat('coinductive ', Name, StepName),
    Step =.. [StepName|Arguments],
    retractall(user:'$coinductive'(Head, Module, _)),
    compile_aux_clauses(Module:[(Head :- '$coinduce'(Module:Step))]),
    assertz('$coinductive'(Head, Module, Step)).

'$coinductive_clause'(Clause, Renamed) :-
    nonvar(Clause),
    ( Clause = (Head :- Body) -> Renamed = (Step :- Body) ; Head = Clause, Renamed = Step ),
    callable(Head),
    prolog_load_context(module, Module),
    clause('$coinductive'(Head, Module, Step), true).

'$coinduce'(Goal) :-
    ( nb_current('$coinductive_ancestors', Ancestors) -> true ; Ancestors = [] ),
    (   member(Goal, Ancestors)
    *-> true
    ;   b_setval('$coinductive_ancestors', [Goal|Ancestors]),
        call(Goal),
        b_setval('$coinductive_ancestors', Ancestors)
    ).
