% blame: 18,19
% fix: require every ingredient with forall/2, where the clause is content with any one
% query: menu(Dishes), Dishes == [omelette]
% query: can_cook(omelette)
% query: missing(pancakes, M), M == [milk]
% reject: can_cook(pancakes)

needs(omelette, [eggs, butter]).
needs(pancakes, [eggs, flour, milk]).
needs(salad, [lettuce, oil]).

in_stock(eggs).
in_stock(butter).
in_stock(flour).

can_cook(Dish) :-
    needs(Dish, Ingredients),
    member(Item, Ingredients),
    in_stock(Item).

menu(Dishes) :- setof(Dish, can_cook(Dish), Dishes).

missing(Dish, Missing) :-
    needs(Dish, Ingredients),
    exclude(in_stock, Ingredients, Missing).
