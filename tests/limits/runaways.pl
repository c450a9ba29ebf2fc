up(X) :- up(s(X)), up(X).
heap(X) :- heap(s(X)).
choices(X) :- choices(X).
choices(_).
bags :- findall(x, bags, _).
catches :- catch(catches, other, true).
cleanups :- setup_call_cleanup(true, cleanups, true).
integers(N, Kept) :- M is N + 1, integers(M, [M|Kept]).
strings(S, Kept) :- string_concat(S, x, T), strings(T, [T|Kept]).
doubling(A) :- atom_concat(A, A, B), doubling(B).
copies(X) :- copy_term(X, Y), copies(f(X, Y)).
clauses(X) :- assertz(kept(X)), clauses(X).
atoms(A, N) :- atom_concat(A, N, _), M is N + 1, atoms(A, M).
sinks :- with_output_to(string(_), sinks).

text(Length, Text) :- format(string(Text), '~*c', [Length, 0'a]).

deep(0, z) :- !.
deep(N, s(X)) :- M is N - 1, deep(M, X).

size([], 0).
size([_|Rest], N) :- size(Rest, M), N is M + 1.
