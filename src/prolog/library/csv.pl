:- module(csv,
          [ csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3, csv//1, csv//2 ]).

%! csv_read_file(+File, -Rows)
%! csv_read_file(+File, -Rows, +Options)
%  Rows has a term `row(Field, ...)` for each line of File. The Options are those of csv//2.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    options_for_file(File, Options, All),
    read_file_to_codes(File, Codes, []),
    csv(Found, All, Codes, []),
    Rows = Found.

%! csv_write_file(+File, +Rows)
%! csv_write_file(+File, +Rows, +Options)
%  Writes the arguments of each row as a line of File.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    must_be(list, Rows),
    options_for_file(File, Options, All),
    csv(Rows, All, Codes, []),
    setup_call_cleanup(open(File, write, Stream), format(Stream, '~s', [Codes]), close(Stream)).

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
%  blanks around a field, and `convert(false)` to read a number as an atom.
csv(Rows) --> csv(Rows, []).

csv(Rows, Options) -->
    { option(separator(Separator), Options, 0',) },
    (   { var(Rows) }
    ->  list_of_codes,
        csv_lines(Separator, Lines),
        { option(arity(Arity), Options, _), rows_of_lines(Lines, Options, Arity, Rows) }
    ;   { must_be(list, Rows) },
        written_rows(Rows, Separator)
    ).

list_of_codes(Codes, Codes) :- must_be(list, Codes).

csv_lines(_, []) --> eos, !.
csv_lines(Separator, [Fields|Lines]) --> csv_fields(Separator, Fields), csv_lines(Separator, Lines).

csv_fields(Separator, [Field|Fields]) -->
    (   "\""
    ->  quoted_field(Field)
    ;   string_without([Separator, 0'\r, 0'\n], Field)
    ),
    (   [Separator]
    ->  csv_fields(Separator, Fields)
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
    atom_codes(Atom, Text),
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
