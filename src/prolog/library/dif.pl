:- module(dif, [dif/2, '$dif_wake'/2, '$dif_goals'//1]).

% Two terms are identical once every equation of their unifier is, so watching one
% equation at a time is enough. The attribute is a list of:
%
%   sides(Done, X, Y)             X or Y is a variable. Each side that is one holds this.
%   step(Done, A, B, Rest, Dif)   The equation A = B is watched in the same way; those in
%                                 Rest come after it. Dif is whole(Shown, X, Y).
%   whole(Shown, X, Y)            Never acts. It lets the constraint be shown from every
%                                 variable that it involves.
%
% Done is bound when an entry is replaced, and Shown when it has been described.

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
    ->  Dif = whole(_, X, Y),
        dif_mention(Equations, Dif),
        dif_watch_next(Equations, Dif)
    ;   true
    ).

dif_mention([], _).
dif_mention([A = B|Equations], Dif) :-
    dif_attach(A, Dif),
    dif_attach(B, Dif),
    dif_mention(Equations, Dif).

dif_watch_next([], whole(_, X, Y)) :- dif_still_holds(X, Y).
dif_watch_next([A = B|Rest], Dif) :-
    (   A == B
    ->  dif_watch_next(Rest, Dif)
    ;   ( var(A) ; var(B) )
    ->  Entry = step(_, A, B, Rest, Dif),
        dif_attach(A, Entry),
        dif_attach(B, Entry)
    ;   unifiable(A, B, Equations)
    ->  append(Equations, Rest, All),
        dif_watch_next(All, Dif)
    ;   true
    ).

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
        put_attr(Other, dif, All)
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
dif_check(step(Done, A, B, Rest, Dif)) :-
    (   var(Done),
        ( A == B ; nonvar(A), nonvar(B) )
    ->  Done = true,
        dif_watch_next([A = B|Rest], Dif)
    ;   true
    ).
dif_check(whole(_, _, _)).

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
dif_terms(step(_, _, _, _, whole(Shown, X, Y)), Shown, X, Y).
dif_terms(whole(Shown, X, Y), Shown, X, Y).

dif_goal(Equations, X, Y) -->
    (   { var(X) ; var(Y) }
    ->  [dif(X, Y)]
    ;   { Equations = [A = B] }
    ->  [dif(A, B)]
    ;   [dif(X, Y)]
    ).
