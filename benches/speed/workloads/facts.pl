% A large fact base, with look-ups on each argument and look-ups that miss.
% size: 100000
% gplc: skipped, as it indexes the first argument only

:- dynamic(part/3).

run(Size) :-
    forall(between(1, Size, Id), add_part(Id)),
    look_up(Size, 0, Sum),
    write(Sum), nl.

add_part(Id) :-
    atom_concat(part_, Id, Name),
    Serial is Id * 2 + 1,
    assertz(part(Id, Name, Serial)).

look_up(0, Sum, Sum) :- !.
look_up(Id, Sum0, Sum) :-
    part(Id, Name, _),
    part(_, Name, Serial),
    part(Found, _, Serial),
    Missing is Serial + 1,
    \+ part(_, _, Missing),
    !,
    Sum1 is Sum0 + Found,
    Next is Id - 1,
    look_up(Next, Sum1, Sum).
