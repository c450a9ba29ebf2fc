% Terms that take most of the memory that a run can get, for scarce.py.

% Count is within a third of the largest size of Shape that fits.
large(Shape, Count) :- fitting(Shape, 10000, 5000, Count).

fitting(Shape, Count, Fits, Most) :-
    (   Count < 100000000,
        \+ \+ catch((made(Shape, Count, Term), settled(Term)), error(resource_error(_), _), fail)
    ->  Next is Count * 3 // 2,
        fitting(Shape, Next, Count, Most)
    ;   Most = Fits
    ).

% The room that is left is checked at a collection.
settled(Term) :- garbage_collect, kept(Term).
kept(_).

made(cycle, Count, Term) :- !, nest(Count, integers, Term, Term).
made(ring, Count, Term) :- !, nest(Count, left, Term, Term).
made(partial, Count, Term) :- !, nest(Count, integers, _, Term).
made(wide, Count, Term) :- !, functor(Term, f, Count).
made(string, Count, Term) :- !, format(string(Term), '~*c', [Count, 0'é]).
made(blanks, Count, Term) :- !, format(string(Term), '~*c', [Count, 0'\n]).
made(words, Count, Term) :- !, words(Count, Term).
made(name, Count, Term) :- !, format(atom(Term), '~*c', [Count, 0'\x1\]).
made(integer, Count, Term) :- !, Term is (1 << Count) - 1.
made(tree, Count, Term) :- !, tree(Count, Term).
made(Shape, Count, Term) :- innermost(Shape, Start), nest(Count, Shape, Start, Term).

innermost(Shape, true) :- memberchk(Shape, [goals, choices, negations, conditions]), !.
innermost(Shape, 1) :- memberchk(Shape, [left, right, minus, doubled]), !.
innermost(_, []).

nest(0, _, Term, Term) :- !.
nest(Count, Shape, Inner, Term) :-
    layer(Shape, Count, Inner, Outer),
    Rest is Count - 1,
    nest(Rest, Shape, Outer, Term).

layer(minus, _, Inner, -(Inner)).
layer(left, _, Inner, Inner + 1).
layer(right, _, Inner, 1 + Inner).
layer(first, _, Inner, f(Inner, _)).
layer(brackets, _, Inner, [Inner]).
layer(doubled, _, Inner, Inner * Inner).
layer(goals, _, Inner, (kept(_), Inner)).
layer(choices, _, Inner, (fail ; Inner)).
layer(negations, _, Inner, \+ Inner).
layer(conditions, _, Inner, (Inner -> true ; fail)).
layer(integers, Count, Inner, [Count|Inner]).
layer(codes, _, Inner, [0'1|Inner]).
layer(characters, _, Inner, [é|Inner]).
layer(variables, _, Inner, [_|Inner]).
layer(pairs, Count, Inner, [Count-_|Inner]).
layer(floats, Count, Inner, [Float|Inner]) :- Float is Count / 7.0.
layer(frozen, _, Inner, [Variable|Inner]) :- freeze(Variable, true).
layer(texts, _, Inner, ['a name that is far longer than the cell which stands for it'|Inner]).

words(Count, Text) :- Count =< 1, !, Text = "a ~w ".
words(Count, Text) :- Half is Count // 2, words(Half, Part), string_concat(Part, Part, Text).

tree(Count, Tree) :- Count =< 1, !, Tree = 1.
tree(Count, Left + Right) :- Half is Count // 2, tree(Half, Left), tree(Half, Right).

:- table tabled/1, answer/2.
tabled(_).
answer(Shape-Count, Term) :- made(Shape, Count, Term).

:- dynamic fact/1.
same(Term, Term).
wrong(other).

% Calls a goal when another term has taken most of the room that is left.
crowded(Goal) :- large(right, Count), made(right, Count, Term), Goal, kept(Term).

:- dynamic row/2.
rows(Count) :- Rows is Count // 8, forall(between(1, Rows, Number), assertz(row(Number, Number))).

cleanups(0, Term) :- throw(Term).
cleanups(Depth, Term) :- Rest is Depth - 1, call_cleanup(cleanups(Rest, Term), kept(Term)).
