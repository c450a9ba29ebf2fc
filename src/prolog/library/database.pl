:- module(database, [retractall/1, abolish/2, current_predicate/2, predicate_property/2]).

%! retractall(+Head)
%  Removes every clause whose head unifies with Head. An unknown predicate becomes dynamic.
retractall(Head) :- \+ '$erase_matching'(Head).

%! abolish(+Name, +Arity)
%  Removes the predicate Name/Arity, so that it is unknown again.
abolish(Name, Arity) :- abolish(Name/Arity).

%! current_predicate(?Name, ?Head)
%  The program defines a predicate called Name, and Head is a goal of it.
current_predicate(Name, Qualified) :-
    head_without_module(Qualified, Head),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        current_predicate(Name/Arity)
    ;   current_predicate(Name/Arity),
        functor(Head, Name, Arity)
    ).

%! predicate_property(?Head, ?Property)
%  The predicate of Head is `defined`, `visible`, `dynamic`, `static`, `built_in`, `system`,
%  `iso`, `interpreted`, `discontiguous` or `multifile`, has `number_of_clauses(Count)`, or is
%  `imported_from(Library)`.
predicate_property(Qualified, Property) :-
    head_without_module(Qualified, Head),
    ( var(Head) -> current_predicate(_, Head) ; true ),
    '$predicate_properties'(Head, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

head_without_module(Qualified, Head) :-
    (   nonvar(Qualified), Qualified = Module:Head
    ->  ( var(Module) -> Module = user ; true )
    ;   Head = Qualified
    ).
