% blame: 13
% fix: rebuild the node around the new right subtree instead of returning that subtree alone
% query: from_list([4, 7, 2], T), inorder(T, L), L == [2, 4, 7]
% query: from_list([5, 3, 1], T), inorder(T, [1, 3, 5])
% query: from_list([1, 2], T), contains(T, 1)
% reject: from_list([4, 2], T), contains(T, 3)

insert(X, nil, t(nil, X, nil)).
insert(X, t(L, X, R), t(L, X, R)).
insert(X, t(L, V, R), t(L1, V, R)) :-
    X < V,
    insert(X, L, L1).
insert(X, t(_, V, R), R1) :-
    X > V,
    insert(X, R, R1).

from_list(List, Tree) :- foldl(insert, List, nil, Tree).

inorder(nil, []).
inorder(t(L, V, R), All) :-
    inorder(L, Ls),
    inorder(R, Rs),
    append(Ls, [V|Rs], All).

contains(t(_, X, _), X).
contains(t(L, V, _), X) :- X < V, contains(L, X).
contains(t(_, V, R), X) :- X > V, contains(R, X).
