% The negation runs before Desk has a value.
desk(d1).
desk(d2).
booked(d1).

spare_desk(Desk) :-
    \+ booked(Desk),
    desk(Desk).
