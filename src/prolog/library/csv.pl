:- module(csv,
          [ csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3, csv//1, csv//2,
            csv_read_stream/3, csv_write_stream/3, csv_read_file_row/3, csv_read_row/3,
            csv_options/2
          ]).

%! csv_read_file(+File, -Rows)
%! csv_read_file(+File, -Rows, +Options)
%  Rows has a term `row(Field, ...)` for each line of File. The Options are those of csv//2.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    options_for_file(File, Options, All),
    setup_call_cleanup('$open_table'(File, read, All, Stream),
                       csv_read_stream(Stream, Rows, All),
                       close(Stream)).

%! csv_read_stream(+Stream, -Rows, +Options)
%  As csv_read_file/3, for what is left in Stream.
csv_read_stream(Stream, Rows, Options) :-
    read_stream_to_codes(Stream, Codes),
    csv(Found, Options, Codes, []),
    Rows = Found.

%! csv_read_file_row(+File, -Row, +Options)
%  Row is each row of File in turn. The option `line(Line)` gives its number, from 1.
csv_read_file_row(File, Row, Options) :-
    options_for_file(File, Options, All),
    setup_call_cleanup('$open_table'(File, read, All, Stream),
                       '$each_row'(Stream, Row, All),
                       close(Stream)).

'$each_row'(Stream, Row, Options) :-
    between(1, inf, Line),
    csv_read_row(Stream, Next, Options),
    (   Next == end_of_file
    ->  !,
        fail
    ;   option(line(Line), Options, Line),
        Row = Next
    ).

%! csv_options(-Compiled, +Options)
%! csv_read_row(+Stream, -Row, +Compiled)
%  Row is the next row of Stream, or end_of_file, under the options of csv//2.
csv_options(Options, Options) :- must_be(list, Options).

csv_read_row(Stream, Row, Options) :-
    (   at_end_of_stream(Stream)
    ->  Row = end_of_file
    ;   codes_of_row(Stream, Options, 0, Codes),
        csv(Rows, Options, Codes, []),
        Rows = [Row]
    ).

% A row goes on in the next line while it has an odd number of quotes.
codes_of_row(Stream, Options, Quotes, Codes) :-
    read_line_to_codes(Stream, Line),
    append(Line, [0'\n|More], Codes),
    aggregate_all(count, member(0'", Line), Count),
    Total is Quotes + Count,
    (   ( Total mod 2 =:= 0 ; option(ignore_quotes(true), Options) ; at_end_of_stream(Stream) )
    ->  More = []
    ;   codes_of_row(Stream, Options, Total, More)
    ).

%! csv_write_file(+File, +Rows)
%! csv_write_file(+File, +Rows, +Options)
%  Writes the arguments of each row as a line of File.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    must_be(list, Rows),
    options_for_file(File, Options, All),
    csv(Rows, All, Codes, []),
    setup_call_cleanup('$open_table'(File, write, All, Stream),
                       format(Stream, '~s', [Codes]),
                       close(Stream)).

%! csv_write_stream(+Stream, +Rows, +Options)
%  As csv_write_file/3, to Stream.
csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows),
    csv(Rows, Options, Codes, []),
    format(Stream, '~s', [Codes]).

'$open_table'(File, Mode, Options, Stream) :-
    findall(Option, ( member(Option, [encoding(_), bom(_)]), option(Option, Options) ), Own),
    open(File, Mode, Stream, Own).

options_for_file(File, Options, All) :-
    must_be(list, Options),
    (   file_name_extension(_, tsv, File)
    ->  append(Options, [separator(0'\t)], All)
    ;   All = Options
    ).

%! csv(?Rows)//
%! csv(?Rows, +Options)//
%  Reads Rows if it is unbound, and writes it otherwise. The Options are `separator(Code)`,
%  `functor(Name)`, `arity(N)`, `match_arity(false)` for rows of any length, `strip(true)` to drop
%  blanks around a field, `convert(false)` to read a number as an atom, `ignore_quotes(true)`,
%  `case(up)` or `case(down)`, and `skip_header(Prefix)` for the first lines that start with Prefix.
csv(Rows) --> csv(Rows, []).

csv(Rows, Options) -->
    { option(separator(Separator), Options, 0',) },
    (   { var(Rows) }
    ->  list_of_codes,
        (   { option(skip_header(Prefix), Options), string_codes(Prefix, [First|Others]) }
        ->  header_lines([First|Others])
        ;   []
        ),
        { option(ignore_quotes(IgnoresQuotes), Options, false) },
        csv_lines(Separator-IgnoresQuotes, Lines),
        { option(arity(Arity), Options, _), rows_of_lines(Lines, Options, Arity, Rows) }
    ;   { must_be(list, Rows) },
        written_rows(Rows, Separator)
    ).

list_of_codes(Codes, Codes) :- must_be(list, Codes).

header_lines(Prefix, Codes, Rest) :-
    (   ( append(Prefix, _, Codes) ; Codes = [0'\n|_] ),
        append(_, [0'\n|Later], Codes)
    ->  header_lines(Prefix, Later, Rest)
    ;   Rest = Codes
    ).

csv_lines(_, []) --> eos, !.
csv_lines(Format, [Fields|Lines]) --> csv_fields(Format, Fields), csv_lines(Format, Lines).

csv_fields(Separator-IgnoresQuotes, [Field|Fields]) -->
    (   { IgnoresQuotes == false }, "\""
    ->  quoted_field(Field)
    ;   string_without([Separator, 0'\r, 0'\n], Field)
    ),
    (   [Separator]
    ->  csv_fields(Separator-IgnoresQuotes, Fields)
    ;   ( "\r\n" ; "\n" ; "\r" ; eos )
    ->  { Fields = [] }
    ).

quoted_field([0'"|Codes]) --> "\"\"", !, quoted_field(Codes).
quoted_field([]) --> "\"", !.
quoted_field([Code|Codes]) --> [Code], quoted_field(Codes).

rows_of_lines([], _, _, []).
rows_of_lines([Fields|Lines], Options, Arity, [Row|Rows]) :-
    length(Fields, Count),
    (   ( Count = Arity ; option(match_arity(false), Options) )
    ->  true
    ;   domain_error(row_arity(Arity), Count)
    ),
    option(functor(Name), Options, row),
    findall(Value, ( member(Field, Fields), field_value(Field, Options, Value) ), Values),
    Row =.. [Name|Values],
    rows_of_lines(Lines, Options, Arity, Rows).

field_value(Codes, Options, Value) :-
    ( option(strip(true), Options) -> split_string(Codes, "", " \t", [Text]) ; Text = Codes ),
    atom_codes(Written, Text),
    (   option(case(up), Options)
    ->  upcase_atom(Written, Atom)
    ;   option(case(down), Options)
    ->  downcase_atom(Written, Atom)
    ;   Atom = Written
    ),
    ( option(convert(true), Options, true), atom_number(Atom, Value) -> true ; Value = Atom ).

written_rows([], _) --> [].
written_rows([Row|Rows], Separator) -->
    { Row =.. [_|Values] },
    written_fields(Values, Separator),
    "\r\n",
    written_rows(Rows, Separator).

written_fields([], _) --> [].
written_fields([Value|Values], Separator) -->
    { format(codes(Codes), '~w', [Value]) },
    (   { member(Code, Codes), memberchk(Code, [Separator, 0'", 0'\r, 0'\n]) }
    ->  "\"", doubled_quotes(Codes), "\""
    ;   doubled_quotes(Codes)
    ),
    ( { Values == [] } -> [] ; [Separator], written_fields(Values, Separator) ).

doubled_quotes([]) --> [].
doubled_quotes([Code|Codes]) --> ( { Code == 0'" } -> "\"\"" ; [Code] ), doubled_quotes(Codes).
