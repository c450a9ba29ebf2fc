% A counting loop, in which each sum rests on all the additions before it.
% size: 20000000

run(Size) :-
    count(Size, 0, Sum),
    write(Sum), nl.

count(0, Sum, Sum) :- !.
count(N, Sum0, Sum) :- Sum1 is Sum0 + N, M is N - 1, count(M, Sum1, Sum).
