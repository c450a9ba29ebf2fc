:- module(lists,
          [ member/2, memberchk/2, append/2, append/3, prefix/2,
            select/3, select/4, selectchk/3, selectchk/4, nextto/3, delete/3,
            nth0/3, nth1/3, nth0/4, nth1/4, last/2, same_length/2, proper_length/2,
            reverse/2, permutation/2, flatten/2, clumped/2, subseq/3
          ]).

%! member(?Element, ?List)
%  Element is in List.
member(X, [Y|Ys]) :- member_or_first(Ys, X, Y).

% Looking one cell ahead leaves no choice point at the last element.
member_or_first(_, X, X).
member_or_first([Y|Ys], X, _) :- member_or_first(Ys, X, Y).

%! memberchk(?Element, ?List)
%  Element unifies with an element of List; only the first match counts.
memberchk(X, List) :- memberchk_within(List, X, 16).

% A long search goes on in Rust. A short one stays here, where the record can follow the list.
memberchk_within(List, X, Steps) :-
    (   List = [Y|Ys]
    ->  (   X = Y
        ->  true
        ;   Steps > 0
        ->  Left is Steps - 1,
            memberchk_within(Ys, X, Left)
        ;   '$skip_unlike'(Ys, X, Rest),
            memberchk_within(Rest, X, 0)
        )
    ;   List \== [],
        type_error(list, List)
    ).

%! append(?Front, ?Back, ?Whole)
%  Whole is Front followed by Back.
append([], Back, Back).
append([X|Front], Back, [X|Whole]) :- append(Front, Back, Whole).

%! append(+Lists, ?Whole)
%  Whole is the lists in Lists, one after another.
append(Lists, Whole) :-
    must_be(list, Lists),
    append_each(Lists, Whole).

append_each([], []).
append_each([List|Lists], Whole) :-
    append(List, Rest, Whole),
    append_each(Lists, Rest).

%! prefix(?Front, ?Whole)
%  Whole starts with Front.
prefix(Front, Whole) :- append(Front, _, Whole).

%! select(?Element, ?List, ?Rest)
%  Rest is List without one occurrence of Element.
select(X, [Y|Ys], Rest) :- select_or_first(Ys, Y, X, Rest).

select_or_first(Ys, X, X, Ys).
select_or_first([Next|Ys], Y, X, [Y|Rest]) :- select_or_first(Ys, Next, X, Rest).

%! select(?Old, ?OldList, ?New, ?NewList)
%  NewList is OldList with one occurrence of Old replaced by New.
select(Old, OldList, New, NewList) :- replace_one(OldList, Old, New, NewList).

replace_one([Old|Xs], Old, New, [New|Xs]).
replace_one([X|Xs], Old, New, [X|Ys]) :- replace_one(Xs, Old, New, Ys).

%! selectchk(?Element, ?List, ?Rest)
%  Rest is List without the first element that unifies with Element.
selectchk(X, List, Rest) :-
    select(X, List, Found),
    !,
    Rest = Found.

%! selectchk(?Old, ?OldList, ?New, ?NewList)
%  The first solution of select/4.
selectchk(Old, OldList, New, NewList) :-
    replace_one(OldList, Old, New, NewList),
    !.

%! nextto(?Left, ?Right, ?List)
%  Right comes directly after Left in List.
nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|Xs]) :- nextto(Left, Right, Xs).

%! delete(+List, @Element, -Rest)
%  Rest is List without the elements that unify with Element. Nothing is bound.
delete([], _, []).
delete([Y|Ys], X, Rest) :-
    (   Y \= X
    ->  Rest = [Y|More]
    ;   Rest = More
    ),
    delete(Ys, X, More).

%! nth0(?Index, ?List, ?Element)
%! nth0(?Index, ?List, ?Element, ?Rest)
%  Element is at position Index of List, counting from 0. Rest is List without it.
nth0(Index, List, X) :-
    (   integer(Index)
    ->  Index >= 0,
        element_after(Index, List, X)
    ;   var(Index)
    ->  List = [Y|Ys],
        each_position(Ys, Y, X, 0, Index)
    ;   type_error(integer, Index)
    ).

nth0(Index, List, X, Rest) :-
    (   var(Index)
    ->  each_removal(List, X, Rest, 0, Index)
    ;   must_be(nonneg, Index),
        remove_after(Index, List, X, Rest)
    ).

%! nth1(?Index, ?List, ?Element)
%! nth1(?Index, ?List, ?Element, ?Rest)
%  Element is at position Index of List, counting from 1. Rest is List without it.
nth1(Index, List, X) :-
    (   integer(Index)
    ->  Index > 0,
        Skip is Index - 1,
        element_after(Skip, List, X)
    ;   var(Index)
    ->  List = [Y|Ys],
        each_position(Ys, Y, X, 1, Index)
    ;   type_error(integer, Index)
    ).

nth1(Index, List, X, Rest) :-
    (   var(Index)
    ->  each_removal(List, X, Rest, 1, Index)
    ;   must_be(positive_integer, Index),
        Skip is Index - 1,
        remove_after(Skip, List, X, Rest)
    ).

element_after(Skip, [Y|Ys], X) :-
    (   Skip =:= 0
    ->  X = Y
    ;   Skip >= 16,
        '$skip_cells'(Ys, Skip, Later, Left)
    ->  element_after(Left, Later, X)
    ;   Left is Skip - 1,
        element_after(Left, Ys, X)
    ).

each_position(_, X, X, Index, Index).
each_position([Y|Ys], _, X, Here, Index) :-
    Next is Here + 1,
    each_position(Ys, Y, X, Next, Index).

remove_after(Skip, [Y|Ys], X, Rest) :-
    (   Skip =:= 0
    ->  X = Y,
        Rest = Ys
    ;   Rest = [Y|More],
        Left is Skip - 1,
        remove_after(Left, Ys, X, More)
    ).

each_removal([X|Xs], X, Xs, Index, Index).
each_removal([Y|Ys], X, [Y|Rest], Here, Index) :-
    Next is Here + 1,
    each_removal(Ys, X, Rest, Next, Index).

%! last(?List, ?Last)
%  Last is the last element of List.
last([X|Xs], Last) :- last_or(Xs, X, Last).

last_or([], Last, Last).
last_or([X|Xs], _, Last) :- last_or(Xs, X, Last).

%! same_length(?List1, ?List2)
%  The two lists have the same number of elements.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%! proper_length(@List, -Length)
%  List is a proper list of Length elements. Fails on anything else.
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List in the opposite order.
reverse(List, Reversed) :-
    (   is_list(List)
    ->  reverse_onto(List, [], Reversed)
    ;   reverse_bounded(List, Reversed, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :- reverse_onto(Xs, [X|Seen], Reversed).

% Walking the result in step ends the search when only the result is known.
reverse_bounded([], [], Reversed, Reversed).
reverse_bounded([X|Xs], [_|Bound], Seen, Reversed) :-
    reverse_bounded(Xs, Bound, [X|Seen], Reversed).

%! permutation(?List, ?Permuted)
%  Permuted has the elements of List in some order.
permutation(List, Permuted) :-
    must_be(list_or_partial_list, List),
    must_be(list_or_partial_list, Permuted),
    (   is_list(Permuted)
    ->  same_length(Permuted, List)
    ;   same_length(List, Permuted)
    ),
    permute(List, Permuted).

permute([], []).
permute([Y|Ys], [X|Xs]) :-
    select_or_first(Ys, Y, X, Rest),
    permute(Rest, Xs).

%! flatten(+Nested, -Flat)
%  Flat holds the elements of Nested and of the lists inside it, at any depth.
flatten(Nested, Flat) :-
    (   acyclic_term(Nested)
    ->  flatten_onto(Nested, Found, []),
        Flat = Found
    ;   type_error(acyclic_term, Nested)
    ).

flatten_onto(Term, Flat, Tail) :-
    (   var(Term)
    ->  Flat = [Term|Tail]
    ;   Term = [X|Xs]
    ->  flatten_onto(X, Flat, Middle),
        flatten_onto(Xs, Middle, Tail)
    ;   Term == []
    ->  Flat = Tail
    ;   Flat = [Term|Tail]
    ).

%! clumped(+Items, -Pairs)
%  Pairs has one Item-Count for each run of identical neighbours in Items.
clumped([], []).
clumped([X|Xs], [X-Count|Pairs]) :-
    count_run(Xs, X, 1, Count, Rest),
    clumped(Rest, Pairs).

count_run(List, X, Seen, Count, Rest) :-
    (   nonvar(List), List = [Y|Ys], X == Y
    ->  More is Seen + 1,
        count_run(Ys, X, More, Count, Rest)
    ;   Count = Seen,
        Rest = List
    ).

%! subseq(?List, ?Chosen, ?Rest)
%  Each element of List is in either Chosen or Rest, in its original order.
subseq([], [], []).
subseq([X|Xs], Chosen, [X|Rest]) :- subseq(Xs, Chosen, Rest).
subseq([X|Xs], [X|Chosen], Rest) :- subseq(Xs, Chosen, Rest).
