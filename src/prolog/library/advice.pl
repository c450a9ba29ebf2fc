:- module(advice,
          [ garbage_collect_atoms/0, garbage_collect_clauses/0, trim_stacks/0,
            set_prolog_gc_thread/1, noprofile/1, license/2, expects_dialect/1, on_signal/3
          ]).

% What programs tell SWI-Prolog about themselves, and which changes no answer.

%! garbage_collect_atoms
%! garbage_collect_clauses
%! trim_stacks
%! set_prolog_gc_thread(+Status)
%  Accepted, and without effect: memory is given back when the collector runs.
garbage_collect_atoms.
garbage_collect_clauses.
trim_stacks.
set_prolog_gc_thread(_).

%! noprofile(+Indicators)
%! license(+Name, +Component)
%  Declarations for SWI-Prolog's tools, which are accepted and without effect.
noprofile(_).
license(_, _).

%! expects_dialect(+Dialect)
%  Warns unless Dialect is `swi` or `whylog`, since no other is emulated.
expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    (   memberchk(Dialect, [swi, whylog])
    ->  true
    ;   print_message(warning, format("the dialect `~w` is read as SWI-Prolog's", [Dialect]))
    ).

%! on_signal(+Signal, -Old, +New)
%  Old is `default`. The handler New is never called: a signal keeps its usual meaning.
on_signal(_, default, _).
