% A grammar: writes expressions as text, then tokenizes, parses and evaluates them.
% size: 2000

run(Size) :-
    findall(Value, (between(1, Size, Seed), round_trip(Seed, Value)), Values),
    sum_list(Values, Sum),
    write(Sum), nl.

round_trip(Seed, Value) :-
    phrase(text(6, Seed), Codes),
    phrase(tokens(Tokens), Codes),
    phrase(expression(Tree), Tokens), !,
    value(Tree, Value).

text(0, Seed) --> !, { number_codes(Seed, Digits) }, literal(Digits).
text(Depth, Seed) -->
    { Below is Depth - 1,
      Left is (Seed * 17 + 3) mod 1009,
      Right is (Seed * 29 + 5) mod 1013,
      Choice is Seed mod 3,
      sign_code(Choice, Sign) },
    [0'(], text(Below, Left), [32, Sign, 32], text(Below, Right), [0')].

sign_code(0, 0'+).
sign_code(1, 0'-).
sign_code(2, 0'*).

literal([]) --> [].
literal([Code|Codes]) --> [Code], literal(Codes).

tokens(Tokens) --> [32], !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(N)) --> digit(First), digits(First, N).
token(plus) --> [0'+].
token(minus) --> [0'-].
token(times) --> [0'*].
token(open) --> [0'(].
token(close) --> [0')].

digit(Digit) --> [Code], { Code >= 0'0, Code =< 0'9, Digit is Code - 0'0 }.

digits(N0, N) --> digit(Digit), !, { N1 is N0 * 10 + Digit }, digits(N1, N).
digits(N, N) --> [].

expression(Tree) --> product(First), sums(First, Tree).

sums(Left, Tree) --> [plus], product(Right), sums(add(Left, Right), Tree).
sums(Left, Tree) --> [minus], product(Right), sums(subtract(Left, Right), Tree).
sums(Tree, Tree) --> [].

product(Tree) --> factor(First), factors(First, Tree).

factors(Left, Tree) --> [times], factor(Right), factors(multiply(Left, Right), Tree).
factors(Tree, Tree) --> [].

factor(number(N)) --> [number(N)].
factor(Tree) --> [open], expression(Tree), [close].

value(number(N), N).
value(add(A, B), V) :- value(A, X), value(B, Y), V is X + Y.
value(subtract(A, B), V) :- value(A, X), value(B, Y), V is X - Y.
value(multiply(A, B), V) :- value(A, X), value(B, Y), V is X * Y mod 10007.
