% Loops that pass through modules and meta-predicates.

:- meta_predicate closure(2, ?, ?), retry(0).

hop(a, b). hop(b, c).
maps:hop(a, b). maps:hop(b, a).

% endless: closure(maps:hop, a, z)
% endless: maps:closure(hop, a, z)
% finite: closure(hop, a, z)
closure(Step, X, Y) :- call(Step, X, Y).
closure(Step, X, Z) :- call(Step, X, Y), closure(Step, Y, Z).

% endless, impure: retry(hop(c, _))
% finite: retry(hop(a, _))
retry(Goal) :- ( Goal -> true ; retry(Goal) ).

% endless: near:tour(a)
% finite: tour(a)
near:(tour(X) :- maps:hop(X, Y), tour(Y)).
tour(X) :- hop(X, Y), tour(Y).

% endless: maps:phrase(row, [x])
% endless: maps:maplist(spin, [a])
% finite: phrase(row, [x])
% finite: maplist(spin, [a])
maps:(row(S0, S) :- row(S0, [x|S])).
maps:(spin(X) :- maplist(spin, [X])).
row --> [x].
spin(_).
