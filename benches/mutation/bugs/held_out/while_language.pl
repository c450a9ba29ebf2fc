% blame: 24,25
% fix: go round the loop again in the state that the body left, not the one before it
% query: run([set(i, 0), while(less(i, 3), [set(i, i + 1)])], [], S), memberchk(i-3, S)
% query: run([set(a, 2), set(b, a * a)], [], S), memberchk(b-4, S)
% query: run([set(i, 5), while(less(i, 3), [set(i, 0)])], [], [i-5])

eval(N, _, N) :- number(N).
eval(X, State, V) :- atom(X), memberchk(X-V, State).
eval(A + B, State, V) :- eval(A, State, X), eval(B, State, Y), V is X + Y.
eval(A * B, State, V) :- eval(A, State, X), eval(B, State, Y), V is X * Y.

holds(less(A, B), State) :- eval(A, State, X), eval(B, State, Y), X < Y.

run([], State, State).
run([Statement|Rest], State0, State) :-
    step(Statement, State0, State1),
    run(Rest, State1, State).

step(set(X, E), State0, [X-V|State]) :-
    eval(E, State0, V),
    delete(State0, X-_, State).
step(while(Test, Body), State0, State) :-
    (   holds(Test, State0)
    ->  run(Body, State0, _),
        step(while(Test, Body), State0, State)
    ;   State = State0
    ).
