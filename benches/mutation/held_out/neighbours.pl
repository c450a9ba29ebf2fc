% kind: puzzles
% query: street(Houses)
% query: owner(fish, Who), Who == carla
% query: drinker(tea, ben)
% query: street([First|_]), First == house(red,anna,cat,milk)
% reject: owner(zebra, Who)
% reject: owner(dog, anna)
% reject: drinker(water, Who)
% reject: drinker(milk, carla)
% reject: street([house(green,_,_,_)|Rest])

% house(Colour, Owner, Pet, Drink)
street(Houses) :-
    length(Houses, 3),
    member(house(red, anna, _, _), Houses),
    member(house(_, ben, dog, _), Houses),
    left_of(house(red, _, _, _), house(green, _, _, _), Houses),
    Houses = [_, house(_, _, _, tea), _],
    member(house(blue, _, _, coffee), Houses),
    beside(house(_, _, cat, _), house(_, _, dog, _), Houses),
    member(house(_, _, cat, milk), Houses),
    member(house(blue, carla, _, _), Houses),
    member(house(_, _, fish, _), Houses).

left_of(Left, Right, [Left, Right|_]).
left_of(Left, Right, [_|Rest]) :-
    left_of(Left, Right, Rest).

beside(A, B, Houses) :- left_of(A, B, Houses).
beside(A, B, Houses) :- left_of(B, A, Houses).

owner(Pet, Who) :-
    street(Houses),
    member(house(_, Who, Pet, _), Houses).

drinker(Drink, Who) :-
    street(Houses),
    member(house(_, Who, _, Drink), Houses).
