% blame: 19,21
% fix: test that the two differ after the parents have been looked up, when both are bound
% query: sibling(maja, Who), Who == nils
% query: sibling(nils, maja)
% query: aunt(Aunt, otto), Aunt == maja
% query: grandparent(greta, otto)
% reject: sibling(maja, maja)

parent(greta, maja).
parent(greta, nils).
parent(nils, otto).
parent(petra, otto).

female(greta).
female(maja).
female(petra).

sibling(X, Y) :-
    X \= Y,
    parent(P, X),
    parent(P, Y).

grandparent(G, C) :- parent(G, P), parent(P, C).

aunt(A, C) :-
    female(A),
    parent(P, C),
    sibling(A, P).
