:- module(oset,
          [ oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_dint/2, oset_dunion/2,
            oset_addel/3, oset_delel/3, oset_power/2
          ]).

%! oset_is(@Set)
%! oset_union(+Left, +Right, -Union)
%! oset_int(+Left, +Right, -Intersection)
%! oset_diff(+Left, +Right, -Difference)
%! oset_dint(+Sets, -Intersection)
%! oset_dunion(+Sets, -Union)
%! oset_addel(+Set, +Element, -Larger)
%! oset_delel(+Set, +Element, -Smaller)
%  Old names of the predicates of library(ordsets).
oset_is(Set) :- is_ordset(Set).
oset_union(Left, Right, Union) :- ord_union(Left, Right, Union).
oset_int(Left, Right, Intersection) :- ord_intersection(Left, Right, Intersection).
oset_diff(Left, Right, Difference) :- ord_subtract(Left, Right, Difference).
oset_dint(Sets, Intersection) :- ord_intersection(Sets, Intersection).
oset_dunion(Sets, Union) :- ord_union(Sets, Union).
oset_addel(Set, Element, Larger) :- ord_add_element(Set, Element, Larger).
oset_delel(Set, Element, Smaller) :- ord_del_element(Set, Element, Smaller).

%! oset_power(+Set, -Subsets)
%  Subsets is the ordered set of the subsets of Set.
oset_power([], [[]]).
oset_power([Element|Set], [[]|Subsets]) :-
    oset_power(Set, [[]|Without]),
    maplist(append([Element]), [[]|Without], With),
    append(With, Without, Subsets).
