% Left and mutual recursion over facts.

parent(ida, jon). parent(jon, kai). parent(kai, lea). parent(jon, mia).

% endless: forebear(ida, X)
% endless: forebear(X, lea)
% endless: forebear(lea, ida)
% endless: forebear(X, Y)
% endless: findall(X, forebear(ida, X), L)
% endless: \+ forebear(lea, _)
% finite: once(forebear(ida, lea))
% finite: forebear(ida, X), X == lea, !
% finite: \+ \+ forebear(ida, mia)
forebear(A, B) :- parent(A, B).
forebear(A, C) :- forebear(A, B), parent(B, C).

% endless: elder(ida, X)
% endless: once(elder(ida, jon))
elder(A, C) :- elder(A, B), parent(B, C).
elder(A, B) :- parent(A, B).

% endless: above(ida, X)
% endless: above(lea, X)
% endless: above(X, ida)
% finite: once(above(ida, kai))
above(A, B) :- parent(A, B).
above(A, C) :- above(A, B), above(B, C).

% finite: ancestor(ida, X)
% finite: ancestor(X, Y)
% finite: ancestor(lea, ida)
% finite: findall(X, ancestor(X, lea), L)
ancestor(A, B) :- parent(A, B).
ancestor(A, C) :- parent(A, B), ancestor(B, C).

% endless: below(lea, X)
% endless: below(ida, ida)
below(A, B) :- parent(B, A).
below(A, C) :- below(B, C), parent(B, A).

% endless: married(ida, X)
% endless: married(kai, lea)
% endless: married(X, Y), X == nobody
% finite: married(X, ida), !
married(ida, otto).
married(X, Y) :- married(Y, X).

% finite: spouse(X, Y)
wed(ida, otto).
spouse(X, Y) :- wed(X, Y).
spouse(X, Y) :- wed(Y, X).

% endless: child(X, ida)
% endless: mother(lea, X)
child(X, Y) :- mother(Y, X).
mother(X, Y) :- female(X), child(Y, X).
female(ida). female(lea).

% endless: rock(X)
% endless: paper(a)
rock(X) :- paper(X).
paper(X) :- scissors(X).
scissors(X) :- rock(X).

% endless: sibling(kai, X)
sibling(X, Y) :- parent(P, X), parent(P, Y), X \== Y.
sibling(X, Y) :- sibling(X, Z), sibling(Z, Y).

% endless: same(a, c)
% endless: same(a, z)
equal(a, b). equal(b, c).
same(X, Y) :- equal(X, Y).
same(X, Y) :- same(Y, X).
same(X, Z) :- same(X, Y), same(Y, Z).

% endless: wins(a)
% finite: wins(c)
% finite: wins(d)
move(a, b). move(b, a). move(c, d).
wins(X) :- move(X, Y), \+ wins(Y).

% endless: rotate(a, b, c)
rotate(X, Y, Z) :- rotate(Y, Z, X).

% endless: holds(p)
% finite: holds(r)
% finite: holds(t)
rule(p, and(r, q)). rule(q, p). rule(r, true). rule(t, and(r, u)).
holds(true).
holds(and(A, B)) :- holds(A), holds(B).
holds(Goal) :- rule(Goal, Body), holds(Body).

% endless: subtype(int, string)
% endless: subtype(int, T)
subtype(int, number).
subtype(T, T).
subtype(A, C) :- subtype(A, B), subtype(B, C).

% endless: typed([], T, fn(a, b)), T = absent
% finite: typed([], lam(x, var(x)), T)
% finite: typed([f-fn(a, b), x-a], app(var(f), var(x)), T)
typed(Env, var(X), T) :- member(X-T, Env).
typed(Env, lam(X, Body), fn(A, B)) :- typed([X-A|Env], Body, B).
typed(Env, app(F, X), B) :- typed(Env, F, fn(A, B)), typed(Env, X, A).

% endless: simplified(a + b, X), X = c
% finite: once(simplified(a + 0, X))
rewrite(X + 0, X).
rewrite(X + Y, Y + X).
simplified(X, Z) :- rewrite(X, Y), simplified(Y, Z).
simplified(X, X).

% finite: linked(ida, X)
% finite: linked(X, Y)
:- table linked/2.
linked(A, C) :- linked(A, B), linked(B, C).
linked(A, B) :- parent(A, B).
linked(A, B) :- linked(B, A).
