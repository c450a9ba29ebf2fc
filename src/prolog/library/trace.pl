:- module(trace,
          [trace/0, notrace/0, tracing/0, nodebug/0, debug/0, leash/1, visible/1, '$trace'/1]).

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

%! debug
%! leash(+Ports)
%! visible(+Ports)
%  Accepted, and without effect: the tracer shows and stops at all four ports.
debug.
leash(_).
visible(_).

%! tracing
%  Tracing is on.
tracing :- current_prolog_flag(tracing, true).

'$trace'(Goal) :-
    nb_setval('$trace_shown', all),
    '$trace_goal'(Goal, user, 1).

% As call/1: a cut inside the goal is local to it.
'$trace_goal'(Goal, Module, Depth) :-
    '$choice'(Barrier),
    trace_body(Goal, Module, Barrier, Depth).

trace_body(Goal, _, _, _) :- \+ callable(Goal), !, call(Goal).
trace_body(true, _, _, _) :- !.
trace_body(trace, _, _, _) :- !, trace.
trace_body(notrace, _, _, _) :- !, notrace.
trace_body(nodebug, _, _, _) :- !, notrace.
trace_body(!, _, Barrier, _) :- !, '$cut'(Barrier).
trace_body(Outer:Inner, _, Barrier, Depth) :-
    strip_module(Outer:Inner, Module, Goal),
    \+ subsumes_term(_:_, Goal),
    !,
    trace_body(Goal, Module, Barrier, Depth).
trace_body((First, Second), Module, Barrier, Depth) :-
    !,
    trace_body(First, Module, Barrier, Depth),
    trace_body(Second, Module, Barrier, Depth).
trace_body((Either ; Or), Module, Barrier, Depth) :-
    !,
    (   nonvar(Either), Either = (If -> Then)
    ->  ( '$trace_goal'(If, Module, Depth) -> Branch = Then ; Branch = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( '$trace_goal'(If, Module, Depth) *-> Branch = Then ; Branch = Or )
    ;   ( Branch = Either ; Branch = Or )
    ),
    trace_body(Branch, Module, Barrier, Depth).
trace_body((If -> Then), Module, Barrier, Depth) :-
    !,
    ( '$trace_goal'(If, Module, Depth) -> trace_body(Then, Module, Barrier, Depth) ).
trace_body((If *-> Then), Module, Barrier, Depth) :-
    !,
    '$trace_goal'(If, Module, Depth),
    trace_body(Then, Module, Barrier, Depth).
trace_body(\+ Goal, Module, _, Depth) :- !, \+ '$trace_goal'(Goal, Module, Depth).
trace_body(Call, Module, _, Depth) :-
    trace_called(Call, Module, Owner, Goal),
    !,
    '$trace_goal'(Goal, Owner, Depth).
trace_body(Goal, Module, _, Depth) :- trace_box(Goal, Module, Depth).

trace_called(Call, Module, Owner, Goal) :-
    Call =.. [call, Qualified|Extra],
    strip_module(Module:Qualified, Owner, Closure),
    callable(Closure),
    Closure =.. Parts0,
    append(Parts0, Extra, Parts),
    Goal =.. Parts.

% Byrd's box. A goal that leaves no choice is not entered again, so it has no Redo and no Fail.
trace_box(Goal, Module, Depth) :-
    ( Module \== user, '$program_defines'(Module:Goal) -> Shown = Module:Goal ; Shown = Goal ),
    trace_port('Call', Shown, Depth),
    '$choice'(Outside),
    (   '$choice'(Before),
        trace_inside(Goal, Module, Depth),
        '$choice'(After),
        (   After =:= Before
        ->  '$cut'(Outside),
            trace_port('Exit', Shown, Depth)
        ;   (   trace_port('Exit', Shown, Depth)
            ;   trace_port('Redo', Shown, Depth),
                fail
            )
        )
    ;   trace_port('Fail', Shown, Depth),
        fail
    ).

trace_inside(Goal, Module, Depth0) :-
    Depth is Depth0 + 1,
    (   \+ trace_is_shown(Depth)
    ->  call(Module:Goal)
    ;   '$program_goal'(Module:Goal, Owner:Head)
    ->  '$choice'(Barrier),
        clause(Owner:Head, Body),
        trace_body(Body, Owner, Barrier, Depth)
    ;   trace_inner_goals(Goal, Module, Depth, Traced)
    ->  call(Traced)
    ;   call(Module:Goal)
    ).

trace_inner_goals(once(G), M, D, once('$trace_goal'(G, M, D))).
trace_inner_goals(ignore(G), M, D, ignore('$trace_goal'(G, M, D))).
trace_inner_goals(not(G), M, D, \+ '$trace_goal'(G, M, D)).
trace_inner_goals(findall(T, G, L), M, D, findall(T, '$trace_goal'(G, M, D), L)).
trace_inner_goals(forall(G, H), M, D, forall('$trace_goal'(G, M, D), '$trace_goal'(H, M, D))).
trace_inner_goals(catch(G, B, H), M, D, catch('$trace_goal'(G, M, D), B, '$trace_goal'(H, M, D))).
trace_inner_goals(phrase(G, L), M, D, Traced) :- trace_inner_goals(phrase(G, L, []), M, D, Traced).
trace_inner_goals(phrase(G, L, R), M, D, '$trace_goal'(Goal, Owner, D)) :-
    trace_called(call(G, L, R), M, Owner, Goal),
    '$program_goal'(Owner:Goal, _).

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
