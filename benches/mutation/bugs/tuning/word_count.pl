% blame: 22
% fix: look the words up as strings, since split_string/4 gives strings and the stop words are atoms
% query: keywords("the cat and the hat", Ks), Ks == ["cat", "hat"]
% query: frequency("a rose is a rose", "rose", 2)
% query: keywords("Big  Dog", ["big", "dog"])
% reject: frequency("the end", "the", 1)

stop_word(the).
stop_word(and).
stop_word(a).
stop_word(is).

words(Text, Words) :-
    string_lower(Text, Lower),
    split_string(Lower, " ", ".,!", Parts),
    exclude(==(""), Parts, Words).

keywords(Text, Keywords) :-
    words(Text, Words),
    exclude(boring, Words, Keywords).

boring(Word) :- stop_word(Word).

frequency(Text, Word, Count) :-
    keywords(Text, Words),
    include(==(Word), Words, Same),
    length(Same, Count).
