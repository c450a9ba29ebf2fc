% Saffron is a spice, and spices go
% on the top shelf. Yet the query
% fails. Press Run to see why.

in_stock(saffron).
in_stock(barley).

category(barley, grain).
category(saffron, spcie).

shelf(grain, bottom).
shelf(spice, top).

shelf_for(Item, Shelf) :-
    in_stock(Item),
    category(Item, Category),
    shelf(Category, Shelf).
