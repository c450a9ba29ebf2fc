% kind: numbers
% query: roman(1994, R), R == 'MCMXCIV'
% query: roman(58, 'LVIII')
% query: arabic('XLIX', N), N == 49
% query: arabic('MDCV', N)
% reject: roman(-5, R)
% reject: roman(4, 'IIII')
% reject: arabic('XQ', N)
% reject: arabic('IX', 11)

numeral(1000, 'M').
numeral(900, 'CM').
numeral(500, 'D').
numeral(400, 'CD').
numeral(100, 'C').
numeral(90, 'XC').
numeral(50, 'L').
numeral(40, 'XL').
numeral(10, 'X').
numeral(9, 'IX').
numeral(5, 'V').
numeral(4, 'IV').
numeral(1, 'I').

roman(Number, Roman) :-
    pieces(Number, Pieces),
    atomic_list_concat(Pieces, Roman).

pieces(0, []) :- !.
pieces(Number, [Piece|Pieces]) :-
    numeral(Value, Piece),
    Value =< Number, !,
    Left is Number - Value,
    pieces(Left, Pieces).

arabic(Roman, Number) :-
    atom_chars(Roman, Letters),
    maplist(numeral, Values, Letters),
    add_up(Values, 0, Number).

add_up([], Total, Total).
add_up([Small,Big|Values], Acc, Total) :-
    Small < Big, !,
    NewAcc is Acc + Big - Small,
    add_up(Values, NewAcc, Total).
add_up([Value|Values], Acc, Total) :-
    NewAcc is Acc + Value,
    add_up(Values, NewAcc, Total).
