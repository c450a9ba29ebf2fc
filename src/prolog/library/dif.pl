:- module(dif, [dif/2, '$dif_wake'/2, '$dif_goals'//1]).

% Two terms are identical once both sides of every equation of their unifier are. The attribute
% of a variable lists the equations that it is a side of, newest first:
%
%   sides(Done, X, Y)      The whole of dif(X, Y), while X or Y is a variable.
%   part(Done, A, B, Dif)  One equation of dif(Shown, X, Y, Open, Parts). Open counts those whose
%                          sides still differ, and Parts lists them all.
%
% Done is bound when an entry no longer matters, and Shown when the constraint has been described.

%! dif(?X, ?Y)
%  X and Y are different terms. If that cannot be told yet, the test waits, and
%  fails as soon as they become identical.
dif(X, Y) :-
    X \== Y,
    (   var(X)
    ->  dif_sides(X, Y)
    ;   var(Y)
    ->  dif_sides(Y, X)
    ;   dif_structures(X, Y)
    ).

dif_sides(X, Y) :-
    Entry = sides(_, X, Y),
    dif_attach(X, Entry),
    dif_attach(Y, Entry).

dif_structures(X, Y) :-
    (   unifiable(X, Y, Equations)
    ->  dif_add_parts(Equations, dif(_, X, Y, 0, []), 0, [])
    ;   true
    ).

dif_add_parts([], Dif, Open, Parts) :-
    (   Open > 0
    ->  setarg(4, Dif, Open),
        setarg(5, Dif, Parts)
    ;   Dif = dif(_, X, Y, _, _),
        dif_still_holds(X, Y)
    ).
dif_add_parts([A = B|Equations], Dif, Open, Parts) :-
    Part = part(_, A, B, Dif),
    dif_attach(A, Part),
    dif_attach(B, Part),
    More is Open + 1,
    dif_add_parts(Equations, Dif, More, [Part|Parts]).

dif_attach(Side, Entry) :-
    (   nonvar(Side)
    ->  true
    ;   get_attr(Side, dif, Entries)
    ->  put_attr(Side, dif, [Entry|Entries])
    ;   put_attr(Side, dif, [Entry])
    ).

%! '$dif_wake'(+Entries, ?Other)
%  Checks the dif/2 constraints of a variable that has been bound to Other.
'$dif_wake'(Entries, Other) :-
    (   nonvar(Other)
    ->  true
    ;   get_attr(Other, dif, Own)
    ->  append(Entries, Own, All),
        put_attr(Other, dif, All),
        dif_check_aliased(Entries)
    ;   put_attr(Other, dif, Entries)
    ),
    dif_check_each(Entries).

dif_check_each([]).
dif_check_each([Entry|Entries]) :-
    dif_check(Entry),
    dif_check_each(Entries).

% Failing through a meta-call puts the two terms in the record, for the explanation.
dif_still_holds(X, Y) :- ( X \== Y -> true ; call(\==, X, Y) ).

dif_check(sides(Done, X, Y)) :-
    dif_still_holds(X, Y),
    (   compound(X), compound(Y), var(Done)
    ->  Done = true,
        dif_structures(X, Y)
    ;   true
    ).
dif_check(part(Done, A, B, Dif)) :-
    (   var(Done),
        ( A == B ; nonvar(A), nonvar(B) )
    ->  Done = true,
        Dif = dif(_, _, _, Open, Parts),
        (   unifiable(A, B, Equations)
        ->  Others is Open - 1,
            dif_add_parts(Equations, Dif, Others, Parts),
            dif_release(A)
        ;   dif_retire(Parts)
        )
    ;   true
    ).

% Making two variables one may leave equations that cannot all hold, such as X = a and X = b.
dif_check_aliased([]).
dif_check_aliased([Entry|Entries]) :-
    (   Entry = part(Done, A, B, dif(_, X, Y, _, Parts)),
        var(Done),
        A \== B,
        \+ unifiable(X, Y, _)
    ->  dif_retire(Parts)
    ;   true
    ),
    dif_check_aliased(Entries).

% The terms can no longer be identical, so their variables are free again.
dif_retire([]).
dif_retire([part(true, A, B, _)|Parts]) :-
    dif_release(A),
    dif_release(B),
    dif_retire(Parts).

% Only the entries at the front are dropped, which takes constant time for each and still removes
% the attribute with its last live entry.
dif_release(Side) :-
    (   get_attr(Side, dif, Entries)
    ->  dif_from_first_live(Entries, Live),
        ( Live == [] -> del_attr(Side, dif) ; put_attr(Side, dif, Live) )
    ;   true
    ).

dif_from_first_live(Entries, Live) :-
    (   Entries = [Entry|Older], arg(1, Entry, Done), nonvar(Done)
    ->  dif_from_first_live(Older, Live)
    ;   Live = Entries
    ).

%! '$dif_goals'(+Variable)//
%  The undecided dif/2 constraints on Variable that are not yet shown, oldest first.
'$dif_goals'(Variable) -->
    { get_attr(Variable, dif, Entries),
      reverse(Entries, Oldest)
    },
    dif_goals(Oldest).

dif_goals([]) --> [].
dif_goals([Entry|Entries]) -->
    (   { dif_terms(Entry, Shown, X, Y),
          var(Shown),
          unifiable(X, Y, Equations)
        }
    ->  { Shown = true },
        dif_goal(Equations, X, Y)
    ;   []
    ),
    dif_goals(Entries).

dif_terms(sides(Done, X, Y), Done, X, Y).
dif_terms(part(_, _, _, dif(Shown, X, Y, _, _)), Shown, X, Y).

dif_goal(Equations, X, Y) -->
    (   { var(X) ; var(Y) }
    ->  [dif(X, Y)]
    ;   { Equations = [A = B] }
    ->  [dif(A, B)]
    ;   [dif(X, Y)]
    ).
