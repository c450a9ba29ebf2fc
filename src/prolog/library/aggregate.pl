:- module(aggregate,
          [ aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4,
            foreach/2, '$instances'/3
          ]).

%! aggregate_all(+Template, :Goal, -Result)
%  Result sums up the solutions of Goal. Template is `count`, `sum(X)`, `max(X)`, `min(X)`,
%  `max(X, Witness)`, `min(X, Witness)`, `bag(X)`, `set(X)`, or a term such as
%  `r(count, sum(X))` with these as its arguments. `max` and `min` fail without solutions.
aggregate_all(Template, Goal, Result) :-
    (   Template == count
    ->  State = state(0),
        ( call(Goal), '$count_in'(State), fail ; arg(1, State, Result) )
    ;   nonvar(Template), running_start(Template, Start)
    ->  State = state(Start),
        (   call(Goal),
            arg(1, State, SoFar),
            running_step(Template, SoFar, Next),
            nb_setarg(1, State, Next),
            fail
        ;   arg(1, State, Final),
            Final \== none,
            Result = Final
        )
    ;   aggregate_pattern(Template, Pattern),
        '$free_variables'(Pattern, Goal, Plain, _),
        findall(Pattern, Plain, Instances),
        aggregate_instances(Template, Instances, Result)
    ).

% These operations keep only a running result.
running_start(count, 0).
running_start(sum(_), 0).
running_start(max(_), none).
running_start(min(_), none).
running_start(max(_, _), none).
running_start(min(_, _), none).

% Fails if the solution leaves the result as it is.
running_step(count, Count, Next) :- Next is Count + 1.
running_step(sum(X), Sum, Next) :- Next is Sum + X.
running_step(max(X), Max, Next) :- ( Max == none -> Next is X ; Next is max(Max, X) ).
running_step(min(X), Min, Next) :- ( Min == none -> Next is X ; Next is min(Min, X) ).
running_step(max(X, Witness), Best, max(Value, Witness)) :-
    Value is X,
    ( Best = max(Max, _) -> Value > Max ; true ).
running_step(min(X, Witness), Best, min(Value, Witness)) :-
    Value is X,
    ( Best = min(Min, _) -> Value < Min ; true ).

%! aggregate_all(+Template, ?Discriminator, :Goal, -Result)
%  As aggregate_all/3, but solutions that agree on Discriminator and Template count once.
aggregate_all(Template, Discriminator, Goal, Result) :-
    aggregate_pattern(Template, Pattern),
    '$free_variables'(Pattern, Goal, Plain, _),
    findall(Discriminator-Pattern, Plain, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    aggregate_instances(Template, Instances, Result).

%! aggregate(+Template, :Goal, -Result)
%! aggregate(+Template, ?Discriminator, :Goal, -Result)
%  As aggregate_all, but with one Result for each binding of the free variables of
%  Goal, as in bagof/3. Fails if Goal has no solution.
aggregate(Template, Goal, Result) :-
    aggregate_pattern(Template, Pattern),
    bagof(Pattern, Goal, Instances),
    aggregate_instances(Template, Instances, Result).

aggregate(Template, Discriminator, Goal, Result) :-
    aggregate_pattern(Template, Pattern),
    setof(Discriminator-Pattern, Goal, Pairs),
    pairs_values(Pairs, Instances),
    aggregate_instances(Template, Instances, Result).

% Pattern is what must be kept of each solution.
aggregate_pattern(Template, Pattern) :-
    (   var(Template)
    ->  instantiation_error(Template)
    ;   operation_pattern(Template, Pattern)
    ->  true
    ;   compound(Template)
    ->  Template =.. [_|Operations],
        operation_patterns(Operations, Pattern)
    ;   reject_operation(Template)
    ).

operation_patterns([], []).
operation_patterns([Operation|Operations], [Pattern|Patterns]) :-
    (   nonvar(Operation), operation_pattern(Operation, Pattern)
    ->  operation_patterns(Operations, Patterns)
    ;   reject_operation(Operation)
    ).

reject_operation(Operation) :-
    (   var(Operation)
    ->  instantiation_error(Operation)
    ;   callable(Operation)
    ->  domain_error(aggregate_template, Operation)
    ;   type_error(aggregate_template, Operation)
    ).

operation_pattern(count, count).
operation_pattern(sum(X), sum(X)).
operation_pattern(max(X), max(X)).
operation_pattern(min(X), min(X)).
operation_pattern(max(X, Witness), max(X, Witness)).
operation_pattern(min(X, Witness), min(X, Witness)).
operation_pattern(bag(X), X).
operation_pattern(set(X), X).

aggregate_instances(Template, Instances, Result) :-
    (   running_start(Template, Start)
    ->  running_fold(Instances, Start, Final),
        Final \== none,
        Result = Final
    ;   Template = bag(_)
    ->  Result = Instances
    ;   Template = set(_)
    ->  sort(Instances, Result)
    ;   Template =.. [Name|Operations],
        aggregate_columns(Operations, Instances, Results),
        Result =.. [Name|Results]
    ).

running_fold([], Final, Final).
running_fold([Instance|Instances], SoFar, Final) :-
    (   running_step(Instance, SoFar, Next)
    ->  running_fold(Instances, Next, Final)
    ;   running_fold(Instances, SoFar, Final)
    ).

aggregate_columns([], _, []).
aggregate_columns([Operation|Operations], Rows, [Result|Results]) :-
    first_column(Rows, Column, Rests),
    aggregate_instances(Operation, Column, Result),
    aggregate_columns(Operations, Rests, Results).

first_column([], [], []).
first_column([[X|Xs]|Rows], [X|Column], [Xs|Rests]) :- first_column(Rows, Column, Rests).

%! foreach(:Generator, :Goal)
%  Calls the conjunction of one instance of Goal for each solution of Generator.
%  Unlike forall/2, it keeps the bindings of variables that only Goal has.
foreach(Generator, Goal) :-
    '$instances'(Generator, Goal, Goals),
    maplist(call, Goals).

%! '$instances'(:Generator, +Term, -Instances)
%  Instances has a copy of Term for each solution of Generator. Variables that are not
%  in Generator are shared by Term and all the copies.
'$instances'(Generator, Term, Instances) :-
    term_variables(Generator, Varying),
    strip_module(Term, Module, Plain),
    (   compound(Plain)
    ->  Plain =.. [Name|Arguments],
        hide_fixed(Arguments, Varying, Skeletons, Holes, Fixed),
        Skeleton =.. [Name|Skeletons],
        ( Term == Plain -> Template = Skeleton ; Template = Module:Skeleton )
    ;   Template = Term,
        Holes = [],
        Fixed = []
    ),
    term_variables(Varying-Holes, Known),
    term_variables(Known-Template, All),
    append(Known, Shared, All),
    copy_term_nat(Varying-(Holes-Shared)-Template, Pattern),
    findall(Varying, Generator, Solutions),
    instantiate_each(Solutions, Fixed-Shared, Pattern, Instances).

% An argument without a variable of the generator is not copied, so setarg/3 reaches the original.
hide_fixed([], _, [], [], []).
hide_fixed([Argument|Arguments], Varying, [Skeleton|Skeletons], Holes, Fixed) :-
    term_variables(Argument, Own),
    term_variables(Varying-Own, Both),
    (   append(Varying, Own, Apart), Both == Apart
    ->  Holes = [Skeleton|MoreHoles],
        Fixed = [Argument|MoreFixed]
    ;   Skeleton = Argument,
        Holes = MoreHoles,
        Fixed = MoreFixed
    ),
    hide_fixed(Arguments, Varying, Skeletons, MoreHoles, MoreFixed).

instantiate_each([], _, _, []).
instantiate_each([Values|Solutions], Shared, Pattern, [Instance|Instances]) :-
    copy_term(Pattern, Values-Shared-Instance),
    instantiate_each(Solutions, Shared, Pattern, Instances).
