% Settings and persistent predicates survive in their files.
:- use_module(library(persistency)).
:- use_module(library(settings)).
:- persistent age(name:atom, years:integer).
:- setting(depth, integer, 2 + 3, 'How deep to search').

show(Template, Goal) :-
    catch(findall(Template, Goal, All), error(All, _), true),
    print(All), nl.

main :-
    tmp_file(journal, Journal),
    db_attach(Journal, []),
    assert_age(ann, 1), assert_age('Bo', 2), asserta_age(cy, 3), retract_age(ann, _),
    show(ok, assert_age(di, old)),
    db_detach, show(Name, age(Name, _)),
    db_attach(Journal, []), show(Name-Years, age(Name, Years)),
    retractall_age(cy, _), db_sync(gc(always)), db_detach,
    read_file_to_terms(Journal, [_|Entries], []), print(Entries), nl,
    delete_file(Journal),
    show(Depth, setting(depth, Depth)), show(ok, set_setting(depth, deep)),
    show(Value, setting(other, Value)),
    tmp_file(settings, File),
    set_setting(depth, 7), save_settings(File),
    restore_setting(depth), show(Depth, setting(depth, Depth)),
    load_settings(File), show(Depth, setting(depth, Depth)),
    delete_file(File).
