:- module(trace, [trace/0, notrace/0, tracing/0, nodebug/0, '$trace'/1, '$trace_goal'/2]).

% A query that begins while the flag `tracing` is true is run by '$trace'/1, a meta-interpreter.

%! trace
%  Shows the Call, Exit, Redo and Fail of each goal, from the next query on, or in this one if
%  it is the first goal.
trace :- create_prolog_flag(tracing, true, []).

%! notrace
%! nodebug
%  Stops tracing.
notrace :- create_prolog_flag(tracing, false, []).
nodebug :- notrace.

%! tracing
%  Tracing is on.
tracing :- current_prolog_flag(tracing, true).

'$trace'(Goal) :-
    nb_setval('$trace_shown', all),
    '$trace_goal'(Goal, 1).

% As call/1: a cut inside the goal is local to it.
'$trace_goal'(Goal, Depth) :-
    '$choice'(Barrier),
    trace_body(Goal, Barrier, Depth).

trace_body(Goal, _, _) :- \+ callable(Goal), !, call(Goal).
trace_body(true, _, _) :- !.
trace_body(trace, _, _) :- !, trace.
trace_body(notrace, _, _) :- !, notrace.
trace_body(nodebug, _, _) :- !, notrace.
trace_body(!, Barrier, _) :- !, '$cut'(Barrier).
trace_body((First, Second), Barrier, Depth) :-
    !,
    trace_body(First, Barrier, Depth),
    trace_body(Second, Barrier, Depth).
trace_body((Either ; Or), Barrier, Depth) :-
    !,
    (   nonvar(Either), Either = (If -> Then)
    ->  (   '$trace_goal'(If, Depth)
        ->  trace_body(Then, Barrier, Depth)
        ;   trace_body(Or, Barrier, Depth)
        )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  (   '$trace_goal'(If, Depth)
        *-> trace_body(Then, Barrier, Depth)
        ;   trace_body(Or, Barrier, Depth)
        )
    ;   (   trace_body(Either, Barrier, Depth)
        ;   trace_body(Or, Barrier, Depth)
        )
    ).
trace_body((If -> Then), Barrier, Depth) :-
    !,
    ( '$trace_goal'(If, Depth) -> trace_body(Then, Barrier, Depth) ).
trace_body((If *-> Then), Barrier, Depth) :-
    !,
    '$trace_goal'(If, Depth),
    trace_body(Then, Barrier, Depth).
trace_body(\+ Goal, _, Depth) :- !, \+ '$trace_goal'(Goal, Depth).
trace_body(Call, _, Depth) :- trace_called(Call, Goal), !, '$trace_goal'(Goal, Depth).
trace_body(Goal, _, Depth) :- trace_box(Goal, Depth).

trace_called(Call, Goal) :-
    Call =.. [call, Closure|Extra],
    callable(Closure),
    Closure \= _:_,
    Closure =.. Parts0,
    append(Parts0, Extra, Parts),
    Goal =.. Parts.

% Byrd's box. A goal that leaves no choice is not entered again, so it has no Redo and no Fail.
trace_box(Goal, Depth) :-
    trace_port('Call', Goal, Depth),
    '$choice'(Outside),
    (   '$choice'(Before),
        trace_inside(Goal, Depth),
        '$choice'(After),
        (   After =:= Before
        ->  '$cut'(Outside),
            trace_port('Exit', Goal, Depth)
        ;   (   trace_port('Exit', Goal, Depth)
            ;   trace_port('Redo', Goal, Depth),
                fail
            )
        )
    ;   trace_port('Fail', Goal, Depth),
        fail
    ).

trace_inside(Goal, Depth0) :-
    Depth is Depth0 + 1,
    (   \+ trace_is_shown(Depth)
    ->  call(Goal)
    ;   trace_has_clauses(Goal)
    ->  '$choice'(Barrier),
        clause(Goal, Body),
        trace_body(Body, Barrier, Depth)
    ;   trace_inner_goals(Goal, Depth, Traced)
    ->  call(Traced)
    ;   call(Goal)
    ).

% The standard does not let clause/2 see a static predicate.
trace_has_clauses(Goal) :-
    predicate_property(Goal, number_of_clauses(_)),
    \+ predicate_property(Goal, imported_from(_)),
    \+ predicate_property(Goal, built_in),
    ( current_prolog_flag(iso, true) -> predicate_property(Goal, dynamic) ; true ).

trace_inner_goals(once(G), D, once('$trace_goal'(G, D))).
trace_inner_goals(ignore(G), D, ignore('$trace_goal'(G, D))).
trace_inner_goals(not(G), D, \+ '$trace_goal'(G, D)).
trace_inner_goals(findall(T, G, L), D, findall(T, '$trace_goal'(G, D), L)).
trace_inner_goals(forall(G, H), D, forall('$trace_goal'(G, D), '$trace_goal'(H, D))).
trace_inner_goals(catch(G, B, H), D, catch('$trace_goal'(G, D), B, '$trace_goal'(H, D))).
trace_inner_goals(phrase(G, L), D, Traced) :- trace_inner_goals(phrase(G, L, []), D, Traced).
trace_inner_goals(phrase(G, L, R), D, '$trace_goal'(Goal, D)) :-
    trace_called(call(G, L, R), Goal),
    trace_has_clauses(Goal).

trace_is_shown(Depth) :-
    tracing,
    nb_getval('$trace_shown', Deepest),
    ( Deepest == all -> true ; Depth =< Deepest ).

trace_port(Port, Goal, Depth) :-
    (   trace_is_shown(Depth)
    ->  nb_setval('$trace_shown', all),
        Options = [quoted(true), numbervars(true), spacing(next_argument), max_depth(10)],
        format(user_output, "~N   ~w: (~d) ~W", [Port, Depth, Goal, Options]),
        trace_ask(Depth)
    ;   true
    ).

% A toplevel on a terminal defines '$trace_key'/1, which prompts and reads a key.
trace_ask(Depth) :-
    (   predicate_property('$trace_key'(_), defined)
    ->  flush_output(user_output),
        '$trace_key'(Key),
        ( trace_key(Key, Command) -> true ; Command = help ),
        format(user_output, "~w~n", [Command]),
        trace_obey(Command, Depth)
    ;   nl(user_output)
    ).

trace_key(c, creep).
trace_key(' ', creep).
trace_key('\r', creep).
trace_key('\n', creep).
trace_key(s, skip).
trace_key(l, leap).
trace_key(n, notrace).
trace_key(a, abort).
trace_key('\x3\', abort).
trace_key('\x4\', abort).

trace_obey(creep, _).
trace_obey(skip, Depth) :- nb_setval('$trace_shown', Depth).
trace_obey(leap, _) :- nb_setval('$trace_shown', 0).
trace_obey(notrace, _) :- notrace.
trace_obey(abort, _) :- throw('$aborted').
trace_obey(help, Depth) :-
    write(user_output, '   space: next step, s: skip this goal, l: leap to the answer, '),
    write(user_output, 'n: stop tracing, a: abort'),
    trace_ask(Depth).
