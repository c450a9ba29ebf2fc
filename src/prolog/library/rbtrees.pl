:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_size/2, rb_lookup/3, rb_in/3, rb_insert/4,
            rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4, rb_delete/3, rb_delete/4,
            rb_min/3, rb_max/3, rb_del_min/4, rb_del_max/4, rb_keys/2, rb_visit/2, rb_map/2,
            rb_map/3, rb_fold/4, list_to_rbtree/2, ord_list_to_rbtree/2, rb_next/4, rb_previous/4
          ]).

% The interface of red-black trees, over the AVL trees of assoc.pl.

% The error for anything but a tree is that of SWI-Prolog's rules with `=>`.
check_tree(Tree, Goal) :-
    (   nonvar(Tree), ( Tree = t(_, _, _, _, _) ; Tree == t )
    ->  true
    ;   functor(Goal, Name, Arity),
        Context = context(rbtrees:Name/Arity, 'it needs a tree, such as rb_new/1 makes'),
        throw(error(existence_error(matching_rule, rbtrees:Goal), Context))
    ).

%! rb_new(-Tree)
%  Tree is an ordered map with no keys.
rb_new(Tree) :- empty_assoc(Tree).

%! rb_empty(?Tree)
%  Tree has no keys.
rb_empty(Tree) :- empty_assoc(Tree).

%! is_rbtree(@Term)
%  Term is a well-formed tree.
is_rbtree(Term) :- is_assoc(Term).

%! rb_size(+Tree, -Size)
%  Tree has Size keys.
rb_size(Tree, Size) :-
    check_tree(Tree, rb_size(Tree, Size)),
    assoc_to_list(Tree, Pairs),
    length(Pairs, Size).

%! rb_lookup(+Key, -Value, +Tree)
%  Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :-
    check_tree(Tree, rb_lookup(Key, Value, Tree)),
    get_assoc(Key, Tree, Value).

%! rb_in(?Key, ?Value, +Tree)
%  Enumerates the keys of Tree in ascending order, with their values.
rb_in(Key, Value, Tree) :-
    check_tree(Tree, rb_in(Key, Value, Tree)),
    gen_assoc(Key, Tree, Value).

%! rb_insert(+Tree, +Key, ?Value, -NewTree)
%  NewTree is Tree with Key mapped to Value.
rb_insert(Tree, Key, Value, NewTree) :-
    check_tree(Tree, rb_insert(Tree, Key, Value, NewTree)),
    put_assoc(Key, Tree, Value, NewTree).

%! rb_insert_new(+Tree, +Key, ?Value, -NewTree)
%  As rb_insert/4, but fails if Tree has Key.
rb_insert_new(Tree, Key, Value, NewTree) :-
    check_tree(Tree, rb_insert_new(Tree, Key, Value, NewTree)),
    \+ get_assoc(Key, Tree, _),
    put_assoc(Key, Tree, Value, NewTree).

%! rb_update(+Tree, +Key, ?New, -NewTree)
%! rb_update(+Tree, +Key, ?Old, ?New, -NewTree)
%  Tree maps Key to Old, and NewTree maps it to New instead.
rb_update(Tree, Key, New, NewTree) :-
    check_tree(Tree, rb_update(Tree, Key, New, NewTree)),
    get_assoc(Key, Tree, _, NewTree, New).

rb_update(Tree, Key, Old, New, NewTree) :-
    check_tree(Tree, rb_update(Tree, Key, Old, New, NewTree)),
    get_assoc(Key, Tree, Old, NewTree, New).

%! rb_apply(+Tree, +Key, :Goal, -NewTree)
%  As rb_update/5, where call(Goal, Old, New) holds.
rb_apply(Tree, Key, Goal, NewTree) :-
    check_tree(Tree, rb_apply(Tree, Key, Goal, NewTree)),
    get_assoc(Key, Tree, Old, NewTree, New),
    call(Goal, Old, New).

%! rb_delete(+Tree, +Key, -NewTree)
%! rb_delete(+Tree, +Key, -Value, -NewTree)
%  Tree maps Key to Value, and NewTree is Tree without Key.
rb_delete(Tree, Key, NewTree) :-
    check_tree(Tree, rb_delete(Tree, Key, NewTree)),
    del_assoc(Key, Tree, _, NewTree).

rb_delete(Tree, Key, Value, NewTree) :-
    check_tree(Tree, rb_delete(Tree, Key, Value, NewTree)),
    del_assoc(Key, Tree, Value, NewTree).

%! rb_min(+Tree, -Key, -Value)
%  Key is the smallest key of Tree.
rb_min(Tree, Key, Value) :-
    check_tree(Tree, rb_min(Tree, Key, Value)),
    min_assoc(Tree, Key, Value).

%! rb_max(+Tree, -Key, -Value)
%  Key is the largest key of Tree.
rb_max(Tree, Key, Value) :-
    check_tree(Tree, rb_max(Tree, Key, Value)),
    max_assoc(Tree, Key, Value).

%! rb_del_min(+Tree, -Key, -Value, -NewTree)
%  Key is the smallest key of Tree, and NewTree is Tree without it.
rb_del_min(Tree, Key, Value, NewTree) :-
    check_tree(Tree, rb_del_min(Tree, Key, Value, NewTree)),
    del_min_assoc(Tree, Key, Value, NewTree).

%! rb_del_max(+Tree, -Key, -Value, -NewTree)
%  Key is the largest key of Tree, and NewTree is Tree without it.
rb_del_max(Tree, Key, Value, NewTree) :-
    check_tree(Tree, rb_del_max(Tree, Key, Value, NewTree)),
    del_max_assoc(Tree, Key, Value, NewTree).

%! rb_keys(+Tree, -Keys)
%  Keys lists the keys of Tree in ascending order.
rb_keys(Tree, Keys) :-
    check_tree(Tree, rb_keys(Tree, Keys)),
    assoc_to_keys(Tree, Keys).

%! rb_visit(+Tree, -Pairs)
%  Pairs lists the Key-Value pairs of Tree by ascending key.
rb_visit(Tree, Pairs) :-
    check_tree(Tree, rb_visit(Tree, Pairs)),
    assoc_to_list(Tree, Pairs).

%! rb_map(+Tree, :Goal)
%! rb_map(+Tree, :Goal, -NewTree)
%  Goal holds for each value of Tree (and the value of the same key in NewTree).
rb_map(Tree, Goal) :-
    check_tree(Tree, rb_map(Tree, Goal)),
    map_assoc(Goal, Tree).

rb_map(Tree, Goal, NewTree) :-
    check_tree(Tree, rb_map(Tree, Goal, NewTree)),
    map_assoc(Goal, Tree, NewTree).

%! rb_fold(:Goal, +Tree, +Start, -End)
%  As foldl/4, over the Key-Value pairs of Tree by ascending key.
rb_fold(Goal, Tree, Start, End) :-
    check_tree(Tree, rb_fold(Goal, Tree, Start, End)),
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, Start, End).

%! list_to_rbtree(+Pairs, -Tree)
%  Tree holds the Key-Value pairs of Pairs. The first pair of each key counts.
list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Tree).

%! ord_list_to_rbtree(+Pairs, -Tree)
%  As list_to_rbtree/2, for Pairs whose keys are already in ascending order.
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).

%! rb_next(+Tree, +Key, -Next, -Value)
%! rb_previous(+Tree, +Key, -Previous, -Value)
%  Tree has Key, and maps the key after it, or before it, to Value.
rb_next(Tree, Key, Next, Value) :-
    rb_lookup(Key, _, Tree),
    nearest_entry(Tree, Key, >, none, Next-Value).

rb_previous(Tree, Key, Previous, Value) :-
    rb_lookup(Key, _, Tree),
    nearest_entry(Tree, Key, <, none, Previous-Value).

nearest_entry(t, _, _, Best, Best).
nearest_entry(t(K, V, _, Left, Right), Key, Side, SoFar, Best) :-
    ( Side == (>) -> Closer = Left, Further = Right ; Closer = Right, Further = Left ),
    (   compare(Side, K, Key)
    ->  nearest_entry(Closer, Key, Side, K-V, Best)
    ;   nearest_entry(Further, Key, Side, SoFar, Best)
    ).
