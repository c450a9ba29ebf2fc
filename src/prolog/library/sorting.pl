:- module(sorting, [predsort/3]).

%! predsort(:Compare, +List, -Sorted)
%  Sorts List by call(Compare, Order, A, B), where Order is `<`, `>` or `=`.
%  Of two elements that compare `=`, only the first is kept.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    predsort_front(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

predsort_front(Count, Compare, List, Rest, Sorted) :-
    (   Count > 1
    ->  Half is Count >> 1,
        Others is Count - Half,
        predsort_front(Half, Compare, List, Middle, Left),
        predsort_front(Others, Compare, Middle, Rest, Right),
        predsort_merge(Left, Right, Compare, Sorted)
    ;   Count =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   Rest = List,
        Sorted = []
    ).

predsort_merge([], Ys, _, Ys).
predsort_merge([X|Xs], Ys, Compare, Merged) :- predsort_merge(Ys, X, Xs, Compare, Merged).

predsort_merge([], X, Xs, _, [X|Xs]).
predsort_merge([Y|Ys], X, Xs, Compare, Merged) :-
    call(Compare, Order, X, Y),
    predsort_take(Order, X, Xs, Y, Ys, Compare, Merged).

predsort_take(<, X, Xs, Y, Ys, Compare, [X|Merged]) :- predsort_merge(Xs, [Y|Ys], Compare, Merged).
predsort_take(=, X, Xs, _, Ys, Compare, [X|Merged]) :- predsort_merge(Xs, Ys, Compare, Merged).
predsort_take(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :- predsort_merge(Ys, X, Xs, Compare, Merged).
