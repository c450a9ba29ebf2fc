% The edit distance of two generated words, with a table for each pair of prefixes.
% size: 250
% gplc: skipped, as it has no tabling

:- table distance/3.

run(Size) :-
    distance(Size, Size, Distance),
    write(Distance), nl.

distance(0, J, J).
distance(I, 0, I) :- I > 0.
distance(I, J, Distance) :-
    I > 0, J > 0,
    I0 is I - 1, J0 is J - 1,
    distance(I0, J, Deleted),
    distance(I, J0, Inserted),
    distance(I0, J0, Kept),
    ( I * I mod 7 =:= J * 5 mod 7 -> Cost = 0 ; Cost = 1 ),
    Distance is min(min(Deleted, Inserted) + 1, Kept + Cost).
