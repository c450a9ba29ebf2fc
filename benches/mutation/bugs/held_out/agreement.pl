% blame: 13
% fix: put the look-up of the noun in braces, so that it is not taken for a nonterminal
% query: sentence([the, dogs, chase, a, cat])
% query: sentence([a, cat, sleeps])
% query: phrase(verb_phrase(plural), [sleep])
% reject: sentence([a, dogs, sleep])
% reject: sentence([the, cat, sleep])

sentence(Words) :- phrase(s, Words).

s --> noun_phrase(N), verb_phrase(N).

noun_phrase(N) --> determiner(N), [Word], noun(Word, N).

verb_phrase(N) --> [Word], { verb(Word, N, intransitive) }.
verb_phrase(N) --> [Word], { verb(Word, N, transitive) }, noun_phrase(_).

determiner(_) --> [the].
determiner(singular) --> [a].

noun(cat, singular).
noun(dogs, plural).

verb(sleeps, singular, intransitive).
verb(sleep, plural, intransitive).
verb(chases, singular, transitive).
verb(chase, plural, transitive).
