% blame: 14
% fix: divide with //, since / gives a float for an odd number
% query: to_binary(5, B), B == [1, 0, 1]
% query: to_binary(8, [1, 0, 0, 0])
% query: from_binary([1, 1, 0], 6)
% query: to_binary(11, B), from_binary(B, 11)
% reject: from_binary([1, 2], _)

to_binary(N, Bits) :- digits(N, [], Bits).

digits(N, Acc, [N|Acc]) :- N < 2, !.
digits(N, Acc, Bits) :-
    Bit is N mod 2,
    Rest is N / 2,
    digits(Rest, [Bit|Acc], Bits).

from_binary(Bits, N) :- foldl(shift_in, Bits, 0, N).

shift_in(Bit, N0, N) :-
    member(Bit, [0, 1]),
    N is 2 * N0 + Bit.
