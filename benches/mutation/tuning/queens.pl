% kind: puzzles
% query: queens(4, Qs), Qs == [3,1,4,2]
% query: queens(6, Qs)
% query: count_solutions(5, N), N == 10
% query: no_attack(1, [3,5], 1)
% reject: queens(3, Qs)
% reject: queens(2, Qs)
% reject: no_attack(1, [2], 1)
% reject: queens(4, [1,2,3,4])

queens(N, Queens) :-
    upto(1, N, Rows),
    place(Rows, [], Queens).

upto(Low, High, []) :-
    Low > High.
upto(Low, High, [Low|Rest]) :-
    Low =< High,
    Next is Low + 1,
    upto(Next, High, Rest).

place([], Placed, Placed).
place(Free, Placed, Queens) :-
    pick(Row, Free, StillFree),
    no_attack(Row, Placed, 1),
    place(StillFree, [Row|Placed], Queens).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :-
    pick(X, Ys, Zs).

no_attack(_, [], _).
no_attack(Row, [Other|Others], Distance) :-
    Row =\= Other + Distance,
    Row =\= Other - Distance,
    Further is Distance + 1,
    no_attack(Row, Others, Further).

count_solutions(N, Count) :-
    findall(Queens, queens(N, Queens), All),
    length(All, Count).
