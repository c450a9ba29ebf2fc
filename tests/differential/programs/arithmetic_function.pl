% A program's own functions work in is/2 and in comparisons, nested, and with several values.
twice(X, Y) :- Y is 2 * X.
answer(42).
coin(0).
coin(1).
:- arithmetic_function(twice/1).
:- arithmetic_function(answer/0).
:- arithmetic_function(coin/0).

show(X) :- print(X), nl.

main :-
    A is twice(twice(1 + 1)) + answer, show(A),
    ( twice(3) > answer -> show(more) ; show(less) ),
    findall(B, B is coin * 2 + coin, Bs), show(Bs),
    Later = twice(2), catch(_ is Later, error(Error, _), show(Error)),
    arithmetic_expression_value(Later + 1, C), show(C).
