:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2,
            free_of_var/2, occurrences_of_term/3, occurrences_of_var/3
          ]).

%! sub_term(?Part, +Term)
%  Part is Term or occurs in it. Enumerates depth first, from the left.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Part, Argument).

%! contains_term(?Part, +Term)
%  Part unifies with a subterm of Term; only the first match counts.
contains_term(Part, Term) :-
    sub_term(Part, Term),
    !.

%! contains_var(@Part, +Term)
%  Part is identical to a subterm of Term.
contains_var(Part, Term) :-
    '$identical_part'(Part, Term),
    !.

%! sub_var(@Part, +Term)
%  The same as contains_var/2.
sub_var(Part, Term) :- contains_var(Part, Term).

%! free_of_term(@Part, +Term)
%  No subterm of Term unifies with Part.
free_of_term(Part, Term) :- \+ contains_term(Part, Term).

%! free_of_var(@Part, +Term)
%  No subterm of Term is identical to Part.
free_of_var(Part, Term) :- \+ contains_var(Part, Term).

%! occurrences_of_term(@Part, +Term, -Count)
%  Count subterms of Term unify with Part.
occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, '$unifying_part'(Part, Term), Count).

%! occurrences_of_var(@Part, +Term, -Count)
%  Count subterms of Term are identical to Part.
occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, '$identical_part'(Part, Term), Count).

'$unifying_part'(Part, Term) :- sub_term(Part, Term).

'$identical_part'(Part, Term) :-
    sub_term(Found, Term),
    Found == Part.
