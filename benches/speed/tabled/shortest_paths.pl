% The shortest paths between all pairs of a weighted graph, with a table that keeps the minimum.
% size: 150
% gplc: skipped, as it has no tabling

:- table path(_, _, min).
:- dynamic edge/3.

run(Size) :-
    forall(( between(1, Size, From), member(Stride, [1, 5, 17]) ), add_edge(From, Stride, Size)),
    aggregate_all(sum(Length), path(_, _, Length), Total),
    write(Total), nl.

add_edge(From, Stride, Size) :-
    To is (From + Stride) mod Size + 1,
    Length is (From * 31 + Stride * 13) mod 20 + 1,
    assertz(edge(From, To, Length)).

path(From, To, Length) :- edge(From, To, Length).
path(From, To, Length) :- path(From, Middle, First), edge(Middle, To, Last), Length is First + Last.
