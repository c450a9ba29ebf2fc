% blame: 17
% fix: retract the old balance before asserting the new one
% query: reset, deposit(ada, 50), withdraw(ada, 120), balance(ada, B), B == 30
% query: reset, withdraw(ada, 40), findall(B, balance(ada, B), [60])
% query: reset, deposit(bo, 5), findall(B, balance(bo, B), Bs), Bs == [25]
% reject: reset, withdraw(bo, 21)

:- dynamic balance/2.

reset :-
    retractall(balance(_, _)),
    assertz(balance(ada, 100)),
    assertz(balance(bo, 20)).

deposit(Who, Amount) :-
    Amount > 0,
    balance(Who, Old),
    !,
    New is Old + Amount,
    assertz(balance(Who, New)).

withdraw(Who, Amount) :-
    once(balance(Who, Old)),
    Old >= Amount,
    retractall(balance(Who, _)),
    New is Old - Amount,
    assertz(balance(Who, New)).
