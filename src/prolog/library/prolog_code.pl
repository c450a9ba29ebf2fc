:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, pi_head/2, mkdisj/3, head_name_arity/3,
            extend_goal/3, most_general_goal/2, is_control_goal/1
          ]).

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

%! mkdisj(?First, ?Second, -Disjunction)
%  Disjunction is `(First ; Second)`, less a side that is `false` or `fail`.
mkdisj(First, Second, Disjunction) :-
    (   ( First == false ; First == fail )
    ->  Disjunction = Second
    ;   ( Second == false ; Second == fail )
    ->  Disjunction = First
    ;   Disjunction = (First ; Second)
    ).

%! pi_head(?Indicator, ?Head)
%  Head is a goal of the predicate `Name/Arity` or `Name//Arity`. Both may name a module.
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator = Module:PlainIndicator,
        Head = Module:PlainHead,
        pi_head(PlainIndicator, PlainHead)
    ;   (   nonvar(Indicator), Indicator = Name//Written
        ->  Arity is Written + 2
        ;   Indicator = Name/Arity
        ),
        functor(Head, Name, Arity)
    ).

%! head_name_arity(?Head, ?Name, ?Arity)
%  As functor/3, but Head and Name may name a module.
head_name_arity(Head, Name, Arity) :-
    (   ( subsumes_term(_:_, Head) ; subsumes_term(_:_, Name) )
    ->  Name = Module:Plain,
        pi_head(Module:Plain/Arity, Head)
    ;   functor(Head, Name, Arity)
    ).

%! most_general_goal(+Goal, -General)
%  General is Goal with a new variable for each argument.
most_general_goal(Goal, General) :- pi_head(Indicator, Goal), pi_head(Indicator, General).

%! extend_goal(?Goal, +Arguments, -Extended)
%  Extended is what call/N would make of Goal and the further Arguments.
extend_goal(Goal, Arguments, Extended) :-
    (   var(Goal)
    ->  Extended =.. [call, Goal|Arguments]
    ;   Goal = Module:Plain
    ->  Extended = Module:Longer,
        extend_goal(Plain, Arguments, Longer)
    ;   Goal =.. Parts,
        append(Parts, Arguments, All),
        Extended =.. All
    ).

%! is_control_goal(@Goal)
%  Goal is a conjunction, a disjunction, an if-then or a negation.
is_control_goal(Goal) :-
    nonvar(Goal),
    \+ \+ memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _, '|'(_, _)]).
