:- module(persistency,
          [ (persistent)/1, db_attach/2, db_attached/1, db_sync/1,
            op(1150, fx, persistent)
          ]).

% The file is a journal in SWI-Prolog's format: a term for each change, which attaching replays.

%! persistent(:Declarations)
%  As the directive `:- persistent age(name:atom, years:integer)`, makes `age/2` dynamic and defines
%  `assert_age/2`, `asserta_age/2`, `retract_age/2` and `retractall_age/2`, which also write the
%  change to the file that the module has attached. The module also gets `db_detach/0`, which
%  forgets the file and the facts.
persistent(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    comma_list(Declarations, Each),
    forall(member(Declaration, Each), declare_persistent(Module, Declaration)),
    (   current_predicate(Module:db_detach/0)
    ->  true
    ;   compile_aux_clauses(Module:[(db_detach :- '$db_detach'(Module))])
    ).

'$db_detach'(Module) :-
    db_sync(Module:detach),
    forget_facts(Module).

declare_persistent(Module, Declaration) :-
    must_be(callable, Declaration),
    Declaration =.. [Name|Fields],
    findall(Type, ( member(Field, Fields), ( Field = _:Type -> true ; Type = any ) ), Types),
    same_length(Fields, Arguments),
    Fact =.. [Name|Arguments],
    functor(Fact, Name, Arity),
    dynamic(Module:Name/Arity),
    findall((Head :- '$persist'(Change, Module, Fact, Types)),
            ( member(Change, [assert, asserta, retract, retractall]),
              atomic_list_concat([Change, '_', Name], Changer),
              Head =.. [Changer|Arguments]
            ),
            Clauses),
    compile_aux_clauses(Module:Clauses),
    retractall(user:'$persistent'(Module, Fact)),
    assertz('$persistent'(Module, Fact)).

'$persist'(Change, Module, Fact, Types) :-
    (   clause('$attached'(Module, File), true)
    ->  true
    ;   existence_error(db_file, Module)
    ),
    (   Change == retractall
    ->  aggregate_all(count, Module:Fact, Count),
        Entry = retractall(Fact, Count)
    ;   Fact =.. [_|Arguments],
        ( Change == retract -> true ; maplist(must_be, Types, Arguments) ),
        Entry =.. [Change, Fact]
    ),
    replayed(Entry, Module),
    write_journal(File, append, [Entry]).

replayed(created(_), _).
replayed(assert(Fact), Module) :- assertz(Module:Fact).
replayed(asserta(Fact), Module) :- asserta(Module:Fact).
replayed(retract(Fact), Module) :- retract(Module:Fact).
replayed(retractall(Fact, _), Module) :- retractall(Module:Fact).

write_journal(File, Mode, Entries) :-
    (   Mode == append, exists_file(File)
    ->  All = Entries
    ;   get_time(Now),
        All = [created(Now)|Entries]
    ),
    setup_call_cleanup(open(File, Mode, Stream),
                       forall(member(Entry, All), format(Stream, '~k.~n', [Entry])),
                       close(Stream)).

%! db_attach(:File, +Options)
%  Loads the module's persistent predicates from File, if it exists, and keeps them there from now
%  on. Every change is written at once, whatever the Options.
db_attach(Qualified, _) :-
    strip_module(Qualified, Module, Given),
    absolute_file_name(Given, File),
    (   clause('$attached'(Module, Other), true)
    ->  ( Other == File -> true ; permission_error(attach, db, Given) )
    ;   load_journal(Module, File),
        assertz('$attached'(Module, File))
    ).

load_journal(Module, File) :-
    forget_facts(Module),
    ( exists_file(File) -> read_file_to_terms(File, Entries, []) ; Entries = [] ),
    forall(member(Entry, Entries), ( replayed(Entry, Module) -> true ; true )).

forget_facts(Module) :- forall(clause('$persistent'(Module, Fact), true), retractall(Module:Fact)).

%! db_attached(:File)
%  The module has attached File.
db_attached(Qualified) :-
    strip_module(Qualified, Module, File),
    clause('$attached'(Module, File), true).

%! db_sync(:Action)
%  `reload` reads the file again, `gc` rewrites it with only the present facts, and `detach` stops
%  using it. Any other Action has nothing to do, since the file is always up to date.
db_sync(Qualified) :-
    strip_module(Qualified, Module, Action),
    must_be(callable, Action),
    forall(clause('$attached'(Module, File), true), sync_journal(Action, Module, File)).

sync_journal(Action, Module, File) :-
    (   memberchk(Action, [reload, update])
    ->  load_journal(Module, File)
    ;   functor(Action, gc, _)
    ->  findall(assert(Fact), ( clause('$persistent'(Module, Fact), true), Module:Fact ), Entries),
        atom_concat(File, '.new', Fresh),
        write_journal(Fresh, write, Entries),
        rename_file(Fresh, File)
    ;   Action == detach
    ->  retractall(user:'$attached'(Module, _))
    ;   true
    ).
