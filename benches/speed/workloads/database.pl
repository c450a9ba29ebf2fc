% Assert and retract: a counter, a work queue, and a table updated in place.
% size: 120000

:- dynamic(counter/1).
:- dynamic(job/2).
:- dynamic(total/2).

run(Size) :-
    assertz(counter(0)),
    forall(between(0, 999, Key), assertz(total(Key, 0))),
    forall(between(1, 100, _), submit),
    forall(between(1, Size, _), (submit, serve)),
    findall(Total, total(_, Total), Totals),
    sum_list(Totals, Sum),
    counter(Count),
    write(Count-Sum), nl.

submit :-
    retract(counter(Last)), !,
    Id is Last + 1,
    assertz(counter(Id)),
    Key is Id * 7919 mod 1000,
    Amount is Id mod 13,
    assertz(job(Id, add(Key, [Amount]))).

serve :-
    retract(job(_, Job)), !,
    Job = add(Key, [Amount]),
    retract(total(Key, Old)), !,
    New is Old + Amount,
    asserta(total(Key, New)).
