% blame: 16,17
% fix: let an element equal to the pivot go to one side
% query: quicksort([2, 1, 2, 3], S), S == [1, 2, 2, 3]
% query: quicksort([3, 1, 2], [1, 2, 3])
% query: median([5, 1, 5], 5)
% reject: quicksort([2, 1], [2, 1])

quicksort([], []).
quicksort([Pivot|Rest], Sorted) :-
    split(Rest, Pivot, Small, Big),
    quicksort(Small, S),
    quicksort(Big, B),
    append(S, [Pivot|B], Sorted).

split([], _, [], []).
split([X|Xs], P, [X|Small], Big) :- X < P, split(Xs, P, Small, Big).
split([X|Xs], P, Small, [X|Big]) :- X > P, split(Xs, P, Small, Big).

median(List, Median) :-
    quicksort(List, Sorted),
    length(Sorted, N),
    Middle is N // 2,
    nth0(Middle, Sorted, Median).
