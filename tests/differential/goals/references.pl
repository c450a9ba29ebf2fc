assertz(ref(1), _R), clause(H, B, _R).
asserta((ref(_X) :- _X > 5), _R), clause(H, B, _R).
assert(ref(2), _R), clause(ref(2), true, _S), _R == _S.
clause(ref(X), B, _).
clause(ref(1), true, _R), erase(_R), findall(_X, clause(ref(_X), true), L).
assertz(ref(3), _R), erase(_R), erase(_R).
assertz(ref(3), _R), erase(_R), clause(_, _, _R).
assertz(ref(4), _R), retract(ref(4)), assertz(ref(5)), clause(_, _, _R).
assertz(ref(6), a).
clause(_, _, _).
clause(no_such_predicate, _, _).
erase(a).
erase(_).
asserta(churn(a), _A), assertz(churn(z), _Z), asserta(churn(b)), forall(between(1, 200, _N), (asserta(churn(_N), _R), erase(_R))), findall(_X, churn(_X), L), clause(A, _, _A), erase(_Z), findall(_X, churn(_X), M).
