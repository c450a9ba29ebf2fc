:- module(filesex,
          [ copy_file/2, copy_directory/2, make_directory_path/1, directory_member/3,
            delete_directory_contents/1, delete_directory_and_contents/1
          ]).

%! copy_file(+From, +To)
%  Copies the bytes of a file. If To is a directory, the copy goes there under the same name.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    ( exists_file(From), same_file(From, Target) -> permission_error(copy, file, From) ; true ),
    setup_call_cleanup(open(From, read, Input, [type(binary)]),
                       setup_call_cleanup(open(Target, write, Output, [type(binary)]),
                                          copy_stream_data(Input, Output),
                                          close(Output)),
                       close(Input)).

%! copy_directory(+From, +To)
%  Copies all that is in From into To, which is made if need be.
copy_directory(From, To) :-
    findall(Name-Path, entry_of_directory(From, Name, Path), Entries),
    make_directory_path(To),
    forall(member(Name-Path, Entries),
           (   directory_file_path(To, Name, Target),
               ( exists_directory(Path) -> copy_directory(Path, Target) ; copy_file(Path, Target) )
           )).

entry_of_directory(Directory, Name, Path) :-
    directory_files(Directory, Names),
    member(Name, Names),
    \+ memberchk(Name, ['.', '..']),
    directory_file_path(Directory, Name, Path).

%! make_directory_path(+Directory)
%  Makes Directory and those above it, unless they exist.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        ( Parent == Directory -> true ; make_directory_path(Parent) ),
        ( exists_directory(Directory) -> true ; make_directory(Directory) )
    ).

%! directory_member(+Directory, -Path, +Options)
%  Path is each entry of Directory. The Options are `recursive(true)`, `hidden(false)`,
%  `extensions(List)`, `file_type(Type)`, `access(Mode)`, and the wildcard patterns `matches(P)`,
%  `exclude(P)` and `exclude_directory(P)`. Links to directories are not entered.
directory_member(Directory, Path, Options) :-
    entry_of_directory(Directory, Name, Entry),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, 1, _, '.') ),
    \+ ( option(exclude_directory(Pattern), Options),
         exists_directory(Entry),
         wildcard_match(Pattern, Name)
       ),
    (   \+ ( member(Option, Options), entry_refused(Option, Name, Entry) ),
        Path = Entry
    ;   option(recursive(true), Options),
        is_real_directory(Entry),
        directory_member(Entry, Path, Options)
    ).

entry_refused(matches(Pattern), Name, _) :- \+ wildcard_match(Pattern, Name).
entry_refused(exclude(Pattern), Name, _) :- wildcard_match(Pattern, Name).
entry_refused(access(Mode), _, Path) :- \+ access_file(Path, Mode).
entry_refused(file_type(directory), _, Path) :- \+ exists_directory(Path).
entry_refused(file_type(prolog), Name, Path) :- entry_refused(extensions([pl, prolog]), Name, Path).
entry_refused(extensions(Extensions), Name, _) :-
    \+ ( member(Extension, Extensions), file_name_extension(_, Extension, Name) ).

is_real_directory(Path) :- exists_directory(Path), \+ read_link(Path, _, _).

%! delete_directory_contents(+Directory)
%! delete_directory_and_contents(+Directory)
%  Removes all that is in Directory, and for the second the directory too. Links are not followed.
delete_directory_contents(Directory) :-
    forall(entry_of_directory(Directory, _, Path), delete_directory_and_contents(Path)).

delete_directory_and_contents(Directory) :-
    (   is_real_directory(Directory)
    ->  delete_directory_contents(Directory),
        delete_directory(Directory)
    ;   delete_file(Directory)
    ).
