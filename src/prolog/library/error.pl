:- module(error,
          [ must_be/2, is_of_type/2,
            type_error/2, domain_error/2, existence_error/2, existence_error/3,
            permission_error/3, instantiation_error/1, uninstantiation_error/1,
            resource_error/1, representation_error/1, syntax_error/1
          ]).

%! type_error(+Type, +Culprit)
%  Throws the error that Culprit is not of Type.
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, +Culprit)
%  Throws the error that Culprit has the right type but lies outside Domain.
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, +Culprit)
%! existence_error(+Kind, +Culprit, +Place)
%  Throws the error that there is no Kind called Culprit (in Place).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Place) :- throw(error(existence_error(Kind, Culprit, Place), _)).

%! permission_error(+Action, +Kind, +Culprit)
%  Throws the error that Action is not allowed on Culprit, which is a Kind.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(@Culprit)
%  Throws the error that an argument is not instantiated enough.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! uninstantiation_error(+Culprit)
%  Throws the error that Culprit should have been unbound.
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

%! resource_error(+Resource)
%  Throws the error that Resource has run out.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%! representation_error(+Limit)
%  Throws the error that a value exceeds the implementation's Limit.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! syntax_error(+Cause)
%  Throws a syntax error.
syntax_error(Cause) :- throw(error(syntax_error(Cause), _)).

%! must_be(+Type, @Term)
%  Throws an instantiation, type or domain error unless is_of_type(Type, Term).
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   reject_as(Type, Term)
    ).

%! is_of_type(+Type, @Term)
%  Term is of Type: a type test such as `atom`, or `boolean`, `nonneg`, `positive_integer`,
%  `negative_integer`, `between(Low,High)`, `oneof(List)`, `list`, `list(Type)`,
%  `list_or_partial_list`, `pair`, `char`, `code`, `chars`, `codes`, `text` or `any`. A
%  program adds a type with a clause for `error:has_type(Type, Term)`.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   fits_type(Type, Term)
    ->  true
    ;   known_type(Type)
    ->  fail
    ;   program_type(Type)
    ->  once(error:has_type(Type, Term))
    ;   existence_error(type, Type)
    ).

program_type(Type) :-
    '$program_defines'(error:has_type(_, _)),
    \+ \+ clause(error:has_type(Type, _), _).

fits_type(any, _).
fits_type(acyclic, X) :- acyclic_term(X).
fits_type(atom, X) :- atom(X).
fits_type(atomic, X) :- atomic(X).
fits_type(between(Low, High), X) :-
    (   integer(Low), integer(High)
    ->  integer(X)
    ;   number(X)
    ),
    X >= Low,
    (   ( High == inf ; High == infinite )
    ->  true
    ;   X =< High
    ).
fits_type(bool, X) :- fits_type(boolean, X).
fits_type(boolean, X) :- ( X == true ; X == false ).
fits_type(callable, X) :- callable(X).
fits_type(char, X) :- atom(X), atom_length(X, 1).
fits_type(chars, X) :- fits_type(list(char), X).
fits_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
fits_type(codes, X) :- fits_type(list(code), X).
fits_type(compound, X) :- compound(X).
fits_type(constant, X) :- atomic(X).
fits_type(cyclic, X) :- \+ acyclic_term(X).
fits_type(encoding, X) :-
    fits_type(oneof([utf8, text, ascii, iso_latin_1, octet, utf16be, utf16le]), X).
fits_type(float, X) :- float(X).
fits_type(ground, X) :- ground(X).
fits_type(integer, X) :- integer(X).
fits_type(list, X) :- is_list(X).
fits_type(list(Type), X) :- is_list(X), all_fit_type(X, Type).
fits_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) ; Tail == [] ).
fits_type(negative_integer, X) :- integer(X), X < 0.
fits_type(nonneg, X) :- integer(X), X >= 0.
fits_type(nonvar, X) :- nonvar(X).
fits_type(number, X) :- number(X).
fits_type(oneof(Choices), X) :- nonvar(X), \+ \+ memberchk(X, Choices).
fits_type(pair, X) :- nonvar(X), X = _-_.
fits_type(positive_integer, X) :- integer(X), X > 0.
fits_type(proper_list, X) :- is_list(X).
fits_type(rational, X) :- integer(X).
fits_type(stream, X) :- is_stream(X).
fits_type(string, X) :- string(X).
fits_type(symbol, X) :- atom(X).
fits_type(text, X) :- ( atom(X) ; string(X) ; fits_type(chars, X) ; fits_type(codes, X) ).
fits_type(type, X) :- nonvar(X), ( X == any ; known_type(X) ; program_type(X) ).
fits_type(var, X) :- var(X).

all_fit_type([], _).
all_fit_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_fit_type(Xs, Type).

known_type(Type) :-
    memberchk(Type,
              [ acyclic, atom, atomic, between(_, _), bool, boolean, callable, char, chars,
                code, codes, compound, constant, cyclic, float, ground, integer, list,
                list(_), list_or_partial_list, negative_integer, nonneg, nonvar, number,
                oneof(_), pair, positive_integer, proper_list, rational, stream, string,
                symbol, text, type, encoding, var
              ]).

% Throws the error that says best why Term is not of Type.
reject_as(var, Term) :- !, uninstantiation_error(Term).
reject_as(cyclic, Term) :- !, domain_error(cyclic_term, Term).
reject_as(acyclic, Term) :- !, domain_error(acyclic_term, Term).
reject_as(Type, Term) :-
    ( var(Term) ; Type == ground ; Type == rational, \+ ground(Term) ),
    !,
    instantiation_error(Term).
reject_as(Type, Term) :-
    element_type(Type, Element),
    !,
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  instantiation_error(Term)
    ;   Tail == []
    ->  maplist('$must_be'(Element), Term)
    ;   type_error(Type, Term)
    ).
reject_as(list_or_partial_list, Term) :- !, type_error(list, Term).
reject_as(Type, Term) :- type_error(Type, Term).

element_type(list, any).
element_type(proper_list, any).
element_type(list(Type), Type).
element_type(chars, char).
element_type(codes, code).

'$must_be'(Type, Term) :- must_be(Type, Term).
