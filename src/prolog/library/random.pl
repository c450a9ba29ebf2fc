:- module(random,
          [ random/1, random/3, random_between/3, random_member/2, random_select/3,
            random_permutation/2, random_subseq/3, randseq/3, randset/3, maybe/0, maybe/1, maybe/2,
            random_perm2/4, random_numlist/4, setrand/1
          ]).

%! random(-Float)
%  Float is a random number between 0 and 1, both excluded.
random(Float) :- Float is random_float.

%! random(+Low, +High, -Number)
%  Number is random, at least Low and less than High. It is an integer if both bounds are.
random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   Number is Low + (High - Low) * random_float
    ).

%! random_between(+Low, +High, -Integer)
%  Integer is random, from Low to High inclusive. Fails if High is less than Low.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%! random_member(-Element, +List)
%  Element is a random element of List. Fails on the empty list.
random_member(X, List) :-
    must_be(list, List),
    length(List, Length),
    random_between(1, Length, Index),
    nth1(Index, List, X).

%! random_select(?Element, ?List, ?Rest)
%  Takes a random Element out of List, or puts Element into Rest at a random place.
random_select(X, List, Rest) :-
    (   proper_length(List, Length)
    ->  true
    ;   must_be(list_or_partial_list, List),
        must_be(list, Rest),
        length([X|Rest], Length)
    ),
    random_between(1, Length, Index),
    nth1(Index, List, X, Rest).

%! random_permutation(?List, ?Shuffled)
%  Shuffled has the elements of List in a random order. Either may be given.
random_permutation(List, Shuffled) :-
    (   is_list(List)
    ->  shuffle_list(List, Shuffled)
    ;   must_be(list_or_partial_list, List),
        must_be(list, Shuffled),
        shuffle_list(Shuffled, List)
    ).

shuffle_list(List, Shuffled) :-
    key_at_random(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

key_at_random([], []).
key_at_random([X|Xs], [Key-X|Pairs]) :-
    Key is random_float,
    key_at_random(Xs, Pairs).

%! random_subseq(+List, -Chosen, -Rest)
%  Each element of List goes to Chosen or to Rest, with even odds.
random_subseq(List, Chosen, Rest) :-
    must_be(list, List),
    partition('$toss_coin', List, Chosen, Rest).

'$toss_coin'(_) :- maybe.

%! randseq(+Count, +Max, -List)
%  List holds Count different random integers from 1 to Max, in random order.
randseq(Count, Max, List) :-
    randset(Count, Max, Set),
    shuffle_list(Set, List).

%! randset(+Count, +Max, -Set)
%  Set is an ordered set of Count random integers from 1 to Max.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    must_be(integer, Max),
    Count =< Max,
    First is Max - Count + 1,
    empty_assoc(None),
    random_sample(First, Max, None, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's sampling: one draw for each element, however large Max is.
random_sample(Top, Max, SoFar, Chosen) :-
    (   Top > Max
    ->  Chosen = SoFar
    ;   Draw is 1 + random(Top),
        (   get_assoc(Draw, SoFar, _)
        ->  put_assoc(Top, SoFar, true, More)
        ;   put_assoc(Draw, SoFar, true, More)
        ),
        Next is Top + 1,
        random_sample(Next, Max, More, Chosen)
    ).

%! maybe
%! maybe(+Probability)
%! maybe(+Chances, +OutOf)
%  Succeeds half of the time, with Probability, or in Chances out of OutOf.
maybe :- random(2) =:= 0.

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(Chances, OutOf) :-
    must_be(nonneg, Chances),
    must_be(nonneg, OutOf),
    (   Chances =< OutOf
    ->  random(OutOf) < Chances
    ;   domain_error(not_less_than_zero, OutOf - Chances)
    ).

%! random_perm2(?A, ?B, ?X, ?Y)
%  X and Y are A and B, in a random order.
random_perm2(A, B, X, Y) :- ( maybe -> X-Y = A-B ; X-Y = B-A ).

%! random_numlist(+Probability, +Low, +High, -List)
%  List has each integer from Low to High with this Probability, in order.
random_numlist(Probability, Low, High, List) :-
    findall(Number, ( between(Low, High, Number), maybe(Probability) ), List).

%! setrand(+State)
%  Restarts the random numbers from a ground term, such as `rand(1, 2, 3)`.
setrand(State) :-
    must_be(ground, State),
    term_hash(State, Seed),
    set_random(seed(Seed)).
