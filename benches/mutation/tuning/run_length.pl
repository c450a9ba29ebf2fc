% kind: lists
% query: encode([a,a,b,c,c,c], Runs), Runs == [2-a,1-b,3-c]
% query: decode([2-x,1-y], [x,x,y])
% query: compress([a,a,b,b,a], L), L == [a,b,a]
% query: longest_run([p,q,q,q,r,r], Item)
% reject: encode([a,a,b], [1-a,1-b])
% reject: longest_run([], Item)
% reject: compress([a,a,b], [a,a,b])

compress([], []).
compress([X], [X]).
compress([X,X|Xs], Zs) :- compress([X|Xs], Zs).
compress([X,Y|Ys], [X|Zs]) :- X \== Y, compress([Y|Ys], Zs).

encode([], []).
encode([X|Xs], [N-X|Runs]) :- take_run(X, Xs, 1, N, Rest), encode(Rest, Runs).

take_run(X, [X|Xs], N0, N, Rest) :- !, N1 is N0 + 1, take_run(X, Xs, N1, N, Rest).
take_run(_, Rest, N, N, Rest).

decode([], []).
decode([0-_|Runs], Xs) :- decode(Runs, Xs).
decode([N-X|Runs], [X|Xs]) :- N > 0, M is N - 1, decode([M-X|Runs], Xs).

longest_run(List, Item) :- encode(List, Runs), keysort(Runs, Sorted), last(Sorted, _-Item).
