:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
            transpose_ugraph/2, ugraph_union/3, complement/2, compose/3,
            reachable/3, transitive_closure/2, top_sort/2
          ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%  Graph has Vertices, the From-To pairs in Edges, and the ends of those. A graph is
%  an ordered list of Vertex-Neighbours, where Neighbours is an ordered set.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Froms, Tos),
    append([Vertices, Froms, Tos], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    graph_rows(All, Groups, Graph).

graph_rows([], _, []).
graph_rows([Vertex|Vertices], Groups, [Vertex-Neighbours|Graph]) :-
    (   Groups = [From-Tos|Rest], From == Vertex
    ->  Neighbours = Tos,
        graph_rows(Vertices, Rest, Graph)
    ;   Neighbours = [],
        graph_rows(Vertices, Groups, Graph)
    ).

%! vertices(+Graph, -Vertices)
%  Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges)
%  Edges is the ordered set of the From-To edges of Graph.
edges([], []).
edges([From-Tos|Graph], Edges) :-
    edges_from(Tos, From, Edges, Rest),
    edges(Graph, Rest).

edges_from([], _, Edges, Edges).
edges_from([To|Tos], From, [From-To|Edges], Rest) :- edges_from(Tos, From, Edges, Rest).

%! neighbours(+Vertex, +Graph, -Neighbours)
%  Neighbours is the ordered set of the vertices to which Vertex has an edge.
neighbours(Vertex, [From-Tos|Graph], Neighbours) :-
    (   From == Vertex
    ->  Neighbours = Tos
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

%! neighbors(+Vertex, +Graph, -Neighbors)
%  The same as neighbours/3.
neighbors(Vertex, Graph, Neighbors) :- neighbours(Vertex, Graph, Neighbors).

%! add_vertices(+Graph, +Vertices, -Larger)
%  Larger is Graph with Vertices.
add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph, Added, Larger).

%! del_vertices(+Graph, +Vertices, -Smaller)
%  Smaller is Graph without Vertices and their edges.
del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist('$row_without'(Unwanted), Graph, Smaller).

'$row_without'(Unwanted, From-Tos, From-Kept) :-
    \+ ord_memberchk(From, Unwanted),
    ord_subtract(Tos, Unwanted, Kept).

%! add_edges(+Graph, +Edges, -Larger)
%  Larger is Graph with Edges and their ends.
add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, Larger).

%! del_edges(+Graph, +Edges, -Smaller)
%  Smaller is Graph without Edges. No vertex is removed.
del_edges(Graph, Edges, Smaller) :-
    vertices(Graph, Vertices),
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Smaller).

%! transpose_ugraph(+Graph, -Transposed)
%  Transposed is Graph with every edge turned round.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Transposed).

%! ugraph_union(+Graph1, +Graph2, -Union)
%  Union has the vertices and edges of both graphs.
ugraph_union([], Graph, Graph).
ugraph_union([Row|Rows], Graph, Union) :- merge_rows(Graph, Row, Rows, Union).

merge_rows([], Row, Rows, [Row|Rows]).
merge_rows([B-Bs|Others], A-As, Rows, [First|Union]) :-
    (   A @< B
    ->  First = A-As,
        merge_rows(Rows, B-Bs, Others, Union)
    ;   A == B
    ->  ord_union(As, Bs, Both),
        First = A-Both,
        ugraph_union(Rows, Others, Union)
    ;   First = B-Bs,
        merge_rows(Others, A-As, Rows, Union)
    ).

%! complement(+Graph, -Complement)
%  Complement has an edge between two different vertices where Graph has none.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist('$complement_row'(Vertices), Graph, Complement).

'$complement_row'(Vertices, From-Tos, From-Others) :-
    ord_add_element(Tos, From, Taken),
    ord_subtract(Vertices, Taken, Others).

%! compose(+Graph1, +Graph2, -Composed)
%  Composed has an edge for each edge of Graph1 followed by an edge of Graph2.
compose(Graph1, Graph2, Composed) :-
    vertices(Graph2, Vertices),
    add_vertices(Graph1, Vertices, First),
    ord_list_to_assoc(Graph2, Second),
    maplist('$compose_row'(Second), First, Composed).

'$compose_row'(Table, From-Middles, From-Tos) :-
    convlist('$row_of'(Table), Middles, Sets),
    ord_union(Sets, Tos).

'$row_of'(Table, Vertex, Tos) :- get_assoc(Vertex, Table, Tos).

%! reachable(+Vertex, +Graph, -Vertices)
%  Vertices is the ordered set of Vertex and all that its edges lead to.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Table),
    '$closure_row'(Table, Vertex-[Vertex], Vertex-Vertices).

%! transitive_closure(+Graph, -Closure)
%  Closure has an edge wherever Graph has a chain of one or more edges.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Table),
    maplist('$closure_row'(Table), Graph, Closure).

'$closure_row'(Table, From-Starts, From-Reached) :-
    empty_assoc(None),
    visit_vertices(Starts, Table, None, Seen),
    assoc_to_keys(Seen, Reached).

visit_vertices([], _, Seen, Seen).
visit_vertices([Vertex|Agenda], Table, SoFar, Seen) :-
    (   get_assoc(Vertex, SoFar, _)
    ->  visit_vertices(Agenda, Table, SoFar, Seen)
    ;   put_assoc(Vertex, SoFar, true, More),
        get_assoc(Vertex, Table, Tos),
        append(Tos, Agenda, Next),
        visit_vertices(Next, Table, More, Seen)
    ).

%! top_sort(+Graph, -Sorted)
%  Sorted lists the vertices so that every edge leads forward. Fails if Graph has a cycle.
top_sort(Graph, Sorted) :-
    transpose_ugraph(Graph, Transposed),
    maplist('$in_degree', Transposed, Degrees),
    convlist('$source_vertex', Degrees, Sources),
    ord_list_to_assoc(Graph, Table),
    ord_list_to_assoc(Degrees, Waiting),
    take_sources(Sources, Table, Waiting, Order),
    same_length(Graph, Order),
    Sorted = Order.

'$in_degree'(Vertex-Froms, Vertex-Degree) :- length(Froms, Degree).

'$source_vertex'(Vertex-0, Vertex).

take_sources([], _, _, []).
take_sources([Vertex|Sources], Table, Waiting, [Vertex|Order]) :-
    get_assoc(Vertex, Table, Tos),
    foldl('$release_vertex', Tos, Sources-Waiting, Ready-StillWaiting),
    take_sources(Ready, Table, StillWaiting, Order).

'$release_vertex'(Vertex, Sources-Waiting, Ready-StillWaiting) :-
    get_assoc(Vertex, Waiting, Degree, StillWaiting, Left),
    Left is Degree - 1,
    (   Left =:= 0
    ->  Ready = [Vertex|Sources]
    ;   Ready = Sources
    ).
