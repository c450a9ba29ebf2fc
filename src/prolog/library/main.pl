:- module(main, [main/0, argv_options/3, argv_options/4, argv_usage/1]).

%! main
%  Calls the program's main/1, in `user` or else in a module, with the command line's arguments.
main :-
    current_prolog_flag(argv, Arguments),
    (   ( Module = user ; current_module(Module) ),
        current_predicate(Module:main/1)
    ->  call(Module:main, Arguments)
    ;   Context = context(main/0, 'the program defines neither main/0 nor main/1'),
        throw(error(existence_error(procedure, main/1), Context))
    ).

%! argv_options(:Arguments, -Positional, -Options)
%! argv_options(:Arguments, -Positional, -Options, +Settings)
%  Splits a command line. If the program has facts `opt_type(Flag, Name, Type)`, they say which
%  short and long flags give an option `Name(Value)`, and `--help` calls argv_usage/1. Otherwise
%  each `--name=value`, `--name` and `--no-name` gives one. A mistake ends the program with status
%  1, or with Settings is thrown, unless they have `on_error(halt(Status))`.
%  `options_after_arguments(false)` makes the first positional argument end the options.
argv_options(Arguments, Positional, Options) :-
    argv_options(Arguments, Positional, Options, [on_error(halt(1))]).

argv_options(Qualified, Positional, Options, Settings) :-
    strip_module(Qualified, Module, Arguments),
    must_be(list, Arguments),
    (   \+ declared(Module, opt_type(_, _, _))
    ->  split_arguments(Arguments, free, true, Positional, Options)
    ;   option(options_after_arguments(Mixes), Settings, true),
        catch('$guided_options'(Arguments, Module, Mixes, Plain, Found),
              error(opt_error(Mistake), Context),
              '$option_mistake'(error(opt_error(Mistake), Context), Settings)),
        (   memberchk(help(true), Found), \+ declared(Module, opt_type(_, help, boolean))
        ->  argv_usage(Module:debug),
            halt(0)
        ;   Positional = Plain,
            Options = Found
        )
    ).

declared(Module, Fact) :- '$program_defines'(Module:Fact), call(Module:Fact).

'$guided_options'(Arguments, Module, Mixes, Positional, Options) :-
    split_arguments(Arguments, guided(Module), Mixes, Positional, Options).

'$option_mistake'(Ball, Settings) :-
    (   option(on_error(halt(Status)), Settings)
    ->  Ball = error(opt_error(Mistake), _),
        mistake_text(Mistake, Format, Arguments),
        print_message(error, format(Format, Arguments)),
        halt(Status)
    ;   throw(Ball)
    ).

mistake_text(unknown_option(_:Flag), "unknown option ~w (-h for help)", [Written]) :-
    written_flag(Flag, Written).
mistake_text(missing_value(Flag, Type), "the option ~w needs a value of type ~q",
             [Written, Type]) :-
    written_flag(Flag, Written).
mistake_text(value_type(Flag, Type, Found), "the option ~w needs a value of type ~q, found `~w`",
             [Written, Type, Found]) :-
    written_flag(Flag, Written).
mistake_text(access_file(File, Mode), "cannot ~w the file `~w`", [Mode, File]).

written_flag(Flag, Written) :-
    ( atom_length(Flag, 1) -> atom_concat(-, Flag, Written) ; atom_concat(--, Flag, Written) ).

mistake(Mistake) :- throw(error(opt_error(Mistake), _)).

split_arguments([], _, _, [], []).
split_arguments([Argument|Arguments], Guide, Mixes, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   options_of_argument(Guide, Argument, Options, More, Arguments, Rest)
    ->  split_arguments(Rest, Guide, Mixes, Positional, More)
    ;   Mixes == true
    ->  Positional = [Argument|Others],
        split_arguments(Arguments, Guide, Mixes, Others, Options)
    ;   Positional = [Argument|Arguments],
        Options = []
    ).

% These rules run over the arguments that follow, from which a flag may take its value.
options_of_argument(free, Argument, [Option|More], More) -->
    { long_flag(Argument, Flag, Given),
      (   Given = [Text]
      ->  ( atom_number(Text, Number) -> Value = Number ; Value = Text ),
          Name = Flag
      ;   atom_concat(no_, Name, Flag)
      ->  Value = false
      ;   Name = Flag,
          Value = true
      ),
      Option =.. [Name, Value]
    }.
options_of_argument(guided(Module), Argument, Options, More) -->
    (   { long_flag(Argument, Flag, Given) }
    ->  long_option(Module, Flag, Given, Option),
        { Options = [Option|More] }
    ;   { atom_chars(Argument, [-, Letter|Letters]) },
        short_options([Letter|Letters], Module, Options, More)
    ).

% Given is `[Text]` for `--flag=text`, and otherwise `[]`.
long_flag(Argument, Flag, Given) :-
    atom_concat(--, Whole, Argument),
    (   once(sub_atom(Whole, Before, 1, After, =))
    ->  sub_atom(Whole, 0, Before, _, Written),
        sub_atom(Whole, _, After, 0, Text),
        Given = [Text]
    ;   Written = Whole,
        Given = []
    ),
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Flag).

long_option(Module, Flag, Given, Option) -->
    (   { flag_type(Module, Flag, Name, Type) }
    ->  value_of_flag(Given, Flag, Type, Value)
    ;   { Given == [],
          ( atom_concat(no_, Plain, Flag) ; atom_concat(no, Plain, Flag) ),
          flag_type(Module, Plain, Name, Type),
          value_of_switch(Type, Usual)
        }
    ->  { Usual == true -> Value = false ; Value = true }
    ;   { mistake(unknown_option(Module:Flag)) }
    ),
    { Option =.. [Name, Value] }.

short_options([], _, More, More) --> [].
short_options([Flag|Letters], Module, [Option|Options], More) -->
    { flag_type(Module, Flag, Name, Type) -> true ; mistake(unknown_option(Module:Flag)) },
    (   { value_of_switch(Type, Value) }
    ->  short_options(Letters, Module, Options, More)
    ;   { Letters == [] -> Given = [] ; atom_chars(Text, Letters), Given = [Text] },
        value_of_flag(Given, Flag, Type, Value),
        { Options = More }
    ),
    { Option =.. [Name, Value] }.

flag_type(Module, Flag, help, boolean) :-
    member(Flag, [h, ?, help]),
    \+ declared(Module, opt_type(_, help, boolean)),
    \+ declared(Module, opt_type(Flag, _, _)).
flag_type(Module, Flag, Name, Type) :- declared(Module, opt_type(Flag, Name, Type)).

value_of_switch(boolean, true).
value_of_switch(boolean(Value), Value).

value_of_flag(Given, Flag, Type, Value) -->
    (   { Given == [], value_of_switch(Type, Value) }
    ->  []
    ;   ( { Given = [Text] } ; [Text] )
    ->  { typed_value(Type, Text, Value) -> true ; mistake(value_type(Flag, Type, Text)) }
    ;   { mistake(missing_value(Flag, Type)) }
    ).

typed_value('|'(One, Other), Text, Value) :-
    ( typed_value(One, Text, Value) ; typed_value(Other, Text, Value) ).
typed_value(Type, Text, Value) :-
    value_of_switch(Type, _),
    downcase_atom(Text, Word),
    memberchk(Word-Value, [true-true, on-true, '1'-true, false-false, off-false, '0'-false]).
typed_value(Type, Text, Value) :-
    memberchk(Type-Test, [number-number, integer-integer, nonneg-nonneg, natural-positive_integer]),
    atom_number(Text, Value),
    is_of_type(Test, Value).
typed_value(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
typed_value(between(Low, High), Text, Value) :-
    ( integer(Low), integer(High) -> Type = integer ; Type = float ),
    typed_value(Type, Text, Value),
    is_of_type(between(Low, High), Value).
typed_value(atom, Text, Text).
typed_value(oneof(Choices), Text, Text) :- memberchk(Text, Choices).
typed_value(string, Text, Value) :- atom_string(Text, Value).
typed_value(file, Text, Text).
typed_value(file(Mode), Text, Text) :-
    ( ( Text == (-) ; access_file(Text, Mode) ) -> true ; mistake(access_file(Text, Mode)) ).
typed_value(term, Text, Value) :- typed_value(term([]), Text, Value).
typed_value(term(Options), Text, Value) :-
    term_string(Term, Text, [syntax_errors(quiet)|Options]),
    ( option(variable_names(Bindings), Options) -> Value = Term-Bindings ; Value = Term ).

%! argv_usage(:Level)
%  Writes to user_error the options of the program's opt_type/3, each with its
%  `opt_help(Name, Text)` and `opt_meta(Name, Placeholder)`. The names `help(header)`, `help(usage)`
%  and `help(footer)` give the text around them.
argv_usage(Level) :-
    strip_module(Level, Module, _),
    findall(Name, flag_type(Module, _, Name, _), Repeated),
    list_to_set(Repeated, Names),
    findall(Flags-Help, ( member(Name, Names), usage_row(Module, Name, Flags, Help) ), Rows),
    aggregate_all(max(Length), ( member(Flags-_, Rows), atom_length(Flags, Length) ), Widest),
    Column is min(Widest, 30) + 1,
    forall(help_text(Module, help(header), Header), format(user_error, "~w~n", [Header])),
    ( help_text(Module, help(usage), Usage) -> true ; Usage = " [options]" ),
    ( source_file(Path) -> file_base_name(Path, Script) ; Script = 'FILE' ),
    format(user_error, "Usage: whylog ~w~w~n~nOptions:~n", [Script, Usage]),
    forall(member(Flags-Help, Rows), write_usage_row(Flags, Help, Column)),
    forall(help_text(Module, help(footer), Footer), format(user_error, "~w~n", [Footer])).

help_text(Module, Name, Text) :-
    once(declared(Module, opt_help(Name, Given))),
    (   is_list(Given)
    ->  with_output_to(string(Line), print_message_lines(current_output, '', Given)),
        split_string(Line, "", "\n", [Text])
    ;   Text = Given
    ).

usage_row(Module, Name, Flags, Help) :-
    findall(Length-Text,
            ( flag_type(Module, Flag, Name, Type),
              flag_usage(Module, Flag, Name, Type, Text),
              atom_length(Flag, Letters),
              Length is min(Letters, 2)
            ),
            Pairs),
    keysort(Pairs, ShortFirst),
    pairs_values(ShortFirst, Texts),
    atomic_list_concat(Texts, ', ', Flags),
    (   help_text(Module, Name, Help)
    ->  true
    ;   Name == help
    ->  Help = "Show this help message and exit"
    ;   Help = ""
    ).

flag_usage(Module, Flag, Name, Type, Text) :-
    written_flag(Flag, Written),
    (   value_of_switch(Type, _)
    ->  Text = Written
    ;   (   declared(Module, opt_meta(Name, Placeholder))
        ->  true
        ;   functor(Type, Kind, _),
            upcase_atom(Kind, Placeholder)
        ),
        ( atom_length(Flag, 1) -> Separator = ' ' ; Separator = (=) ),
        atomic_list_concat([Written, Separator, Placeholder], Text)
    ).

write_usage_row(Flags, Help, Column) :-
    format(user_error, "~w", [Flags]),
    split_string(Help, " \n\t", " \n\t", Words),
    forall(( member(Word, Words), Word \== "" ), write_usage_word(Word, Column)),
    nl(user_error).

write_usage_word(Word, Column) :-
    line_position(user_error, Position),
    string_length(Word, Length),
    (   Position >= Column, Position + Length < 78
    ->  format(user_error, " ~w", [Word])
    ;   ( Position >= Column -> nl(user_error) ; true ),
        format(user_error, "~t~*|~w", [Column, Word])
    ).
