:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_put/3, ht_put_new/3, ht_put/5, ht_update/4,
            ht_get/3, ht_del/3, ht_gen/3, ht_keys/2, ht_pairs/2
          ]).

% The interface of mutable hash tables, over the AVL trees of assoc.pl: `ht(Size, Assoc)`.

%! ht_new(-Table)
%  Table is an empty map that is changed in place. Backtracking undoes the changes.
ht_new(ht(0, Assoc)) :- empty_assoc(Assoc).

%! ht_is_hashtable(@Term)
%  Term is a table.
ht_is_hashtable(Term) :- subsumes_term(ht(_, _), Term).

table_parts(Table, Size, Assoc) :-
    must_be(nonvar, Table),
    ( Table = ht(Count, Tree) -> Size = Count, Assoc = Tree ; type_error(hashtable, Table) ).

%! ht_size(+Table, -Size)
%  Table has Size keys.
ht_size(Table, Size) :- table_parts(Table, Size, _).

%! ht_put(+Table, +Key, ?Value)
%! ht_put(+Table, +Key, ?Value, ?IfNew, -Old)
%  Maps Key to Value. Old is the value before, or IfNew if there was none.
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    must_be(nonvar, Key),
    table_parts(Table, Size, Assoc),
    (   get_assoc(Key, Assoc, Found)
    ->  Old = Found
    ;   Old = IfNew,
        More is Size + 1,
        setarg(1, Table, More)
    ),
    put_assoc(Key, Assoc, Value, Changed),
    setarg(2, Table, Changed).

%! ht_put_new(+Table, +Key, ?Value)
%  As ht_put/3, but fails if Table has Key.
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).

%! ht_update(+Table, +Key, ?Old, ?New)
%  Table maps Key to Old, and from now on to New.
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

%! ht_get(+Table, +Key, -Value)
%  Table maps Key to Value.
ht_get(Table, Key, Value) :-
    must_be(nonvar, Key),
    table_parts(Table, _, Assoc),
    get_assoc(Key, Assoc, Value).

%! ht_del(+Table, +Key, -Value)
%  Table maps Key to Value, and from now on lacks Key.
ht_del(Table, Key, Value) :-
    table_parts(Table, Size, Assoc),
    del_assoc(Key, Assoc, Value, Changed),
    Fewer is Size - 1,
    setarg(1, Table, Fewer),
    setarg(2, Table, Changed).

%! ht_gen(+Table, ?Key, ?Value)
%  Enumerates the keys of Table with their values.
ht_gen(Table, Key, Value) :- table_parts(Table, _, Assoc), gen_assoc(Key, Assoc, Value).

%! ht_keys(+Table, -Keys)
%  Keys lists the keys of Table in ascending order.
ht_keys(Table, Keys) :- table_parts(Table, _, Assoc), assoc_to_keys(Assoc, Keys).

%! ht_pairs(?Table, ?Pairs)
%  Pairs lists the Key-Value pairs of Table by ascending key. Either may be given.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs),
        ht_new(Table),
        pairs_keys_values(Pairs, Keys, Values),
        maplist(ht_put(Table), Keys, Values)
    ;   table_parts(Table, _, Assoc),
        assoc_to_list(Assoc, Pairs)
    ).
