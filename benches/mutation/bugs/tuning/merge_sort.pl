% blame: 8,9
% fix: add the base case for a list of one element, which otherwise splits into itself for ever
% query: merge_sort([3, 1, 2], S), S == [1, 2, 3]
% query: merge_sort([7], [7])
% query: merge_sort([], [])
% query: combine([1, 4], [2, 3], [1, 2, 3, 4])

merge_sort([], []) :- !.
merge_sort(List, Sorted) :-
    halve(List, Left, Right),
    merge_sort(Left, L),
    merge_sort(Right, R),
    combine(L, R, Sorted).

halve([], [], []).
halve([X|Xs], [X|Ls], Rs) :- halve(Xs, Rs, Ls).

combine([], Ys, Ys).
combine([X|Xs], [], [X|Xs]).
combine([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, combine(Xs, [Y|Ys], Zs).
combine([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, combine([X|Xs], Ys, Zs).
