X#=Y/Z.
X#=Y/2.
X#=sign(Y).
X#=gcd(Y,Z).
X#=Y**2.
X#= +Y.
X#=truncate(Y).
X#=7/2.
X#=6/2.
X#=msb(0).
X#=popcount(-1).
X#=lsb(-2).
X#=a.
X#=1.0.
X#=f(Y).
X#=[1].
X#="a".
X#=Y+a.
X#<a.
a#\=X.
X#= ?(a).
X#=Y+1,Y=a.
X in 1..3,X=1.0.
X in a.
X in 1..a.
X in _.
X in 1.._.
a in 1..3.
X in sup..inf.
X in inf..inf.
X in 1..2\/a.
[X,a] ins 1..2.
X ins 1..2.
[X|_] ins 1..2.
a ins 1..2.
[] ins a.
X in 1..(1+2).
a#<==>B.
2#<==>B.
X#\/a.
X#=a#<==>B.
zcompare(O,a,1).
zcompare(O,1+1,2).
all_different([X,a]).
all_different(_).
all_different(a).
sum([X,Y],a,S).
sum([X,Y],_,S).
sum([X,a],#=,S).
sum([X+1],#=,S).
scalar_product([2,A],[X,Y],#=,S).
scalar_product([2,a],[X,Y],#=,S).
element(I,[a],V).
element(I,_,V).
element(a,[1],V).
tuples_in([[X,Y]],[[1,a]]).
tuples_in([[X,Y]],[[1,_]]).
tuples_in([[X,a]],[[1,2]]).
tuples_in(a,[]).
global_cardinality([X],[1-1,1-0]).
global_cardinality([X],[a-1]).
global_cardinality([X],[a]).
global_cardinality([X],[_-1]).
circuit([a]).
serialized([X,Y],[2,D]).
cumulative([task(S,2,E,1,_)]).
cumulative([],[a]).
S in 0..1,cumulative([task(S,D,E,1,_)]).
S in 0..1,cumulative([task(S,1,E,1,_)],[limit(L)]).
chain([X,Y],#\=).
chain([X,Y],_).
chain([X,a],#<).
transpose(_,T).
transpose([a],T).
transpose([[1,2],R],T).
label([X]).
label([a]).
label(_).
label(a).
X#>1,label([X]).
X in 1..2,labeling([a],[X]).
X in 1..2,labeling([_],[X]).
X in 1..2,labeling([ff,ffc],[X]).
X in 1..2,labeling([ff,ff],[X]).
X in 1..2,labeling([up,down],[X]).
X in 1..2,labeling([step,enum],[X]).
X in 1..2,labeling([min(Y)],[X]).
X in 1..2,labeling([min(a)],[X]).
labeling(a,[]).
indomain(X).
indomain(a).
X in 1..2,Y in 1..5,labeling([min(Y)],[X]).
fd_dom(a,I).
fd_inf(a,I).
lex_chain([[a]]).
lex_chain(a).
X in 1..3,labeling([variable(foo)],[X]).
X in 1..3,labeling([ff|_],[X]).
X in 1..3,Y in 1..3,labeling([ff,min(X),foo(1)],[X]).
X in {1,Y}.
X in {1..3,5}.
X in {}.
X in 1..3/\2..4.
X in [1].
fd_set(a,S).
all_different([X])#<==>B.
element(I,[1,2],a).
sum(a,#=,1).
scalar_product([1],[X],#=,a).
tuples_in([[X]],a).
global_cardinality([X],[1-a]).
chain(a,#<).
cumulative([task(0,2,E,1,_)],[limit(a)]).
cumulative([task(a,2,E,1,_)]).
automaton(_,[],[]).
automaton([X],[source(a),sink(a)],[arc(a,b,a)]).
