% blame: 12
% fix: the goat is in danger with the cabbage too, so add that case
% query: shortest(Plan), length(Plan, 7)
% query: unsafe(state(east, west, west, east))
% query: unsafe(state(east, east, west, west))
% reject: move(state(west, west, west, west), wolf, _)

% state(Farmer, Wolf, Goat, Cabbage)
across(west, east).
across(east, west).

unsafe(state(F, X, X, _)) :- F \== X.

ferry(state(F, W, G, C), alone, state(N, W, G, C)) :- across(F, N).
ferry(state(F, F, G, C), wolf, state(N, N, G, C)) :- across(F, N).
ferry(state(F, W, F, C), goat, state(N, W, N, C)) :- across(F, N).
ferry(state(F, W, G, F), cabbage, state(N, W, G, N)) :- across(F, N).

move(State, Cargo, Next) :- ferry(State, Cargo, Next), \+ unsafe(Next).

plan(state(east, east, east, east), []).
plan(State, [Cargo|Plan]) :- move(State, Cargo, Next), plan(Next, Plan).

shortest(Plan) :-
    between(1, 9, N),
    length(Plan, N),
    plan(state(west, west, west, west), Plan),
    !.
