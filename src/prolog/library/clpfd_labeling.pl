% Part of library(clpfd): the search for values.

%! indomain(?X)
%! label(+Xs)
%  X, or each of Xs from left to right, takes every value of its finite domain in ascending order.
indomain(X) :- labeling([], [X]).
label(Xs) :- labeling([], Xs).

%! labeling(+Options, +Xs)
%  Like label/1. Options choose the next variable (`leftmost`, `ff`, `ffc`, `min`, `max`), the order
%  of values (`up`, `down`) and the branching (`step`, `enum`, `bisect`). With min(Expression) or
%  max(Expression), the best solutions come first.
labeling(Options, Xs) :-
    (   '$fd_awaited'(Xs)
    ->  label_in_steps(Options, Xs)
    ;   '$fd_label'(Options, Xs)
    ),
    count_unlabeled(Options, Xs).

count_unlabeled([], _).
count_unlabeled([Option|Options], Xs) :-
    (   Option = upto_in(Count)
    ->  term_variables(Xs, Open),
        combinations(Open, 1, Count)
    ;   count_unlabeled(Options, Xs)
    ).

combinations([], Count, Count).
combinations([X|Xs], Count0, Count) :-
    fd_size(X, Size),
    Count1 is Count0 * Size,
    combinations(Xs, Count1, Count).

% When dif/2 or a frozen goal waits for a variable, it must run after each choice.
label_in_steps(Options, Xs) :-
    '$fd_choose'(Options, Xs, _),
    (   objectives(Options, Costs),
        best_first(Costs, Options, Xs)
    *-> true
    ;   '$fd_exhausted'
    ).

objectives([], []).
objectives([Option|Options], Costs) :-
    (   objective(Option, Expression)
    ->  '$fd_decide'(Cost #= Expression),
        Costs = [Cost|Others]
    ;   Costs = Others
    ),
    objectives(Options, Others).

objective(min(Expression), Expression).
objective(max(Expression), -Expression).

best_first([], Options, Xs) :-
    choose_values(Options, Xs).
best_first([Cost|Costs], Options, Xs) :-
    first_cost(Cost, Options, Xs, First),
    least_cost(Cost, Options, Xs, First, Least),
    (   '$fd_decide'(Cost #= Least),
        best_first(Costs, Options, Xs)
    ;   '$fd_decide'(Cost #> Least),
        best_first([Cost|Costs], Options, Xs)
    ).

first_cost(Cost, Options, Xs, Value) :-
    findall(Cost, once(choose_values(Options, Xs)), [Value]),
    must_be(integer, Value).

least_cost(Cost, Options, Xs, Best, Least) :-
    findall(Value, ('$fd_decide'(Cost #< Best), first_cost(Cost, Options, Xs, Value)), Found),
    (   Found = [Better]
    ->  least_cost(Cost, Options, Xs, Better, Least)
    ;   Least = Best
    ).

choose_values(Options, Xs) :-
    '$fd_choose'(Options, Xs, Choice),
    (   Choice == none
    ->  true
    ;   branch(Choice, Options),
        choose_values(Options, Xs)
    ).

branch(Choice, _) :-
    '$fd_decide'(Choice).
branch(Choice, Options) :-
    '$fd_decide'(#\ Choice),
    (   memberchk(enum, Options)
    ->  arg(1, Choice, X),
        choose_values(Options, [X])
    ;   true
    ).
