:- use_module(library(coinduction)).
:- coinductive bits/1, subtype/2.

bits([Bit|Bits]) :- member(Bit, [0, 1]), bits(Bits).

subtype(_, top).
subtype(nat, nat).
subtype(A -> B, C -> D) :- subtype(C, A), subtype(B, D).

check(Goal) :- ( Goal -> writeln(yes) ; writeln(no) ).

main :-
    Ones = [1, 0|Ones], check(bits(Ones)), Twos = [1, 2|Twos], check(bits(Twos)),
    S = (top -> S), T = (nat -> T), check(subtype(S, T)), check(subtype(T, S)).
