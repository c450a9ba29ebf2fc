:- module(solution_sequences,
          [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, order_by/2, group_by/4,
            findnsols/4, findnsols/5
          ]).

%! limit(+Count, :Goal)
%  The first Count solutions of Goal. Count may be `infinite`.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered_solution(Goal, Nth),
        (   Nth >= Count
        ->  !
        ;   true
        )
    ).

%! offset(+Count, :Goal)
%  The solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count >= 0
    ->  numbered_solution(Goal, Nth),
        Nth > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%! call_nth(:Goal, ?Nth)
%  Goal has just given its Nth solution, counting from 1.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered_solution(Goal, Nth)
    ;   must_be(integer, Nth),
        (   Nth < 1
        ->  domain_error(not_less_than_one, Nth)
        ;   numbered_solution(Goal, Nth),
            !
        )
    ).

numbered_solution(Goal, Nth) :-
    duplicate_term(count(0), State),
    call(Goal),
    arg(1, State, Before),
    Count is Before + 1,
    nb_setarg(1, State, Count),
    Nth = Count.

%! distinct(:Goal)
%! distinct(?Witness, :Goal)
%  The solutions of Goal, without those in which Witness (or all of Goal) is a
%  variant of what it was in an earlier one.
distinct(Goal) :-
    term_variables(Goal, Variables),
    distinct(Variables, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%! order_by(+Orders, :Goal)
%  The solutions of Goal, sorted by a list of `asc(Term)` and `desc(Term)`.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   order_keys(Orders, Keys, Directions)
    ),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    order_rows(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

order_keys([], [], []).
order_keys([Order|Orders], [Key|Keys], [Direction|Directions]) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ),
    order_keys(Orders, Keys, Directions).

% Stable sorts, from the last key to the first.
order_rows([], _, Rows, Rows).
order_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    order_rows(Directions, Next, Rows, ByLaterKeys),
    sort(Column, Direction, ByLaterKeys, Sorted).

%! group_by(?By, ?Template, :Goal, -Bag)
%  As bagof/3, but the solutions are grouped only by the variables of By.
group_by(By, Template, Goal, Bag) :-
    '$free_variables'(By, Goal, _, Others),
    bagof(Template, Others^Goal, Bag).

%! findnsols(+Count, ?Template, :Goal, -List)
%! findnsols(+Count, ?Template, :Goal, -List, ?Tail)
%  As findall/3,4, but List has at most Count solutions; backtracking gives the next ones.
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    (   nonvar(Count), Count = count(Size)
    ->  Limit = Count
    ;   Size = Count,
        Limit = count(Size)
    ),
    must_be(integer, Size),
    must_be(nonneg, Size),
    (   Size =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Item-Generator),
        solution_chunk(Limit, Item, Generator, Chunk),
        append(Chunk, Tail, List)
    ).

% The state is chunk(Length, Slots). Slots doubles when it is full.
solution_chunk(Limit, Item, Generator, Chunk) :-
    duplicate_term(chunk(0, slots(_)), State),
    (   setup_call_cleanup(true, Generator, Finished = true),
        chunk_add(State, Item, Length),
        (   Finished == true
        ->  !
        ;   arg(1, Limit, Size),
            Length >= Size
        )
    ;   true
    ),
    State = chunk(Filled, Slots),
    chunk_items(Filled, Slots, [], Chunk),
    nb_setarg(1, State, 0).

chunk_add(State, Item, Length) :-
    State = chunk(Before, Slots),
    Length is Before + 1,
    (   functor(Slots, _, Before)
    ->  Slots =.. Parts,
        length(Free, Before),
        append(Parts, Free, Doubled),
        Larger =.. Doubled,
        nb_setarg(2, State, Larger)
    ;   true
    ),
    arg(2, State, Current),
    nb_setarg(Length, Current, item(Item)),
    nb_setarg(1, State, Length).

chunk_items(Index, Slots, Later, Items) :-
    (   Index =:= 0
    ->  Items = Later
    ;   arg(Index, Slots, item(Item)),
        Earlier is Index - 1,
        chunk_items(Earlier, Slots, [Item|Later], Items)
    ).
