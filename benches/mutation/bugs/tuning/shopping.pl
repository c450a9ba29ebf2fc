% blame: 17
% fix: evaluate the total with is/2 instead of building the term with =
% query: total([apple-3, bread-1], T), T == 340
% query: total([milk-2], 180)
% query: total([], 0)
% query: affordable([bread-2], 500)
% reject: affordable([bread-3], 500)

price(apple, 40).
price(bread, 220).
price(milk, 90).

total([], 0).
total([Item-Count|Rest], Total) :-
    price(Item, Price),
    total(Rest, Others),
    Total = Price * Count + Others.

affordable(Basket, Budget) :-
    total(Basket, Total),
    Total =< Budget.
