% Collects the 184,756 ways to choose 10 of 20 items.
% size: 10
% gplc: skipped, as it has no numlist/3

run(Size) :-
    Count is 2 * Size,
    numlist(1, Count, Items),
    findall(Chosen, choose(Size, Items, Chosen), All),
    length(All, Length),
    write(Length), nl.

choose(0, _, []).
choose(N, [Item|Items], [Item|Chosen]) :- N > 0, M is N - 1, choose(M, Items, Chosen).
choose(N, [_|Items], Chosen) :- N > 0, choose(N, Items, Chosen).
