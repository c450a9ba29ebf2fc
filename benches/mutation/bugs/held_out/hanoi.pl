% blame: 16
% fix: after the largest disc, move the rest from the spare peg, using the first as the spare
% query: hanoi(2, Ms), Ms == [a-b, a-c, b-c]
% query: hanoi(3, Ms), last(Ms, a-c), nth1(5, Ms, b-a)
% query: hanoi(1, [a-c])
% query: hanoi(4, Ms), length(Ms, 15)

hanoi(N, Moves) :- moves(N, a, c, b, Moves).

% moves(Discs, From, To, Spare, Moves)
moves(0, _, _, _, []).
moves(N, From, To, Spare, Moves) :-
    N > 0,
    M is N - 1,
    moves(M, From, Spare, To, Before),
    moves(M, From, To, Spare, After),
    append(Before, [From-To|After], Moves).
