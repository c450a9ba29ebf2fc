:- module(file_names,
          [ absolute_file_name/2, absolute_file_name/3, expand_file_search_path/2,
            file_name_extension/3, directory_file_path/3, is_absolute_file_name/1,
            prolog_to_os_filename/2, relative_file_name/3, expand_file_name/2, wildcard_match/2,
            wildcard_match/3
          ]).

%! absolute_file_name(+File, -Absolute)
%  Absolute names File from the root. File may be `Alias(Path)`, as for absolute_file_name/3.
absolute_file_name(File, Absolute) :-
    once(path_of_specification(File, 0, Path)),
    '$absolute_path'(Path, Absolute).

%! absolute_file_name(+File, -Absolute, +Options)
%  Absolute is the first path for File that suits the Options: `extensions(List)`,
%  `file_type(Type)` with `prolog`, `directory` or `txt`, `access(Mode)`, `relative_to(Path)`,
%  `expand(true)`, `solutions(all)` and `file_errors(fail)`. File may be `Alias(Path)`, where the
%  program's `file_search_path(Alias, Directory)` gives the directories.
absolute_file_name(File, Absolute, Options) :-
    (   is_list(Absolute), \+ is_list(Options)
    ->  absolute_file_name(File, Options, Absolute)
    ;   findall(Path, '$suitable_path'(File, Options, Path), Found),
        list_to_set(Found, Paths),
        (   Paths == []
        ->  \+ option(file_errors(fail), Options),
            existence_error(source_sink, File)
        ;   option(solutions(all), Options)
        ->  member(Absolute, Paths)
        ;   Paths = [Absolute|_]
        )
    ).

'$suitable_path'(File, Options, Path) :-
    option(file_type(Type), Options, txt),
    ( memberchk(Type, [prolog, source]) -> Usual = [pl, prolog, ''] ; Usual = [''] ),
    option(extensions(Extensions), Options, Usual),
    findall(Mode, ( member(access(Mode), Options), Mode \== none ), Modes),
    path_of_specification(File, 0, Given),
    ( option(expand(true), Options) -> expand_file_name(Given, Names) ; Names = [Given] ),
    member(Name, Names),
    base_directory(Options, Directory),
    directory_file_path(Directory, Name, Joined),
    member(Extension, Extensions),
    file_name_extension(Joined, Extension, Extended),
    '$absolute_path'(Extended, Path),
    (   Type == directory
    ->  exists_directory(Path)
    ;   ( Modes == [] ; \+ exists_directory(Path) )
    ->  true
    ),
    forall(member(Mode, Modes), access_file(Path, Mode)).

base_directory(Options, Directory) :-
    (   option(relative_to(Base), Options)
    ->  ( exists_directory(Base) -> Directory = Base ; file_directory_name(Base, Directory) )
    ;   prolog_load_context(directory, Directory)
    ;   Directory = '.'
    ).

%! expand_file_search_path(+File, -Path)
%  Path is each path that File stands for, when File may be `Alias(Path)`.
expand_file_search_path(File, Path) :- path_of_specification(File, 0, Path).

% Depth counts the aliases passed, since they may be defined in a circle.
path_of_specification(File, Depth, Path) :-
    must_be(acyclic, File),
    (   var(File)
    ->  instantiation_error(File)
    ;   File = Outer/Name
    ->  path_within(Outer, Depth, Name, Path)
    ;   File =.. [Alias, Name]
    ->  Depth < 32,
        Deeper is Depth + 1,
        directory_of_alias(Alias, Outer),
        path_within(Outer, Deeper, Name, Path)
    ;   text_to_string(File, Text),
        atom_string(Path, Text)
    ).

path_within(Outer, Depth, Name, Path) :-
    path_of_specification(Outer, Depth, Directory),
    path_of_specification(Name, Depth, Rest),
    directory_file_path(Directory, Rest, Path).

directory_of_alias(Alias, Directory) :-
    '$program_defines'(user:file_search_path(_, _)),
    user:file_search_path(Alias, Directory).
directory_of_alias(library, Directory) :-
    '$program_defines'(user:library_directory(_)),
    user:library_directory(Directory).
directory_of_alias(path, Directory) :-
    getenv('PATH', Path),
    atomic_list_concat(Directories, :, Path),
    member(Directory, Directories).

%! file_name_extension(?Base, ?Extension, ?Name)
%  Name is Base with Extension, which is not added a second time.
file_name_extension(Base, Extension, Name) :-
    nonvar(Name),
    !,
    (   sub_atom(Name, Before, 1, After, '.'),
        sub_atom(Name, _, After, 0, Found),
        \+ sub_atom(Found, _, _, _, '.'),
        \+ sub_atom(Found, _, _, _, /)
    ->  sub_atom(Name, 0, Before, _, Base)
    ;   Found = '',
        Base = Name
    ),
    ( var(Extension) -> Extension = Found ; undotted(Extension, Found) ).
file_name_extension(Base, Extension, Name) :-
    must_be(nonvar, Base),
    undotted(Extension, Bare),
    (   ( Bare == '' ; file_name_extension(_, Bare, Base) )
    ->  atom_string(Name, Base)
    ;   atomic_list_concat([Base, '.', Bare], Name)
    ).

undotted(Extension, Bare) :-
    must_be(nonvar, Extension),
    ( atom_concat('.', Rest, Extension) -> Bare = Rest ; atom_concat('', Extension, Bare) ).

%! directory_file_path(?Directory, ?File, ?Path)
%  Path names File within Directory.
directory_file_path(Directory, File, Path) :-
    (   ( var(Directory) ; var(File) )
    ->  file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ;   ( is_absolute_file_name(File) ; Directory == '.' )
    ->  Path = File
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

%! is_absolute_file_name(+File)
%  File starts at the root.
is_absolute_file_name(File) :- text_to_string(File, Text), sub_string(Text, 0, 1, _, "/").

%! prolog_to_os_filename(?Path, ?SystemPath)
%  The two are the same atom, since the system accepts forward slashes.
prolog_to_os_filename(Path, SystemPath) :-
    ( nonvar(Path) -> atom_string(SystemPath, Path) ; atom_string(Path, SystemPath) ).

%! relative_file_name(?Path, +File, ?Relative)
%  Relative leads to Path from the directory of File.
relative_file_name(Path, File, Relative) :-
    (   nonvar(Path)
    ->  segments_of_path(Path, Wanted),
        segments_of_path(File, Start),
        steps_between(Start, Wanted, Steps),
        ( Steps == [] -> Relative = '.' ; atomic_list_concat(Steps, /, Relative) )
    ;   file_directory_name(File, Directory),
        directory_file_path(Directory, Relative, Joined),
        absolute_file_name(Joined, Path)
    ).

segments_of_path(Path, Segments) :-
    absolute_file_name(Path, Absolute),
    atomic_list_concat(Segments, /, Absolute).

steps_between(Start, Wanted, Steps) :-
    (   Start = [Shared|Others], Wanted = [Shared|Rest]
    ->  steps_between(Others, Rest, Steps)
    ;   findall('..', nextto(_, _, Start), Steps, Wanted)
    ).

%! expand_file_name(+Pattern, -Files)
%  Files are the paths that match Pattern, as wildcard_match/2 has it, in order. `~` and `$NAME` are
%  taken from the environment. A Pattern without wildcards gives itself.
expand_file_name(Pattern, Files) :-
    text_to_string(Pattern, Text),
    string_chars(Text, Given),
    (   Given = [~|Rest], ( Rest == [] ; Rest = [/|_] )
    ->  string_chars("${HOME}", Home),
        append(Home, Rest, Chars),
        with_variables(Chars, Parts)
    ;   with_variables(Given, Parts)
    ),
    atomic_list_concat(Parts, Expanded),
    (   has_wildcard(Expanded)
    ->  atomic_list_concat(Segments, /, Expanded),
        findall(File, matching_path(Segments, '', File), Found),
        sort(Found, Files)
    ;   Files = [Expanded]
    ).

with_variables([], []).
with_variables([Char|Chars], [Part|Parts]) :-
    (   char_code(Char, 0'$), variable_in_path([First|Others], Chars, Rest)
    ->  atom_chars(Name, [First|Others]),
        ( getenv(Name, Part) -> true ; existence_error(variable, Name) )
    ;   Part = Char,
        Rest = Chars
    ),
    with_variables(Rest, Parts).

variable_in_path(Name) --> ( ['{'] -> name_characters(Name), ['}'] ; name_characters(Name) ).

name_characters([Char|Chars]) --> [Char], { char_type(Char, csym) }, !, name_characters(Chars).
name_characters([]) --> [].

has_wildcard(Text) :- member(Mark, [*, ?, '[', '{']), sub_atom(Text, _, _, _, Mark), !.

% Folder is empty or ends in a slash. A hidden file matches only a pattern that starts with a dot.
matching_path([Segment|Segments], Folder, File) :-
    (   has_wildcard(Segment)
    ->  atom_concat(Folder, '.', Directory),
        access_file(Directory, search),
        directory_files(Directory, Names),
        member(Name, Names),
        ( sub_atom(Name, 0, 1, _, '.') -> sub_atom(Segment, 0, 1, _, '.') ; true ),
        wildcard_match(Segment, Name)
    ;   Name = Segment
    ),
    (   Segments == []
    ->  atom_concat(Folder, Name, File),
        access_file(File, exist)
    ;   atomic_list_concat([Folder, Name, /], Deeper),
        matching_path(Segments, Deeper, File)
    ).

%! wildcard_match(+Pattern, +Text)
%! wildcard_match(+Pattern, +Text, +Options)
%  Text matches Pattern, where `?` is any character, `*` any text, `[a-z]` a character of a set and
%  `{a,b}` one of the patterns. With `case_sensitive(false)`, case is ignored.
wildcard_match(Pattern, Text) :- wildcard_match(Pattern, Text, []).

wildcard_match(Pattern, Text, Options) :-
    codes_to_match(Pattern, Options, PatternCodes),
    codes_to_match(Text, Options, Codes),
    ( pattern_items(Items, top, PatternCodes, []) -> true ; syntax_error(illegal_pattern) ),
    rests_after_items(Items, [Codes], Rests),
    memberchk([], Rests).

codes_to_match(Text, Options, Codes) :-
    text_to_string(Text, String),
    ( option(case_sensitive(false), Options) -> string_lower(String, Cased) ; Cased = String ),
    string_codes(Cased, Codes).

pattern_items([Item|Items], Place) --> pattern_item(Item, Place), !, pattern_items(Items, Place).
pattern_items([], _) --> [].

pattern_item(any_text, _) --> "*".
pattern_item(one_of([0-0x10ffff]), _) --> "?".
pattern_item(one_of(Ranges), _) --> "[", !, pattern_ranges(Ranges).
pattern_item(either(Branches), _) --> "{", !, pattern_branches(Branches).
pattern_item(one_of([Code-Code]), _) --> "\\", [Code].
pattern_item(one_of([Code-Code]), Place) --> [Code], { Place == top ; \+ memberchk(Code, `,}`) }.

pattern_ranges([]) --> "]", !.
pattern_ranges([Low-High|Ranges]) -->
    ( "\\" -> [Low] ; [Low] ),
    ( "-", [High], { High \== 0'] } -> [] ; { High = Low } ),
    pattern_ranges(Ranges).

pattern_branches([Items|Branches]) -->
    pattern_items(Items, branch),
    ( "," -> pattern_branches(Branches) ; "}", { Branches = [] } ).

% All the ways to match go on together, as the set of the texts that they leave. Backtracking over
% them would take exponential time for a pattern with many stars.
rests_after_items([], Rests, Rests).
rests_after_items([Item|Items], Texts, Rests) :-
    findall(Rest, ( member(Text, Texts), rest_after_item(Item, Text, Rest) ), Found),
    sort(Found, Next),
    rests_after_items(Items, Next, Rests).

rest_after_item(any_text, Text, Rest) :- append(_, Rest, Text).
rest_after_item(one_of(Ranges), [Code|Rest], Rest) :-
    member(Low-High, Ranges),
    between(Low, High, Code).
rest_after_item(either(Branches), Text, Rest) :-
    member(Items, Branches),
    rests_after_items(Items, [Text], Rests),
    member(Rest, Rests).
