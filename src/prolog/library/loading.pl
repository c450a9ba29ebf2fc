:- module(loading,
          [ reconsult/1, load_files/1, reexport/1, reexport/2, autoload/1, autoload/2,
            (initialization)/1, (initialization)/2, main/0, source_file/1, prolog_load_context/2,
            (meta_predicate)/1, (module_transparent)/1, (public)/1, export/1, style_check/1,
            strip_module/3, load_test_files/1, run_tests/0, (thread_local)/1, (volatile)/1, det/1,
            mode/1, set_prolog_stack/2, context_module/1, (@)/2
          ]).

%! reconsult(+Files)
%! load_files(+Files)
%  As consult/1.
reconsult(Files) :- consult(Files).
load_files(Files) :- consult(Files).

%! reexport(+Files)
%! reexport(+File, +Imports)
%! autoload(+Files)
%! autoload(+File, +Imports)
%  As use_module/1.
reexport(Files) :- use_module(Files).
reexport(File, _) :- use_module(File).
autoload(Files) :- use_module(Files).
autoload(File, _) :- use_module(File).

%! initialization(:Goal)
%! initialization(:Goal, +When)
%  As a directive, runs Goal once the file is loaded, or `now`, or as the `main` goal of the
%  program. Anywhere else it runs Goal at once.
initialization(Goal) :- once(Goal).
initialization(Goal, _) :- once(Goal).

%! main
%  Calls the program's main/1 with the arguments of the command line.
main :-
    current_prolog_flag(argv, Arguments),
    call(main, Arguments).

%! source_file(?Path)
%  Path is the absolute name of a file that has been loaded.
source_file(Path) :-
    '$source_files'(Paths),
    member(Path, Paths).

%! prolog_load_context(?Key, ?Value)
%  While a file is being loaded, gives its `source`, `file`, `directory` or `module`.
prolog_load_context(Key, Value) :-
    '$file_being_loaded'(Path, Folder),
    Context = [source-Path, file-Path, directory-Folder, module-user],
    ( var(Key) -> member(Key-Value, Context) ; memberchk(Key-Value, Context) ).

%! meta_predicate(+Heads)
%! module_transparent(+Indicators)
%! public(+Indicators)
%! export(+Indicator)
%  Accepted, and without effect: modules share one name space.
meta_predicate(_).
module_transparent(_).
public(_).
export(_).

%! thread_local(+Indicators)
%  As dynamic/1, since there is one thread.
thread_local(Indicators) :- dynamic(Indicators).

%! volatile(+Indicators)
%! det(+Indicators)
%! mode(+Heads)
%! set_prolog_stack(+Stack, +Setting)
%  Accepted, and without effect.
volatile(_).
det(_).
mode(_).
set_prolog_stack(_, _).

%! context_module(-Module)
%  Module is `user`: modules share one name space.
context_module(user).

%! @(:Goal, +Module)
%  Runs Goal, which means the same in every module.
@(Goal, _) :- call(Goal).

%! style_check(+Change)
%  As a directive, `-singleton` or `-discontiguous` turns that warning off for the rest of the
%  file, and `+` turns it on.
style_check(_).

%! strip_module(+Qualified, -Module, -Term)
%  Qualified is `Module:Term`, or else Term itself and Module is `user`.
strip_module(Qualified, Module, Term) :-
    (   nonvar(Qualified), Qualified = Outer:Rest, atom(Outer)
    ->  (   nonvar(Rest), Rest = _:_, acyclic_term(Rest)
        ->  strip_module(Rest, Module, Term)
        ;   Module = Outer,
            Term = Rest
        )
    ;   Module = user,
        Term = Qualified
    ).

%! load_test_files(+Options)
%  Loads the file `name.plt` beside each loaded file `name.pl` that has one.
load_test_files(_) :-
    forall(( source_file(Path),
             atom_concat(_, '.pl', Path),
             atom_concat(Path, t, Tests),
             exists_source(Tests)
           ),
           load_files(Tests, [if(changed)])).

%! run_tests
%  Runs the tests of every unit and explains each one that fails. Fails if any does.
run_tests :- run_tests(_).
