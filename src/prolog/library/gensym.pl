:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

%! gensym(+Base, -Atom)
%  Atom is Base followed by a number: 1 at the first call, then 2, and so on.
gensym(Base, Atom) :-
    must_be(atomic, Base),
    gensym_counts(Counts),
    (   get_assoc(Base, Counts, Last)
    ->  Count is Last + 1
    ;   Count = 1
    ),
    put_assoc(Base, Counts, Count, Updated),
    nb_setval('$gensym', Updated),
    atom_concat(Base, Count, Atom).

gensym_counts(Counts) :-
    empty_assoc(None),
    catch(nb_getval('$gensym', Counts), error(existence_error(_, _), _), Counts = None).

%! reset_gensym
%! reset_gensym(+Base)
%  Makes gensym/2 count from 1 again, for every base or for Base.
reset_gensym :-
    empty_assoc(Counts),
    nb_setval('$gensym', Counts).

reset_gensym(Base) :-
    must_be(atomic, Base),
    gensym_counts(Counts),
    put_assoc(Base, Counts, 0, Updated),
    nb_setval('$gensym', Updated).
