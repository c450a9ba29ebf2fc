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

% The sum should start at 0.
wrong_sum(N) :- sum(N, 1, Sum), Sum =:= N * (N + 1) // 2.
wrong_list_sum(N) :- countdown(N, List), list_sum(List, 1, Sum), Sum =:= N * (N + 1) // 2.
large_sum(Sum) :- sum(70000, 1, Sum).

painted(Last) :- length(List, 50000), Colour = red, carry(List, Colour, Last).
boxed :-
    length(List, 50000),
    carry(List, box(red), Box),
    Box = box(Colour),
    Colour == blue.

all_sums :-
    findall(Sum, (between(1, 20, _), sum(3000, 1, Sum)), Sums),
    sum_list(Sums, Total),
    Total =:= 20 * 3000 * 3001 // 2.

carry([], Colour, Colour).
carry([_|List], Colour, Last) :- Next = Colour, carry(List, Next, Last).

sum(0, Sum, Sum) :- !.
sum(N, Sum0, Sum) :- Sum1 is Sum0 + N, M is N - 1, sum(M, Sum1, Sum).

list_sum([], Sum, Sum).
list_sum([N|Ns], Sum0, Sum) :- Sum1 is Sum0 + N, list_sum(Ns, Sum1, Sum).

countdown(0, []) :- !.
countdown(N, [N|Ns]) :- M is N - 1, countdown(M, Ns).

% This once cut to a height that it made up, and a caught memory error then shrank the stack.
made_up_cut :- branches(3000), ( '$cut'(0), catch(heap(a), _, true), deep(9000, _) *-> true ; true ).

branches(0) :- !.
branches(N) :- ( true ; true ), M is N - 1, branches(M).

guarded(0, _) :- !, throw(stop).
guarded(N, Term) :- M is N - 1, call_cleanup(guarded(M, Term), size(Term, _)).
