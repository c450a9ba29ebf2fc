% blame: 13
% fix: put the element in front with [H|R], not [H, R]
% query: unique([a, b, a, c], U), U == [b, a, c]
% query: unique([x, x], [x])
% query: count_distinct([1, 2, 2, 3], N), N == 3
% query: unique([], [])

unique([], []).
unique([H|T], R) :-
    member(H, T),
    !,
    unique(T, R).
unique([H|T], [H, R]) :-
    unique(T, R).

count_distinct(List, N) :-
    unique(List, Unique),
    length(Unique, N).
