:- module(list_sets,
          [ is_set/1, list_to_set/2, intersection/3, union/3, subset/2, subtract/3
          ]).

%! is_set(@List)
%  List is a proper list in which no two elements are identical.
is_set(List) :-
    proper_length(List, Length),
    sort(List, Sorted),
    length(Sorted, Length).

%! list_to_set(+List, -Set)
%  Set is List without the elements that are identical to an earlier one.
list_to_set(List, Set) :-
    must_be(list, List),
    pair_with_positions(List, 1, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

pair_with_positions([], _, []).
pair_with_positions([X|Xs], Here, [X-Here|Pairs]) :-
    Next is Here + 1,
    pair_with_positions(Xs, Next, Pairs).

%! intersection(+Set1, +Set2, -Both)
%  Both holds the elements of Set1 that unify with an element of Set2.
intersection([], _, Both) :- !, Both = [].
intersection([X|Xs], Set, Both) :-
    (   memberchk(X, Set)
    ->  Both = [X|More]
    ;   Both = More
    ),
    intersection(Xs, Set, More).

%! union(+Set1, +Set2, -Either)
%  Either is the elements of Set1 that are not in Set2, followed by Set2.
union([], Set, Either) :- !, Either = Set.
union([X|Xs], Set, Either) :-
    (   memberchk(X, Set)
    ->  Either = More
    ;   Either = [X|More]
    ),
    union(Xs, Set, More).

%! subset(+Part, +Set)
%  Every element of Part unifies with an element of Set.
subset([], _) :- !.
subset([X|Xs], Set) :-
    memberchk(X, Set),
    subset(Xs, Set).

%! subtract(+Set, +Unwanted, -Rest)
%  Rest holds the elements of Set that unify with no element of Unwanted.
subtract([], _, Rest) :- !, Rest = [].
subtract([X|Xs], Unwanted, Rest) :-
    (   memberchk(X, Unwanted)
    ->  Rest = More
    ;   Rest = [X|More]
    ),
    subtract(Xs, Unwanted, More).
