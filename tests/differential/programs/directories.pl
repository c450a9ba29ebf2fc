% Builds a small tree of files, and looks at it in each way.
:- use_module(library(filesex)).

show(Template, Goal) :- findall(Template, Goal, Found), msort(Found, Sorted), print(Sorted), nl.

touch(File) :- open(File, write, Stream), write(Stream, File), close(Stream).

main :-
    tmp_file(tree, Root),
    make_directory(Root),
    working_directory(Before, Root),
    make_directory_path('src/deep'),
    maplist(touch, ['a.pl', 'b.txt', '.hidden.pl', 'src/c.pl', 'src/deep/d.pl']),
    forall(member(Pattern, ['*.pl', '*/*.pl', '{a,b}.*', '.h*', '[b-z]*', 'none*', none]),
           show(Files, expand_file_name(Pattern, Files))),
    show(Path, directory_member(src, Path, [recursive(true), extensions([pl])])),
    show(Path, directory_member(src, Path, [file_type(directory)])),
    copy_directory(src, copy), copy_file('b.txt', copy),
    show(Text, ( member(File, ['copy/deep/d.pl', 'copy/b.txt']), read_file_to_string(File, Text, []) )),
    atom_concat(Root, '/src', Sources),
    assertz(user:file_search_path(own, Sources)),
    show(Rest, ( absolute_file_name(own(deep/d), Path, [file_type(prolog), access(read)]),
                 atom_concat(Root, Rest, Path) )),
    show(Text, read_file_to_string(own('c.pl'), Text, [])),
    show(Mode, ( member(Mode, [read, write, exist, execute]), access_file('a.pl', Mode) )),
    show(yes, same_file('a.pl', 'src/../a.pl')),
    show(yes, ( time_file('a.pl', Time), get_time(Now), abs(Now - Time) < 600 )),
    working_directory(_, Before),
    delete_directory_and_contents(Root),
    show(yes, exists_directory(Root)).
