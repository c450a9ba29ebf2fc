:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/),
            op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins),
            op(700, xfx, in_set), op(450, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2, zcompare/3,
            all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
            global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2,
            serialized/2, disjoint2/1, automaton/3, automaton/8, chain/2, lex_chain/1,
            transpose/2, indomain/1, label/1, labeling/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,
            (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2, fdset_intersect/2,
            fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
            fdset_union/2, fdset_union/3, fdset_complement/2
          ]).

% The solver is written in Rust, and reads most goals as they are. Any other is posted as
% meaning(Goal, Parts): the solver gets the parts, and an explanation shows the goal.

%! #=(?X, ?Y)
%! #\=(?X, ?Y)
%! #<(?X, ?Y)
%! #>(?X, ?Y)
%! #=<(?X, ?Y)
%! #>=(?X, ?Y)
%  The integer expressions X and Y compare in this way. Their variables may be unknown.
X #= Y :- '$fd_post'(X #= Y).
X #\= Y :- '$fd_post'(X #\= Y).
X #< Y :- '$fd_post'(X #< Y).
X #> Y :- '$fd_post'(X #> Y).
X #=< Y :- '$fd_post'(X #=< Y).
X #>= Y :- '$fd_post'(X #>= Y).

%! in(?X, +Domain)
%! ins(+Xs, +Domain)
%  X, or each of Xs, is in Domain: an integer, Low..High, or a union with `\/`.
%  Low may be `inf`, and High may be `sup`.
X in Domain :- '$fd_post'(X in Domain).
Xs ins Domain :- '$fd_post'(Xs ins Domain).

%! #\(+P)
%! #/\(+P, +Q)
%! #\/(+P, +Q)
%! #\(+P, +Q)
%! #==>(+P, +Q)
%! #<==(+P, +Q)
%! #<==>(+P, +Q)
%  Not, and, or, exclusive or, implication either way, and equivalence. P and Q are comparisons,
%  in/2 or tuples_in/2 goals, further formulas, or truth values: 0, 1 and variables.
#\ P :- '$fd_post'(#\ P).
P #/\ Q :- '$fd_post'(P #/\ Q).
P #\/ Q :- '$fd_post'(P #\/ Q).
P #\ Q :- '$fd_post'(P #\ Q).
P #==> Q :- '$fd_post'(P #==> Q).
P #<== Q :- '$fd_post'(P #<== Q).
P #<==> Q :- '$fd_post'(P #<==> Q).

%! zcompare(?Order, ?X, ?Y)
%  Like compare/3, for integers that may be unknown.
zcompare(Order, X, Y) :-
    (   integer(X),
        integer(Y)
    ->  compare(Known, X, Y),
        Order = Known
    ;   '$fd_post'(zcompare(Order, X, Y))
    ).

%! all_different(+Xs)
%  No two of Xs are equal. A value is ruled out for the others once one has it.
all_different(Xs) :- '$fd_post'(all_different(Xs)).

%! all_distinct(+Xs)
%  No two of Xs are equal. Every value that is in no solution is ruled out at once.
all_distinct(Xs) :- '$fd_post'(all_distinct(Xs)).

%! sum(+Xs, +Relation, ?Total)
%  The sum of Xs stands in Relation, such as `#=`, to the expression Total.
sum(Xs, Relation, Total) :- '$fd_post'(sum(Xs, Relation, Total)).

%! scalar_product(+Factors, +Xs, +Relation, ?Total)
%  Like sum/3, with each of Xs multiplied by an integer.
scalar_product(Factors, Xs, Relation, Total) :-
    '$fd_post'(scalar_product(Factors, Xs, Relation, Total)).

%! element(?N, +Xs, ?X)
%  X is the Nth of Xs, counted from 1.
element(N, Xs, X) :- '$fd_post'(element(N, Xs, X)).

%! tuples_in(+Tuples, +Rows)
%  Each list in Tuples equals one of Rows, which are lists of integers.
tuples_in(Tuples, Rows) :- '$fd_post'(tuples_in(Tuples, Rows)).

%! circuit(+Successors)
%  Going from each place in the list to the one that it names visits all in one cycle.
circuit(Successors) :- '$fd_post'(circuit(Successors)).

%! serialized(+Starts, +Durations)
%  Tasks with these starts and these known durations do not overlap.
serialized(Starts, Durations) :- '$fd_post'(serialized(Starts, Durations)).

%! lex_chain(+Lists)
%  Lists, which are of one length, are in lexicographic order. Neighbours may be equal.
lex_chain(Lists) :- '$fd_post'(lex_chain(Lists)).

%! cumulative(+Tasks)
%! cumulative(+Tasks, +Options)
%  Each task is task(Start, Duration, End, Demand, Name). At no time do the demands of the running
%  tasks add up to more than 1, or than Limit if Options is [limit(Limit)].
cumulative(Tasks) :-
    '$fd_post'(cumulative(Tasks)),
    have_finite_times(Tasks).
cumulative(Tasks, Options) :-
    '$fd_post'(cumulative(Tasks, Options)),
    have_finite_times(Tasks).

have_finite_times([]).
have_finite_times([task(Start, _, End, _, _)|Tasks]) :-
    '$fd_finite'([Start, End]),
    have_finite_times(Tasks).

%! global_cardinality(+Xs, +Counts)
%! global_cardinality(+Xs, +Counts, +Options)
%  Counts is a list of Key-Count. Each of Xs is a Key, and Count of them are that Key.
%  The option consistency(value) propagates less. With cost(Cost, Rows), there is a row for each
%  of Xs with a cost for each Key, and Cost is the sum of those chosen.
global_cardinality(Xs, Counts) :- '$fd_post'(global_cardinality(Xs, Counts)).
global_cardinality(Xs, Counts, Options) :-
    must_be(list, Xs),
    must_be(list, Counts),
    must_be(list, Options),
    (   memberchk(consistency(value), Options)
    ->  Counting = value_cardinality(Xs, Counts)
    ;   Counting = global_cardinality(Xs, Counts)
    ),
    (   memberchk(cost(Cost, Rows), Options)
    ->  must_be(list(list(integer)), Rows),
        pairs_keys(Counts, Keys),
        costs(Xs, Rows, Keys, Costs, Parts, [sum(Costs, #=, Cost)])
    ;   Parts = []
    ),
    '$fd_post'(meaning(global_cardinality(Xs, Counts, Options), [Counting|Parts])).

costs([], [], _, []) --> [].
costs([X|Xs], [Row|Rows], Keys, [Cost|Costs]) -->
    [element(Place, Keys, X), element(Place, Row, Cost)],
    costs(Xs, Rows, Keys, Costs).

%! chain(+Xs, +Relation)
%  Each of Xs stands in Relation to the next. Relation is `#=`, `#<`, `#=<`, `#>` or `#>=`.
chain(Xs, Relation) :-
    must_be(list, Xs),
    integers_or_unknown(Xs),
    must_be(nonvar, Relation),
    (   memberchk(Relation, [#=, #<, #=<, #>, #>=])
    ->  links(Xs, Relation, Links, []),
        '$fd_post'(meaning(chain(Xs, Relation), Links))
    ;   domain_error(chain_relation, Relation)
    ).

integers_or_unknown([]).
integers_or_unknown([X|Xs]) :-
    (   var(X)
    ->  true
    ;   must_be(integer, X)
    ),
    integers_or_unknown(Xs).

links([], _) --> [].
links([X|Xs], Relation) -->
    (   { Xs = [Next|_] }
    ->  { Link =.. [Relation, X, Next] },
        [Link]
    ;   []
    ),
    links(Xs, Relation).

%! disjoint2(+Rectangles)
%  No two of Rectangles overlap. Each is a term such as r(X, Width, Y, Height).
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    sides(Rectangles, Sides, Parts, Separations),
    separations(Sides, Separations, []),
    '$fd_post'(meaning(disjoint2(Rectangles), Parts)).

% A rectangle has a side along each axis, as Start-End.
sides([], []) --> [].
sides([Rectangle|Rectangles], [sides(X-Right, Y-Top)|Sides]) -->
    { Rectangle =.. [_, X, Width, Y, Height] },
    [X + Width #= Right, Y + Height #= Top],
    sides(Rectangles, Sides).

separations([]) --> [].
separations([One|Others]) -->
    separations_from(Others, One),
    separations(Others).

separations_from([], _) --> [].
separations_from([sides(Across2, Up2)|Others], sides(Across1, Up1)) -->
    apart_if_meeting(Across1, Across2, Up1, Up2),
    apart_if_meeting(Up1, Up2, Across1, Across2),
    separations_from(Others, sides(Across1, Up1)).

% If one side starts within the other along this axis, the sides along the other axis are apart.
apart_if_meeting(Start1-End1, Start2-End2, From1-To1, From2-To2) -->
    [ (Start1 #=< Start2 #/\ #\ End1 #=< Start2) #\/ (Start2 #=< Start1 #/\ #\ End2 #=< Start1)
      #==> To1 #=< From2 #\/ To2 #=< From1
    ].

%! transpose(+Rows, ?Columns)
%  Columns are the columns of Rows, which are lists of one length.
transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|_]
    ->  columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], Rows, []) :-
    are_empty(Rows).
columns([_|Others], Rows, [Column|Columns]) :-
    first_column(Rows, Column, Rests),
    columns(Others, Rests, Columns).

first_column([], [], []).
first_column([[X|Rest]|Rows], [X|Column], [Rest|Rests]) :-
    first_column(Rows, Column, Rests).

are_empty([]).
are_empty([[]|Rows]) :-
    are_empty(Rows).

%! fd_var(@X)
%  X is a variable with constraints of this library.
fd_var(X) :- get_attr(X, clpfd, _).

%! fd_inf(@X, -Least)
%! fd_sup(@X, -Greatest)
%! fd_size(@X, -Size)
%! fd_dom(@X, -Domain)
%  What is known of X now. A missing bound is `inf` or `sup`, and an infinite size is `sup`.
fd_inf(X, Least) :- '$fd_property'(inf, X, Least).
fd_sup(X, Greatest) :- '$fd_property'(sup, X, Greatest).
fd_size(X, Size) :- '$fd_property'(size, X, Size).
fd_dom(X, Domain) :- '$fd_property'(dom, X, Domain).

%! fd_degree(@X, -Degree)
%  Degree constraints still wait for X.
fd_degree(X, Degree) :- '$fd_property'(degree, X, Degree).

:- include(clpfd_labeling).
:- include(clpfd_automaton).
:- include(clpfd_sets).
