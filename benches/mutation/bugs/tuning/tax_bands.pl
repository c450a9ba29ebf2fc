% blame: 12,13
% fix: bind the rate after the cut, or guard the later clauses, so that a wrong rate is not accepted
% query: payers(40, Ps), Ps == [cleo]
% query: rate(8000, R), R == 0
% query: owed(bert, T), T == 6000
% reject: rate(8000, 40)

income(arno, 8000).
income(bert, 30000).
income(cleo, 90000).

rate(Income, 0) :- Income < 10000, !.
rate(Income, 20) :- Income < 50000, !.
rate(_, 40).

owed(Person, Tax) :-
    income(Person, Income),
    rate(Income, Rate),
    Tax is Income * Rate // 100.

payers(Rate, People) :-
    findall(P, ( income(P, Income), rate(Income, Rate) ), People).
