X#=Y.
X#=Y+1.
X#=Y-1.
X#=1+Y.
X+1#=Y.
X-1#=Y.
X+1#=Y+3.
X#=Y+Z.
X#=Y-Z.
X+Y#=Z.
X+Y#=5.
X-Y#=5.
5#=X+Y.
X#= -Y.
X#=2*Y.
X#=Y*2.
X#=2*Y+1.
X#=Y+Z+W.
X#=Y+Z+1.
X+Y#=Z+W.
X+Y+Z#=10.
2*X+3*Y#=10.
2*X+4*Y#=10.
2*X+4*Y#=11.
X+X#=Y.
X+X#=4.
X+Y+X#=Z.
X-X#=Y.
3*X+2#=11.
10#=X+Y+Z.
X#=900+150*Y.
X#=3-Y.
X#\=Y.
X#\=3.
X#\=Y+1.
X+1#\=Y.
X#\=Y-1.
X#\=Y+Z.
X+Y+Z#\=W.
abs(X-Y)#\=3.
abs(X-Y)#\=Z.
abs(X-Y)#=3.
abs(X-Y)#>3.
abs(X-Y)#>=3.
X+1#\=Y+2.
X*Y#\=3.
X#<Y.
X#>Y.
X#=<Y.
X#>=Y.
X#<Y+3.
X+3#=<Y.
X#>=Y+3.
X#>Y+3.
X#>=Y-3.
X#=<Y+3.
X+3#<Y.
X+Y#<Z.
X+Y#=<Z.
X+Y#>=Z.
Z#>=X+Y.
X+Y#=<5.
X+Y#>=5.
X+Y#>5.
X+Y#<5.
2*X#=<Y.
X+Y+Z#=<5.
X+Y+Z#>=5.
X-Y#>=2.
X+1#=<Y+3.
2*X+3*Y#>Z.
X+Y#>Z+W.
X#=Y*Z.
X#=Y*Y.
X*X#=16.
X*Y#=12.
X#=Y^2.
X#=Y^Z.
X#=2^Y.
X#=Y//Z.
X#=Y//2.
X#=Y div Z.
X#=Y div 2.
X#=Y mod Z.
X#=Y mod 3.
X#=Y rem 3.
X#=Y rem Z.
X#=abs(Y).
X#=min(Y,Z).
X#=max(Y,Z).
X#=max(Y,3).
X#=Y*Z+W.
X#=Y*Z+1.
X*Y#>=3.
X#=Y<<2.
X#=Y>>Z.
X#=Y/\Z.
X#=Y\/Z.
X#=Y xor Z.
X#= \Y.
X#=msb(Y).
X#=lsb(Y).
X#=popcount(Y).
X#=Y rdiv 2.
X#= ?(Y).
X#= #(Y).
X#=2^(-1).
X#=1^(-1).
X#=0^0.
X#=1//0.
X#=1 mod 0.
X#=1<<(-1).
X#=7 rdiv 2.
X#=0^(-1).
X#=(-1)^(-3).
X in 3..1.
X in inf..sup.
X in 1\/3\/5..7.
X in 1.
X in \1.
X in {1,2}.
X#=Y#<==>B.
X#=3#<==>B.
X#\=Y#<==>B.
X#<Y#<==>B.
X#>=Y#<==>B.
X#>3#<==>B.
X#=<3#<==>B.
X+Y#=Z#<==>B.
X+1#=Y#<==>B.
X in 1..3#<==>B.
X#\/Y.
X#/\Y.
X#==>Y.
X#<==Y.
X#<==>Y.
#\X.
X#=1#\/Y#=2.
X#=1#==>Y#=2.
#\X#=Y.
#\ X in 1..3.
(X#/\Y)#<==>B.
(X#\/Y)#<==>B.
(#\X)#<==>B.
X#=1#<==>Y#=2.
X#\/Y#\/Z.
X#<Y#\/Y#<X.
X+2#=<Y#\/Y+3#=<X.
X#=X#<==>B.
tuples_in([[X,Y]],[[1,2],[2,3]])#<==>B.
abs(X-Y)#=1#<==>B.
X*Y#=Z#<==>B.
X in 1\/3,X#=2#<==>B.
X in 1\/3,Y in 2\/4,X#=Y#<==>B.
zcompare(O,1,2).
zcompare(<,X,Y).
zcompare(a,X,Y).
X in 1..2,Y in 3..4,zcompare(O,X,Y).
zcompare(O,X,Y),X=Y.
zcompare(O,X,3),O=(>).
zcompare(O,X,Y),O=a.
all_different([X,Y,Z]).
all_different([X,1,Z]).
all_different([X,X]).
all_different([X,Y]),X=Y.
all_distinct([X,Y,Z]).
all_distinct([X,Y,Z]),X=1.
all_distinct([X,Y]),X=1.
all_different([X,Y]),X=1.
all_distinct([X,X]).
all_different([X]).
sum([X,Y,Z],#=,S).
sum([X,Y],#=,S).
sum([X,Y,Z],#<,5).
sum([X,Y],#\=,5).
sum([],#=,S).
scalar_product([2,3],[X,Y],#=,S).
scalar_product([2,3],[X,Y],#>=,4).
scalar_product([2],[X,Y],#=,S).
element(I,[],V).
element(2,[X,Y],V).
tuples_in([[X,Y]],[[1,2],[2,3],[2,4]]).
tuples_in([[X,Y]],[[1,2],[2,3],[2,4]]),X=2.
tuples_in([[X,Y]],[[1]]).
tuples_in([[X,Y]],[]).
tuples_in([[X]],[[1],[3]]).
tuples_in([[X,Y,Z]],[[1,2,3],[2,3,4],[2,4,5]]),Z#>3.
global_cardinality([X,Y,Z],[1-2,3-C]).
global_cardinality([X,Y],[1-A,3-C]).
global_cardinality([],[]).
global_cardinality([X],[]).
circuit([X,Y,Z]).
circuit([X]).
circuit([]).
circuit([X,Y]).
serialized([X,Y],[2,3]).
[X,Y] ins 0..4,serialized([X,Y],[2,3]).
serialized([X,Y],[2]).
cumulative([a]).
cumulative([]).
S in 0..1,cumulative([task(S,0,E,1,_)]).
disjoint2([a,b]).
chain([X,Y,Z],#<).
chain([],#<).
transpose([[1,2],[3]],T).
transpose([],T).
transpose([[],[]],T).
X in 1..2,labeling([upto_ground],[X]).
X in 1..2,labeling([upto_in],[X]).
indomain(3).
fd_var(X).
X#>1,fd_var(X).
fd_var(1).
fd_inf(X,I).
fd_sup(X,I).
fd_size(X,I).
fd_dom(X,I).
fd_dom(3,I).
fd_size(3,I).
X#>Y,fd_degree(X,D).
fd_degree(1,D).
X in 1..3,dif(X,2).
X in 1..5,Y#=3*X.
X in 1..500,Y#=2*X,fd_size(Y,S),Y=2.
X in 1..5000,Y#=2*X,fd_size(Y,S),Y=2.
X in 0..sup,Y#=2*X.
X in 1..5,Y#=2*X+1.
X in 1\/3\/7,Y#=2*X+1.
X in 1\/3\/7,Y#=X+Z+1,Z=2.
X in 1\/3\/7,Y+X+Z#=10,Z=2.
X in 1\/3\/7,2*Y+2*X+Z#=20,Z=2.
X in 1..5,Y in 1..5,Z#=2*X+2*Y+2.
X in 1..5,Y in 1..5,Z#=2*X+2*Y+1.
X in 1..5,Y in 2..3,Z#=X*Y.
X in -3..5,Z#=X*X.
X in 1\/3\/5,Z#=X^2.
X in -3..3,Z#=X^3.
X in 0..4,Z#=2^X.
X in -2..3,Y in -1..3,Z#=X^Y.
2^X#=1024.
X^3#= -27.
X^Y#=8.
X^2#=Y,Y in 5..50.
X*Y#=12,X in 1..20.
X*Y#=12,X#>0,Y#>0.
X*Y#=0.
X*Y#=Z,Z in 5..10.
X*Y#=Z,Z in 5..10,X in 2..3.
X*Y#=X.
X+Y#=X.
X+Y#=Z,X=Y.
X+Y#=Z,X=0.
X*Y#=Z,X=1.
X*Y#=Z,X=0.
X in 0..20,X mod 3#=1.
X in 0..20,X mod 3#=Z.
X in 4..5,X mod 7#=Z.
X in 8..9,X mod 7#=Z.
X in 0..20,Y in 2..5,X mod Y#=Z.
X in -20..20,Y in -3..5,X mod Y#=Z.
17 mod Y#=2.
17 mod Y#=Z,Y in 1..30.
X mod 2#=0.
X in 1..9,X mod 2#\=0.
X mod Y#=3.
X in 0..20,X rem 3#=1.
X in -20..20,X rem 3#=Z.
X rem 3#=1.
X in 0..20,Y in 2..5,X rem Y#=Z.
X in 0..20,X//3#=Z.
X//3#=2.
X//3#=0.
X in 0\/10\/20,X//3#=Z.
X//3#=Z,Z in 1\/3.
X in 0..20,Y in 2..5,X//Y#=Z.
X in -20..20,Y in -2..5,X//Y#=Z.
20//Y#=3.
20//Y#=Z.
X div 3#=2.
X in -7..20,X div 3#=Z.
X in 0..20,Y in 2..5,X div Y#=Z.
X in 0\/10\/20,X div 3#=Z.
X in -3\/1\/5,Y#=abs(X).
Y in 1\/3,Y#=abs(X).
X in 1..5,Y#=abs(X).
X in 1\/5,Y in 3\/8,Z#=max(X,Y).
X in 1..2,Y in 3\/8,Z#=max(X,Y).
X in 1..5,Y in 3..8,Z#=min(X,Y).
X in 1..5,Y in 3..8,7#=max(X,Y).
X in 1..5,Y in 1..5,abs(X-Y)#>2.
X in 1..5,Y in 1..5,abs(X-Y)#>2,X=2.
X in 1..9,abs(X-5)#>2.
X in 1..9,abs(X-5)#\=2.
X in 1..9,Y in 4..5,abs(X-Y)#>=3.
X in 0..7,Y#=X/\3.
X in 0..7,Y#=X>>1.
X in 0..3,Y#=1<<X.
X in 0..7,Y#=popcount(X).
X in 1..3,Y in 5..6,X#<Y.
X in 1..3,Y in 5..6,X#=<Y.
X in 1..3,Y in 5..6,X#\=Y.
X in 1..3,Y in 5..6,X#\=Y+1.
[X,Y,Z] ins 1..3,X+Y+Z#=<20.
[X,Y,Z] ins 1..3,X+Y#=<20.
X#>=Y,Y#>=X.
X#>Y,Y#>X.
X#>Y,X=Y.
X#\=Y,X=Y.
X#=Y#<==>B,B=1.
X#=Y#<==>B,B=0.
X#>=Y#<==>B,B=0.
X#>=Y#<==>B,B=1.
X#\/Y#<==>B,X=0.
X#/\Y#<==>B,X=1.
X+Y+Z#=10,Z=3.
X+Y+Z+W#=10,Z=3.
X+Y+Z#=<10,Z=3.
X#>=Y+Z.
X#>Y+Z.
X#=<Y+Z.
X#<Y+Z.
X-Y#=<Z.
X#\=Y+Z,Z=1.
X+Y+Z#\=3.
2*X+Y#\=3.
2*X+Y+Z#\=3.
X#=Y*Z*W.
X#=2*Y*Z.
X+Y#=Z*W.
X+Y+1#=Z*W.
X+Y+Z#>=W*V.
-X#=<Y.
X#=0+Y.
X#=1*Y.
X#= 0*Y.
2*X#=2*Y+2.
2*X#=<2*Y+1.
X+Y-Z#=0.
0#=X-Y.
X in 1..2,Y in 1..2,Z in 1..3,global_cardinality([X,Y,Z],[1-1,2-1,3-1]).
X in 1..2,Y in 1..2,Z in 1..3,global_cardinality([X,Y,Z],[1-A,2-B,3-C]),A#<2,B#<2.
global_cardinality([X,Y,Z],[1-A,2-B]),A=2.
global_cardinality([X,Y,Z],[1-A,2-B]),X=2.
X in 1..2,Y in 1..2,all_distinct([X,Y,Z]).
length(L,4),circuit(L),L=[2|_].
length(L,5),circuit(L),L=[2,3|_].
[X,Y] ins 0..4,serialized([X,Y],[3,3]).
[X,Y] ins 0..9,serialized([X,Y],[2,3]),X=4.
X in 3..4,Y in 0..9,serialized([X,Y],[3,2]).
serialized([X,Y],[0,2]),X=1.
serialized([X],[-1]).
lex_chain([[1],[1,0]]).
lex_chain([[1,0],[1]]).
disjoint2([r(0,2,0,2),r(1,0,1,0)]).
disjoint2([r(0,0,0,2),r(0,2,0,2)]).
disjoint2([r(X,2,0,2),r(3,2,0,2)]),X in 0..9,fd_dom(X,D),X=0.
disjoint2([r(0,4,0,4),r(1,1,1,1)]).
[X,Y] ins 1..2,findall(X-Y,labeling([max(X+Y)],[X,Y]),L).
X in -3..2,findall(X,labeling([bisect,down],[X]),L).
X in 1..3,Y in 1..2,findall(X-Y,labeling([max],[X,Y]),L).
X in 1..3,Y in 1..2,findall(X-Y,labeling([min],[X,Y]),L).
X in 1..3,labeling([upto_in(C)],[X]).
[X,Y] ins 1..3,X#<Y,findall(X-Y-C,labeling([upto_in(C)],[X,Y]),L).
X in \ (1..3\/7).
X in 3..1\/5.
X in_set a.
X in 1..3,X#\=Y,X#<Z,fd_degree(X,D).
X#=Y,fd_degree(X,D).
#(X)#<==>B.
X#=0^Y.
X#=Y^0.
0^Y#=1.
X#=0^(-2).
X#=(-1)^Y.
tuples_in([[X,Y]],[[1,2],[3]]).
tuples_in([[X,X]],[[1,2],[3,3]]).
tuples_in([[]],[[]]).
global_cardinality([X],[1-1],[foo]).
cumulative([task(0,2,E,2,_)]).
cumulative([task(0,2,E,-1,_)]).
automaton([X],[source(a)],[arc(a,0,a)]).
automaton([X],[source(a),sink(a)],[foo]).
automaton([],[source(a),sink(b)],[arc(a,1,b)]).
fdset_interval(S,3,1).
empty_interval(3,1).
empty_interval(sup,sup).
fdset_min(empty,M).
fdset_size(a,S).
is_fdset(a).
is_fdset(_).
range_to_fdset(1..sup,S),fdset_to_list(S,L).
[S,T,U] ins 0..9,cumulative([task(S,4,E,2,_),task(T,3,F,2,_),task(U,3,G,2,_)],[limit(3)]),maplist(fd_dom,[S,T,U,E,F,G],Ds),print(Ds),fail.
X#>=Y#<==>B,X=3.
X#=Y#<==>B,X=3,Y in 4..5.
X in 1..5#<==>B,B=0.
X//Y#=Z#<==>B,Y=2.
X mod 2#=0#<==>B.
X^2#=Z#<==>B.
X#\=Y#\/X#\=Z.
#\ (X#\/Y).
#\ (X#<Y).
X#=1#<==>X#=2.
(X#==>Y),Y=0.
(X#==>Y),X=Y.
X#\/X.
X#=Y#\/X#=Z.
X#=1#\/X#=3.
X#<3#\/X#>5.
abs(X-Y)#=1#\/X#=Y.
X+3#=<Y#\/Y+2#=<X,X=1.
