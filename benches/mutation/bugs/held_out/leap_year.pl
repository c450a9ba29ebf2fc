% blame: 14
% fix: add the rule that a year divisible by 400 is a leap year
% query: leap(2000)
% query: days_in(2, 2400, 29)
% query: leap(1996)
% query: days_in(2, 1900, D), D == 28
% reject: leap(1900)
% reject: leap(2023)

divisible(Year, N) :- Year mod N =:= 0.

leap(Year) :-
    divisible(Year, 4),
    \+ divisible(Year, 100).

days_in(2, Year, 29) :- leap(Year).
days_in(2, Year, 28) :- \+ leap(Year).
days_in(Month, _, 30) :- member(Month, [4, 6, 9, 11]).
days_in(Month, _, 31) :- member(Month, [1, 3, 5, 7, 8, 10, 12]).
