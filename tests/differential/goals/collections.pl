empty_assoc(A), assoc_to_list(A, L).
list_to_assoc([b-2,a-1,c-3], A).
list_to_assoc([a-1,b-2,c-3,d-4,e-5,f-6], A).
list_to_assoc([], A).
list_to_assoc([a-1,a-2], A).
list_to_assoc(_, A).
list_to_assoc([a], A).
ord_list_to_assoc([a-1,b-2], A).
ord_list_to_assoc([b-1,a-2], A).
list_to_assoc([a-1,b-2], _A), get_assoc(b, _A, V).
list_to_assoc([a-1,b-2], _A), get_assoc(c, _A, V).
list_to_assoc([a-1,b-2], _A), get_assoc(a, _A, V, _B, new), assoc_to_list(_B, L).
get_assoc(a, _, V).
list_to_assoc([b-2,a-1,c-3], _A), gen_assoc(K, _A, V).
list_to_assoc([b-2,a-1,c-3], _A), gen_assoc(b, _A, V).
empty_assoc(_E), put_assoc(k, _E, v, A).
list_to_assoc([a-1], _A), put_assoc(a, _A, 2, B).
foldl([K,A,B]>>put_assoc(K,A,x,B), [1,2,3,4,5,6,7], t, T).
foldl([K,A,B]>>put_assoc(K,A,x,B), [7,6,5,4,3,2], t, T).
foldl([K,A,B]>>put_assoc(K,A,x,B), [5,1,3,9,7,8,2,6], t, T).
findall(_K, (between(1,500,_I), _K is _I*7919 mod 503), _Ks), foldl([K,A,B]>>(put_assoc(K,A,x,B), is_assoc(B)), _Ks, t, _T), reverse(_Ks, _R), foldl([K,A,B]>>(del_assoc(K,A,_,B), is_assoc(B)), _R, _T, End).
findall(_I-x, between(1,100,_I), _P), list_to_assoc(_P, _T), numlist(1, 50, _N), foldl([_,A,C]>>(del_min_assoc(A,_,_,B), is_assoc(B), del_max_assoc(B,_,_,C), is_assoc(C)), _N, _T, End).
list_to_assoc([b-2,a-1], _A), assoc_to_keys(_A, K), assoc_to_values(_A, V).
list_to_assoc([b-2,a-1,c-3], _A), min_assoc(_A, K, V), max_assoc(_A, K2, V2).
min_assoc(t, K, V).
list_to_assoc([b-2,a-1], _A), map_assoc(integer, _A).
list_to_assoc([b-2,a-1,c-3], _A), map_assoc(write, _A).
list_to_assoc([b-2,a-1], _A), map_assoc(succ, _A, B).
list_to_assoc([b-2,a-1,c-3], _A), del_assoc(b, _A, V, _B), assoc_to_list(_B, L).
list_to_assoc([b-2,a-1,c-3], _A), del_assoc(z, _A, _, _).
list_to_assoc([b-2,a-1,c-3], _A), del_min_assoc(_A, K, V, B).
list_to_assoc([b-2,a-1,c-3], _A), del_max_assoc(_A, K, V, B).
is_assoc(t).
is_assoc(foo).
is_ordset([a,b]).
is_ordset([b,a]).
is_ordset([a,a]).
is_ordset(_).
list_to_ord_set([c,a,c], S).
ord_empty(S).
ord_seteq([a], [a]).
ord_memberchk(b, [a,b,c]).
ord_memberchk(bb, [a,b,c]).
ord_memberchk(_, [a]).
ord_add_element([a,c], b, S).
ord_add_element([a,c], c, S).
ord_add_element([a,c], d, S).
ord_del_element([a,b,c], b, S).
ord_del_element([a,c], b, S).
ord_selectchk(b, [a,b,c], S).
ord_selectchk(b, S, [a,c]).
ord_selectchk(x, [a], S).
ord_subset([a,c], [a,b,c]).
ord_subset([a,d], [a,b,c]).
ord_subset([], []).
ord_disjoint([a,c], [b,d]).
ord_disjoint([a,c], [c]).
ord_intersect([a,c], [b,c]).
ord_intersect([a,c], [b,c], S).
ord_intersection([a,b,d], [b,c,d], S).
ord_intersection([a], [], S).
ord_intersection([[a,b,c],[b,c],[c,d]], S).
ord_intersection([a,b], [b,c], S, D).
ord_union([a,c], [b,c,d], S).
ord_union([], [a], S).
ord_union([[c],[a,b],[b,d]], S).
ord_union([a,b], [b,c], S, N).
ord_subtract([a,b,c,d], [b,d,e], S).
ord_subtract([a], [], S).
ord_symdiff([a,b,c], [b,d], S).
vertices_edges_to_ugraph([z], [a-b,b-c,a-c,a-b], G).
vertices([a-[b],b-[]], V).
edges([a-[b,c],b-[c],c-[]], E).
neighbours(a, [a-[b],b-[]], N).
neighbors(x, [a-[b],b-[]], N).
add_vertices([b-[]], [c,a], G).
del_vertices([a-[b,c],b-[c],c-[]], [b], G).
add_edges([a-[]], [a-b,c-a], G).
del_edges([a-[b,c],b-[],c-[]], [a-b,x-y], G).
transpose_ugraph([a-[b,c],b-[c],c-[]], G).
ugraph_union([a-[b],b-[]], [a-[c],c-[]], G).
complement([a-[b],b-[],c-[a]], G).
compose([1-[2],2-[3]], [2-[4],3-[1,2,4]], G).
reachable(a, [a-[b],b-[a,c],c-[],d-[a]], V).
reachable(x, [a-[]], V).
transitive_closure([a-[b],b-[c],c-[]], G).
transitive_closure([a-[b],b-[a]], G).
top_sort([a-[b],b-[c],c-[]], L).
top_sort([a-[c,d],b-[d],c-[e],d-[e],e-[]], L).
top_sort([a-[b],b-[a]], L).
empty_heap(_H), heap_size(_H, N).
singleton_heap(_H, 1, a), heap_to_list(_H, L).
list_to_heap([3-c,1-a,2-b], _H), heap_to_list(_H, L), heap_size(_H, N).
list_to_heap([1-a,1-b,0-z,1-c,1-d,1-e], _H), heap_to_list(_H, L).
list_to_heap([3-c,1-a], _H), get_from_heap(_H, P, K, _R), heap_to_list(_R, L).
list_to_heap([3-c], _H), add_to_heap(_H, 2, b, _G), min_of_heap(_G, P, K).
list_to_heap([3-c,1-a,2-b], _H), min_of_heap(_H, P, K, P2, K2).
list_to_heap([3-c,1-a,2-b], _H), delete_from_heap(_H, P, b, _R), heap_to_list(_R, L).
list_to_heap([3-c], _A), list_to_heap([1-a], _B), merge_heaps(_A, _B, _H), heap_to_list(_H, L).
empty_heap(_H), get_from_heap(_H, _, _, _).
list_to_heap([1-a], _H), is_heap(_H), \+ is_heap(foo).
empty_nb_set(_S), forall(member(_X,[c,a,c]), add_nb_set(_X,_S)), nb_set_to_list(_S, L), size_nb_set(_S, N).
empty_nb_set(_S), add_nb_set(f(_), _S, A), add_nb_set(f(_), _S, B).
empty_nb_set(_S), add_nb_set(b, _S), add_nb_set(a, _S), gen_nb_set(_S, X).
empty_nb_set(_S), forall((between(1,900,_I), _J is _I mod 300), add_nb_set(_J,_S)), size_nb_set(_S, N).
option(size(X), [colour(red),size(3),size(4)]).
option(size(X), [size=3]).
option(size(X), []).
option(size(4), [size(3),size(4)]).
option(size(X), [], 7).
option(size(X), [size(1)], 7).
select_option(a(X), [b(1),a(2),c(3)], R).
select_option(a(X), [b(1)], R, none).
merge_options([b(1),a(2)], [a(3),c(4)], M).
random(_X), float(_X), _X > 0, _X < 1.
random(3, 4, X).
random(1.0, 2.0, _X), _X >= 1, _X =< 2.
random_between(5, 5, X).
random_between(5, 4, X).
random_between(1, a, X).
forall(between(1,50,_), (random_between(1,3,_X), between(1,3,_X))).
random_member(X, [only]).
random_member(X, []).
random_select(X, [only], R).
random_select(x, L, []).
random_permutation([3,1,2], _P), msort(_P, L).
random_permutation(_P, [3,1,2]), msort(_P, L).
random_permutation(_, _).
random_subseq([a,b,c], _S, _R), append(_S, _R, _A), msort(_A, L).
randseq(4, 4, _S), msort(_S, L).
randset(3, 3, S).
randset(5, 100, _S), is_ordset(_S), length(_S, N).
ignore(maybe).
maybe(1.0).
maybe(0.0).
maybe(3, 3).
gensym(item, A), gensym(item, B), gensym(other, C).
gensym(again, _), reset_gensym(again), gensym(again, A).
gensym(all, _), reset_gensym, gensym(all, A).
rb_new(_T), rb_empty(_T), is_rbtree(_T), rb_size(_T, N).
rb_new(_A), rb_insert(_A, k, 1, _B), rb_insert(_B, k, 2, _C), rb_lookup(k, V, _C).
list_to_rbtree([a-1], _T), rb_insert_new(_T, a, 2, _).
list_to_rbtree([a-1], _T), rb_insert_new(_T, b, 2, _U), rb_keys(_U, Ks).
list_to_rbtree([b-2,a-1], _T), rb_in(K, V, _T).
list_to_rbtree([a-1], _T), rb_update(_T, a, 2, _U), rb_update(_U, a, Old, 3, _V), rb_visit(_V, L).
list_to_rbtree([a-1], _T), rb_apply(_T, a, succ, _U), rb_visit(_U, L).
list_to_rbtree([a-1,b-2], _T), rb_delete(_T, a, _U), rb_delete(_U, b, V, _W), rb_empty(_W).
ord_list_to_rbtree([a-1,b-2], _T), rb_min(_T, K, V), rb_max(_T, K2, V2).
list_to_rbtree([a-1,b-2,c-3], _T), rb_del_min(_T, K, _, _U), rb_del_max(_U, K2, _, _V), rb_visit(_V, L).
list_to_rbtree([a-1,b-2], _T), rb_map(_T, integer), rb_map(_T, succ, _U), rb_visit(_U, L).
list_to_rbtree([a-1,b-2], _T), rb_fold([_-V,A,B]>>(B is A+V), _T, 0, S).
ht_new(_T), ht_put(_T,b,1), ht_put(_T,f(a),2), ht_put(_T,b,3), ht_pairs(_T,P), ht_size(_T,N), ht_keys(_T,_K), msort(_K,K)
ht_pairs(_T,[a-1]), ( ht_put(_T,b,2), fail ; ht_size(_T,N) ), \+ ht_put_new(_T,a,5), ht_update(_T,a,O,7), ht_get(_T,a,V)
ht_pairs(_T,[a-1,b-2]), ht_del(_T,a,V), \+ ht_del(_T,a,_), ht_gen(_T,K,W), ht_put(_T,c,[x|Old],[],Old), ht_get(_T,c,L)
list_to_rbtree([a-1,c-2,e-3,g-4],_T), rb_next(_T,c,N,V), rb_previous(_T,e,P,W), \+ rb_next(_T,g,_,_), \+ rb_next(_T,b,_,_)
rb_lookup(a,_,foo)
rb_visit(_,_)
numlist(1,9,_L), pairs_keys_values(_P,_L,_L), list_to_assoc(_P,_A), member(_K,[5,3,8]), del_assoc(_K,_A,_,B)
