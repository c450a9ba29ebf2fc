spin :- repeat, fail.

up(X) :- up(s(X)), up(X).
