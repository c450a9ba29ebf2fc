findall(X, member(X,[a,b]), L).
findall(X, fail, L).
findall(X-Y, member(X,[1,2]), L).
findall(X, member(X,[a,b]), L, T).
findall(X, member(X,[a,b]), [A]).
findall(X, _, L).
findall(X, 1, L).
findall(X, (member(X,[1,2,3]), !), L).
findall(L, (member(N,[1,2]), findall(X, between(1,N,X), L)), Ls).
bagof(X, member(X,[c,a,c]), L).
bagof(X, fail, L).
bagof(X, member(K-X,[b-1,a-2,b-3]), L).
bagof(X, K^member(K-X,[b-1,a-2,b-3]), L).
bagof(X, A^B^member(A-B-X,[a-b-1,c-d-2]), L).
bagof(X, A^member(A-B-X,[a-z-1,c-d-2,e-z-3]), L).
bagof(X, [A,B]^member(A-B-X,[a-b-1,c-d-2]), L).
bagof(X, member(X-_,[1-a,2-b]), L).
bagof(X, (X = Y ; X = Z), L).
bagof(X, (X = Y ; X = Z ; Y = 1), L).
bagof(f(X,Y), (X = a ; Y = b), L).
bagof(X, (member(X,[1,2,3]), (X =:= 2 -> W = g(_) ; W = f(_))), L).
bagof(X, member(K-X,[b-1,a-2,b-3]), [1,3]).
bagof(X, user:(K^member(K-X,[b-1,a-2])), L).
bagof(X, _, L).
bagof(X, Y^_, L).
bagof(X, 1, L).
_C = f(_C), bagof(X, member(X-_W,[1-_C,2-_C]), L).
setof(X, member(X,[c,a,c]), L).
setof(X, fail, L).
setof(X, member(K-X,[b-3,a-2,b-1,b-3]), L).
setof(K-X, member(K-X,[b-3,a-2]), L).
setof(K, X^member(K-X,[b-3,a-2,b-1]), L).
setof(K-L, setof(X, member(K-X,[b-3,a-2,b-1]), L), Ls).
setof(X, member(X,[2,1]), [First|_]).
setof(X, member(X,[2,1]), [2,1]).
setof(X, (member(X,[1,2,3]), \+ member(X-_,[2-a])), L).
aggregate_all(count, member(_,[a,b]), N).
aggregate_all(count, fail, N).
aggregate_all(count, between(1,100000,_), N).
aggregate_all(count, member(_,[a,b]), 3).
aggregate_all(sum(X), member(X,[1,2.5]), S).
aggregate_all(sum(X*X), between(1,3,X), S).
aggregate_all(sum(X), fail, S).
aggregate_all(sum(X), member(X,[a]), S).
aggregate_all(max(X), member(X,[1,3,2]), M).
aggregate_all(max(X), fail, M).
aggregate_all(max(X+1), member(X,[1]), M).
aggregate_all(min(X), member(X,[2,1.5,3]), M).
aggregate_all(min(X), fail, M).
aggregate_all(max(X,W), member(X-W,[1-a,3-b,3-c]), M).
aggregate_all(min(X,W), member(X-W,[2-a,1-b,1-c]), M).
aggregate_all(max(X,W), fail, M).
aggregate_all(bag(X), member(X,[c,a,c]), L).
aggregate_all(bag(X), fail, L).
aggregate_all(set(X), member(X,[c,a,c]), L).
aggregate_all(r(count,sum(X),max(X),bag(X)), member(X,[1,2]), R).
aggregate_all(count-sum(X), fail, R).
aggregate_all(foo, true, R).
aggregate_all(_, true, R).
aggregate_all(count, X, member(X,[a,b,a]), N).
aggregate_all(sum(P), N, member(N-P,[a-1,b-1,a-1]), S).
aggregate(count, member(K-_X,[a-1,b-2,a-1]), N).
aggregate(count, X^member(K-X,[a-1,b-2,a-3]), N).
aggregate(count, fail, N).
aggregate(sum(X), member(K-X,[a-1,b-2,a-3]), S).
aggregate(max(X), K^member(K-X,[a-1,b-2]), M).
aggregate(min(X,K), member(K-X,[a-4,b-2]), M).
aggregate(bag(X), member(K-X,[a-3,b-2,a-1]), L).
aggregate(set(X), member(K-X,[a-3,b-2,a-1]), L).
aggregate(r(min(X),max(X)), member(X,[2,9,4]), R).
aggregate(count, X, member(K-X,[a-1,a-1,a-2,b-1]), N).
foreach(member(X,[1,2]), X > 0).
foreach(member(X,[1,2]), X > 1).
foreach(member(X,[1,1]), Y = X).
foreach(member(X,[1,2]), Y = X).
foreach(member(X,[1,2]), write(X)).
foreach(fail, fail).
length(L, 2), foreach(between(1,2,I), nth1(I,L,I)).
forall(member(X,[1,2]), X > 0).
forall(member(X,[1,2]), X > 1).
forall(fail, fail).
limit(2, member(X,[a,b,c])).
limit(0, member(X,[a])).
limit(5, member(X,[a,b])).
limit(3, repeat).
limit(infinite, member(X,[a,b])).
offset(1, member(X,[a,b,c])).
offset(0, member(X,[a])).
offset(5, member(X,[a])).
offset(-1, true).
limit(2, offset(3, between(1,inf,X))).
call_nth(member(X,[a,b,c]), N).
call_nth(member(X,[a,b,c]), 2).
call_nth(member(X,[a]), 2).
call_nth(true, 0).
call_nth(true, -1).
call_nth(true, a).
distinct(member(X,[a,b,a,c])).
distinct(X, member(X-Y,[a-1,b-2,a-3])).
distinct(member(X,[1,1.0,1])).
order_by([asc(X)], member(X,[b,c,a,b])).
order_by([desc(X)], member(X-Y,[1-a,2-b,1-c])).
order_by([asc(X),desc(Y)], member(X-Y,[2-a,1-b,1-c])).
order_by([up(X)], member(X,[1])).
group_by(K, V, member(K-V-_,[a-1-x,b-2-y,a-3-z]), L).
findnsols(2, X, member(X,[a,b,c,d,e]), L).
findnsols(2, X, member(X,[a,b,c,d]), L).
findnsols(2, X, (member(X,[a,b]) ; fail), L).
findnsols(3, X, fail, L).
findnsols(5, X, between(1,inf,X), L).
findnsols(2, X, member(X,[a,b,c]), L, T).
findnsols(a, X, true, L).
between(1, 3, X).
between(3, 1, X).
between(1, 3, 2).
between(1, inf, X).
between(1, infinite, 5).
between(_, 3, X).
between(1, a, X).
between(1, 3, a).
between(9223372036854775806, 9223372036854775807, X).
aggregate_all(set(X), K^member(K-X,[a-2,b-1,c-2]), S).
aggregate_all(count, X, K^member(K-X,[a-2,b-1,c-2]), N).
findall(X, K^member(K-X,[a-1]), L).
