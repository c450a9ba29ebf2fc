% kind: lists
% query: set_union([a,b,c], [b,d], U), U == [a,c,b,d]
% query: common([1,2,3,4], [2,4,6], [2,4])
% query: power_set([x,y], P), P == [[x,y],[x],[y],[]]
% query: same_set([a,b,c], [c,a,b])
% query: choose(2, [a,b,c], [a,c])
% reject: same_set([a,b], [a,c])
% reject: choose(3, [a,b], C)
% reject: included([a,z], [a,b])
% reject: common([1,2], [2,3], [1,2])
% reject: elem(X, [])

elem(X,[X|_]).
elem(X,[_|T]):-elem(X,T).

set_union([],S,S).
set_union([H|T],S,U):-
	elem(H,S),!,
	set_union(T,S,U).
set_union([H|T],S,[H|U]):-
	set_union(T,S,U).

common([],_,[]).
common([H|T],S,[H|I]):-
	elem(H,S),
	common(T,S,I).
common([H|T],S,I):-
	\+ elem(H,S),
	common(T,S,I).

included([],_).
included([H|T],S):-elem(H,S),included(T,S).

same_set(A,B):-included(A,B),included(B,A).

sub([],[]).
sub([H|T],[H|S]):-sub(T,S).
sub([_|T],S):-sub(T,S).

power_set(S,P):-findall(Sub,sub(S,Sub),P).

choose(0,_,[]).
choose(K,[H|T],[H|C]):-K>0,K1 is K-1,choose(K1,T,C).
choose(K,[_|T],C):-K>0,choose(K,T,C).
