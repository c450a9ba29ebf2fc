% Part of library(clpfd): sequences that an automaton accepts. Each input makes one step, which is
% a row in the table of transitions.

%! automaton(+Inputs, +Nodes, +Arcs)
%  Inputs lead from a source(Node) to a sink(Node) of Nodes, each along an arc(From, Input, To).
automaton(Inputs, Nodes, Arcs) :-
    automaton_parts(Inputs, _, Inputs, Nodes, Arcs, [], [], _, Parts),
    '$fd_post'(meaning(automaton(Inputs, Nodes, Arcs), Parts)).

%! automaton(+Sequence, ?Template, +Inputs, +Nodes, +Arcs, +Counters, +Initials, ?Finals)
%  Like automaton/3, with the variables Counters, which start as Initials and end as Finals.
%  An arc(From, Input, To, Updates) has an expression for the next value of each. It may use
%  Counters, and the variables of Template, which stands for the present element of Sequence.
automaton(Sequence, Template, Inputs, Nodes, Arcs, Counters, Initials, Finals) :-
    automaton_parts(Sequence, Template, Inputs, Nodes, Arcs, Counters, Initials, Finals, Parts),
    Goal = automaton(Sequence, Template, Inputs, Nodes, Arcs, Counters, Initials, Finals),
    '$fd_post'(meaning(Goal, Parts)).

automaton_parts(Sequence, Template, Inputs, Nodes, Arcs, Counters, Initials, Finals, Parts) :-
    must_be(list, Inputs),
    must_be(list, Nodes),
    must_be(list, Arcs),
    must_be(list, Counters),
    must_be(list, Initials),
    (   var(Sequence)
    ->  Elements = Inputs
    ;   must_be(list, Sequence),
        Elements = Sequence
    ),
    empty_assoc(None),
    transitions(Arcs, Counters, Rows, Updates, 0-None, Numbering),
    ends(Nodes, source, Numbering, Sources),
    ends(Nodes, sink, Numbering, Sinks),
    Automaton = automaton(Rows, Template-Counters, Updates),
    Parts = [First in Sources, Last in Sinks|Steps],
    steps(Inputs, Elements, Automaton, First-Initials, Last-Finals, Steps, []).

% With counters, a row also has the place of its arc, which picks the updates.
transitions(Arcs, Counters, Rows, Updates, Numbering0, Numbering) :-
    transitions(Arcs, 1, Counters, Rows, Updates, Numbering0, Numbering).

transitions([], _, _, [], [], Numbering, Numbering).
transitions([Arc|Arcs], Place, Counters, [Row|Rows], [Update|Updates], Numbering0, Numbering) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Input, To)
    ->  Update = Counters
    ;   Arc = arc(From, Input, To, Update),
        same_length(Counters, Update)
    ),
    node_number(From, Start, Numbering0, Numbering1),
    node_number(To, End, Numbering1, Numbering2),
    transition(Counters, Start, Input, End, Place, Row),
    Next is Place + 1,
    transitions(Arcs, Next, Counters, Rows, Updates, Numbering2, Numbering).

transition([], From, Input, To, _, [From, Input, To]).
transition([_|_], From, Input, To, Place, [From, Input, To, Place]).

node_number(Node, Number, Count0-Numbers0, Count-Numbers) :-
    (   get_assoc(Node, Numbers0, Number)
    ->  Count-Numbers = Count0-Numbers0
    ;   Number = Count0,
        Count is Count0 + 1,
        put_assoc(Node, Numbers0, Number, Numbers)
    ).

% A node that is on no arc gets a number of its own, below zero, by its first place in Nodes.
ends(Nodes, Kind, _-Numbers, Domain) :-
    findall(Number,
            ( member(End, Nodes),
              End =.. [Kind, Node],
              end_number(Node, Nodes, Numbers, Number)
            ),
            Found),
    list_to_fdset(Found, fdset(Domain)).

end_number(Node, Nodes, Numbers, Number) :-
    (   get_assoc(Node, Numbers, Number)
    ->  true
    ;   nth1(Place, Nodes, End),
        arg(1, End, Node)
    ->  Number is -Place
    ).

steps([], [], _, State, State) --> [].
steps([Input|Inputs], [Element|Elements], Automaton, From-Values, Last) -->
    { Automaton = automaton(Rows, Parameters, Updates),
      transition(Values, From, Input, To, Place, Row),
      updates_for(Parameters, Updates, Element, Values, Own)
    },
    [tuples_in([Row], Rows)],
    counters(Values, Own, Place, Next),
    steps(Inputs, Elements, Automaton, To-Next, Last).

% Only the template and the counters are renamed. Any other variable is shared by all steps.
updates_for(Parameters, Updates, Element, Values, Own) :-
    term_variables(Parameters, Local),
    term_variables(Local-Updates, All),
    append(Local, Shared, All),
    copy_term_nat(Shared-Parameters-Updates, Shared-(Element-Values)-Own).

% Each counter's next value is the one that the chosen arc gives it.
counters([], _, _, []) --> [].
counters([_|Values], Updates, Place, [Next|Others]) -->
    { first_column(Updates, Expressions, Rests) },
    candidates(Expressions, Candidates),
    [element(Place, Candidates, Next)],
    counters(Values, Rests, Place, Others).

candidates([], []) --> [].
candidates([Expression|Expressions], [Value|Values]) -->
    [Value #= Expression],
    candidates(Expressions, Values).
