:- module(terms,
          [ variant/2, subsumes/2, subsumes_chk/2, same_functor/2, same_functor/3,
            same_functor/4, mapargs/3, mapsubterms/3, foldsubterms/4
          ]).

%! variant(@Term1, @Term2)
%  The same as Term1 =@= Term2.
variant(Term1, Term2) :- Term1 =@= Term2.

%! subsumes(?General, @Specific)
%  Specific is an instance of General, and General is bound to make them equal.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! subsumes_chk(@General, @Specific)
%  An older name for subsumes_term/2.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%! same_functor(?Term1, ?Term2)
%! same_functor(?Term1, ?Term2, ?Arity)
%! same_functor(?Term1, ?Term2, ?Name, ?Arity)
%  The two terms have the same Name and Arity.
same_functor(Term1, Term2) :- same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    (   nonvar(Term1)
    ->  functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ;   functor(Term2, Name, Arity),
        functor(Term1, Name, Arity)
    ).

%! mapargs(:Goal, ?Term1, ?Term2)
%  The terms have the same functor, and Goal holds for each pair of arguments.
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

%! mapsubterms(:Goal, +Term, -Mapped)
%  Mapped is Term with New for each outermost subterm Old for which call(Goal, Old, New)
%  succeeds. Variables are left alone.
mapsubterms(Goal, Term, Mapped) :-
    (   var(Term)
    ->  Mapped = Term
    ;   call(Goal, Term, New)
    ->  Mapped = New
    ;   compound(Term)
    ->  mapargs('$map_subterms'(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

'$map_subterms'(Goal, Term, Mapped) :- mapsubterms(Goal, Term, Mapped).

%! foldsubterms(:Goal, +Term, +Start, -End)
%  Folds call(Goal, Subterm, Value, Next) over the outermost subterms for which it
%  succeeds. Variables are passed over.
foldsubterms(Goal, Term, Start, End) :-
    (   var(Term)
    ->  End = Start
    ;   call(Goal, Term, Start, Next)
    ->  End = Next
    ;   Term =.. [_|Arguments],
        foldl('$fold_subterms'(Goal), Arguments, Start, End)
    ).

'$fold_subterms'(Goal, Term, Start, End) :- foldsubterms(Goal, Term, Start, End).
