:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2,
            nb_set_to_list/2, gen_nb_set/2
          ]).

% A set is nb_set(Size, Slots), a hash table with linear probing that is at most half
% full. A slot is `free` or key(Hash, Term).

%! empty_nb_set(?Set)
%  Set is an empty set whose additions survive backtracking.
empty_nb_set(Set) :-
    (   var(Set)
    ->  free_slots(8, Slots),
        Set = nb_set(0, Slots)
    ;   Set = nb_set(0, _)
    ).

free_slots(Count, Slots) :-
    length(Frees, Count),
    maplist(=(free), Frees),
    Slots =.. [slots|Frees].

%! add_nb_set(+Term, +Set)
%! add_nb_set(+Term, +Set, ?New)
%  Adds a copy of Term to Set unless a variant is there. New is `true` if none was,
%  otherwise `false`.
add_nb_set(Term, Set) :- add_nb_set(Term, Set, _).

add_nb_set(Term, Set, New) :-
    Set = nb_set(Size, Slots),
    copy_term_nat(Term, Key),
    hash_of_variant(Key, Hash),
    functor(Slots, _, Capacity),
    probe_slots(Hash, Capacity, Slots, key(Hash, Key), Index),
    (   arg(Index, Slots, free)
    ->  New = true,
        nb_setarg(Index, Slots, key(Hash, Key)),
        Larger is Size + 1,
        nb_setarg(1, Set, Larger),
        (   Larger * 2 > Capacity
        ->  grow_nb_set(Set, Capacity)
        ;   true
        )
    ;   New = false
    ).

hash_of_variant(Term, Hash) :-
    copy_term(Term, Ground),
    numbervars(Ground, 0, _),
    term_hash(Ground, Hash).

% Index is the slot that holds a variant of Entry, or else the free one where it belongs.
probe_slots(Position, Capacity, Slots, Entry, Index) :-
    Here is Position mod Capacity + 1,
    arg(Here, Slots, Slot),
    (   ( Slot == free ; Slot =@= Entry )
    ->  Index = Here
    ;   probe_slots(Here, Capacity, Slots, Entry, Index)
    ).

grow_nb_set(Set, Capacity) :-
    nb_set_entries(Set, Entries),
    Larger is Capacity * 4,
    free_slots(Larger, Slots),
    place_entries(Entries, Larger, Slots),
    nb_setarg(2, Set, Slots).

place_entries([], _, _).
place_entries([Entry|Entries], Capacity, Slots) :-
    Entry = key(Hash, _),
    probe_slots(Hash, Capacity, Slots, Entry, Index),
    setarg(Index, Slots, Entry),
    place_entries(Entries, Capacity, Slots).

nb_set_entries(nb_set(_, Slots), Entries) :-
    Slots =.. [_|All],
    exclude(==(free), All, Entries).

%! size_nb_set(+Set, -Size)
%  Set has Size elements.
size_nb_set(nb_set(Size, _), Size).

%! nb_set_to_list(+Set, -List)
%  List holds the elements of Set in the standard order of terms.
nb_set_to_list(Set, List) :-
    nb_set_entries(Set, Entries),
    maplist(arg(2), Entries, Terms),
    sort(Terms, List).

%! gen_nb_set(+Set, ?Element)
%  Enumerates the elements of Set in the standard order of terms.
gen_nb_set(Set, X) :-
    nb_set_to_list(Set, List),
    member(X, List).
