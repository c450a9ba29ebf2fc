% blame: 20
% fix: sort with msort/2, since sort/2 drops repeated letters
% query: anagrams(good, [dog, goody, odog], As), As == [odog]
% query: anagrams(listen, [enlist, google, inlets], [enlist, inlets])
% query: anagrams(stop, [stop, 'Pots'], ['Pots'])
% reject: anagram_of(tapper, patter)

anagrams(Word, Candidates, Anagrams) :-
    include(anagram_of(Word), Candidates, Anagrams).

anagram_of(Word, Other) :-
    downcase_atom(Word, W),
    downcase_atom(Other, O),
    W \== O,
    letters(W, Letters),
    letters(O, Letters).

letters(Word, Sorted) :-
    atom_chars(Word, Chars),
    sort(Chars, Sorted).
