:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2,
            group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3
          ]).

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs is a list of Key-Value with these Keys and these Values.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip_pairs(Pairs, Keys, Values)
    ;   nonvar(Keys)
    ->  zip_by_keys(Keys, Values, Pairs)
    ;   zip_by_values(Values, Keys, Pairs)
    ).

unzip_pairs([], [], []).
unzip_pairs([K-V|Pairs], [K|Ks], [V|Vs]) :- unzip_pairs(Pairs, Ks, Vs).

zip_by_keys([], [], []).
zip_by_keys([K|Ks], [V|Vs], [K-V|Pairs]) :- zip_by_keys(Ks, Vs, Pairs).

zip_by_values([], [], []).
zip_by_values([V|Vs], [K|Ks], [K-V|Pairs]) :- zip_by_values(Vs, Ks, Pairs).

%! pairs_keys(?Pairs, ?Keys)
%  Keys holds the key of each Key-Value in Pairs.
pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :- pairs_keys(Pairs, Ks).

%! pairs_values(?Pairs, ?Values)
%  Values holds the value of each Key-Value in Pairs.
pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :- pairs_values(Pairs, Vs).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups has one Key-Values for each run of neighbours with identical keys.
%  Pairs is usually sorted with keysort/2 first.
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    values_of_run(Pairs, K, Vs, Rest),
    group_pairs_by_key(Rest, Groups).

values_of_run(Pairs, Key, Values, Rest) :-
    (   Pairs = [K-V|More], K == Key
    ->  Values = [V|Vs],
        values_of_run(More, Key, Vs, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed)
%  Transposed has Value-Key for each Key-Value in Pairs, sorted by its new keys.
transpose_pairs(Pairs, Transposed) :-
    unzip_pairs(Pairs, Keys, Values),
    zip_by_keys(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs)
%  Pairs has Key-Element for each element, where call(KeyOf, Element, Key) holds.
map_list_to_pairs(KeyOf, List, Pairs) :- key_each(List, KeyOf, Pairs).

key_each([], _, []).
key_each([X|Xs], KeyOf, [Key-X|Pairs]) :-
    call(KeyOf, X, Key),
    key_each(Xs, KeyOf, Pairs).
