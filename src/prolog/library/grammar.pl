:- module(grammar, [phrase/2, phrase/3, call_dcg/3, dcg_translate_rule/2, dcg_translate_rule/4]).

% The loader needs this file to read grammar rules, so it contains none.

%! phrase(:Body, ?List)
%! phrase(:Body, ?List, ?Rest)
%  The grammar body Body describes List, or the part of List before Rest.
phrase(Body, List) :-
    check_phrase_list(List),
    call_dcg(Body, List, []).

phrase(Body, List, Rest) :-
    check_phrase_list(List),
    check_phrase_list(Rest),
    call_dcg(Body, List, Rest).

check_phrase_list(List) :-
    (   var(List)
    ->  true
    ;   List = [_|_]
    ->  true
    ;   List == []
    ->  true
    ;   type_error(list, List)
    ).

%! call_dcg(:Body, ?State0, ?State)
%  As phrase/3, but the two states need not be lists.
call_dcg(Body, S0, S) :-
    strip_module(Body, _, Plain),
    (   var(Plain)
    ->  instantiation_error(Plain)
    ;   callable(Plain), \+ grammar_construct(Plain)
    ->  call(Body, S0, S)
    ;   grammar_body(Body, 0, Start, End, Goal),
        Start = S0,
        End = S,
        call(Goal)
    ).

grammar_construct((_, _)).
grammar_construct((_ ; _)).
grammar_construct('|'(_, _)).
grammar_construct((_ -> _)).
grammar_construct((_ *-> _)).
grammar_construct(\+ _).
grammar_construct(_:_).
grammar_construct({_}).
grammar_construct({}).
grammar_construct(!).
grammar_construct([]).
grammar_construct([_|_]).

%! dcg_translate_rule(+Rule, -Clause)
%! dcg_translate_rule(+Rule, ?Layout, -Clause, ?NewLayout)
%  Clause is the translation of the grammar rule `Head --> Body`.
dcg_translate_rule((Left --> Body), Clause) :-
    (   nonvar(Left), Left = (NonTerminal, Pushback)
    ->  grammar_head(NonTerminal, S0, S, Head),
        grammar_body(Body, 0, S0, Middle, First),
        grammar_body(Pushback, 0, S, Middle, Second),
        Goal = (First, Second)
    ;   grammar_head(Left, S0, S, Head),
        grammar_body(Body, 0, S0, S, Goal)
    ),
    Clause = (Head :- Goal).

dcg_translate_rule(Rule, _, Clause, _) :- dcg_translate_rule(Rule, Clause).

grammar_head(NonTerminal, S0, S, Head) :-
    (   var(NonTerminal)
    ->  instantiation_error(NonTerminal)
    ;   NonTerminal = Module:Plain
    ->  Head = Module:Extended,
        grammar_call(Plain, S0, S, Extended)
    ;   grammar_construct(NonTerminal)
    ->  permission_error(define, dcg_nonterminal, NonTerminal)
    ;   grammar_call(NonTerminal, S0, S, Head)
    ).

% The translation never binds S0 or S, so branches can share them and cuts are steadfast.
grammar_body(Body, Depth, S0, S, Goal) :-
    (   var(Body)
    ->  Goal = phrase(Body, S0, S)
    ;   Depth =:= 10000, \+ acyclic_term(Body)
    ->  representation_error(acyclic_term)
    ;   grammar_construct(Body)
    ->  Deeper is Depth + 1,
        grammar_control(Body, Deeper, S0, S, Goal)
    ;   string(Body)
    ->  grammar_terminals(Body, S0, S, Goal)
    ;   grammar_call(Body, S0, S, Goal)
    ).

grammar_control((A, B), Depth, S0, S, (GoalA, GoalB)) :-
    grammar_body(A, Depth, S0, S1, GoalA),
    grammar_body(B, Depth, S1, S, GoalB).
grammar_control((A ; B), Depth, S0, S, (GoalA ; GoalB)) :-
    grammar_body(A, Depth, S0, S, GoalA),
    grammar_body(B, Depth, S0, S, GoalB).
grammar_control('|'(A, B), Depth, S0, S, Goal) :-
    grammar_control((A ; B), Depth, S0, S, Goal).
grammar_control((A -> B), Depth, S0, S, (GoalA -> GoalB)) :-
    grammar_control((A, B), Depth, S0, S, (GoalA, GoalB)).
grammar_control((A *-> B), Depth, S0, S, (GoalA *-> GoalB)) :-
    grammar_control((A, B), Depth, S0, S, (GoalA, GoalB)).
grammar_control(\+ A, Depth, S0, S, (\+ Goal, S = S0)) :-
    grammar_body(A, Depth, S0, _, Goal).
grammar_control(Module:A, Depth, S0, S, Module:Goal) :-
    grammar_body(A, Depth, S0, S, Goal).
grammar_control({Goal}, _, S0, S, (Goal, S = S0)).
grammar_control({}, _, S0, S, S0 = S).
grammar_control(!, _, S0, S, (!, S = S0)).
grammar_control([], _, S0, S, S0 = S).
grammar_control([X|Xs], _, S0, S, Goal) :-
    grammar_terminals([X|Xs], S0, S, Goal).

grammar_terminals(Terminals, S0, S, Goal) :-
    '$skip_list'(_, Terminals, Tail),
    (   Tail == []
    ->  append(Terminals, S, List),
        Goal = (S0 = List)
    ;   string(Terminals)
    ->  string_codes(Terminals, Codes),
        grammar_terminals(Codes, S0, S, Goal)
    ;   var(Tail)
    ->  Goal = lists:append(Terminals, S, S0)
    ;   type_error(list_or_partial_list, Terminals)
    ).

grammar_call(NonTerminal, S0, S, Goal) :-
    (   callable(NonTerminal)
    ->  NonTerminal =.. Parts,
        append(Parts, [S0, S], Extended),
        Goal =.. Extended
    ;   must_be(callable, NonTerminal)
    ).
