% blame: 11,12
% fix: check the diagonals after the permutation has been chosen, when the rows are known
% query: queens(4, Qs), Qs == [2, 4, 1, 3]
% query: queens(5, _)
% query: safe([3, 1, 4, 2])
% reject: queens(3, _)

queens(N, Queens) :-
    numlist(1, N, Rows),
    length(Queens, N),
    safe(Queens),
    permutation(Rows, Queens).

safe([]).
safe([Q|Qs]) :-
    no_attack(Q, Qs, 1),
    safe(Qs).

no_attack(_, [], _).
no_attack(Q, [R|Rs], Distance) :-
    abs(Q - R) =\= Distance,
    Next is Distance + 1,
    no_attack(Q, Rs, Next).
