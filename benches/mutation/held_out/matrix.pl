% kind: lists
% query: transposed([[1,2,3],[4,5,6]], T), T == [[1,4],[2,5],[3,6]]
% query: product([[1,2],[3,4]], [[5,6],[7,8]], [[19,22],[43,50]])
% query: identity(3, I), diagonal_sum(I, Sum), Sum == 3
% query: symmetric([[1,7],[7,2]])
% reject: symmetric([[1,2],[3,4]])
% reject: product([[1,2]], [[1,2]], C)
% reject: dot([1,2], [3], D)
% reject: diagonal_sum([[1,2],[3,4]], 10)
% reject: identity(2, [[0,1],[1,0]])

transposed([[]|_], []) :- !.
transposed(Rows, [Column|Columns]) :-
    maplist(head_tail, Rows, Column, Tails),
    transposed(Tails, Columns).

head_tail([Head|Tail], Head, Tail).

dot(Xs, Ys, Dot) :-
    foldl(add_product, Xs, Ys, 0, Dot).

add_product(X, Y, Sum0, Sum) :-
    Sum is Sum0 + X * Y.

product(A, B, C) :-
    transposed(B, Columns),
    maplist(product_row(Columns), A, C).

product_row(Columns, Row, Result) :-
    maplist(dot(Row), Columns, Result).

identity(N, Rows) :-
    numlist(1, N, Indices),
    maplist(unit_row(Indices), Indices, Rows).

unit_row([], _, []).
unit_row([J|Js], I, [Cell|Cells]) :-
    (   I =:= J
    ->  Cell = 1
    ;   Cell = 0
    ),
    unit_row(Js, I, Cells).

diagonal_sum(Rows, Sum) :-
    findall(Cell, (nth1(I, Rows, Row), nth1(I, Row, Cell)), Cells),
    sum_list(Cells, Sum).

symmetric(Matrix) :-
    transposed(Matrix, Matrix).
