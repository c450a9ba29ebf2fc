% blame: 10,11,12
% fix: replace the left recursion by a rule that carries the value so far
% query: calculate([8, -, 3, -, 2], V), V == 3
% query: calculate([2, +, 3, *, 4], 14)
% query: calculate(['(', 1, +, 1, ')', *, 5], 10)
% reject: calculate([1, +], _)

calculate(Tokens, Value) :- phrase(expr(Value), Tokens).

expr(V) --> expr(A), [+], term(B), { V is A + B }.
expr(V) --> expr(A), [-], term(B), { V is A - B }.
expr(V) --> term(V).

term(V) --> factor(A), [*], term(B), { V is A * B }.
term(V) --> factor(V).

factor(N) --> [N], { number(N) }.
factor(V) --> ['('], expr(V), [')'].
