:- module(recorded,
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, erase/1, instance/2,
            current_key/1
          ]).

%! recorda(+Key, +Term)
%  Stores Term as the first under Key. Of a compound key only the name and arity count.
recorda(Key, Term) :- recorda(Key, Term, _).

%! recorda(+Key, +Term, -Reference)
%  As recorda/2; Reference is for erase/1.
recorda(Key, Term, Reference) :- new_entry(Key, Term, Reference, Entry), asserta(Entry).

%! recordz(+Key, +Term)
%  Stores Term as the last under Key.
recordz(Key, Term) :- recordz(Key, Term, _).

%! recordz(+Key, +Term, -Reference)
%  As recordz/2; Reference is for erase/1.
recordz(Key, Term, Reference) :- new_entry(Key, Term, Reference, Entry), assertz(Entry).

new_entry(Key, Term, '$entry'(Number), '$recorded'(General, Number, Term)) :-
    must_be(nonvar, Key),
    general_key(Key, General),
    flag('$recorded', Number, Number + 1).

general_key(Key, General) :-
    (   compound(Key)
    ->  functor(Key, Name, Arity),
        functor(General, Name, Arity)
    ;   General = Key
    ).

%! recorded(?Key, ?Term)
%  Term is stored under Key.
recorded(Key, Term) :- recorded(Key, Term, _).

%! recorded(?Key, ?Term, ?Reference)
%  As recorded/2; Reference is for erase/1.
recorded(Key, Term, '$entry'(Number)) :- clause('$recorded'(Key, Number, Term), true).

%! erase(+Reference)
%  Removes a term that recorda/3 or recordz/3 stored, or the clause of a reference.
erase(Reference) :-
    must_be(nonvar, Reference),
    (   Reference \= '$entry'(_)
    ->  '$erase_clause'(Reference)
    ;   Reference = '$entry'(Number),
        must_be(integer, Number),
        once(retract('$recorded'(_, Number, _)))
    ).

%! instance(+Reference, -Term)
%  Term is what is recorded, or the clause, under Reference.
instance(Reference, Term) :-
    must_be(ground, Reference),
    (   Reference = '$entry'(_)
    ->  once(recorded(_, Term, Reference))
    ;   clause(Head, Body, Reference),
        Term = (Head :- Body)
    ).

%! current_key(?Key)
%  Something is recorded under Key.
current_key(Key) :-
    (   var(Key)
    ->  distinct(Key, recorded(Key, _))
    ;   \+ \+ recorded(Key, _)
    ).
