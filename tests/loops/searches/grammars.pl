% Grammars that parse and that generate.

% endless: phrase(sum, [1, +, 2])
% endless: phrase(sum, L)
% endless: phrase(sum, [])
sum --> sum, [+], digit.
sum --> digit.
digit --> [1].
digit --> [2].

% endless: phrase(product(T), [1, *, 2])
% endless: phrase(product(T), [*])
% endless: phrase(product(T), L), L = [x]
% finite: once(phrase(product(T), [1, *, 2, *, 1]))
product(one) --> digit.
product(times(A, one)) --> product(A), [*], digit.

% finite: phrase(terms, [1, +, 2, +, 1])
% finite: phrase(terms, [1, +])
% finite: length(L, 5), phrase(terms, L)
% endless: phrase(terms, L), fail
% endless: length(L, _), phrase(terms, L), L = [+|_]
terms --> digit.
terms --> digit, [+], terms.

% endless: phrase(sentence, [birds, sing, and, birds, sing])
% endless: phrase(sentence, [sing])
sentence --> noun_phrase, [sing].
sentence --> sentence, [and], sentence.
noun_phrase --> [birds].

% endless: phrase(noun_group, [the, cat, s, hat])
% endless: phrase(determiner, [a])
noun_group --> determiner, noun.
determiner --> [the].
determiner --> noun_group, [s].
noun --> [cat].
noun --> [hat].

% endless: phrase(many_options, [a, b])
% endless: phrase(many_options, [])
option --> [].
option --> [a].
many_options --> [].
many_options --> option, many_options.

% endless: phrase(padded, [x, y])
blanks --> [].
blanks --> [' '], blanks.
padded --> [x].
padded --> blanks, padded, [y].

% endless: phrase(balanced, [l, r])
% endless: phrase(balanced, [l])
balanced --> [].
balanced --> [l], balanced, [r].
balanced --> balanced, balanced.

% finite: phrase(nested, [l, l, r, r, l, r])
% finite: phrase(nested, [l, l, r])
% finite: length(L, 8), phrase(nested, L)
% endless: phrase(nested, L), L = [r|_]
nested --> [].
nested --> [l], nested, [r], nested.

% endless: phrase(as, L)
% finite: phrase(as, [a, a, a])
% finite: phrase(as, [a, b], Rest)
as --> [a], as.
as --> [].

% endless: phrase(leaves(T), [a, b])
% finite: phrase(leaves(node(node(leaf(a), leaf(b)), leaf(c))), L)
leaves(leaf(X)) --> [X].
leaves(node(L, R)) --> leaves(L), leaves(R).

% endless: phrase(backwards(L), [a, b])
% finite: phrase(backwards([a, b, c]), L)
backwards([]) --> [].
backwards([X|Xs]) --> backwards(Xs), [X].

% endless: phrase((counted(N), [b]), L), L = [c|_]
% finite: phrase((counted(N), [b]), [a, a, a, b])
counted(z) --> [].
counted(s(N)) --> [a], counted(N).

% endless, impure: phrase(value(V), [1, 2])
value(V) --> [V].
value(V) --> value(High), [Low], { V is 10 * High + Low }.

% finite: phrase(number(0, V), [1, 2, 3])
number(V, V) --> [].
number(High, V) --> [Low], { Next is 10 * High + Low }, number(Next, V).

% endless: phrase(statement, [x, ';', x])
statement --> ( [x] ; block ).
block --> statement, [';'], statement.

% finite: phrase(palindrome, [a, b, b, a])
% finite: length(L, 7), phrase(palindrome, L)
% endless: phrase(palindrome, [a|T]), T = stop
palindrome --> [] ; [_].
palindrome --> [X], palindrome, [X].
