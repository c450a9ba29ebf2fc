:- module(tabling,
          [ tnot/1, abolish_table_subgoals/1, abolish_module_tables/1, abolish_private_tables/0,
            '$fill_table'/2
          ]).

%! tnot(:Goal)
%  The tabled Goal has no answer. It is an error if Goal depends on the call that negates it.
tnot(Goal) :-
    \+ Goal,
    (   '$is_being_filled'(Goal)
    ->  throw(error(permission_error(negate, incomplete_table, Goal),
                    context(tnot/1, 'it depends on its own negation')))
    ;   true
    ).

%! abolish_table_subgoals(+Goal)
%! abolish_module_tables(+Module)
%! abolish_private_tables
%  As abolish_all_tables/0.
abolish_table_subgoals(_) :- abolish_all_tables.
abolish_module_tables(_) :- abolish_all_tables.
abolish_private_tables :- abolish_all_tables.

% The machine calls this to run the clauses of a tabled call. It always fails in the end.
'$fill_table'(Goal, Answer) :-
    '$tabled_clauses'(Goal),
    '$add_answer'(Answer, Next),
    is_finished(Next),
    !,
    fail.

is_finished(done).
is_finished(join(Steps, Answer)) :-
    once(join_each(Steps)),
    '$replace_answer'(Answer),
    fail.

join_each([]).
join_each([Step|Steps]) :- join(Step), join_each(Steps).

join(sum(_, Old, New, Sum)) :- Sum is Old + New.
join(lattice(Join, Old, New, Kept)) :- call(Join, Old, New, Kept).
join(po(Order, Old, New, Kept)) :- ( call(Order, Old, New) -> Kept = Old ; Kept = New ).
