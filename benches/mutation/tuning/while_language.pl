% kind: interpreters
% query: factorial(P), run(P, [n=4], Env), lookup(result, Env, V), V == 24
% query: run([if(less(num(2),num(1)), [set(x,num(1))], [set(x,add(num(2),num(5)))])], [], [x=7])
% query: run([if(not(equal(var(a),num(0))), [set(a,num(9))], [])], [a=3], Env), Env == [a=9]
% query: factorial(P), run(P, [n=0], Env)
% reject: run([set(x,var(y))], [], Env)
% reject: lookup(z, [x=1,y=2], V)
% reject: run([jump(3)], [], Env)

factorial([ set(result, num(1)),
            while(less(num(0), var(n)),
                  [ set(result, mul(var(result), var(n))),
                    set(n, sub(var(n), num(1))) ]) ]).

lookup(Name, [Name=Value|_], Value) :- !.
lookup(Name, [_|Env], Value) :- lookup(Name, Env, Value).

store(Name, Value, [], [Name=Value]).
store(Name, Value, [Name=_|Env], [Name=Value|Env]) :- !.
store(Name, Value, [Other|Env0], [Other|Env]) :- store(Name, Value, Env0, Env).

eval(num(N), _, N).
eval(var(Name), Env, V) :- lookup(Name, Env, V).
eval(add(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X + Y.
eval(sub(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X - Y.
eval(mul(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X * Y.

holds(less(A, B), Env) :- eval(A, Env, X), eval(B, Env, Y), X < Y.
holds(equal(A, B), Env) :- eval(A, Env, X), eval(B, Env, Y), X =:= Y.
holds(not(Test), Env) :- \+ holds(Test, Env).

run([], Env, Env).
run([Statement|Statements], Env0, Env) :-
    step(Statement, Env0, Env1),
    run(Statements, Env1, Env).

step(set(Name, Expr), Env0, Env) :-
    eval(Expr, Env0, Value),
    store(Name, Value, Env0, Env).
step(if(Test, Then, Else), Env0, Env) :-
    (   holds(Test, Env0)
    ->  run(Then, Env0, Env)
    ;   run(Else, Env0, Env)
    ).
step(while(Test, Body), Env0, Env) :-
    (   holds(Test, Env0)
    ->  run(Body, Env0, Env1),
        step(while(Test, Body), Env1, Env)
    ;   Env = Env0
    ).
