% Each way to travel fails for a reason of its own.

trip(Where) :-
    flight(Where, Price),
    Price < 500.
trip(Where) :-
    ferry(Where, Season),
    Season = summer.

flight(lima, 900).
ferry(oslo, winter).

:- begin_tests(trips).

test(has_a_flight) :- flight(_, _).
test(has_a_trip) :- trip(_).
test(adds_up) :- flight(Where, _), _ is Where + 1.
test(by_train, blocked(no_timetable)) :- fail.

:- end_tests(trips).
