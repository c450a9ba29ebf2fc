maplist(atom, [a,b]).
maplist(atom, [a,1]).
maplist(atom, []).
maplist(=(x), L).
maplist(between(1,2), [X,Y]).
maplist(write, [a,b,c]).
maplist(succ, [1,2], L).
maplist(succ, L, [1,2]).
maplist(succ, [1], [2,3]).
maplist(atom_length, [a,bc], L).
maplist(member, L, [[1,2],[a,b]]).
maplist(plus, [1,2], [10,20], L).
maplist(nth1, [1,2], [[a,b],[c,d]], X, R).
maplist(maplist(succ), [[1],[2,3]], L).
maplist(_, [a]).
maplist(no_such_predicate, [a]).
maplist(atom, foo).
foldl(plus, [1,2,3], 0, S).
foldl(plus, [], 7, S).
foldl(atom_concat, [a,b,c], '', S).
foldl([X,Y,A,B]>>(B is A+X*Y), [1,2], [3,4], 0, S).
foldl([X,Y,Z,A,[X-Y-Z|A]]>>true, [1,2], [a,b], [x,y], [], S).
foldl([W,X,Y,Z,A,B]>>(B is A+W+X+Y+Z), [1], [2], [3], [4], 0, S).
foldl(select, [a,b], [b,c,a], R).
scanl(plus, [1,2,3], 0, L).
scanl(plus, [], 0, L).
scanl([X,Y,A,B]>>(B is A+X*Y), [1,2], [3,4], 0, L).
scanl([X,Y,Z,A,B]>>(B is A+X+Y+Z), [1], [2], [3], 0, L).
scanl([W,X,Y,Z,A,B]>>(B is A+W+X+Y+Z), [1], [2], [3], [4], 0, L).
include(integer, [a,1,b,2], L).
include(<(2), [1,2,3,4], L).
include(=(X), [a,b,a], L).
include(<(2), [a], L).
exclude(integer, [a,1,b,2], L).
exclude(==(a), [], L).
partition(>(3), [1,5,2,7], I, E).
partition([X,O]>>compare(O,X,3), [1,3,5,2], L, E, G).
convlist([X,Y]>>(integer(X), Y is X*X), [a,2,b,3], L).
convlist(succ, [], L).
call([X]>>(X = 1), Y).
call([X,Y]>>(Y is X+1), 1, Z).
call([X]>>atom_length(X), abc, N).
call([]>>succ, 1, N).
[]>>write(hello).
catch(call([_,_]>>true, 1), error(domain_error(D,_),_), true).
call([X]>>member(X,[1,2]), Y).
call([X]>>(X = Z), 1).
call({Z}/[X]>>(X = Z), 1).
maplist({Z}/[X,X-Z]>>true, [a,b], L).
maplist([X,X-Z]>>true, [a,b], L).
N = 10, maplist([X,Y]>>(Y is X+N), [1,2], L).
call([A,B,C,D,E]>>(E is A+B+C+D), 1, 2, 3, 4, R).
call([A,B,C,D,E,F,G]>>(G = [A,B,C,D,E,F]), 1, 2, 3, 4, 5, 6, R).
call({X}/member(X), [1,2]).
call({X}/(X-Y = 1-2)).
call({}/succ, 1, X).
call(foo>>true, 1).
call(_>>true, 1).
call(foo/[X]>>true, 1).
is_lambda([X]>>foo(X)).
is_lambda({Y}/[X]>>foo(X,Y)).
is_lambda(foo).
