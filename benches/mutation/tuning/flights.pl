% kind: graphs
% query: trip(oslo, rome, Route, Cost)
% query: cheapest(oslo, rome, Route, Cost), Route-Cost == [oslo,berlin,vienna,rome]-230
% query: trip(lisbon, berlin, [lisbon,paris,berlin], 200)
% query: hubs(Cities), Cities == [berlin,paris]
% reject: trip(oslo, tokyo, Route, Cost)
% reject: trip(lisbon, berlin, [lisbon,berlin], Cost)
% reject: cheapest(oslo, rome, _, 100)

flight(oslo, berlin, 90).
flight(oslo, paris, 150).
flight(berlin, vienna, 60).
flight(berlin, paris, 70).
flight(vienna, rome, 80).
flight(paris, rome, 120).
flight(paris, lisbon, 130).

leg(A, B, Price) :- flight(A, B, Price).
leg(A, B, Price) :- flight(B, A, Price).

trip(From, To, Route, Cost) :-
    travel(From, To, [From], Backwards, 0, Cost),
    reverse(Backwards, Route).

travel(City, City, Visited, Visited, Cost, Cost).
travel(From, To, Visited, Route, SoFar, Cost) :-
    From \== To,
    leg(From, Stop, Price),
    \+ member(Stop, Visited),
    Spent is SoFar + Price,
    travel(Stop, To, [Stop|Visited], Route, Spent, Cost).

cheapest(From, To, Route, Cost) :-
    setof(C-R, trip(From, To, R, C), [Cost-Route|_]).

hub(City) :-
    bagof(Other, Price^leg(City, Other, Price), Others),
    length(Others, Count),
    Count >= 3.

hubs(Cities) :- findall(City, hub(City), Cities).
