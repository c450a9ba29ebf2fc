% kind: lists
% query: rotate([a,b,c,d,e], 2, R), R == [c,d,e,a,b]
% query: drop_every([a,b,c,d,e,f,g], 3, [a,b,d,e,g])
% query: my_flatten([a,[b,[c,d]],[],e], F), F == [a,b,c,d,e]
% query: palindrome([l,e,v,e,l])
% query: range(3, 6, L), len(L, 4)
% reject: palindrome([a,b,c])
% reject: range(5, 2, L)
% reject: split([a,b], 3, Front, Back)
% reject: rotate([a,b,c], 1, [c,a,b])
% reject: my_flatten([a,[b]], [a,[b]])

len([], 0).
len([_|T], N) :- len(T, M), N is M + 1.

split(L, 0, [], L).
split([H|T], N, [H|Front], Back) :- N > 0, N1 is N - 1, split(T, N1, Front, Back).

rotate(L, N, R) :- len(L, Len), K is N mod Len, split(L, K, Front, Back), append(Back, Front, R).

drop_every(L, N, R) :- drop(L, N, N, R).
drop([], _, _, []).
drop([_|T], N, 1, R) :- drop(T, N, N, R).
drop([H|T], N, K, [H|R]) :- K > 1, K1 is K - 1, drop(T, N, K1, R).

my_flatten([], []) :- !.
my_flatten([H|T], Flat) :- !, my_flatten(H, FH), my_flatten(T, FT), append(FH, FT, Flat).
my_flatten(X, [X]).

rev([], Acc, Acc).
rev([H|T], Acc, R) :- rev(T, [H|Acc], R).
palindrome(L) :- rev(L, [], L).

range(I, I, [I]).
range(I, K, [I|L]) :- I < K, Next is I + 1, range(Next, K, L).
