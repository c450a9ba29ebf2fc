% kind: puzzles
% query: measure(4, Plan)
% query: measure(2, Plan), Plan == [fill(big),pour(big,small)]
% query: measure(1, Plan), length(Plan, 4)
% query: action(jugs(5,1), empty(big), S), S == jugs(0,1)
% reject: measure(6, Plan)
% reject: action(jugs(0,2), empty(big), S)
% reject: action(jugs(2,3), pour(big,small), S)
% reject: action(jugs(5,0), pour(big,small), jugs(0,5))
% reject: measure(3, [fill(big)])

capacity(big, 5).
capacity(small, 3).

action(jugs(_, S), fill(big), jugs(B, S)) :- capacity(big, B).
action(jugs(B, _), fill(small), jugs(B, S)) :- capacity(small, S).
action(jugs(B, S), empty(big), jugs(0, S)) :- B > 0.
action(jugs(B, S), empty(small), jugs(B, 0)) :- S > 0.
action(jugs(B, S), pour(big, small), jugs(B1, S1)) :- transfer(B, S, small, B1, S1).
action(jugs(B, S), pour(small, big), jugs(B1, S1)) :- transfer(S, B, big, S1, B1).

transfer(From, To, Target, From1, To1) :-
    capacity(Target, Max),
    Amount is min(From, Max - To),
    Amount > 0,
    From1 is From - Amount,
    To1 is To + Amount.

holds(jugs(Litres, _), Litres).
holds(jugs(_, Litres), Litres).

measure(Litres, Plan) :-
    breadth_first([jugs(0, 0)-[]], [], Litres, Reversed),
    reverse(Reversed, Plan).

breadth_first([State-Done|_], _, Litres, Done) :-
    holds(State, Litres), !.
breadth_first([State-Done|Queue], Seen, Litres, Plan) :-
    findall(Next-[Step|Done],
            ( action(State, Step, Next), \+ memberchk(Next, Seen) ),
            Children),
    append(Queue, Children, Queue1),
    breadth_first(Queue1, [State|Seen], Litres, Plan).
