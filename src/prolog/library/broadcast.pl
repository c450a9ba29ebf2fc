:- module(broadcast,
          [ listen/2, listen/3, listening/3, unlisten/1, unlisten/2, unlisten/3, broadcast/1,
            broadcast_request/1
          ]).

%! listen(+Event, :Goal)
%! listen(+Listener, +Event, :Goal)
%  Has Goal run for each broadcast that unifies with Event. Listener is by default the module.
listen(Event, Goal) :-
    strip_module(Goal, Module, _),
    listen(Module, Event, Goal).

listen(Listener, Event, Goal) :-
    (   listening(Other, Known, Its), t(Other, Known, Its) =@= t(Listener, Event, Goal)
    ->  true
    ;   asserta('$listener'(Event, Listener, Goal))
    ).

%! listening(?Listener, ?Event, ?Goal)
%  Listener has Goal run for Event.
listening(Listener, Event, Goal) :- clause('$listener'(Event, Listener, Goal), true).

%! unlisten(+Listener)
%! unlisten(+Listener, +Event)
%! unlisten(+Listener, +Event, :Goal)
%  Undoes the calls of listen/3 that match.
unlisten(Listener) :- retractall(user:'$listener'(_, Listener, _)).
unlisten(Listener, Event) :- retractall(user:'$listener'(Event, Listener, _)).
unlisten(Listener, Event, Goal) :- retractall(user:'$listener'(Event, Listener, Goal)).

%! broadcast(+Event)
%  Runs the goals that listen for Event through all their answers, and succeeds.
broadcast(Event) :- forall(broadcast_request(Event), true).

%! broadcast_request(?Event)
%  Gives each answer of each goal that listens for Event.
broadcast_request(Event) :- listening(_, Event, Goal), call(Goal).
