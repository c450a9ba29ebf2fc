:- module(readutil,
          [ read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3,
            read_stream_to_codes/2, read_stream_to_codes/3,
            read_file_to_string/3, read_file_to_codes/3, read_file_to_terms/3
          ]).

%! read_line_to_string(+Stream, -Line)
%  Line is the next line without its ending, or end_of_file.
read_line_to_string(Stream, Line) :-
    read_string(Stream, "\n", "\r", Separator, Text),
    (   Separator == -1, string_length(Text, 0)
    ->  Line = end_of_file
    ;   Line = Text
    ).

%! read_line_to_codes(+Stream, -Line)
%  Line is the codes of the next line without its ending, or end_of_file.
read_line_to_codes(Stream, Line) :-
    read_line_to_string(Stream, Text),
    (   Text == end_of_file
    ->  Line = end_of_file
    ;   string_codes(Text, Line)
    ).

%! read_line_to_codes(+Stream, -Line, ?Tail)
%  Line is the codes of the next line with its ending, then Tail; the last line's Tail is [].
read_line_to_codes(Stream, Line, Tail) :-
    read_string(Stream, "\n", "", Separator, Text),
    (   Separator == -1
    ->  Tail = [],
        string_codes(Text, Line)
    ;   format(codes(Line, Tail), "~s~n", [Text])
    ).

%! read_stream_to_codes(+Stream, -Codes)
%  Codes is all that is left to read.
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

%! read_stream_to_codes(+Stream, -Codes, ?Tail)
%  Codes is all that is left to read, then Tail.
read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), "~s", [Text]).

%! read_file_to_string(+File, -String, +Options)
%  String is the text of File, opened with the options of open/4.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup('$open_found'(File, Options, Stream),
                       read_string(Stream, _, String),
                       close(Stream)).

%! read_file_to_codes(+File, -Codes, +Options)
%  Codes is the text of File, opened with the options of open/4.
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    string_codes(String, Codes).

%! read_file_to_terms(+File, -Terms, +Options)
%  Terms are the terms in File, opened with the options of open/4.
read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup('$open_found'(File, Options, Stream),
                       '$remaining_terms'(Stream, Terms),
                       close(Stream)).

'$remaining_terms'(Stream, Terms) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|More],
        '$remaining_terms'(Stream, More)
    ).

% A file such as `data(words)` is looked for as absolute_file_name/3 does.
'$open_found'(File, Options, Stream) :-
    (   compound(File), File \= [_|_]
    ->  absolute_file_name(File, Path, [access(read)|Options])
    ;   Path = File
    ),
    open(Path, read, Stream, Options).
