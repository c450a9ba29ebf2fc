:- module(variables, [numbervars/1, numbervars/4, nonground/2, var_number/2]).

%! numbervars(?Term)
%  Binds the variables of Term to '$VAR'(0), '$VAR'(1) and so on.
numbervars(Term) :- numbervars(Term, 0, _).

%! numbervars(?Term, +Start, -End, +Options)
%  Like numbervars/3. With singletons(true), a variable that occurs once becomes '$VAR'('_').
%  functor_name(Name) replaces '$VAR'. attvar(Action) is `error`, `skip` or `bind`.
numbervars(Term, Start, End, Options) :-
    must_be(integer, Start),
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
    (   option(singletons(true), Options)
    ->  term_singletons(Term, Singletons),
        exclude(attvar, Singletons, Plain),
        Anonymous =.. [Name, '_'],
        maplist(=(Anonymous), Plain)
    ;   true
    ),
    foldl('$number_variable'(Name), Variables, Start, End).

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
