% kind: grammars
% query: calculate('2+3*4', V), V == 14
% query: calculate('(10 - 4) * 12', 72)
% query: calculate('20/5-1', V), V == 3
% query: tokenize('7*(8+91)', Tokens)
% reject: calculate('2+', V)
% reject: calculate('(1+2', V)
% reject: calculate('2+3', 6)
% reject: tokenize('2$3', Tokens)

calculate(Text, Value) :-
    tokenize(Text, Tokens),
    phrase(expr(Value), Tokens).

tokenize(Text, Tokens) :-
    atom_chars(Text, Chars),
    phrase(tokens(Tokens), Chars).

tokens(Ts) --> [' '], !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(num(N)) --> digit(D), more_digits(D, N).
token(plus) --> ['+'].
token(minus) --> ['-'].
token(times) --> ['*'].
token(over) --> ['/'].
token(open) --> ['('].
token(close) --> [')'].

digit(D) --> [C], { char_type(C, digit(D)) }.

more_digits(Acc, N) --> digit(D), !, { Next is Acc * 10 + D }, more_digits(Next, N).
more_digits(N, N) --> [].

expr(V) --> term(T), expr_rest(T, V).
expr_rest(Acc, V) --> [plus], term(T), { Sum is Acc + T }, expr_rest(Sum, V).
expr_rest(Acc, V) --> [minus], term(T), { Diff is Acc - T }, expr_rest(Diff, V).
expr_rest(V, V) --> [].

term(V) --> factor(F), term_rest(F, V).
term_rest(Acc, V) --> [times], factor(F), { Prod is Acc * F }, term_rest(Prod, V).
term_rest(Acc, V) --> [over], factor(F), { F =\= 0, Quot is Acc // F }, term_rest(Quot, V).
term_rest(V, V) --> [].

factor(N) --> [num(N)].
factor(V) --> [open], expr(V), [close].
