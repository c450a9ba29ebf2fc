:- module(tabling, [(table)/1, abolish_all_tables/0, '$tabled'/2]).

% A table holds the answers of one call, up to the names of its variables. A call that meets its
% own table again reads the answers found so far. Tables that depend on each other are found as in
% Tarjan's algorithm for components: each evaluation gets a number, and the flag '$table_low' is
% the least number that it has depended on. The oldest table of a component runs its clauses again
% until a pass adds nothing, and then all of them are complete.

:- dynamic('$table'/3).           % Hash, Goal, Table
:- dynamic('$table_complete'/1).  % Table
:- dynamic('$table_open'/2).      % Table, Number; the newest first
:- dynamic('$table_waiting'/1).   % Table: open, but its clauses are not running
:- dynamic('$table_answer'/2).    % Place, Bindings-Values; the places count up from Table
:- dynamic('$table_seen'/2).      % Hash, Table-Answer
:- dynamic('$table_best'/3).      % Hash, Table-Bindings, Place

%! table(+Predicates)
%  As a directive before their clauses, makes each `Name/Arity` remember its answers, so that left
%  recursion ends and no call is worked out twice. A head such as `path(_, _, min)` keeps one
%  answer for each value of the `_` arguments: the `min`, `max`, `first` or `last`, or as
%  `lattice(Name/3)` or `po(Name/2)` decides.
table(Predicates) :- throw(error(context_error(nodirective, table(Predicates)), _)).

%! abolish_all_tables
%  Forgets the answers of every tabled predicate.
abolish_all_tables :-
    (   nb_current('$table_pass', _)
    ->  permission_error(abolish, table, incomplete)
    ;   retractall('$table'(_, _, _)),
        retractall('$table_complete'(_)),
        retractall('$table_answer'(_, _)),
        retractall('$table_seen'(_, _)),
        retractall('$table_best'(_, _, _))
    ).

% Goal calls the clauses as written. Modes is empty, or has one mode for each argument.
'$tabled'(Goal, Modes) :-
    general_call(Modes, Goal, General, Kept, Answer, Values),
    copy_term_nat(General-Answer, Call-Found),
    table_of_call(Call, Table),
    ( '$table_complete'(Table) -> true ; \+ \+ fill_table(Table, Call, Found, Kept) ),
    Answer = Bindings-_,
    (   '$table_complete'(Table)
    ->  final_answer(Table, Bindings-Values)
    ;   growing_answer(Table, Bindings-Values)
    ).

general_call([], Goal, Goal, [], Variables-[], []) :- !, term_variables(Goal, Variables).
general_call(Modes, Goal, General, Kept, Variables-Results, Values) :-
    Goal =.. [Name|Arguments],
    moded_arguments(Modes, Arguments, Generals, Indexes, Kept, Results, Values),
    General =.. [Name|Generals],
    term_variables(Indexes, Variables).

moded_arguments([], [], [], [], [], [], []).
moded_arguments([Mode|Modes], [X|Xs], [General|Generals], Indexes, Kept, Results, Values) :-
    (   ( var(Mode) ; Mode == index ; Mode == (+) )
    ->  General = X,
        Indexes = [X|Indexes1],
        moded_arguments(Modes, Xs, Generals, Indexes1, Kept, Results, Values)
    ;   Kept = [Mode|Kept1],
        Results = [General|Results1],
        Values = [X|Values1],
        moded_arguments(Modes, Xs, Generals, Indexes, Kept1, Results1, Values1)
    ).

table_of_call(Call, Table) :-
    table_hash(Call, Hash),
    (   '$table'(Hash, Known, Table), Known =@= Call
    ->  true
    ;   flag('$table_count', Count, Count + 1),
        Table is Count << 28,
        assertz('$table'(Hash, Call, Table))
    ).

table_hash(Term, Hash) :-
    term_hash(Term, Hash),
    (   var(Hash)
    ->  copy_term_nat(Term, Copy),
        numbervars(Copy, 0, _),
        term_hash(Copy, Hash)
    ;   true
    ).

final_answer(Place, Answer) :-
    '$table_answer'(Place, Found),
    Next is Place + 1,
    (   '$table_answer'(Next, _)
    ->  ( Answer = Found ; final_answer(Next, Answer) )
    ;   Answer = Found
    ).

growing_answer(Place, Answer) :-
    '$table_answer'(Place, Found),
    ( Answer = Found ; Next is Place + 1, growing_answer(Next, Answer) ).

% The global '$table_pass' is the first number given out in the current pass. Where it is unset,
% any open table was left by an interrupt.
fill_table(Table, Call, Answer, Modes) :-
    (   nb_current('$table_pass', Pass)
    ->  true
    ;   close_tables(0, none),
        Pass = 0,
        b_setval('$table_pass', Pass)
    ),
    (   '$table_open'(Table, Number),
        ( Number >= Pass ; \+ '$table_waiting'(Table) )
    ->  depend_on_table(Number)
    ;   flag('$table_number', Number, Number + 1),
        flag('$table_low', Outer, Outer),
        catch(evaluate_table(Table, Number, Call, Answer, Modes),
              Ball,
              ( close_tables(Number, none), depend_on_table(Outer), throw(Ball) )),
        depend_on_table(Outer)
    ).

depend_on_table(Number) :- flag('$table_low', Low, min(Low, Number)).

evaluate_table(Table, Number, Call, Answer, Modes) :-
    retractall('$table_open'(Table, _)),
    retractall('$table_waiting'(Table)),
    asserta('$table_open'(Table, Number)),
    free_place(Table, Place),
    table_passes(job(Table, Modes, Place), Number, Number, Call, Answer).

free_place(Place, Free) :-
    ( '$table_answer'(Place, _) -> Next is Place + 1, free_place(Next, Free) ; Free = Place ).

table_passes(Job, Number, Pass, Call, Answer) :-
    flag('$table_low', _, Number + 1),
    flag('$table_changes', Before, Before),
    ( call(Call), offer_answer(Job, Answer), fail ; true ),
    flag('$table_changes', After, After),
    flag('$table_low', Low, Low),
    arg(1, Job, Table),
    (   Low < Number
    ->  assertz('$table_waiting'(Table))
    ;   Low =:= Number, After > Before
    ->  flag('$table_number', Next, Next),
        b_setval('$table_pass', Next),
        table_passes(Job, Number, Next, Call, Answer)
    ;   close_tables(Pass, complete),
        close_tables(Number, none),
        ( '$table_complete'(Table) -> true ; assertz('$table_complete'(Table)) ),
        flag('$table_low', _, Number + 1)
    ).

% A table that is closed without being complete keeps its answers, and is evaluated again.
close_tables(From, Status) :-
    (   once('$table_open'(Table, Number)), Number >= From
    ->  retractall('$table_open'(Table, _)),
        retractall('$table_waiting'(Table)),
        ( Status == complete -> assertz('$table_complete'(Table)) ; true ),
        close_tables(From, Status)
    ;   true
    ).

% An answer counts once, or two that a lattice finds equally good would displace each other forever.
offer_answer(Job, Answer) :-
    Job = job(Table, Modes, _),
    table_hash(Table-Answer, Hash),
    \+ ( '$table_seen'(Hash, Seen), Seen =@= Table-Answer ),
    ( Modes == [] -> append_answer(Job, Answer) ; improve_answer(Job, Answer) ),
    assertz('$table_seen'(Hash, Table-Answer)).

append_answer(Job, Answer) :-
    arg(3, Job, Place),
    assertz('$table_answer'(Place, Answer)),
    Next is Place + 1,
    nb_setarg(3, Job, Next),
    flag('$table_changes', Changes, Changes + 1).

improve_answer(Job, Bindings-New) :-
    Job = job(Table, Modes, Place),
    table_hash(Table-Bindings, Hash),
    (   '$table_best'(Hash, Known, Former), Known =@= Table-Bindings
    ->  '$table_answer'(Former, Bindings-Old),
        (   joined_values(Modes, Old, New, Joined), Joined \=@= Old
        ->  retractall('$table_best'(Hash, _, Former)),
            retractall('$table_answer'(Former, _)),
            assertz('$table_answer'(Former, replaced)),
            assertz('$table_best'(Hash, Known, Place)),
            append_answer(Job, Bindings-Joined)
        ;   true
        )
    ;   assertz('$table_best'(Hash, Table-Bindings, Place)),
        append_answer(Job, Bindings-New)
    ).

joined_values([], [], [], []).
joined_values([Mode|Modes], [Old|Olds], [New|News], [Joined|Joineds]) :-
    joined_value(Mode, Old, New, Joined),
    joined_values(Modes, Olds, News, Joineds).

joined_value(first, Old, _, Old).
joined_value(-, Old, _, Old).
joined_value(last, _, New, New).
joined_value(min, Old, New, Least) :- ( New @< Old -> Least = New ; Least = Old ).
joined_value(max, Old, New, Most) :- ( New @> Old -> Most = New ; Most = Old ).
joined_value(lattice(Join), Old, New, Joined) :-
    closure_of_mode(Join, Name),
    call(Name, Old, New, Joined).
joined_value(po(Order), Old, New, Best) :-
    closure_of_mode(Order, Name),
    ( call(Name, Old, New) -> Best = Old ; Best = New ).

closure_of_mode(Predicate, Name) :-
    ( Predicate = Name/_ -> true ; functor(Predicate, Name, _) ).
