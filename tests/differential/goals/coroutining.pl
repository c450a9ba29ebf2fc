dif(a, b).
dif(a, a).
dif(X, X).
dif(X, a).
dif(a, X).
dif(X, a), X = a.
dif(X, a), X = b.
dif(X, Y), X = Y.
dif(X, Y), Y = 1.
dif(X, Y), X = 1, Y = 1.
dif(X, Y), X = 1, Y = 2.
dif(X, Y), X = Z, Y = Z.
dif(X, Y), f(X,Y) = f(1,1).
dif(X, Y), f(X,Y) = f(g(A),g(1)), member(A, [1,2]).
dif(X, a), dif(X, b), member(X, [a,b,c]).
dif(X, a), dif(X, b).
dif(X, a), dif(Y, b), X = Y, member(X, [a,b,c]).
dif(f(X), f(a)).
dif(f(X), g(Y)).
dif(f(X,Y), f(a,b)), X = a.
dif(f(X,Y), f(a,b)), Y = b.
dif(f(X,Y), f(a,b)), X = c.
dif(f(X,Y), f(a,b)), Y = c.
dif(f(X,Y), f(a,b)), X = a, Y = b.
dif(f(X,Y), f(a,b)), Y = b, X = a.
dif(f(X,X), f(a,b)).
dif(f(X,Y), f(Y,X)), X = Y.
dif(X, f(Y)), X = f(Z), Y = Z.
dif(X, f(Y)), X = f(1), Y = 2.
dif([A,B], [C,D]), A = C, B = D.
dif(X, 1), X = 1.0.
dif(_X, _Y), _X = f(_X), _Y = f(f(_Y)).
dif(_X, _Y), _X = f(_X,a), _Y = f(_Y,b).
_X = f(_X,A), _Y = f(_Y,B), dif(_X, _Y), A = 1, member(B, [1,2]).
dif(A, B), dif(A, C), dif(B, C), maplist(between(1,3), [A,B,C]).
length(_L, 500), length(_M, 500), dif(_L, _M), maplist(=(a), _L), \+ maplist(=(a), _M).
maplist(dif(X), [1,2]), between(1, 3, X).
dif(X, a), findall(X, true, [Y]), member(Y, [a,b]).
dif(X, a), copy_term(X, Y), Y = a.
dif(X, a), copy_term_nat(X, Y), Y = a.
dif(_X, a), copy_term(_X, Y, Gs).
dif(X, a), \+ X = a, X \= a.
copy_term(f(X,Y,X), C, Gs).
freeze(X, write(woken)).
freeze(a, write(now)).
freeze(X, write(woken)), write(before), X = 1, write(after).
freeze(X, fail), X = 1.
freeze(X, Y = 2), X = 1.
freeze(X, write(a)), freeze(X, write(b)), X = 1.
freeze(X, write(a)), freeze(X, write(b)).
freeze(X, write(a)), freeze(Y, write(b)), X = Y, write(-), X = 1.
freeze(X, write(a)), freeze(Y, write(b)), f(X,Y) = f(1,2).
freeze(X, member(Y,[1,2])), X = a.
freeze(X, X > 1), member(X, [1,2,3]).
freeze(X, throw(woken)), X = 1.
freeze(X, Y = 1), freeze(Y, Z = 2), X = 0.
freeze(X, fail), (X = 1 -> R = then ; R = else).
freeze(X, write(X)), atom_length(abc, X).
freeze(X, write(X)), X is 1+2.
freeze(X, true), dif(X, a), member(X, [a,b]).
frozen(_, G).
frozen(a, G).
freeze(_X, _Y = 1), frozen(_X, freeze(_,_G)), term_variables(_G, [_V]), _V == _Y.
dif(X, a), frozen(X, G), member(X, [a,b]).
freeze(_X, true), frozen(_X, _G), _G = freeze(_V,_), _V == _X.
when(nonvar(X), write(go)).
when(nonvar(a), write(go)).
when(nonvar(X), write(go)), X = f(_).
when(ground(X), write(go)), X = f(Y), write(-), Y = 1.
when(ground(X+Y), Z is X+Y), X = 1, Y = 2.
when(ground(f(X)), true).
when(?=(X,Y), write(go)), X = Y.
when(?=(X,Y), write(go)), X = 1, write(-), Y = 2.
when(?=(f(X,Y),f(1,2)), write(go)), Y = 3.
when(?=(X,Y), write(go)).
when((nonvar(X), nonvar(Y)), write(go)), Y = 1, write(-), X = 2.
when((nonvar(X), nonvar(Y)), write(go)), X = 1.
when((nonvar(X) ; nonvar(Y)), write(go)), Y = 1, write(-), X = 2.
when((nonvar(X) ; nonvar(Y)), write(go)).
when((nonvar(X) ; nonvar(Y)), write(go)), X = Y, X = 1.
when(nonvar(X), write(a)), when(nonvar(X), write(b)), X = 1.
when(nonvar(X), fail), X = 1.
when(_, true).
when(foo, true).
when((nonvar(_), foo), true).
put_attr(_X, colour, red), get_attr(_X, colour, V).
put_attr(X, colour, red).
put_attr(_X, colour, red), put_attr(_X, colour, blue), get_attr(_X, colour, V).
put_attr(X, colour, red), del_attr(X, colour), \+ attvar(X).
put_attr(_X, a, 1), put_attr(_X, b, 2), get_attrs(_X, As).
(put_attr(_X, a, 1), fail ; get_attr(_X, a, _)).
put_attr(a, colour, red).
get_attr(_, colour, V).
attvar(_).
put_attr(_X, a, 1), attvar(_X), var(_X).
put_attr(_X, a, 1), term_attvars(f(_X,_,_X), _L), length(_L, N).
dif(X, Y), X = 1.
dif(a(x(1,2), B), a(X, 1)), X = a, \+ attvar(B)
dif(a(x(1,2), B), a(X, 1)), X = x(1,Y), Y = 3, \+ attvar(B)
dif(f(X,Y,Z), f(1,2,3)), Y = 0, term_attvars(X-Z, L)
dif(f(X,Y,Z), f(1,2,3)), X = 0, term_attvars(Y-Z, L)
dif(f(X,Y), f(U,V)), X = U, term_attvars(X, L), Y = a, V = b
dif(f(X,Y), f(1,2)), dif(Y, 5), X = 0
dif(Y, 5), dif(f(X,Y), f(1,2)), X = 0
dif(f(X,Y), f(g(A,B),b)), X = g(C,D), C = 1, A = 2, term_attvars(B-D-Y, L)
dif(X, Y), X = f(A,B), Y = f(1,2), A = 3, \+ attvar(B)
dif(f(X,Y), f(1,2)), freeze(Y, true), X = 0, get_attrs(Y, att(M,_,More))
dif(f(X,Y), f(1,2)), ( X = 0, fail ; X = 1 ), \+ Y = 2
dif(f(X,Y), f(1,2)), copy_term(X-Y, A-B), A = 1, \+ B = 2, X = 0, B = 3
dif(f(X,Y), f(Y,X)), X = Y
dif(f(X,Y,X), f(Y,Z,Z)), X = 1, Y = 1, \+ Z = 1, Z = 2
dif(f(X,Y), f(g(X),g(Y))), X = g(X), Y = g(Y)
