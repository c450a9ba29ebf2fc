f(X,b) = f(a,Y).
f(X,X) = f(a,b).
1 = 1.0.
"a" = a.
f(X) \= g(X).
X \= a.
unify_with_occurs_check(X, f(X)).
unify_with_occurs_check(f(X,Y), f(Y,a)).
f(X) == f(X).
f(X) == f(Y).
X \== Y.
f(X,Y) =@= f(Y,X).
f(X,X) =@= f(X,Y).
f(X,a) \=@= f(Y,b).
?=(a, b).
?=(X, X).
?=(X, a).
unifiable(f(X), f(a), U).
unifiable(a, b, U).
unifiable(X, X, U).
subsumes_term(f(_), f(a)).
subsumes_term(f(a), f(_)).
subsumes_term(f(X,X), f(Y,Z)).
_X = f(_X), _Y = f(f(_Y)), _X == _Y, _X = _Y.
_X = f(_X), cyclic_term(_X), \+ acyclic_term(_X), ground(_X).
_X = f(_X,Y), term_variables(_X, Vs).
_X = f(_X), copy_term(_X, _Y), _X == _Y.
var(_).
nonvar(f(_)).
atom(a).
atom("a").
atom(1).
number(1.5).
integer(100000000000000000000).
integer(1.0).
float(1.0).
atomic("a").
atomic(f(a)).
compound([a]).
compound(a).
callable(f(x)).
callable(3).
string("a").
string(a).
ground(f(a,[b])).
ground(f(_)).
functor(f(a,b), N, A).
functor(a, N, A).
functor(1.5, N, A).
functor(T, f, 2).
functor(T, a, 0).
functor(T, _, 2).
functor(T, f, _).
functor(T, f(a), 1).
functor(T, f, a).
arg(1, f(a,b), X).
arg(3, f(a,b), X).
arg(0, f(a), X).
arg(N, f(a,b), X).
arg(N, f(a,b,a), a).
arg(1, a, X).
arg(a, f(a), X).
arg(1, _, X).
f(a,b) =.. L.
a =.. L.
1 =.. L.
T =.. [g,1,X].
T =.. [a].
T =.. [f|_].
T =.. [f(a),b].
T =.. _.
compound_name_arguments(f(a,b), N, As).
compound_name_arguments(T, g, [1]).
compound_name_arity(f(a), N, A).
compound_name_arity(T, g, 2).
compound_name_arity(a, N, A).
copy_term(f(X,Y,X), C).
copy_term([X|a], [1|T]).
duplicate_term(f(X,g(a)), C).
term_variables(f(X,g(Y,X),Z), Vs).
term_variables(a, Vs).
T = f(a,b), setarg(1, T, z).
T = f(a), (setarg(1, T, z), fail ; true).
T = f(a), (nb_setarg(1, T, g(z)), fail ; true).
T = f(a), setarg(2, T, z).
setarg(1, a, z).
T = f(g(a)), duplicate_term(T, D), arg(1, D, G), setarg(1, G, b).
T = f(X,Y,X), numbervars(T, 0, End).
T = f(X,Y), numbervars(T, 25, End), print(T).
numbervars(a, 3, End).
numbervars(f(_), a, End).
term_hash(f(a), _H), term_hash(f(a), _H), integer(_H).
term_hash(f(_), H).
sub_term(S, f(a,g(b))).
sub_term(g(X), f(g(1),h(g(2)))).
sub_term(S, [a]).
sub_var(X, f(g(X))).
contains_term(g(_), f(g(1))).
contains_term(z, f(a)).
contains_var(X, f(Y)).
contains_var(a, f(g(a))).
free_of_term(z, f(a)).
free_of_term(z, f(_)).
free_of_var(X, f(Y)).
occurrences_of_term(a, f(a,g(a),_), N).
occurrences_of_var(X, f(X,g(X),_), N).
variant(f(X), f(Y)).
subsumes(f(X), f(a)).
subsumes_chk(f(X), f(a)).
same_functor(f(a,b), T).
same_functor(T, g(a), A).
same_functor(S, T, h, 1).
mapargs(succ, f(1,2), T).
mapsubterms([a,b]>>true, f(a,g(a,c)), T).
foldsubterms([X,A,B]>>(integer(X), B is A+X), f(1,g(2,a)), 0, S).
dif(X, a), X \= a.
unifiable(f(X,Y,Z), f(Y,a,g(X)), U).
term_singletons(f(X,Y,g(X),Z), Vs).
_T = g(X), term_singletons(f(_T,_T,Y), Vs).
T = f(X,Y,X), numbervars(T, 0, End, [singletons(true)]).
nonground(f(a,X,Y), V).
_T = f(a), duplicate_term(_T, _D), same_term(_T, _T), \+ same_term(_T, _D).
varnumbers(f('$VAR'(0), ['$VAR'(1), '$VAR'(0)], a), T).
comma_list(((a, b), c, d), L).
comma_list(C, [a, b, c]).
semicolon_list((a ; b, c), L).
mkconj(true, a, A), mkconj(a, true, B), mkconj(a, b, C).
pi_head(p/2, A), pi_head(q//1, B), pi_head(C, r(x)).
functor(T,foo,2,A), functor(a,_,_,B), functor(1,_,_,C)
_X = g(a), term_size(f(_X,_X),S), term_size(a,T)
variant_sha1(f(_X,_X),_A), variant_sha1(f(_Y,_Y),_A), \+ variant_sha1(f(_,_),_A), atom_length(_A,N), variant_hash(f(_),_B), atom_length(_B,M)
copy_term([X],f(X,Y),A,B)
term_factorized(f(g(a),g(a),h(b)),T,S)
_X = f(_X), term_factorized(_X,T,S)
term_subsumer(f(a,b,a,g(1)),f(c,b,c,g(2)),G)
term_hash(f(a,_),1,100,_H), term_hash(f(b,c),1,100,_H), term_hash(f(_),2,100,V)
max_var_number(f('$VAR'(3)),0,M), varnumbers_names(f('$VAR'('X'),'$VAR'('X')),T,B), varnumbers(f('$VAR'(1),'$VAR'(2)),2,U)
nb_linkval(linked,f(a)), nb_getval(linked,X)
must_be(encoding,utf8), must_be(type,integer), must_be(rational,f(_))
listen(ping(_X), (write(a), _X = 1)), listen(me, ping(_Y), (write(b), _Y = 2)), broadcast(ping(_)), findall(_Z, broadcast_request(ping(_Z)), L), unlisten(me), broadcast(ping(_))
meta_options([_N]>>(_N == on), [on(g), off(h)], O)
mkdisj(false,a,A), mkdisj(a,b,B), head_name_arity(f(a),N,R), most_general_goal(m:f(a),G), extend_goal(f(a),[b],E), pi_head(P,m:f(_)), is_control_goal((a,b)), \+ is_control_goal(a)
freeze(_X,fail), copy_term([_X],f(_X,Y),[_A],_B), \+ _A = 1, copy_term_nat([_X],f(_X,Y),[1],C)
