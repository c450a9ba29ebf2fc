:- module(database,
          [ retractall/1, abolish/2, (dynamic)/2, compile_predicates/1, current_predicate/2,
            predicate_property/2, nth_clause/3, clause_property/2
          ]).

%! retractall(:Head)
%  Removes every clause whose head unifies with Head. An unknown predicate becomes dynamic.
retractall(Head) :- \+ '$erase_matching'(Head).

%! abolish(:Name, +Arity)
%  Removes the predicate Name/Arity, so that it is unknown again.
abolish(Name, Arity) :- abolish(Name/Arity).

%! dynamic(:Indicators, +Options)
%  As dynamic/1. The options are without effect.
dynamic(Indicators, _) :- dynamic(Indicators).

%! compile_predicates(+Indicators)
%  Accepted, and without effect: the predicates stay dynamic.
compile_predicates(_).

%! current_predicate(?Name, :Head)
%  The program defines a predicate called Name, and Head is a goal of it.
current_predicate(Name, Qualified) :-
    split_head(Qualified, Module, Head),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ;   current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ).

%! predicate_property(:Head, ?Property)
%  The predicate of Head is `defined`, `visible`, `dynamic`, `static`, `built_in`, `system`, `iso`,
%  `interpreted`, `discontiguous`, `multifile`, `exported`, `tabled` or `transparent`, or has
%  `number_of_clauses(Count)`, `meta_predicate(Modes)`, `imported_from(Module)`,
%  `implementation_module(Module)`, `file(Path)` or `line_count(Line)`.
predicate_property(Qualified, Property) :-
    split_head(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(_, Module:Head)
    ;   var(Module)
    ->  ( current_predicate(_, Module:Head) *-> true ; Module = user )
    ;   true
    ),
    '$predicate_properties'(Module:Head, Known),
    (   \+ \+ ( Property = file(_) ; Property = line_count(_) ),
        first_place(Module:Head, Known, Path, Line)
    ->  append(Known, [file(Path), line_count(Line)], Properties)
    ;   \+ memberchk(interpreted, Known), library_modes(Head, Modes)
    ->  append(Known, [meta_predicate(Modes)], Properties)
    ;   Properties = Known
    ),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

first_place(Head, Properties, Path, Line) :-
    memberchk(interpreted, Properties),
    current_prolog_flag(iso, false),
    nth_clause(Head, 1, Reference),
    '$clause_place'(Reference, Path, Line).

library_modes(Head, Modes) :-
    functor(Head, Name, Arity),
    functor(Modes, Name, Arity),
    (   memberchk(Name, [call, maplist, foldl])
    ->  Added is Arity - 1,
        Modes =.. [_, Added|Others],
        maplist(=(?), Others)
    ;   once(meta_arguments(Modes))
    ).

meta_arguments((0, 0)).
meta_arguments((0 ; 0)).
meta_arguments((0 -> 0)).
meta_arguments((0 *-> 0)).
meta_arguments(\+ 0).
meta_arguments(not(0)).
meta_arguments(once(0)).
meta_arguments(ignore(0)).
meta_arguments(forall(0, 0)).
meta_arguments(catch(0, ?, 0)).
meta_arguments(findall(?, 0, -)).
meta_arguments(findall(?, 0, -, ?)).
meta_arguments(bagof(?, ^, -)).
meta_arguments(setof(?, ^, -)).
meta_arguments(aggregate_all(?, 0, -)).
meta_arguments(call_cleanup(0, 0)).
meta_arguments(setup_call_cleanup(0, 0, 0)).
meta_arguments(with_output_to(?, 0)).
meta_arguments(freeze(?, 0)).
meta_arguments(when(+, 0)).
meta_arguments(initialization(0)).
meta_arguments(initialization(0, +)).
meta_arguments(assertion(0)).
meta_arguments(time(0)).
meta_arguments(limit(+, 0)).
meta_arguments(include(1, +, -)).
meta_arguments(exclude(1, +, -)).
meta_arguments(partition(1, +, -, -)).
meta_arguments(predsort(3, +, -)).
meta_arguments(phrase(//, ?)).
meta_arguments(phrase(//, ?, ?)).

% The module may be unbound, which strip_module/3 does not allow.
split_head(Qualified, Module, Head) :-
    strip_module(Qualified, Outer, Rest),
    (   nonvar(Rest), Rest = Module:Head, var(Module)
    ->  true
    ;   Module = Outer,
        Head = Rest
    ).

%! nth_clause(:Head, ?Number, ?Reference)
%  Reference is the clause of this Number, counted from 1, in the predicate of Head.
nth_clause(Qualified, Number, Reference) :-
    strip_module(Qualified, Caller, Head),
    (   nonvar(Reference)
    ->  clause(Module:Found, _, Reference),
        functor(Found, Name, Arity),
        functor(Head, Name, Arity)
    ;   Module = Caller,
        functor(Head, Name, Arity)
    ),
    functor(General, Name, Arity),
    (   var(Number), var(Reference)
    ->  call_nth(clause(Module:General, _, Reference), Number)
    ;   once(( call_nth(clause(Module:General, _, Own), Number), Own = Reference ))
    ).

%! clause_property(+Reference, ?Property)
%  The clause is a `fact`, is `erased`, or has `predicate(Module:Name/Arity)`, `module(Module)`,
%  `file(Path)`, `source(Path)` or `line_count(Line)`.
clause_property(Reference, Property) :-
    (   clause(Module:Head, Body, Reference)
    ->  functor(Head, Name, Arity),
        ( Body == true -> Kind = [fact] ; Kind = [] ),
        (   '$clause_place'(Reference, Path, Line)
        ->  Place = [file(Path), source(Path), line_count(Line)|Kind]
        ;   Place = Kind
        ),
        Properties = [predicate(Module:Name/Arity), module(Module)|Place]
    ;   Properties = [erased]
    ),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).
