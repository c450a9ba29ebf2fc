% kind: puzzles
% query: crossing(Moves)
% query: crossing(Moves), Moves == [goat,alone,wolf,goat,cabbage,alone,goat]
% query: move(state(west,west,west,west), goat, S), S == state(east,west,east,west)
% query: safe(state(east,west,east,west))
% reject: safe(state(east,west,west,west))
% reject: move(state(west,east,west,west), wolf, S)

% state(Farmer, Wolf, Goat, Cabbage)
opposite(west, east).
opposite(east, west).

move(state(F, F, G, C), wolf, state(T, T, G, C)) :- opposite(F, T).
move(state(F, W, F, C), goat, state(T, W, T, C)) :- opposite(F, T).
move(state(F, W, G, F), cabbage, state(T, W, G, T)) :- opposite(F, T).
move(state(F, W, G, C), alone, state(T, W, G, C)) :- opposite(F, T).

unsafe(state(F, Bank, Bank, _)) :- F \== Bank.
unsafe(state(F, _, Bank, Bank)) :- F \== Bank.

safe(State) :- \+ unsafe(State).

route(Goal, Goal, _, []).
route(State, Goal, Seen, [Move|Moves]) :-
    move(State, Move, Next),
    safe(Next),
    \+ member(Next, Seen),
    route(Next, Goal, [Next|Seen], Moves).

crossing(Moves) :-
    Start = state(west, west, west, west),
    route(Start, state(east, east, east, east), [Start], Moves).
