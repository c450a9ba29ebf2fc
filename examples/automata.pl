% Cycles on purpose: an automaton is a cyclic term, state(Verdict, OnA, OnB).
% Two automata accept the same words exactly when they are the same infinite
% tree, so == decides equivalence.
%
%   whylog ask 'automaton(even_as, Start)' examples/automata.pl
%   whylog ask 'equivalent(even_as, even_as_by_fours)' examples/automata.pl
%   whylog ask 'accepts(even_as, [a,b,b])' examples/automata.pl
%   whylog compare 'accepts(ends_in_b, [a,b])' examples/automata.pl

automaton(even_as, Even) :-
    Even = state(accept, Odd, Even),
    Odd = state(reject, Even, Odd).
automaton(even_as_by_fours, Zero) :-
    Zero = state(accept, One, Zero),
    One = state(reject, Two, One),
    Two = state(accept, Three, Two),
    Three = state(reject, Zero, Three).
automaton(ends_in_b, Other) :-
    Other = state(reject, Other, AfterB),
    AfterB = state(accept, Other, AfterB).

accepts(Name, Word) :-
    automaton(Name, Start),
    run(Word, Start).

run([], state(accept, _, _)).
run([a|Word], state(_, OnA, _)) :- run(Word, OnA).
run([b|Word], state(_, _, OnB)) :- run(Word, OnB).

equivalent(Name1, Name2) :-
    automaton(Name1, Start1),
    automaton(Name2, Start2),
    Start1 == Start2.
