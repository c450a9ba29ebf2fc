:- module(prolog_code, [comma_list/2, semicolon_list/2, mkconj/3, pi_head/2]).

%! comma_list(?Conjunction, ?Goals)
%! semicolon_list(?Disjunction, ?Goals)
%  The first argument joins the Goals, of which there is at least one.
comma_list(Conjunction, Goals) :- joined_goals(',', Conjunction, Goals).
semicolon_list(Disjunction, Goals) :- joined_goals(;, Disjunction, Goals).

joined_goals(Name, Joined, Goals) :-
    (   var(Joined), is_list(Goals)
    ->  Goals = [First|Rest],
        join_goals(Rest, First, Name, Joined)
    ;   must_be(acyclic, Joined),
        split_goals(Joined, Name, Goals, [])
    ).

join_goals([], Last, _, Last).
join_goals([Next|Rest], Goal, Name, Joined) :-
    Joined =.. [Name, Goal, Others],
    join_goals(Rest, Next, Name, Others).

split_goals(Joined, Name, Goals, Tail) :-
    (   compound(Joined), Joined =.. [Name, Left, Right]
    ->  split_goals(Left, Name, Goals, Middle),
        split_goals(Right, Name, Middle, Tail)
    ;   Goals = [Joined|Tail]
    ).

%! mkconj(?First, ?Second, -Conjunction)
%  Conjunction is `(First, Second)`, less a side that is `true`.
mkconj(First, Second, Conjunction) :-
    (   First == true
    ->  Conjunction = Second
    ;   Second == true
    ->  Conjunction = First
    ;   Conjunction = (First, Second)
    ).

%! pi_head(?Indicator, ?Head)
%  Head is a goal of the predicate `Name/Arity` or `Name//Arity`.
pi_head(Indicator, Head) :-
    (   nonvar(Indicator), Indicator = Name//Written
    ->  Arity is Written + 2
    ;   Indicator = Name/Arity
    ),
    functor(Head, Name, Arity).
