% kind: grammars
% query: phrase(sentence(T), [the,dog,chases,a,cat])
% query: phrase(sentence(T), [dogs,sleep]), T == s(np(dog),vp(sleep))
% query: phrase(sentence(_), [the,old,cats,see,mary,in,the,garden])
% query: phrase(sentence(T), [mary,sees,a,small,dog]), T == s(name(mary),vp(see,np(a,[small],dog)))
% reject: phrase(sentence(T), [the,dog,chase,a,cat])
% reject: phrase(sentence(T), [a,dogs,sleep])
% reject: phrase(sentence(T), [dog,the,sleeps])
% reject: phrase(sentence(T), [mary,sees])
% reject: phrase(sentence(T), [the,zebra,sleeps])

sentence(s(NP, VP)) --> noun_phrase(Num, NP), verb_phrase(Num, VP).

noun_phrase(Num, np(D, As, N)) --> determiner(Num, D), adjectives(As), noun(Num, N).
noun_phrase(plural, np(N)) --> noun(plural, N).
noun_phrase(singular, name(N)) --> [N], { proper_name(N) }.

verb_phrase(Num, vp(V)) --> verb(Num, intransitive, V).
verb_phrase(Num, vp(V, NP)) --> verb(Num, transitive, V), noun_phrase(_, NP).
verb_phrase(Num, vp(V, NP, PP)) --> verb(Num, transitive, V), noun_phrase(_, NP), place(PP).

place(pp(P, NP)) --> [P], { member(P, [in,on,near]) }, noun_phrase(_, NP).

adjectives([]) --> [].
adjectives([A|As]) --> [A], { adjective(A) }, adjectives(As).

determiner(_, the) --> [the].
determiner(singular, a) --> [a].

noun(singular, N) --> [N], { noun_forms(N, _) }.
noun(plural, N) --> [Word], { noun_forms(N, Word) }.

verb(singular, Kind, V) --> [Word], { verb_forms(V, Word, Kind) }.
verb(plural, Kind, V) --> [V], { verb_forms(V, _, Kind) }.

noun_forms(dog, dogs).
noun_forms(cat, cats).
noun_forms(garden, gardens).
verb_forms(chase, chases, transitive).
verb_forms(see, sees, transitive).
verb_forms(sleep, sleeps, intransitive).
adjective(old).
adjective(small).
proper_name(mary).
