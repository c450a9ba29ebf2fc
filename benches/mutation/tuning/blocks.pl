% kind: puzzles
% query: plan([on(a,table),on(b,table),clear(a),clear(b)], [on(a,b)], Plan), Plan == [stack(a,b)]
% query: start(S), plan(S, [on(a,b),on(b,c)], Plan)
% query: start(S), perform(unstack(c,a), S, S1), holds_all([clear(a),on(c,table)], S1)
% query: start(S), plan(S, [on(a,c)], Plan), Plan == [unstack(c,a),stack(a,c)]
% reject: start(S), perform(stack(a,b), S, S1)
% reject: start(S), holds_all([clear(a)], S)

start([on(c,a), on(a,table), on(b,table), clear(c), clear(b)]).

block(a).
block(b).
block(c).

% operator(Action, Needs, Adds, Deletes)
operator(stack(X,Y), [clear(X), clear(Y), on(X,table)], [on(X,Y)], [clear(Y), on(X,table)]) :-
    block(X), block(Y), X \== Y.
operator(unstack(X,Y), [clear(X), on(X,Y)], [on(X,table), clear(Y)], [on(X,Y)]) :-
    block(X), block(Y).

holds_all([], _).
holds_all([Fact|Facts], State) :-
    memberchk(Fact, State),
    holds_all(Facts, State).

perform(Action, State, Next) :-
    operator(Action, Needs, Adds, Deletes),
    holds_all(Needs, State),
    subtract(State, Deletes, Kept),
    append(Adds, Kept, Next).

plan(State, Goals, Plan) :-
    between(0, 3, Length),
    length(Plan, Length),
    achieves(Plan, State, Goals), !.

achieves([], State, Goals) :-
    holds_all(Goals, State).
achieves([Action|Actions], State, Goals) :-
    perform(Action, State, Next),
    achieves(Actions, Next, Goals).
