% h(A1..An, f(B0,B0)..f(Bn-1,Bn-1), An) = h(f(A0,A0)..f(An-1,An-1), B1..Bn, Bn),
% whose solution unfolds to trees of size 2^n.
% size: 50000
% output: unified
% swipl: skipped, as it takes quadratic time
% gplc: skipped, as its terms have at most 255 arguments

run(Size) :-
    chain(Size, A0, As, DoubledAs, An),
    chain(Size, B0, Bs, DoubledBs, Bn),
    side(As, DoubledBs, An, Left),
    side(DoubledAs, Bs, Bn, Right),
    unify_with_occurs_check(Left, Right),
    A0 == B0,
    write(unified), nl.

chain(0, Last, [], [], Last) :- !.
chain(N, Previous, [Next|Variables], [f(Previous, Previous)|Doubled], Last) :-
    M is N - 1,
    chain(M, Next, Variables, Doubled, Last).

side(Front, Middle, Last, Term) :-
    append(Middle, [Last], Back),
    append(Front, Back, Arguments),
    Term =.. [h|Arguments].
