% blame: 16,17,18,19
% fix: keep a list of the cities visited, since flights go both ways and the search goes round in a circle
% query: route(oslo, rome)
% query: route(oslo, berlin)
% query: route(rome, paris)
% reject: route(oslo, lima)

flight(oslo, berlin).
flight(berlin, oslo).
flight(berlin, paris).
flight(paris, berlin).
flight(paris, rome).
flight(rome, paris).
flight(lima, quito).

route(From, To) :- flight(From, To).
route(From, To) :-
    flight(From, Via),
    route(Via, To).
