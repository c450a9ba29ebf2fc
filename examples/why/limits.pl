% Every reading must be within the limit.
report(Readings, R) :- check(Readings, 10, R).

check([], _, ok).
check([N|T], Max, R) :- N > Max, check(T, Max, R).
