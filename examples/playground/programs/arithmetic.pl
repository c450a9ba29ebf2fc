% Three and four make seven, but not
% here. In Prolog, 3 + 4 is a term
% until something asks for its
% value.

total([], 0).
total([Price|Prices], Total) :-
    total(Prices, Rest),
    Total = Price + Rest.
