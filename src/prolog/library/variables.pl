:- module(variables,
          [ numbervars/1, numbervars/4, nonground/2, var_number/2, copy_term/4, variant_sha1/2,
            variant_hash/2, copy_term_nat/4
          ]).

%! numbervars(?Term)
%  Binds the variables of Term to '$VAR'(0), '$VAR'(1) and so on.
numbervars(Term) :- numbervars(Term, 0, _).

%! numbervars(?Term, +Start, -End, +Options)
%  Like numbervars/3. With singletons(true), a variable that occurs once becomes '$VAR'('_').
%  functor_name(Name) replaces '$VAR'. attvar(Action) is `error`, `skip` or `bind`.
numbervars(Term, Start, End, Given) :-
    must_be(integer, Start),
    must_be(list, Given),
    maplist('$numbering_option', Given, Options),
    option(singletons(MarksSingletons), Options, false),
    must_be(bool, MarksSingletons),
    option(functor_name(Name), Options, '$VAR'),
    option(attvar(Action), Options, error),
    term_variables(Term, Variables),
    (   Action == error,
        member(Variable, Variables),
        attvar(Variable)
    ->  type_error(free_of_attvar, Term)
    ;   Action == bind
    ->  maplist(del_attrs, Variables)
    ;   true
    ),
    (   MarksSingletons == true
    ->  term_singletons(Term, Singletons),
        exclude(attvar, Singletons, Plain),
        Anonymous =.. [Name, '_'],
        maplist(=(Anonymous), Plain)
    ;   true
    ),
    foldl('$number_variable'(Name), Variables, Start, End).

'$numbering_option'(Given, Option) :-
    must_be(nonvar, Given),
    (   Given == singletons
    ->  Option = singletons(true)
    ;   ( Given =.. [_, _] ; Given = (_ = _) )
    ->  Option = Given
    ;   type_error(option, Given)
    ).

'$number_variable'(Name, Variable, Number, Next) :-
    (   var(Variable),
        \+ attvar(Variable)
    ->  Variable =.. [Name, Number],
        Next is Number + 1
    ;   Next = Number
    ).

%! nonground(@Term, -Variable)
%  Variable is the first variable in Term.
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! var_number(@Term, -Number)
%  Term is '$VAR'(Number).
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%! copy_term(+Variables, +Term, -NewVariables, -Copy)
%! copy_term_nat(+Variables, +Term, -NewVariables, -Copy)
%  As copy_term/2 or copy_term_nat/2 for both terms, but only those in Variables are replaced.
copy_term(Variables, Term, NewVariables, Copy) :-
    copy_term_nat(Variables, Term, Fresh, Plain),
    copy_term(Variables, Fresh),
    NewVariables-Copy = Fresh-Plain.

copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Replaced),
    term_variables(Replaced-Term, All),
    append(Replaced, Kept, All),
    copy_term_nat(Kept-Term-Variables, Kept-Plain-Fresh),
    NewVariables-Copy = Fresh-Plain.

%! variant_sha1(@Term, -Digest)
%! variant_hash(@Term, -Digest)
%  Digest is an atom of 40, or of 8, hexadecimal digits that the variants of Term share.
variant_sha1(Term, Digest) :-
    ( acyclic_term(Term) -> true ; type_error(acyclic_term, Term) ),
    ( term_attvars(Term, []) -> true ; type_error(free_of_attvar, Term) ),
    variant_digest(Term, 40, Digest).

variant_hash(Term, Digest) :- variant_digest(Term, 8, Digest).

variant_digest(Term, Length, Digest) :-
    format(string(Text), '~k', [Term]),
    '$text_digest'(Text, Whole),
    sub_atom(Whole, 0, Length, _, Digest).
