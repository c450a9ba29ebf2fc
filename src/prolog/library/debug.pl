:- module(debug, [assertion/1, debug/1, debug/3, nodebug/1, debugging/1]).

%! assertion(:Goal)
%  Throws `assertion_failed` if Goal fails or throws an error. Nothing is bound.
assertion(Goal) :-
    (   \+ \+ catch(Goal, error(_, _), fail)
    ->  true
    ;   strip_module(Goal, Module, Plain),
        Ball = error(assertion_failed(Module:Plain), _),
        '$note_assertion'(Ball),
        throw(Ball)
    ).

%! debug(+Topic)
%  Turns on the messages of debug/3 whose topic unifies with Topic.
debug(Topic) :-
    other_debug_topics(Topic, Others),
    nb_setval('$debug_topics', [Topic|Others]).

%! nodebug(+Topic)
%  Turns off the topics that unify with Topic.
nodebug(Topic) :-
    other_debug_topics(Topic, Others),
    nb_setval('$debug_topics', Others).

%! debugging(?Topic)
%  The messages of Topic are turned on.
debugging(Topic) :-
    debug_topics(Topics),
    copy_term(Topics, Fresh),
    member(Topic, Fresh).

%! debug(+Topic, +Format, +Arguments)
%  If Topic is turned on, prints a line on standard error as format/2 would.
debug(Topic, Format, Arguments) :-
    (   \+ debugging(Topic)
    ->  true
    ;   format(atom(Message), Format, Arguments),
        format(user_error, '% ~w~n', [Message])
    ).

other_debug_topics(Topic, Others) :-
    debug_topics(Topics),
    delete(Topics, Topic, Others).

debug_topics(Topics) :-
    catch(nb_getval('$debug_topics', Topics), error(existence_error(_, _), _), Topics = []).
