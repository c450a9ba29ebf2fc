:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
            list_to_assoc/2, ord_list_to_assoc/2,
            assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
            map_assoc/2, map_assoc/3, min_assoc/3, max_assoc/3,
            del_assoc/4, del_min_assoc/4, del_max_assoc/4
          ]).

% An AVL tree is `t` or t(Key, Value, Lean, Left, Right). Lean is `<` if Left is the
% deeper side, `>` if Right is, and `-` if they are level.

%! empty_assoc(?Assoc)
%  Assoc is the association with no keys.
empty_assoc(t).

%! is_assoc(@Term)
%  Term is a balanced association with its keys in order.
is_assoc(Term) :-
    acyclic_term(Term),
    avl_depth(Term, _),
    avl_pairs(Term, Pairs, []),
    pairs_keys(Pairs, Keys),
    is_ordset(Keys).

avl_depth(Tree, Depth) :-
    nonvar(Tree),
    (   Tree == t
    ->  Depth = 0
    ;   Tree = t(_, _, Lean, Left, Right),
        avl_depth(Left, LeftDepth),
        avl_depth(Right, RightDepth),
        avl_join_depths(LeftDepth, RightDepth, Expected, Depth),
        Lean == Expected
    ).

avl_join_depths(Left, Right, Lean, Depth) :-
    Difference is Right - Left,
    avl_lean(Difference, Lean),
    Depth is max(Left, Right) + 1.

avl_lean(-1, <).
avl_lean(0, -).
avl_lean(1, >).

avl_check(Tree) :-
    (   var(Tree)
    ->  instantiation_error(Tree)
    ;   Tree = t(_, _, _, _, _)
    ->  true
    ;   Tree == t
    ->  true
    ;   type_error(assoc, Tree)
    ).

%! get_assoc(+Key, +Assoc, -Value)
%  Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :-
    avl_check(Assoc),
    avl_find(Assoc, Key, Value).

avl_find(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  avl_find(Left, Key, Value)
    ;   Order == (>)
    ->  avl_find(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc, ?Value, -NewAssoc, ?NewValue)
%  Assoc maps Key to Value; NewAssoc maps it to NewValue instead.
get_assoc(Key, Assoc, Value, NewAssoc, NewValue) :-
    get_assoc(Key, Assoc, Value),
    avl_insert(Assoc, Key, NewValue, NewAssoc, _).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Enumerates the keys of Assoc in ascending order, with their values.
gen_assoc(Key, Assoc, Value) :-
    avl_check(Assoc),
    (   ground(Key)
    ->  avl_find(Assoc, Key, Value)
    ;   avl_member(Assoc, Key, Value)
    ).

avl_member(t(K, V, _, Left, Right), Key, Value) :-
    (   avl_member(Left, Key, Value)
    ;   Key = K,
        Value = V
    ;   avl_member(Right, Key, Value)
    ).

%! put_assoc(+Key, +Assoc, +Value, -NewAssoc)
%  NewAssoc is Assoc with Key mapped to Value.
put_assoc(Key, Assoc, Value, NewAssoc) :-
    avl_check(Assoc),
    avl_insert(Assoc, Key, Value, NewAssoc, _).

avl_insert(t, Key, Value, t(Key, Value, -, t, t), true).
avl_insert(t(K, V, Lean, Left, Right), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  avl_insert(Left, Key, Value, NewLeft, Deeper),
        (   Deeper == true
        ->  avl_tip_left(Lean, K, V, NewLeft, Right, Tree, Grew, _)
        ;   Tree = t(K, V, Lean, NewLeft, Right),
            Grew = false
        )
    ;   Order == (>)
    ->  avl_insert(Right, Key, Value, NewRight, Deeper),
        (   Deeper == true
        ->  avl_tip_right(Lean, K, V, Left, NewRight, Tree, Grew, _)
        ;   Tree = t(K, V, Lean, Left, NewRight),
            Grew = false
        )
    ;   Tree = t(K, Value, Lean, Left, Right),
        Grew = false
    ).

% Rebuilds a node whose left side has gained a level on its right side. Grew says
% whether the node is now deeper, given that the left grew; Shrank whether it is
% shallower, given that the right shrank.
avl_tip_left(>, K, V, Left, Right, t(K, V, -, Left, Right), false, true).
avl_tip_left(-, K, V, Left, Right, t(K, V, <, Left, Right), true, false).
avl_tip_left(<, K, V, t(LK, LV, Lean, A, B), Right, Tree, false, Shrank) :-
    avl_rotate_right(Lean, LK, LV, A, B, K, V, Right, Tree, Shrank).

avl_tip_right(<, K, V, Left, Right, t(K, V, -, Left, Right), false, true).
avl_tip_right(-, K, V, Left, Right, t(K, V, >, Left, Right), true, false).
avl_tip_right(>, K, V, Left, t(RK, RV, Lean, B, C), Tree, false, Shrank) :-
    avl_rotate_left(Lean, RK, RV, B, C, K, V, Left, Tree, Shrank).

avl_rotate_right(<, LK, LV, A, B, K, V, C, t(LK, LV, -, A, t(K, V, -, B, C)), true).
avl_rotate_right(-, LK, LV, A, B, K, V, C, t(LK, LV, >, A, t(K, V, <, B, C)), false).
avl_rotate_right(>, LK, LV, A, t(MK, MV, Lean, B1, B2), K, V, C,
                 t(MK, MV, -, t(LK, LV, LeftLean, A, B1), t(K, V, RightLean, B2, C)), true) :-
    avl_split_lean(Lean, LeftLean, RightLean).

avl_rotate_left(>, RK, RV, B, C, K, V, A, t(RK, RV, -, t(K, V, -, A, B), C), true).
avl_rotate_left(-, RK, RV, B, C, K, V, A, t(RK, RV, <, t(K, V, >, A, B), C), false).
avl_rotate_left(<, RK, RV, t(MK, MV, Lean, B1, B2), C, K, V, A,
                t(MK, MV, -, t(K, V, LeftLean, A, B1), t(RK, RV, RightLean, B2, C)), true) :-
    avl_split_lean(Lean, LeftLean, RightLean).

avl_split_lean(<, -, >).
avl_split_lean(-, -, -).
avl_split_lean(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  Assoc maps Key to Value, and NewAssoc is Assoc without Key.
del_assoc(Key, Assoc, Value, NewAssoc) :-
    avl_check(Assoc),
    avl_delete(Assoc, Key, Value, NewAssoc, _).

avl_delete(t(K, V, Lean, Left, Right), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  avl_delete(Left, Key, Value, NewLeft, Shallower),
        avl_left_shrank(Shallower, Lean, K, V, NewLeft, Right, Tree, Shrank)
    ;   Order == (>)
    ->  avl_delete(Right, Key, Value, NewRight, Shallower),
        avl_right_shrank(Shallower, Lean, K, V, Left, NewRight, Tree, Shrank)
    ;   Value = V,
        (   Lean \== (>), avl_delete_max(Left, LastKey, LastValue, NewLeft, Shallower)
        ->  avl_left_shrank(Shallower, Lean, LastKey, LastValue, NewLeft, Right, Tree, Shrank)
        ;   avl_delete_min(Right, NextKey, NextValue, NewRight, Shallower)
        ->  avl_right_shrank(Shallower, Lean, NextKey, NextValue, Left, NewRight, Tree, Shrank)
        ;   Tree = t,
            Shrank = true
        )
    ).

avl_left_shrank(false, Lean, K, V, Left, Right, t(K, V, Lean, Left, Right), false).
avl_left_shrank(true, Lean, K, V, Left, Right, Tree, Shrank) :-
    avl_tip_right(Lean, K, V, Left, Right, Tree, _, Shrank).

avl_right_shrank(false, Lean, K, V, Left, Right, t(K, V, Lean, Left, Right), false).
avl_right_shrank(true, Lean, K, V, Left, Right, Tree, Shrank) :-
    avl_tip_left(Lean, K, V, Left, Right, Tree, _, Shrank).

%! del_min_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%  Key is the smallest key of Assoc, and NewAssoc is Assoc without it.
del_min_assoc(Assoc, Key, Value, NewAssoc) :- avl_delete_min(Assoc, Key, Value, NewAssoc, _).

avl_delete_min(t(K, V, Lean, Left, Right), Key, Value, Tree, Shrank) :-
    (   Left = t
    ->  Key = K, Value = V, Tree = Right, Shrank = true
    ;   avl_delete_min(Left, Key, Value, NewLeft, Shallower),
        avl_left_shrank(Shallower, Lean, K, V, NewLeft, Right, Tree, Shrank)
    ).

%! del_max_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%  Key is the largest key of Assoc, and NewAssoc is Assoc without it.
del_max_assoc(Assoc, Key, Value, NewAssoc) :- avl_delete_max(Assoc, Key, Value, NewAssoc, _).

avl_delete_max(t(K, V, Lean, Left, Right), Key, Value, Tree, Shrank) :-
    (   Right = t
    ->  Key = K, Value = V, Tree = Left, Shrank = true
    ;   avl_delete_max(Right, Key, Value, NewRight, Shallower),
        avl_right_shrank(Shallower, Lean, K, V, Left, NewRight, Tree, Shrank)
    ).

%! min_assoc(+Assoc, -Key, -Value)
%  Key is the smallest key of Assoc.
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    (   Left = t
    ->  Key = K, Value = V
    ;   min_assoc(Left, Key, Value)
    ).

%! max_assoc(+Assoc, -Key, -Value)
%  Key is the largest key of Assoc.
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    (   Right = t
    ->  Key = K, Value = V
    ;   max_assoc(Right, Key, Value)
    ).

%! list_to_assoc(+Pairs, -Assoc)
%  Assoc holds the Key-Value pairs of Pairs, in which no key may occur twice.
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    (   avl_from_ordered(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%! ord_list_to_assoc(+Pairs, -Assoc)
%  As list_to_assoc/2, for Pairs whose keys are already in ascending order.
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    (   avl_from_ordered(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

avl_from_ordered(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Count),
    avl_build(Count, Pairs, [], Tree, _).

avl_build(Count, Pairs, Rest, Tree, Depth) :-
    (   Count =:= 0
    ->  Rest = Pairs, Tree = t, Depth = 0
    ;   LeftCount is Count >> 1,
        RightCount is Count - LeftCount - 1,
        Tree = t(K, V, Lean, Left, Right),
        avl_build(LeftCount, Pairs, [K-V|Later], Left, LeftDepth),
        avl_build(RightCount, Later, Rest, Right, RightDepth),
        avl_join_depths(LeftDepth, RightDepth, Lean, Depth)
    ).

%! assoc_to_list(+Assoc, -Pairs)
%  Pairs lists the Key-Value pairs of Assoc by ascending key.
assoc_to_list(Assoc, Pairs) :-
    avl_check(Assoc),
    avl_pairs(Assoc, Pairs, []).

avl_pairs(t, Pairs, Pairs).
avl_pairs(t(K, V, _, Left, Right), Pairs, Rest) :-
    avl_pairs(Left, Pairs, [K-V|Later]),
    avl_pairs(Right, Later, Rest).

%! assoc_to_keys(+Assoc, -Keys)
%  Keys lists the keys of Assoc in ascending order.
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values)
%  Values lists the values of Assoc by ascending key.
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%! map_assoc(:Goal, +Assoc)
%! map_assoc(:Goal, +Assoc, -NewAssoc)
%  Goal holds for each value of Assoc (and the value of the same key in NewAssoc).
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc, NewAssoc) :-
    avl_check(Assoc),
    avl_map(Assoc, Goal, NewAssoc).

avl_map(t, _, t).
avl_map(t(K, V, Lean, Left, Right), Goal, t(K, New, Lean, NewLeft, NewRight)) :-
    avl_map(Left, Goal, NewLeft),
    call(Goal, V, New),
    avl_map(Right, Goal, NewRight).
