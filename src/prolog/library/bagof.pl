:- module(bagof, [bagof/3, setof/3, '$free_variables'/4]).

%! bagof(?Template, :Goal, -Bag)
%  Bag lists Template for each solution of Goal; fails if there is none. There is one
%  Bag for each binding of the variables that are neither in Template nor marked `Var^Goal`.
bagof(Template, Goal, Bag) :-
    check_bag(Bag, bagof/3),
    solution_group(Template, Goal, Bag).

%! setof(?Template, :Goal, -Set)
%  As bagof/3, but Set is sorted and has no duplicates.
setof(Template, Goal, Set) :-
    check_bag(Set, setof/3),
    solution_group(Template, Goal, Bag),
    sort(Bag, Set).

check_bag(Bag, Caller) :-
    '$skip_list'(_, Bag, Tail),
    (   ( var(Tail) ; Tail == [] )
    ->  true
    ;   throw(error(type_error(list, Bag), context(Caller, _)))
    ).

solution_group(Template, Quantified, Bag) :-
    '$free_variables'(Template, Quantified, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Found),
        Found \== [],
        Bag = Found
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Pairs),
        Pairs \== [],
        share_witness_variables(Pairs, _),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Witness-Bag, Groups)
    ).

% Giving the nth variable of every witness one identity makes variants identical,
% so that sorting brings them together.
share_witness_variables([], _).
share_witness_variables([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Variables),
    append(Variables, _, Shared),
    share_witness_variables(Pairs, Shared).

%! '$free_variables'(@Template, @Quantified, -Goal, -Free)
%  Goal is Quantified without its `Var^` marks. Free lists the variables of Goal that
%  are neither marked nor in Template.
'$free_variables'(Template, Quantified, Goal, Free) :-
    strip_quantifiers(Quantified, 0, Goal, Marked),
    term_variables(Template-Marked, Bound),
    term_variables(Bound-Goal, All),
    append(Bound, Free, All).

strip_quantifiers(Term, Depth, Goal, Marked) :-
    Deeper is Depth + 1,
    (   var(Term)
    ->  Goal = Term,
        Marked = []
    ;   Depth =:= 10000, \+ acyclic_term(Term)     % as in G = X^G
    ->  type_error(callable, Term)
    ;   Term = Variables^Inner
    ->  Marked = [Variables|More],
        strip_quantifiers(Inner, Deeper, Goal, More)
    ;   Term = Module:Inner
    ->  Goal = Module:Plain,
        strip_quantifiers(Inner, Deeper, Plain, Marked)
    ;   Goal = Term,
        Marked = []
    ).
