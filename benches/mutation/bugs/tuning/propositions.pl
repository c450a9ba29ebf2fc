% blame: 12
% fix: add the case for an implication, which the evaluator lacks
% query: tautology(implies(p, or(p, q)), [p, q])
% query: tautology(or(p, not(p)), [p])
% query: value(implies(p, q), [p-true, q-false], V), V == false
% reject: tautology(and(p, q), [p, q])
% reject: tautology(implies(p, q), [p, q])

value(Name, Env, V) :- atom(Name), memberchk(Name-V, Env).
value(not(A), Env, V) :- value(A, Env, X), negate(X, V).
value(and(A, B), Env, V) :- value(A, Env, X), value(B, Env, Y), both(X, Y, V).
value(or(A, B), Env, V) :- value(not(and(not(A), not(B))), Env, V).

negate(true, false).
negate(false, true).

both(true, V, V).
both(false, _, false).

assignment([], []).
assignment([Name|Names], [Name-V|Env]) :-
    member(V, [true, false]),
    assignment(Names, Env).

tautology(Formula, Names) :-
    forall(assignment(Names, Env), value(Formula, Env, true)).
