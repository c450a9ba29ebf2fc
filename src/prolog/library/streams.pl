:- module(streams,
          [ line_count/2, line_position/2, character_count/2, stream_position_data/3,
            normalize_space/2, tmp_file_stream/3, file_name_extension/3, directory_file_path/3,
            with_output_to/2, copy_stream_data/2, current_stream/3, '$portrayed'/2
          ]).

%! with_output_to(+Output, :Goal)
%  Runs Goal once, with what it writes going to Output, which is as for format/3.
with_output_to(Output, Goal) :-
    current_output(Before),
    (   compound(Output), \+ is_stream(Output)
    ->  setup_call_cleanup('$open_sink'(Output, Stream),
                           ( set_output(Stream), once(Goal), '$fill_sink'(Output, Stream) ),
                           ( close(Stream), '$return_output'(Before) ))
    ;   setup_call_cleanup(set_output(Output), once(Goal), '$return_output'(Before))
    ).

'$return_output'(Stream) :- ( is_stream(Stream) -> set_output(Stream) ; true ).

%! copy_stream_data(+From, +To)
%  Writes to To all that is left to read in From.
copy_stream_data(From, To) :-
    (   at_end_of_stream(From)
    ->  true
    ;   read_string(From, 4096, Text),
        write(To, Text),
        copy_stream_data(From, To)
    ).

%! current_stream(?File, ?Mode, ?Stream)
%  Stream is open on File in this mode.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, file_name(File)),
    stream_property(Stream, mode(Mode)).

%! line_count(+Stream, -Line)
%  Stream is at this line, counted from 1.
line_count(Stream, Line) :- position_data(Stream, line_count, Line).

%! line_position(+Stream, -Column)
%  Stream is at this column, counted from 0.
line_position(Stream, Column) :- position_data(Stream, line_position, Column).

%! character_count(+Stream, -Count)
%  Count characters have passed through Stream.
character_count(Stream, Count) :- position_data(Stream, char_count, Count).

position_data(Stream, Field, Value) :-
    must_be(nonvar, Stream),
    stream_property(Stream, position(Position)),
    stream_position_data(Field, Position, Value).

%! stream_position_data(?Field, +Position, -Value)
%  A position has this char_count, line_count, line_position or byte_count.
stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Line, _, _), Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%! normalize_space(+Output, +Text)
%  Writes Text to Output, as format/3 does, trimmed and with one space between its words.
normalize_space(Output, Text) :-
    '$normalize_space'(Text, String),
    format(Output, "~s", [String]).

%! tmp_file_stream(+Encoding, -File, -Stream)
%  Stream writes to a new temporary file. Encoding may also be `text` or `binary`.
tmp_file_stream(Encoding, File, Stream) :-
    tmp_file(stream, File),
    (   Encoding == binary
    ->  open(File, write, Stream, [type(binary)])
    ;   open(File, write, Stream, [encoding(Encoding)])
    ).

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
    ;   sub_atom(File, 0, 1, _, /)
    ->  Path = File
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

% Replaces each subterm that portray/1 writes by a term that is written as that text.
'$portrayed'(Term, Shown) :-
    (   var(Term)
    ->  Shown = Term
    ;   with_output_to(string(Text), \+ \+ user:portray(Term))
    ->  Shown = '$verbatim'(Text)
    ;   portrayed_arguments(Term, Shown)
    ).

portrayed_arguments(Term, Shown) :-
    (   \+ compound(Term)
    ->  Shown = Term
    ;   Term = [Head|Tail]
    ->  Shown = [ShownHead|ShownTail],
        '$portrayed'(Head, ShownHead),
        portrayed_arguments(Tail, ShownTail)
    ;   mapargs('$portrayed', Term, Shown)
    ).
