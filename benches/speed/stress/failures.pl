% Three shapes of failure, each after about 100,000 inferences.

% Wide: a search in which every branch ends at a test.
wide :-
    arrangement([1,2,3,4,5,6,7], Order),
    Order = [A,B,C,D|_],
    weigh([A,B,C,D], 0, Weight),
    Weight > 22.

arrangement([], []).
arrangement(Items, [Item|Order]) :- pick(Item, Items, Rest), arrangement(Rest, Order).

pick(Item, [Item|Rest], Rest).
pick(Item, [Other|Items], [Other|Rest]) :- pick(Item, Items, Rest).

weigh([], Weight, Weight).
weigh([N|Ns], Weight0, Weight) :- Weight1 is Weight0 + N, weigh(Ns, Weight1, Weight).

% Deep: one wrong number that rests on a long chain of arithmetic.
deep :-
    count_down(25000, Numbers),
    weigh(Numbers, 0, Weight),
    Weight == 0.

count_down(0, []).
count_down(N, [N|Ns]) :- N > 0, M is N - 1, count_down(M, Ns).

% Long: a clash with a value that has passed through many equations.
long :-
    count_down(445, Numbers),
    reversed(Numbers, [0|_]).

reversed([], []).
reversed([X|Xs], Ys) :- reversed(Xs, Zs), joined(Zs, [X], Front), Ys = Front.

joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).
