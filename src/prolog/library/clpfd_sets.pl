% Part of library(clpfd): sets of integers as terms. A set is fdset(Domain), where the domain is
% written as fd_dom/2 writes it, so equal sets are identical terms.

%! in_set(?X, +Set)
%  X is in Set. Like in/2, it may be part of a formula.
X in_set Set :- '$fd_post'(X in_set Set).

%! fd_set(@X, -Set)
%  Set is the present domain of X.
fd_set(X, fdset(Domain)) :- fd_dom(X, Domain).

%! is_fdset(@Term)
%  Term is a set, as the predicates of this library make them.
is_fdset(Term) :-
    ground(Term),
    Term = fdset(Domain),
    catch('$fd_range'(dom, Domain, Domain), error(domain_error(_, _), _), fail).

%! range_to_fdset(+Domain, -Set)
%! fdset_to_range(+Set, -Domain)
%  Set has the values of Domain, which is as in/2 takes it.
range_to_fdset(Domain, fdset(Normal)) :- '$fd_range'(dom, Domain, Normal).
fdset_to_range(fdset(Normal), Domain) :-
    (   Normal = Value..Value
    ->  Domain = Value
    ;   Domain = Normal
    ).

%! list_to_fdset(+Integers, -Set)
%! fdset_to_list(+Set, -Integers)
%  Set has the values in a list. The list of a finite set is in ascending order.
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    union_of_domains(Integers, 1..0, Domain),
    range_to_fdset(Domain, Set).
fdset_to_list(Set, Integers) :-
    fdset_size(Set, Size),
    integer(Size),
    findall(X, fdset_member(X, Set), Integers).

union_of_domains([], Union, Union).
union_of_domains([Domain|Domains], Union0, Union) :-
    union_of_domains(Domains, Union0 \/ Domain, Union).

%! empty_fdset(?Set)
%  Set has no values.
empty_fdset(fdset(1..0)).

%! empty_interval(+Low, +High)
%  No integer lies from Low to High.
empty_interval(Low, High) :-
    (   ( Low == sup ; High == inf )
    ->  true
    ;   '$fd_range'(size, Low..High, 0)
    ).

%! fdset_interval(?Set, ?Low, ?High)
%  Set has the values from Low to High, of which there is at least one.
fdset_interval(fdset(Low..High), Low, High) :-
    \+ empty_interval(Low, High).

%! fdset_singleton(?Set, ?Value)
%  Value is the only one in Set.
fdset_singleton(Set, Value) :- fdset_interval(Set, Value, Value).

%! fdset_parts(?Set, ?Low, ?High, ?Rest)
%  The first interval of Set is from Low to High, and Rest has the values above it.
fdset_parts(Set, Low, High, Rest) :-
    (   nonvar(Set)
    ->  fdset_min(Set, Low),
        Set = fdset(Domain),
        first_interval(Domain, Low..High),
        fdset_subtract(Set, fdset(Low..High), Rest)
    ;   fdset_interval(First, Low, High),
        fdset_union(First, Rest, Set),
        fdset_parts(Set, Low, High, Rest)
    ).

first_interval(Domain, Interval) :-
    (   Domain = Left \/ _
    ->  first_interval(Left, Interval)
    ;   integer(Domain)
    ->  Interval = Domain..Domain
    ;   Interval = Domain
    ).

%! fdset_min(+Set, -Least)
%! fdset_max(+Set, -Greatest)
%! fdset_size(+Set, -Size)
%  The bounds of a set that is not empty, and the number of values in a set.
fdset_min(fdset(Domain), Least) :-
    Domain \== 1..0,
    '$fd_range'(inf, Domain, Least).
fdset_max(fdset(Domain), Greatest) :-
    Domain \== 1..0,
    '$fd_range'(sup, Domain, Greatest).
fdset_size(fdset(Domain), Size) :- '$fd_range'(size, Domain, Size).

%! fdset_member(?X, +Set)
%  X is in Set. An unbound X takes each value in turn.
fdset_member(X, Set) :-
    X in_set Set,
    indomain(X).

%! fdset_add_element(+Set0, +Value, -Set)
%! fdset_del_element(+Set0, +Value, -Set)
%  Set is Set0 with Value, or without it.
fdset_add_element(Set0, Value, Set) :- fdset_union(Set0, fdset(Value), Set).
fdset_del_element(Set0, Value, Set) :- fdset_subtract(Set0, fdset(Value), Set).

%! fdset_union(+Set1, +Set2, -Set)
%! fdset_intersection(+Set1, +Set2, -Set)
%! fdset_subtract(+Set1, +Set2, -Set)
%  Set has the values that are in either set, in both, or only in the first.
fdset_union(fdset(One), fdset(Other), Set) :- range_to_fdset(One \/ Other, Set).
fdset_intersection(fdset(One), fdset(Other), Set) :- range_to_fdset(\ (\ One \/ \ Other), Set).
fdset_subtract(fdset(One), fdset(Other), Set) :- range_to_fdset(\ (\ One \/ Other), Set).

%! fdset_union(+Sets, -Set)
%  Set has the values that are in any of Sets.
fdset_union(Sets, Set) :-
    domains_of_sets(Sets, Domains),
    union_of_domains(Domains, 1..0, Domain),
    range_to_fdset(Domain, Set).

domains_of_sets([], []).
domains_of_sets([fdset(Domain)|Sets], [Domain|Domains]) :-
    domains_of_sets(Sets, Domains).

%! fdset_complement(+Set, -Complement)
%  Complement has the integers that are not in Set.
fdset_complement(fdset(Domain), Complement) :- range_to_fdset(\ Domain, Complement).

%! fdset_eq(+Set1, +Set2)
%! fdset_subset(+Set1, +Set2)
%! fdset_disjoint(+Set1, +Set2)
%! fdset_intersect(+Set1, +Set2)
%  The sets are equal; the first lies within the second; they share no value; they share one.
fdset_eq(fdset(Domain), fdset(Domain)).
fdset_subset(Set1, Set2) :- fdset_intersection(Set1, Set2, Set1).
fdset_disjoint(Set1, Set2) :- fdset_subtract(Set1, Set2, Set1).
fdset_intersect(Set1, Set2) :- \+ fdset_disjoint(Set1, Set2).
