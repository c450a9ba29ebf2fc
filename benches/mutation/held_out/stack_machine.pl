% kind: interpreters
% query: value(plus(2,times(3,4)), [], V), V == 14
% query: value(minus(x,neg(y)), [x-10,y-5], 15)
% query: compile(square(plus(x,1)), Code, []), Code == [load(x),push(1),add,dup,mul]
% query: value(if_zero(x,7,square(x)), [x-3], V), V == 9
% query: value(if_zero(0,7,8), [], V)
% reject: value(plus(x,1), [], V)
% reject: value(divide(6,2), [], V)
% reject: value(minus(5,3), [], -2)
% reject: execute([add], [], [1], Stack)
% reject: value(if_zero(1,7,8), [], 7)

compile(N, [push(N)|Code], Code) :- number(N).
compile(X, [load(X)|Code], Code) :- atom(X).
compile(neg(A), [push(0)|Code0], Code) :- compile(A, Code0, [sub|Code]).
compile(square(A), Code0, Code) :- compile(A, Code0, [dup,mul|Code]).
compile(if_zero(Test, A, B), Code0, Code) :-
    compile(A, Then, []),
    compile(B, Else, []),
    compile(Test, Code0, [branch(Then, Else)|Code]).
compile(Expr, Code0, Code) :-
    Expr =.. [Name, A, B],
    opcode(Name, Op),
    compile(A, Code0, Code1),
    compile(B, Code1, [Op|Code]).

opcode(plus, add).
opcode(minus, sub).
opcode(times, mul).

execute([], _, Stack, Stack).
execute([Op|Ops], Memory, Stack0, Stack) :-
    instruction(Op, Memory, Stack0, Stack1),
    execute(Ops, Memory, Stack1, Stack).

instruction(push(N), _, S, [N|S]).
instruction(load(X), Memory, S, [N|S]) :- memberchk(X-N, Memory).
instruction(dup, _, [N|S], [N,N|S]).
instruction(add, _, [B,A|S], [C|S]) :- C is A + B.
instruction(sub, _, [B,A|S], [C|S]) :- C is A - B.
instruction(mul, _, [B,A|S], [C|S]) :- C is A * B.
instruction(branch(Then, _), Memory, [0|S0], S) :- execute(Then, Memory, S0, S).
instruction(branch(_, Else), Memory, [N|S0], S) :- N =\= 0, execute(Else, Memory, S0, S).

value(Expr, Memory, Value) :-
    compile(Expr, Code, []),
    execute(Code, Memory, [], [Value]).
