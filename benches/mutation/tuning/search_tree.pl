% kind: data structures
% query: from_list([5,3,8,1,4], T), in_order(T, L), L == [1,3,4,5,8]
% query: from_list([5,3,8,1,4], T), contains(4, T)
% query: from_list([2,1,3,4], T), height(T, 3)
% query: from_list([5,3,8,7], T), remove(5, T, U), in_order(U, L), L == [3,7,8]
% reject: from_list([5,3,8], T), contains(4, T)
% reject: from_list([], T), contains(1, T)
% reject: from_list([1,2,3], T), height(T, 2)

insert(X, nil, node(nil, X, nil)).
insert(X, node(L, X, R), node(L, X, R)).
insert(X, node(L, V, R), node(L1, V, R)) :-
    X < V,
    insert(X, L, L1).
insert(X, node(L, V, R), node(L, V, R1)) :-
    X > V,
    insert(X, R, R1).

from_list(Items, Tree) :-
    foldl(insert, Items, nil, Tree).

contains(X, node(_, X, _)).
contains(X, node(L, V, _)) :- X < V, contains(X, L).
contains(X, node(_, V, R)) :- X > V, contains(X, R).

in_order(nil, []).
in_order(node(L, V, R), Items) :-
    in_order(L, Before),
    in_order(R, After),
    append(Before, [V|After], Items).

height(nil, 0).
height(node(L, _, R), H) :-
    height(L, HL),
    height(R, HR),
    H is max(HL, HR) + 1.

take_least(node(nil, V, R), V, R).
take_least(node(L, V, R), Least, node(L1, V, R)) :-
    take_least(L, Least, L1).

remove(X, node(L, X, nil), L).
remove(X, node(L, X, R), node(L, Least, R1)) :-
    take_least(R, Least, R1).
remove(X, node(L, V, R), node(L1, V, R)) :- X < V, remove(X, L, L1).
remove(X, node(L, V, R), node(L, V, R1)) :- X > V, remove(X, R, R1).
