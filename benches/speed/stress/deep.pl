% A recursion that is not a tail call.
% size: 3000000

run(Size) :-
    count_down(Size, List),
    total(List, Total),
    write(Total), nl.

count_down(0, []) :- !.
count_down(N, [N|Ns]) :- M is N - 1, count_down(M, Ns).

total([], 0).
total([N|Ns], Total) :- total(Ns, Rest), Total is Rest + N.
