% kind: lists
% query: merge_sort([5,2,9,1,5,6], S), S == [1,2,5,5,6,9]
% query: merge_sort([3,1,2], S), ordered(S)
% query: median([7,1,4,9,3], 4)
% query: median([4,1,3,8], M), M == 3.5
% reject: ordered([3,1,2])
% reject: median([], M)
% reject: merge_sort([2,1], [2,1])
% reject: ordered([1,5,4,7])

merge_sort([], []).
merge_sort([X], [X]).
merge_sort([A,B|Rest], Sorted) :-
    deal([A,B|Rest], Left, Right),
    merge_sort(Left, SortedLeft),
    merge_sort(Right, SortedRight),
    merge_lists(SortedLeft, SortedRight, Sorted).

deal([], [], []).
deal([X|Xs], [X|Ys], Zs) :-
    deal(Xs, Zs, Ys).

merge_lists([], Ys, Ys).
merge_lists([X|Xs], [], [X|Xs]).
merge_lists([X|Xs], [Y|Ys], [X|Zs]) :-
    X =< Y,
    merge_lists(Xs, [Y|Ys], Zs).
merge_lists([X|Xs], [Y|Ys], [Y|Zs]) :-
    X > Y,
    merge_lists([X|Xs], Ys, Zs).

ordered([]).
ordered([_]).
ordered([X,Y|Rest]) :-
    X =< Y,
    ordered([Y|Rest]).

median(Numbers, Median) :-
    merge_sort(Numbers, Sorted),
    length(Sorted, Count),
    Middle is Count // 2,
    (   Count mod 2 =:= 1
    ->  nth0(Middle, Sorted, Median)
    ;   nth1(Middle, Sorted, Low),
        nth0(Middle, Sorted, High),
        Median is (Low + High) / 2
    ).
