:- use_module(library(main), [argv_options/4]).
:- use_module(library(optparse)).

opt_type(v, verbose, boolean).
opt_type(quiet, quiet, boolean(false)).
opt_type(n, count, nonneg).
opt_type(max_count, count, between(1, 9)).
opt_type(mode, mode, oneof([a, b])).
opt_type(x, x, integer|atom).
opt_type(goal, goal, term).

guided(Arguments, Settings) :-
    catch(( argv_options(Arguments, Positional, Options, Settings), Result = Positional-Options ),
          error(Result, _), true),
    print(Result), nl.

specified(Arguments) :-
    Specification = [ [opt(mode), type(atom), default(scan), shortflags([m]), longflags([mode])],
                      [opt(cache), type(boolean), default(true), longflags([cache])],
                      [opt(count), type(integer), default(1), shortflags([n])]
                    ],
    catch(( opt_parse(Specification, Arguments, Options, Positional), Result = Positional-Options ),
          error(Result, _), true),
    print(Result), nl.

main :-
    forall(member(Arguments,
                  [ ['-vn3', a, '--max-count', '4', -], ['--no-quiet', '--quiet=off', --, '-v'],
                    ['-x', '1', '-xq', '--goal', 'f(a)'], ['--zzz'], ['-n'], ['-n', x],
                    ['--mode', c], ['--max_count', '0']
                  ]),
           guided(Arguments, [])),
    guided(['-v', a, '-v'], [options_after_arguments(false)]),
    forall(member(Arguments,
                  [ [], [a, '-m', x, '-n5', b, '--cache=false'], ['--no-cache'], ['--cache', a],
                    ['-m', a, '--mode', b], ['-z'], ['-n', '-5', '-3']
                  ]),
           specified(Arguments)).
