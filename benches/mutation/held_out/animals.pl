% kind: database
% query: identify([hair,eats_meat,tawny,stripes], Animal), Animal == tiger
% query: identify([feathers,swims,black_and_white], penguin)
% query: identify([gives_milk,hooves,stripes], Animal)
% query: observe([hair,hooves]), saturate(Rounds), Rounds == 2
% reject: identify([hair,eats_meat], Animal)
% reject: identify([hair,eats_meat,tawny,spots], tiger)
% reject: identify([feathers,hooves,stripes], Animal)
% reject: observe([feathers]), saturate(Rounds), Rounds == 2

:- dynamic known/1.

rule([hair], mammal).
rule([gives_milk], mammal).
rule([feathers], bird).
rule([mammal, eats_meat], carnivore).
rule([mammal, hooves], ungulate).
rule([carnivore, tawny, stripes], animal(tiger)).
rule([carnivore, tawny, spots], animal(cheetah)).
rule([ungulate, stripes], animal(zebra)).
rule([bird, swims, black_and_white], animal(penguin)).

observe(Facts) :-
    retractall(known(_)),
    remember(Facts).

remember([]).
remember([Fact|Facts]) :-
    assertz(known(Fact)),
    remember(Facts).

all_known([]).
all_known([Fact|Facts]) :-
    known(Fact),
    all_known(Facts).

new_fact(Fact) :-
    rule(Conditions, Fact),
    all_known(Conditions),
    \+ known(Fact).

saturate(Rounds) :-
    new_fact(Fact),
    !,
    assertz(known(Fact)),
    saturate(Later),
    Rounds is Later + 1.
saturate(0).

identify(Facts, Animal) :-
    observe(Facts),
    saturate(_),
    known(animal(Animal)).
