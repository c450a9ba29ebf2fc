% The transitive closure of a graph with cycles, by left and by right recursion.
% size: 300
% gplc: skipped, as it has no tabling

:- table left/2, right/2.
:- dynamic edge/2.

run(Size) :-
    forall(between(1, Size, From), add_edges(From, Size)),
    aggregate_all(count, left(_, _), Left),
    aggregate_all(count, right(1, _), Right),
    write(Left-Right), nl.

add_edges(From, Size) :-
    Next is From mod Size + 1,
    Far is From * 7 mod Size + 1,
    assertz(edge(From, Next)),
    assertz(edge(From, Far)).

left(From, To) :- left(From, Middle), edge(Middle, To).
left(From, To) :- edge(From, To).

right(From, To) :- edge(From, To).
right(From, To) :- edge(From, Middle), right(Middle, To).
