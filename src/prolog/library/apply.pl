:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7,
            include/3, exclude/3, partition/4, partition/5, convlist/3
          ]).

% Each helper takes the lists first, so that indexing picks its clause.

%! maplist(:Goal, ?List)
%! maplist(:Goal, ?List1, ?List2)
%! maplist(:Goal, ?List1, ?List2, ?List3)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6)
%  Goal holds for the elements at each position of the lists.
maplist(Goal, As) :- map_each(As, Goal).
maplist(Goal, As, Bs) :- map_each(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- map_each(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- map_each(As, Bs, Cs, Ds, Goal).
maplist(Goal, As, Bs, Cs, Ds, Es) :- map_each(As, Bs, Cs, Ds, Es, Goal).
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map_each(As, Bs, Cs, Ds, Es, Fs, Goal).

map_each([], _).
map_each([A|As], Goal) :-
    call(Goal, A),
    map_each(As, Goal).

map_each([], [], _).
map_each([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map_each(As, Bs, Goal).

map_each([], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map_each(As, Bs, Cs, Goal).

map_each([], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map_each(As, Bs, Cs, Ds, Goal).

map_each([], [], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map_each(As, Bs, Cs, Ds, Es, Goal).

map_each([], [], [], [], [], [], _).
map_each([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map_each(As, Bs, Cs, Ds, Es, Fs, Goal).

%! foldl(:Goal, ?List, +Start, -End)
%! foldl(:Goal, ?List1, ?List2, +Start, -End)
%! foldl(:Goal, ?List1, ?List2, ?List3, +Start, -End)
%! foldl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -End)
%  Calls Goal on the elements at each position, from the left, with the value so
%  far and the next value. The first value is Start and the last is End.
foldl(Goal, As, Start, End) :- fold_each(As, Goal, Start, End).
foldl(Goal, As, Bs, Start, End) :- fold_each(As, Bs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :- fold_each(As, Bs, Cs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold_each(As, Bs, Cs, Ds, Goal, Start, End).

fold_each([], _, End, End).
fold_each([A|As], Goal, Value, End) :-
    call(Goal, A, Value, Next),
    fold_each(As, Goal, Next, End).

fold_each([], [], _, End, End).
fold_each([A|As], [B|Bs], Goal, Value, End) :-
    call(Goal, A, B, Value, Next),
    fold_each(As, Bs, Goal, Next, End).

fold_each([], [], [], _, End, End).
fold_each([A|As], [B|Bs], [C|Cs], Goal, Value, End) :-
    call(Goal, A, B, C, Value, Next),
    fold_each(As, Bs, Cs, Goal, Next, End).

fold_each([], [], [], [], _, End, End).
fold_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Value, End) :-
    call(Goal, A, B, C, D, Value, Next),
    fold_each(As, Bs, Cs, Ds, Goal, Next, End).

%! scanl(:Goal, ?List, +Start, -Values)
%! scanl(:Goal, ?List1, ?List2, +Start, -Values)
%! scanl(:Goal, ?List1, ?List2, ?List3, +Start, -Values)
%! scanl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -Values)
%  As foldl, but Values lists Start and every value after it.
scanl(Goal, As, Start, [Start|Values]) :-
    scan_each(As, Goal, Start, Values).
scanl(Goal, As, Bs, Start, [Start|Values]) :-
    scan_each(As, Bs, Goal, Start, Values).
scanl(Goal, As, Bs, Cs, Start, [Start|Values]) :-
    scan_each(As, Bs, Cs, Goal, Start, Values).
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|Values]) :-
    scan_each(As, Bs, Cs, Ds, Goal, Start, Values).

scan_each([], _, _, []).
scan_each([A|As], Goal, Value, [Next|Values]) :-
    call(Goal, A, Value, Next),
    scan_each(As, Goal, Next, Values).

scan_each([], [], _, _, []).
scan_each([A|As], [B|Bs], Goal, Value, [Next|Values]) :-
    call(Goal, A, B, Value, Next),
    scan_each(As, Bs, Goal, Next, Values).

scan_each([], [], [], _, _, []).
scan_each([A|As], [B|Bs], [C|Cs], Goal, Value, [Next|Values]) :-
    call(Goal, A, B, C, Value, Next),
    scan_each(As, Bs, Cs, Goal, Next, Values).

scan_each([], [], [], [], _, _, []).
scan_each([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Value, [Next|Values]) :-
    call(Goal, A, B, C, D, Value, Next),
    scan_each(As, Bs, Cs, Ds, Goal, Next, Values).

%! include(:Goal, +List, -Kept)
%  Kept holds the elements of List for which Goal succeeds.
include(Goal, List, Kept) :- include_each(List, Goal, Kept).

include_each([], _, []).
include_each([X|Xs], Goal, Kept) :-
    (   call(Goal, X)
    ->  Kept = [X|More]
    ;   Kept = More
    ),
    include_each(Xs, Goal, More).

%! exclude(:Goal, +List, -Kept)
%  Kept holds the elements of List for which Goal fails.
exclude(Goal, List, Kept) :- exclude_each(List, Goal, Kept).

exclude_each([], _, []).
exclude_each([X|Xs], Goal, Kept) :-
    (   call(Goal, X)
    ->  Kept = More
    ;   Kept = [X|More]
    ),
    exclude_each(Xs, Goal, More).

%! partition(:Goal, +List, -Included, -Excluded)
%  Included holds the elements of List for which Goal succeeds, Excluded the others.
partition(Goal, List, Included, Excluded) :- partition_each(List, Goal, Included, Excluded).

partition_each([], _, [], []).
partition_each([X|Xs], Goal, Included, Excluded) :-
    (   call(Goal, X)
    ->  Included = [X|More],
        partition_each(Xs, Goal, More, Excluded)
    ;   Excluded = [X|More],
        partition_each(Xs, Goal, Included, More)
    ).

%! partition(:Goal, +List, -Less, -Equal, -Greater)
%  Splits List by whether call(Goal, Element, Order) gives `<`, `=` or `>`.
partition(Goal, List, Less, Equal, Greater) :- partition_each(List, Goal, Less, Equal, Greater).

partition_each([], _, [], [], []).
partition_each([X|Xs], Goal, Less, Equal, Greater) :-
    call(Goal, X, Order),
    (   Order = (<)
    ->  Less = [X|More],
        partition_each(Xs, Goal, More, Equal, Greater)
    ;   Order = (=)
    ->  Equal = [X|More],
        partition_each(Xs, Goal, Less, More, Greater)
    ;   Order = (>)
    ->  Greater = [X|More],
        partition_each(Xs, Goal, Less, Equal, More)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%! convlist(:Goal, +List, -Results)
%  As maplist/3, but elements for which Goal fails are left out.
convlist(Goal, List, Results) :- convert_each(List, Goal, Results).

convert_each([], _, []).
convert_each([X|Xs], Goal, Results) :-
    (   call(Goal, X, Y)
    ->  Results = [Y|More]
    ;   Results = More
    ),
    convert_each(Xs, Goal, More).
