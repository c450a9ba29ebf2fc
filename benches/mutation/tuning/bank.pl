% kind: database
% query: open_account(ada), deposit(ada, 50), withdraw(ada, 20), balance(ada, B), B == 30
% query: open_account(bo), transfer(shop, bo, 100), balance(bo, 100)
% query: deposit(shop, 5), withdraw(shop, 7), statement(shop, S), S == [in(5),out(7)]
% query: add_interest(shop), balance(shop, B), B == 103
% reject: withdraw(shop, 500)
% reject: deposit(shop, 0)
% reject: transfer(shop, shop, 10)
% reject: open_account(shop)
% reject: balance(nobody, B)

:- dynamic balance/2.
:- dynamic entry/2.

balance(shop, 100).

interest_percent(3).

open_account(Name) :-
    \+ balance(Name, _),
    assertz(balance(Name, 0)).

adjust(Name, Change) :-
    retract(balance(Name, Old)),
    New is Old + Change,
    assertz(balance(Name, New)).

deposit(Name, Amount) :-
    Amount > 0,
    adjust(Name, Amount),
    assertz(entry(Name, in(Amount))).

withdraw(Name, Amount) :-
    balance(Name, Available),
    Amount =< Available,
    Change is -Amount,
    adjust(Name, Change),
    assertz(entry(Name, out(Amount))).

transfer(From, To, Amount) :-
    From \== To,
    withdraw(From, Amount),
    deposit(To, Amount).

add_interest(Name) :-
    balance(Name, Balance),
    interest_percent(Percent),
    Interest is Balance * Percent // 100,
    deposit(Name, Interest).

statement(Name, Entries) :-
    findall(Entry, entry(Name, Entry), Entries).
