% A deterministic loop in which each step builds a term and drops the one before.
% size: 30000000
% gplc: skipped, as it has no garbage collector

run(Size) :-
    loop(Size, state(0, [])),
    nl.

loop(0, state(Sum, _)) :- !,
    write(Sum).
loop(N, State0) :-
    step(N, State0, State),
    M is N - 1,
    loop(M, State).

step(N, state(Sum0, _), state(Sum, [N, seen(Sum0)])) :-
    Sum is (Sum0 + N) mod 1000003.
