% Forward chaining: derives facts from an agenda and asserts them, until nothing new follows.
% size: 330
% gplc: skipped, as it has no aggregate_all/3

:- dynamic known/2, agenda/1.

run(Size) :-
    forall(( between(2, Size, Child), Parent is Child - 1 - Child mod 2 ), learn(parent(Parent, Child))),
    saturate,
    aggregate_all(count, known(_, _), Count),
    write(Count), nl.

saturate :- retract(agenda(Fact)), !, forall(follows(Fact, New), learn(New)), saturate.
saturate.

learn(Fact) :- arg(2, Fact, Key), ( known(Key, Fact) -> true ; assertz(known(Key, Fact)), assertz(agenda(Fact)) ).

follows(parent(A, B), ancestor(A, B)).
follows(ancestor(B, C), ancestor(A, C)) :- known(B, parent(A, B)).
