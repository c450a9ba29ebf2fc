% blame: 20,22
% fix: pass the rest of the input in the recursive call, which lacks an argument
% query: accepts([a, b, b])
% query: accepts([b, a, a, b, b])
% query: final(State), run(State, [])
% reject: accepts([a, b])

start(s0).
final(s3).

arc(s0, a, s0).
arc(s0, b, s0).
arc(s0, a, s1).
arc(s1, b, s2).
arc(s2, b, s3).

accepts(Word) :- start(State), run(State, Word).

run(State, []) :- final(State).
run(State, [Symbol|_]) :-
    arc(State, Symbol, Next),
    run(Next).
