% kind: lists
% query: frequencies("The cat and the hat", F), F == [and-1,cat-1,hat-1,the-2]
% query: commonest("a dog and a cat and a dog and dog dog", dog)
% query: acronym("portable network graphics", A), A == 'PNG'
% query: anagrams(listen, silent)
% reject: anagrams(listen, listens)
% reject: anagrams(cat, dog)

words(Text, Words) :-
    string_lower(Text, Lower),
    split_string(Lower, " ", "", Parts),
    maplist(atom_string, Words, Parts).

frequencies(Text, Counts) :-
    words(Text, Words),
    foldl(tally, Words, [], Unsorted),
    msort(Unsorted, Counts).

tally(Word, Counts0, [Word-N|Others]) :-
    (   select(Word-Old, Counts0, Others)
    ->  N is Old + 1
    ;   N = 1,
        Others = Counts0
    ).

stop_word(a).
stop_word(and).
stop_word(the).

commonest(Text, Word) :-
    frequencies(Text, Counts),
    member(Word-N, Counts),
    \+ stop_word(Word),
    \+ ( member(Other-M, Counts), \+ stop_word(Other), M > N ).

acronym(Text, Acronym) :-
    words(Text, Words),
    maplist(initial, Words, Initials),
    atom_chars(Lower, Initials),
    upcase_atom(Lower, Acronym).

initial(Word, First) :-
    atom_chars(Word, [First|_]).

anagrams(A, B) :-
    A \== B,
    atom_chars(A, As),
    atom_chars(B, Bs),
    msort(As, Letters),
    msort(Bs, Letters).
