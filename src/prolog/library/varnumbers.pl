:- module(varnumbers, [varnumbers/2]).

%! varnumbers(+Term, -Copy)
%  Undoes numbervars/3: Copy has a new variable for each `'$VAR'(N)` of Term.
varnumbers(Term, Copy) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    unnumbered_terms([Term], [Result], None, _),
    Copy = Result.

unnumbered_terms([], [], Known, Known).
unnumbered_terms([Term|Terms], [Copy|Copies], Known0, Known) :-
    (   \+ compound(Term)
    ->  Copy = Term,
        Known1 = Known0
    ;   Term = '$VAR'(N), integer(N)
    ->  ( get_assoc(N, Known0, Copy) -> Known1 = Known0 ; put_assoc(N, Known0, Copy, Known1) )
    ;   Term =.. [Name|Arguments],
        unnumbered_terms(Arguments, Unnumbered, Known0, Known1),
        Copy =.. [Name|Unnumbered]
    ),
    unnumbered_terms(Terms, Copies, Known1, Known).
