spin :- spin.

up(X) :- up(s(X)), up(X).
