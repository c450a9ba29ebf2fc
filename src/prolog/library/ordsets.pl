:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_seteq/2, ord_memberchk/2,
            ord_add_element/3, ord_del_element/3, ord_selectchk/3,
            ord_subset/2, ord_disjoint/2, ord_intersect/2, ord_intersect/3,
            ord_intersection/2, ord_intersection/3, ord_intersection/4,
            ord_union/2, ord_union/3, ord_union/4, ord_subtract/3, ord_symdiff/3
          ]).

%! is_ordset(@Term)
%  Term is an ordered set: a list in the standard order of terms, without duplicates.
is_ordset(Term) :-
    is_list(Term),
    (   Term = [X|Xs]
    ->  ord_ascends(Xs, X)
    ;   true
    ).

ord_ascends([], _).
ord_ascends([Y|Ys], X) :-
    X @< Y,
    ord_ascends(Ys, Y).

%! list_to_ord_set(+List, -Set)
%  Set is the ordered set of the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_empty(?Set)
%  Set is the empty set.
ord_empty([]).

%! ord_seteq(+Set1, +Set2)
%  The two ordered sets have the same elements.
ord_seteq(Set1, Set2) :- Set1 == Set2.

%! ord_memberchk(+Element, +Set)
%  Element is identical to an element of the ordered set Set.
ord_memberchk(X, [Y|Ys]) :-
    (   X @> Y
    ->  ord_memberchk(X, Ys)
    ;   X == Y
    ).

%! ord_add_element(+Set, +Element, -Larger)
%  Larger is the ordered set Set with Element.
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Larger) :-
    (   X @> Y
    ->  Larger = [Y|More],
        ord_add_element(Ys, X, More)
    ;   X == Y
    ->  Larger = [Y|Ys]
    ;   Larger = [X, Y|Ys]
    ).

%! ord_del_element(+Set, +Element, -Smaller)
%  Smaller is the ordered set Set without Element.
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

%! ord_selectchk(+Element, ?Set, ?Rest)
%  Set is the ordered set Rest with Element, which is not in Rest.
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(X, Set),
        ord_del_element(Set, X, Rest)
    ;   must_be(list, Rest),
        \+ ord_memberchk(X, Rest),
        ord_add_element(Rest, X, Set)
    ).

%! ord_subset(+Part, +Set)
%  Every element of the ordered set Part is in the ordered set Set.
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
    (   X == Y
    ->  ord_subset(Xs, Ys)
    ;   X @> Y,
        ord_subset([X|Xs], Ys)
    ).

%! ord_disjoint(+Set1, +Set2)
%  The two ordered sets have no element in common.
ord_disjoint(Set1, Set2) :- \+ ord_intersect(Set1, Set2).

%! ord_intersect(+Set1, +Set2)
%! ord_intersect(+Set1, +Set2, -Both)
%  The two ordered sets have an element in common. With Both, as ord_intersection/3.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X @< Y
    ->  ord_intersect(Xs, [Y|Ys])
    ;   X == Y
    ->  true
    ;   ord_intersect([X|Xs], Ys)
    ).

ord_intersect(Set1, Set2, Both) :- ord_intersection(Set1, Set2, Both).

%! ord_intersection(+Sets, -All)
%  All holds the elements that are in every one of the ordered sets in Sets.
ord_intersection([], []).
ord_intersection([Set|Sets], All) :- ord_intersect_each(Sets, Set, All).

ord_intersect_each([], All, All).
ord_intersect_each([Set|Sets], SoFar, All) :-
    ord_intersection(SoFar, Set, Both),
    ord_intersect_each(Sets, Both, All).

%! ord_intersection(+Set1, +Set2, -Both)
%! ord_intersection(+Set1, +Set2, -Both, -Others)
%  Both holds the elements of both ordered sets, and Others the rest of Set2.
ord_intersection([], _, []).
ord_intersection([X|Xs], Set, Both) :- ord_common(Set, X, Xs, Both).

ord_intersection(Set1, Set2, Both, Others) :-
    ord_intersection(Set1, Set2, Both),
    ord_subtract(Set2, Set1, Others).

ord_common([], _, _, []).
ord_common([Y|Ys], X, Xs, Both) :-
    (   X @< Y
    ->  ord_common(Xs, Y, Ys, Both)
    ;   X == Y
    ->  Both = [X|More],
        ord_intersection(Xs, Ys, More)
    ;   ord_common(Ys, X, Xs, Both)
    ).

%! ord_union(+Sets, -Any)
%  Any holds the elements of all the ordered sets in Sets.
ord_union(Sets, Any) :-
    append(Sets, Elements),
    sort(Elements, Any).

%! ord_union(+Set1, +Set2, -Either)
%! ord_union(+Set1, +Set2, -Either, -New)
%  Either holds the elements of the two ordered sets, and New those that only Set2 has.
ord_union([], Set, Set).
ord_union([X|Xs], Set, Either) :- ord_merge(Set, X, Xs, Either).

ord_union(Set1, Set2, Either, New) :-
    ord_union(Set1, Set2, Either),
    ord_subtract(Set2, Set1, New).

ord_merge([], X, Xs, [X|Xs]).
ord_merge([Y|Ys], X, Xs, [First|More]) :-
    (   X @< Y
    ->  First = X,
        ord_merge(Xs, Y, Ys, More)
    ;   X == Y
    ->  First = X,
        ord_union(Xs, Ys, More)
    ;   First = Y,
        ord_merge(Ys, X, Xs, More)
    ).

%! ord_subtract(+Set, +Unwanted, -Rest)
%  Rest holds the elements of the ordered set Set that are not in the ordered set Unwanted.
ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Rest) :- ord_remove(Unwanted, X, Xs, Rest).

ord_remove([], X, Xs, [X|Xs]).
ord_remove([Y|Ys], X, Xs, Rest) :-
    (   X @< Y
    ->  Rest = [X|More],
        ord_subtract(Xs, [Y|Ys], More)
    ;   X == Y
    ->  ord_subtract(Xs, Ys, Rest)
    ;   ord_remove(Ys, X, Xs, Rest)
    ).

%! ord_symdiff(+Set1, +Set2, -OnlyOne)
%  OnlyOne holds the elements that are in just one of the two ordered sets.
ord_symdiff(Set1, Set2, OnlyOne) :-
    ord_subtract(Set1, Set2, OnlyFirst),
    ord_subtract(Set2, Set1, OnlySecond),
    ord_union(OnlyFirst, OnlySecond, OnlyOne).
