% kind: rule bases
% query: grandmother(edith, tom)
% query: cousin(tom, Who), Who == lucy
% query: uncle(Uncle, lucy)
% query: descendants(george, Ds), Ds == [alice,henry,lucy,sam,tom]
% query: eldest_child(henry, Child), Child == sam
% reject: grandmother(tom, edith)
% reject: cousin(tom, sam), cousin(sam, sam)
% reject: uncle(Uncle, george)
% reject: eldest_child(tom, Child)
% reject: grandmother(george, tom)

parent(george, henry).
parent(george, alice).
parent(edith, henry).
parent(edith, alice).
parent(henry, tom).
parent(henry, sam).
parent(alice, lucy).

male(george).
male(henry).
male(tom).
male(sam).
female(edith).
female(alice).
female(lucy).

born(tom, 1994).
born(sam, 1991).
born(lucy, 1996).

mother(M, C) :- parent(M, C), female(M).
grandmother(G, C) :- mother(G, P), parent(P, C).
sibling(A, B) :- parent(P, A), parent(P, B), A \= B.
brother(B, X) :- sibling(B, X), male(B).
uncle(U, C) :- parent(P, C), brother(U, P).
cousin(A, B) :- parent(PA, A), sibling(PA, PB), parent(PB, B).

ancestor(A, D) :- parent(A, D).
ancestor(A, D) :- parent(A, C), ancestor(C, D).

descendants(A, Ds) :- setof(D, ancestor(A, D), Ds).

older(A, B) :- born(A, YearA), born(B, YearB), YearA < YearB.
eldest_child(P, C) :- parent(P, C), \+ (parent(P, Other), older(Other, C)).
