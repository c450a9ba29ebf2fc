door(hall, study).
door(study, hall).
door(study, garden).
door(hall, cellar).

route(Room, Room, [Room]).
route(From, To, [From|Rest]) :- door(From, Next), route(Next, To, Rest).
