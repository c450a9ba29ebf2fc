:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4,
            get_from_heap/4, delete_from_heap/4, min_of_heap/3, min_of_heap/5,
            merge_heaps/3, list_to_heap/2, heap_to_list/2
          ]).

% A pairing heap is heap(Tree, Size), where Tree is `nil` or t(Key, Priority, Subtrees).

%! empty_heap(?Heap)
%  Heap is the priority queue with no entries.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key)
%  Heap has just this one entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! is_heap(@Term)
%  Term has the form of a heap.
is_heap(Term) :-
    (   Term == heap(nil, 0)
    ->  true
    ;   subsumes_term(heap(t(_, _, _), _), Term)
    ).

%! heap_size(+Heap, -Size)
%  Heap has Size entries.
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Key, -Larger)
%  Larger is Heap with Key at Priority.
add_to_heap(heap(Tree, Size), Priority, Key, heap(Melded, Larger)) :-
    heap_meld(Tree, t(Key, Priority, []), Melded),
    Larger is Size + 1.

%! merge_heaps(+Heap1, +Heap2, -Merged)
%  Merged has the entries of both heaps.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Melded, Size)) :-
    heap_meld(Tree1, Tree2, Melded),
    Size is Size1 + Size2.

heap_meld(nil, Tree, Tree).
heap_meld(t(Key, Priority, Subtrees), Other, Melded) :-
    (   Other = t(OtherKey, OtherPriority, Others)
    ->  (   Priority @< OtherPriority
        ->  Melded = t(Key, Priority, [Other|Subtrees])
        ;   Melded = t(OtherKey, OtherPriority, [t(Key, Priority, Subtrees)|Others])
        )
    ;   Melded = t(Key, Priority, Subtrees)
    ).

%! get_from_heap(+Heap, ?Priority, ?Key, -Rest)
%  Key has the least Priority in Heap, in the standard order of terms. Rest is Heap
%  without it.
get_from_heap(heap(t(Key, Priority, Subtrees), Size), Priority, Key, heap(Tree, Smaller)) :-
    heap_meld_all(Subtrees, Tree),
    Smaller is Size - 1.

heap_meld_all([], nil).
heap_meld_all([First|Trees], Melded) :-
    (   Trees = [Second|Later]
    ->  heap_meld(First, Second, Pair),
        heap_meld_all(Later, Others),
        heap_meld(Pair, Others, Melded)
    ;   Melded = First
    ).

%! delete_from_heap(+Heap, ?Priority, +Key, -Rest)
%  Rest is Heap without the first entry for Key.
delete_from_heap(Heap, Priority, Key, Rest) :-
    get_from_heap(Heap, LeastPriority, LeastKey, Others),
    (   LeastPriority-LeastKey = Priority-Key
    ->  Rest = Others
    ;   delete_from_heap(Others, Priority, Key, Without),
        add_to_heap(Without, LeastPriority, LeastKey, Rest)
    ).

%! min_of_heap(+Heap, ?Priority, ?Key)
%! min_of_heap(+Heap, ?Priority, ?Key, ?NextPriority, ?NextKey)
%  Key has the least Priority in Heap, and NextKey comes after it.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority, Key, NextPriority, NextKey) :-
    get_from_heap(Heap, Priority, Key, Rest),
    min_of_heap(Rest, NextPriority, NextKey).

%! list_to_heap(+Pairs, -Heap)
%  Heap has an entry for each Priority-Key in Pairs.
list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    empty_heap(Empty),
    foldl('$add_heap_pair', Pairs, Empty, Heap).

'$add_heap_pair'(Priority-Key, Heap, Larger) :- add_to_heap(Heap, Priority, Key, Larger).

%! heap_to_list(+Heap, -Pairs)
%  Pairs lists the entries of Heap as Priority-Key, least priority first.
heap_to_list(Heap, Pairs) :-
    (   empty_heap(Heap)
    ->  Pairs = []
    ;   get_from_heap(Heap, Priority, Key, Rest),
        Pairs = [Priority-Key|Later],
        heap_to_list(Rest, Later)
    ).
