% blame: 13,14
% fix: start the search for the maximum from the first reading, since all readings may be below zero
% query: warmest(tromso, T), T == -2
% query: warmest(porto, 17)
% query: spread(tromso, 7)
% query: frosty(City), City == tromso
% reject: frosty(porto)

readings(porto, [12, 17, 15]).
readings(tromso, [-9, -2, -4]).

warmest(City, Max) :-
    readings(City, Temps),
    highest(Temps, 0, Max).

highest([], Max, Max).
highest([T|Ts], Best, Max) :- T > Best, highest(Ts, T, Max).
highest([T|Ts], Best, Max) :- T =< Best, highest(Ts, Best, Max).

spread(City, Spread) :-
    warmest(City, Max),
    readings(City, Temps),
    min_list(Temps, Min),
    Spread is Max - Min.

frosty(City) :- warmest(City, Max), Max < 0.
