% The cut comes after `false`, so it never runs.
ticket(rex).
banned(rex).

may_board(P) :- banned(P), false, !.
may_board(P) :- ticket(P).
