:- module(attributes, [copy_term/3, frozen/2, call_residue_vars/2, '$attribute_hook'/3]).

%! '$attribute_hook'(+Module, +Value, ?Other)
%  Runs after a variable whose attribute Module was Value has been bound to Other.
'$attribute_hook'(dif, Watches, Other) :- !, '$dif_wake'(Watches, Other).
'$attribute_hook'(freeze, Goals, Other) :- !, '$freeze_wake'(Goals, Other).
'$attribute_hook'(when, Waiting, _) :- !, '$when_wake'(Waiting).
'$attribute_hook'(clpfd, Attribute, Other) :- !, '$fd_wake'(Attribute, Other).
'$attribute_hook'(Module, Value, Other) :- call(Module:attr_unify_hook, Value, Other).

%! copy_term(+Term, -Copy, -Goals)
%  Copy is a copy of Term without attributes. Calling Goals puts its constraints back.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  copy_term(Term, Copy),
        Goals = []
    ;   findall(Plain, '$copy_with_goals'(Term, Variables, Plain), [Copy-Goals])
    ).

% Describing a constraint may mark it as shown; the caller's findall/3 undoes that.
'$copy_with_goals'(Term, Variables, Plain) :-
    goals_of_variables(Variables, Goals, []),
    copy_term_nat(Term-Goals, Plain).

%! call_residue_vars(:Goal, -Variables)
%  Runs Goal. Variables are the unbound ones that it has given attributes, or other attributes.
call_residue_vars(Goal, Variables) :-
    term_attvars(Goal, Earlier),
    maplist(get_attrs, Earlier, Attributes),
    maplist(copy_term_nat, Attributes, Before),
    functor(Marker, marker, 1),
    call(Goal),
    '$attributed_since'(Marker, New),
    changed_variables(Earlier, Before, Found, New),
    term_variables(Found, Variables).

changed_variables([], [], Variables, Variables).
changed_variables([Variable|Variables], [Before|Befores], Changed, Rest) :-
    (   get_attrs(Variable, Now), copy_term_nat(Now, Plain), Plain \=@= Before
    ->  Changed = [Variable|More]
    ;   Changed = More
    ),
    changed_variables(Variables, Befores, More, Rest).

%! frozen(@Term, -Goal)
%  Goal is the conjunction of the goals that wait on variables in Term, or `true`.
frozen(Term, Goal) :-
    term_attvars(Term, Constrained),
    maplist(get_attrs, Constrained, Attributes),
    term_variables(Constrained-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    restore_variables(Copies, Variables),
    sort(Goals, Distinct),
    conjoin_goals(Distinct, Goal).

% A copy that is bound was a mark of "shown", which must not reach the original.
restore_variables([], []).
restore_variables([Copy|Copies], [Variable|Variables]) :-
    (   var(Copy)
    ->  Copy = Variable
    ;   true
    ),
    restore_variables(Copies, Variables).

conjoin_goals([], true).
conjoin_goals([First|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = First
    ;   Conjunction = (First, Rest),
        conjoin_goals(Goals, Rest)
    ).

goals_of_variables([]) --> [].
goals_of_variables([Variable|Variables]) -->
    (   { attvar(Variable), get_attrs(Variable, Attributes) }
    ->  goals_of_attributes(Attributes, Variable)
    ;   []
    ),
    goals_of_variables(Variables).

goals_of_attributes([], _) --> [].
goals_of_attributes(att(Module, Value, Attributes), Variable) -->
    (   { nonvar(Variable) }
    ->  []
    ;   '$attribute_goals'(Module, Variable)
    ->  []
    ;   [put_attr(Variable, Module, Value)]
    ),
    goals_of_attributes(Attributes, Variable).

'$attribute_goals'(dif, Variable) --> !, '$dif_goals'(Variable).
'$attribute_goals'(freeze, Variable) --> !, '$freeze_goals'(Variable).
'$attribute_goals'(when, Variable) --> !, '$when_goals'(Variable).
'$attribute_goals'(clpfd, Variable) --> !, '$fd_goals'(Variable).
'$attribute_goals'(Module, Variable) -->
    { '$program_defines'(Module:attribute_goals(_, _, _)) },
    call(Module:attribute_goals, Variable).
