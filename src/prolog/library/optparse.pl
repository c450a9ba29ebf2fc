:- module(optparse, [opt_arguments/3, opt_parse/4, opt_parse/5, opt_help/2]).

%! opt_arguments(+Specification, -Options, -Positional)
%  As opt_parse/4, for the program's command line.
opt_arguments(Specification, Options, Positional) :-
    current_prolog_flag(argv, Arguments),
    opt_parse(Specification, Arguments, Options, Positional).

%! opt_parse(+Specification, +Arguments, -Options, -Positional)
%! opt_parse(+Specification, +Arguments, -Options, -Positional, +Settings)
%  Splits a command line. Specification has a list for each option, of `opt(Name)`,
%  `shortflags(List)`, `longflags(List)`, `type(Type)`, `default(Value)`, `meta(Text)` and
%  `help(Text)`. Type is `boolean`, `atom`, `integer`, `float` or `term`. Options has a
%  `Name(Value)` for each. The Settings are `output_functor(Name)` and `duplicated_flags(Which)`,
%  with `keeplast`, `keepfirst` or `keepall`.
opt_parse(Specification, Arguments, Options, Positional) :-
    opt_parse(Specification, Arguments, Options, Positional, []).

opt_parse(Specification, Arguments, Options, Positional, Settings) :-
    must_be(list(list), Specification),
    must_be(list, Arguments),
    parsed_arguments(Arguments, Specification, Given, Plain),
    option(duplicated_flags(Which), Settings, keeplast),
    findall(Name-Default,
            ( member(Entry, Specification),
              memberchk(opt(Name), Entry),
              \+ memberchk(Name-_, Given),
              option(default(Default), Entry, _)
            ),
            Pairs,
            Kept),
    findall(Name-Value, kept_option(Which, Given, Name, Value), Kept),
    findall(Option, ( member(Pair, Pairs), option_term(Settings, Pair, Option) ), Terms),
    Options = Terms,
    Positional = Plain.

kept_option(Which, Given, Name, Value) :-
    append(Before, [Name-Value|After], Given),
    \+ ( Which == keeplast, memberchk(Name-_, After) ),
    \+ ( Which == keepfirst, memberchk(Name-_, Before) ).

option_term(Settings, Name-Value, Option) :-
    (   option(output_functor(Functor), Settings), Functor \== 'OPTION'
    ->  Option =.. [Functor, Name, Value]
    ;   Option =.. [Name, Value]
    ).

parsed_arguments([], _, [], []).
parsed_arguments([Argument|Arguments], Specification, Given, Positional) :-
    (   flag_in_argument(Argument, Kind, Flag, Attached)
    ->  flag_setting(Specification, Kind, Flag, Attached, Setting, Arguments, Rest),
        Given = [Setting|More],
        parsed_arguments(Rest, Specification, More, Positional)
    ;   Positional = [Argument|Others],
        parsed_arguments(Arguments, Specification, Given, Others)
    ).

% Attached is `[Text]` if the argument holds the value too, and otherwise `[]`.
flag_in_argument(Argument, Kind, Flag, Attached) :-
    atom_chars(Argument, [-|Chars]),
    (   Chars = [-, First|Rest]
    ->  Kind = longflags,
        (   append(Name, [=|Value], [First|Rest])
        ->  Texts = [Value]
        ;   Name = [First|Rest],
            Texts = []
        )
    ;   Chars = [First|Value],
        Kind = shortflags,
        Name = [First],
        ( Value = [=|_] -> syntax_error('disallowed: <shortflag>=<value>') ; true ),
        ( Value == [] -> Texts = [] ; Texts = [Value] )
    ),
    char_type(First, csymf),
    atom_chars(Flag, Name),
    maplist(atom_chars, Attached, Texts).

flag_setting(Specification, Kind, Flag, Attached, Name-Value) -->
    (   { entry_of_flag(Specification, Kind, Flag, Name, Type) }
    ->  (   { Attached = [Text] }
        ->  []
        ;   [Text],
            { \+ flag_in_argument(Text, _, _, _) },
            { Type == boolean -> value_of_type(Type, Text, _) ; true }
        ->  []
        ;   { Type == boolean -> Text = true ; Text = '' }
        ),
        { value_of_type(Type, Text, Value) -> true ; type_error(flag_value, Type) }
    ;   { atom_concat('no-', Plain, Flag) },
        { entry_of_flag(Specification, Kind, Plain, Name, boolean) }
    ->  { Value = false }
    ;   { existence_error(commandline_option, Flag) }
    ).

entry_of_flag(Specification, Kind, Flag, Name, Type) :-
    member(Entry, Specification),
    flags_of_entry(Entry, Kind, Flags),
    memberchk(Flag, Flags),
    memberchk(opt(Name), Entry),
    option(type(Type), Entry, term).

flags_of_entry(Entry, Kind, Flags) :- Field =.. [Kind, Flags], option(Field, Entry, []).

value_of_type(boolean, Text, Text) :- memberchk(Text, [true, false]).
value_of_type(atom, Text, Text).
value_of_type(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
value_of_type(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
value_of_type(term, Text, Value) :- term_to_atom(Value, Text).

%! opt_help(+Specification, -Help)
%  Help is an atom with a line for each option that has a flag.
opt_help(Specification, Help) :-
    findall(Row, ( member(Entry, Specification), help_row(Entry, Row) ), Rows),
    findall(Stop,
            ( between(1, 3, Column),
              aggregate_all(max(Width), ( member(Row, Rows), nth1(Column, Row, Cell),
                                          atom_length(Cell, Width) ), Widest),
              Stop is Widest + 2
            ),
            Stops),
    with_output_to(atom(Help), forall(member(Row, Rows), '$write_help_row'(Stops, Row))).

help_row(Entry, [Long, Short, Usage, Text]) :-
    joined_flags(Entry, longflags, --, Long),
    joined_flags(Entry, shortflags, -, Short),
    Long-Short \== ''-'',
    option(type(Type), Entry, term),
    option(default(Default), Entry, '_'),
    ( option(meta(Meta), Entry) -> atom_concat(Meta, :, Prefix) ; Prefix = '' ),
    format(atom(Usage), '~w~w=~w', [Prefix, Type, Default]),
    option(help(Lines), Entry, ''),
    ( is_list(Lines) -> atomic_list_concat(Lines, ' ', Text) ; Text = Lines ).

joined_flags(Entry, Kind, Dashes, Text) :-
    flags_of_entry(Entry, Kind, Flags),
    maplist(atom_concat(Dashes), Flags, Written),
    atomic_list_concat(Written, ', ', Text).

'$write_help_row'([A, B, C], [Long, Short, Usage, Text]) :-
    format('~w~*+~w~*+~w~*+~w~n', [Long, A, Short, B, Usage, C, Text]).
