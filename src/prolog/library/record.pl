:- module(record, [(record)/1, current_record/2, op(1150, fx, record)]).

%! record(:Declarations)
%  As the directive `:- record point(x:integer=0, y)`, names the arguments of `point/2`, each with
%  an optional type and default. It defines `point_x/2`, `set_x_of_point/2,3` and
%  `nb_set_x_of_point/2` for each field, and `default_point/1`, `make_point/2,3`, `is_point/1`,
%  `point_data/3`, `set_point_field/3` and `set_point_fields/3,4`.
record(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    comma_list(Declarations, Each),
    forall(member(Declaration, Each), declare_record(Module, Declaration)).

%! current_record(?Name, :Declaration)
%  The record Name was declared as Declaration.
current_record(Name, Qualified) :-
    strip_module(Qualified, Module, Declaration),
    clause('$record'(Name, Module, Declaration), true).

declare_record(Module, Declaration) :-
    must_be(compound, Declaration),
    Declaration =.. [Name|Written],
    length(Written, Arity),
    findall(Field, ( nth1(Place, Written, Text), field_of_record(Text, Module, Place, Field) ),
            Fields),
    findall(Clause, record_clause(Name/Arity, Fields, Clause), Clauses),
    compile_aux_clauses(Module:Clauses),
    retractall(user:'$record'(Name, Module, _)),
    assertz('$record'(Name, Module, Declaration)).

% A type is one of must_be/2, or the name of an earlier record.
field_of_record(Written, Module, Place, field(Place, Name, Kind, Default)) :-
    ( nonvar(Written), Written = (Typed = Default) -> true ; Typed = Written ),
    ( nonvar(Typed), Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name),
    ( atom(Type), current_record(Type, Module:_) -> Kind = record(Type) ; Kind = Type ).

% The clauses of each predicate come out together.
record_clause(Name/_, Fields, Head) :-
    findall(Default, member(field(_, _, _, Default), Fields), Defaults),
    Record =.. [Name|Defaults],
    named_goal([default_, Name], [Record], Head).
record_clause(Name/Arity, Fields, (Head :- nonvar(Term), Term = Record, Tests)) :-
    functor(Record, Name, Arity),
    named_goal([is_, Name], [Term], Head),
    type_tests(Fields, Record, Tests).
record_clause(Name/_, _, (Head :- Body)) :-
    named_goal([make_, Name], [Given, Record], Head),
    named_goal([make_, Name], [Given, Record, []], Body).
record_clause(Name/_, _, (Head :- Start, Change)) :-
    named_goal([make_, Name], [Given, Record, Rest], Head),
    named_goal([default_, Name], [Default], Start),
    named_goal([set_, Name, '_fields'], [Given, Default, Record, Rest], Change).
record_clause(Name/_, _, (Head :- Body)) :-
    named_goal([set_, Name, '_fields'], [Given, Old, New], Head),
    named_goal([set_, Name, '_fields'], [Given, Old, New, []], Body).
record_clause(Name/_, _, Head) :- named_goal([set_, Name, '_fields'], [[], Same, Same, []], Head).
record_clause(Name/_, _, (Head :- Step, Others)) :-
    Step = ( One -> Rest = More ; Next = Old, Rest = [First|More] ),
    named_goal([set_, Name, '_fields'], [[First|Given], Old, New, Rest], Head),
    named_goal([set_, Name, '_field'], [First, Old, Next], One),
    named_goal([set_, Name, '_fields'], [Given, Next, New, More], Others).
record_clause(Name/Arity, Fields, Clause) :-
    member(Kind, [data, set_field, get, set, copy, nb_set]),
    member(field(Place, Field, Type, _), Fields),
    functor(Record, Name, Arity),
    field_goals(Kind, Name-Field, Place, Value, Record, Head, Body),
    ( memberchk(Kind, [data, get]) -> Check = true ; type_goals(Type, Value, _, Check) ),
    mkconj(Check, Body, Checked),
    ( Checked == true -> Clause = Head ; Clause = (Head :- Checked) ).

field_goals(data, Name-Field, Place, Value, Record, Head, true) :-
    arg(Place, Record, Value),
    named_goal([Name, '_data'], [Field, Record, Value], Head).
field_goals(get, Name-Field, Place, Value, Record, Head, true) :-
    arg(Place, Record, Value),
    named_goal([Name, '_', Field], [Record, Value], Head).
field_goals(set_field, Name-Field, Place, Value, Old, Head, true) :-
    with_argument(Place, Old, Value, New),
    Setting =.. [Field, Value],
    named_goal([set_, Name, '_field'], [Setting, Old, New], Head).
field_goals(copy, Name-Field, Place, Value, Old, Head, true) :-
    with_argument(Place, Old, Value, New),
    named_goal([set_, Field, '_of_', Name], [Value, Old, New], Head).
field_goals(set, Name-Field, Place, Value, _, Head, setarg(Place, Record, Value)) :-
    named_goal([set_, Field, '_of_', Name], [Value, Record], Head).
field_goals(nb_set, Name-Field, Place, Value, _, Head, nb_setarg(Place, Record, Value)) :-
    named_goal([nb_set_, Field, '_of_', Name], [Value, Record], Head).

with_argument(Place, Old, Value, New) :-
    Old =.. [Name|Arguments],
    nth1(Place, Arguments, _, Others),
    nth1(Place, Changed, Value, Others),
    New =.. [Name|Changed].

type_tests([], _, true).
type_tests([field(Place, _, Type, _)|Fields], Record, Tests) :-
    arg(Place, Record, Value),
    type_tests(Fields, Record, Others),
    type_goals(Type, Value, Test, _),
    mkconj(Test, Others, Tests).

% Test fails for a value of another type, and Check raises an error.
type_goals(Type, Value, Test, Check) :-
    (   Type == any
    ->  Test = true,
        Check = true
    ;   Type = record(Name)
    ->  named_goal([is_, Name], [Value], Test),
        Check = ( Test -> true ; type_error(Name, Value) )
    ;   Test = is_of_type(Type, Value),
        Check = must_be(Type, Value)
    ).

named_goal(Words, Arguments, Goal) :-
    atomic_list_concat(Words, Name),
    Goal =.. [Name|Arguments].
