% A conference day that does not fit. Each session starts on the hour.
:- use_module(library(clpfd)).

day(Sessions) :-
    Sessions = [Keynote, Tutorial, Lunch, Panel, Closing],
    Sessions ins 9..17,
    all_different(Sessions),
    Keynote #>= 10,
    Tutorial #>= Keynote + 2,
    Lunch #=< 13,
    Lunch #>= Tutorial + 2,
    Panel #> Lunch,
    Closing #> Panel,
    label(Sessions).
