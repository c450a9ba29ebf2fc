:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

%! arithmetic_function(:Indicator)
%  Makes `Name/Arity` a function in the clauses that are loaded after this directive. Its value is
%  the last argument of the predicate Name, which has one argument more. The call is put in when the
%  clause is loaded, so a term built while the program runs needs arithmetic_expression_value/2.
arithmetic_function(Qualified) :-
    strip_module(Qualified, Outer, Indicator),
    must_be(nonvar, Indicator),
    ( Indicator = Written/Arity -> true ; type_error(predicate_indicator, Indicator) ),
    strip_module(Outer:Written, Module, Name),
    must_be(atom, Name),
    must_be(nonneg, Arity),
    (   clause('$own_function'(_, _, _), true)
    ->  true
    ;   assertz((system:goal_expansion(Goal, Expanded) :- '$expand_functions'(Goal, Expanded)))
    ),
    asserta('$own_function'(Name, Arity, Module)).

%! arithmetic_expression_value(+Expression, -Value)
%  As is/2, with the functions of arithmetic_function/1.
arithmetic_expression_value(Expression, Value) :-
    must_be(acyclic, Expression),
    without_own_functions(Expression, Plain, Calls, [Value is Plain]),
    maplist(call, Calls).

% Fails for a goal that uses none of the program's functions.
'$expand_functions'(Goal, Expanded) :-
    compound(Goal),
    Goal =.. [Name, Left, Right],
    (   Name == (is)
    ->  each_without_own_functions([Right], [Plain], Calls, [Left is Plain])
    ;   memberchk(Name, [=:=, =\=, <, >, =<, >=]),
        each_without_own_functions([Left, Right], Sides, Calls, [Test]),
        Test =.. [Name|Sides]
    ),
    Calls = [_, _|_],
    comma_list(Expanded, Calls).

% Describes the goals that give the variables of Plain their values.
without_own_functions(Expression, Plain) -->
    (   { callable(Expression), Expression \= [_|_] }
    ->  { Expression =.. [Name|Arguments], length(Arguments, Arity) },
        each_without_own_functions(Arguments, Plains),
        (   { clause('$own_function'(Name, Arity, Module), true) }
        ->  evaluated_arguments(Plains, Values, [Plain]),
            { Call =.. [Name|Values] },
            ( { Module == user } -> [Call] ; [Module:Call] )
        ;   { Plain =.. [Name|Plains] }
        )
    ;   { Plain = Expression }
    ).

each_without_own_functions([], []) --> [].
each_without_own_functions([Expression|Expressions], [Plain|Plains]) -->
    without_own_functions(Expression, Plain),
    each_without_own_functions(Expressions, Plains).

evaluated_arguments([], Tail, Tail) --> [].
evaluated_arguments([Expression|Expressions], [Value|Values], Tail) -->
    ( { number(Expression) } -> { Value = Expression } ; [Value is Expression] ),
    evaluated_arguments(Expressions, Values, Tail).
