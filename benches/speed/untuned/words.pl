% Splits generated text into words, character by character, and counts each word.
% size: 60000
% gplc: skipped, as it has no strings

run(Size) :-
    findall(Word, (between(1, Size, I), word(I, Word)), Words),
    atomic_list_concat(Words, ', ', Text),
    atom_chars(Text, Chars),
    split(Chars, Found),
    msort(Found, Sorted),
    clumped(Sorted, Counts),
    sort(2, @>=, Counts, [Commonest|_]),
    length(Counts, Distinct),
    write(Distinct-Commonest), nl.

word(I, Word) :-
    Number is I * I mod 2003,
    Index is I mod 3,
    nth0(Index, ['Tree', leaf, 'ROOT'], Stem),
    format(atom(Word), "~w~36r", [Stem, Number]).

split([], []).
split([Char|Chars], Words) :-
    (   char_type(Char, alnum)
    ->  letters(Chars, Letters, Rest),
        atom_chars(Mixed, [Char|Letters]),
        downcase_atom(Mixed, Word),
        Words = [Word|Later],
        split(Rest, Later)
    ;   split(Chars, Words)
    ).

letters([Char|Chars], [Char|Letters], Rest) :- char_type(Char, alnum), !, letters(Chars, Letters, Rest).
letters(Rest, [], Rest).
