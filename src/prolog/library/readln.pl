:- module(readln, [readln/1]).

%! readln(-Words)
%  Reads a line as a list of words, numbers and single marks.
readln(Words) :-
    current_input(Stream),
    read_line_to_codes(Stream, Codes),
    ( Codes == end_of_file -> Found = [] ; words_of_line(Found, Codes, []) ),
    Words = Found.

words_of_line(Words) --> [Code], { code_type(Code, space) }, !, words_of_line(Words).
words_of_line([Word|Words]) --> word_of_line(Word), !, words_of_line(Words).
words_of_line([]) --> [].

word_of_line(Number) -->
    digits([Digit|Digits]),
    !,
    ( ".", digits([First|Rest]) -> { Fraction = [0'., First|Rest] } ; { Fraction = [] } ),
    { append([Digit|Digits], Fraction, Codes), number_codes(Number, Codes) }.
word_of_line(Word) -->
    [Code],
    ( { code_type(Code, csym) } -> rest_of_word(Codes) ; { Codes = [] } ),
    { atom_codes(Word, [Code|Codes]) }.

rest_of_word([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, rest_of_word(Codes).
rest_of_word([]) --> [].
