:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%! writef(+Template)
%! writef(+Template, +Arguments)
%  Writes Template, with the next argument for `%w` (write/1), `%t` and `%p` (print/1), `%q`
%  (writeq/1), `%d` (display/1), `%s` (text) and `%n` (a code). `%8l`, `%8r` and `%8c` align it in
%  eight columns, `%r` repeats it as often as the argument after it says, and `%f` flushes. A
%  backslash starts `\n`, `\l` or `\r` for a new line, `\t`, `\\`, `\%` or a decimal code.
writef(Template) :- writef(Template, []).

writef(Template, Arguments) :-
    text_to_string(Template, Text),
    string_codes(Text, Codes),
    fill_in(Codes, Arguments).

%! swritef(-String, +Template)
%! swritef(-String, +Template, +Arguments)
%  String is what writef/2 would write.
swritef(String, Template) :- swritef(String, Template, []).
swritef(String, Template, Arguments) :- with_output_to(string(String), writef(Template, Arguments)).

% A directive that lacks its argument is written as it stands.
fill_in([], _).
fill_in([Code|Codes], Arguments) :-
    (   Code == 0'%, obey_directive(Arguments, Others, Codes, Rest)
    ->  fill_in(Rest, Others)
    ;   Code == 0'\\, escaped_code(Meant, Codes, Rest)
    ->  put_code(Meant),
        fill_in(Rest, Arguments)
    ;   put_code(Code),
        fill_in(Codes, Arguments)
    ).

obey_directive([Argument|Others], Others) -->
    [Letter],
    { format_of_letter(Letter, Format) },
    { format(Format, [Argument]) }.
obey_directive([Term|Others], Others) --> "d", { display(Term) }.
obey_directive([Code|Others], Others) --> "n", { put(Code) }.
obey_directive([Term, Count|Others], Others) --> "r", { forall(between(1, Count, _), write(Term)) }.
obey_directive(Arguments, Arguments) --> "f", { flush_output }.
obey_directive([Term|Others], Others) -->
    digits([Digit|Digits]),
    [Letter],
    { number_codes(Width, [Digit|Digits]),
      to_lower(Letter, Side),
      text_of_field(Term, Text),
      string_length(Text, Length),
      Spare is Width - Length,
      padding_of_side(Side, Spare, Before, After),
      tab(Before), write(Text), tab(After)
    }.

format_of_letter(0'w, '~w').
format_of_letter(0't, '~p').
format_of_letter(0'p, '~p').
format_of_letter(0'q, '~q').
format_of_letter(0's, '~s').

text_of_field(Term, Text) :-
    ( is_of_type(codes, Term) -> string_codes(Text, Term) ; format(string(Text), '~w', [Term]) ).

% A field that is too wide is still set off by a space.
padding_of_side(0'l, Spare, 0, max(1, Spare)).
padding_of_side(0'r, Spare, max(1, Spare), 0).
padding_of_side(0'c, Spare, max(1, Spare - Spare // 2), max(1, Spare // 2)).

escaped_code(0'\n) --> ( "n" ; "l" ; "r" ).
escaped_code(0'\t) --> "t".
escaped_code(Code) --> [Code], { memberchk(Code, `\\%`) }.
escaped_code(Code) -->
    ( { Digits = [_, _, _] } ; { Digits = [_, _] } ; { Digits = [_] } ),
    decimal_digits(Digits),
    { number_codes(Code, Digits) }.

decimal_digits([]) --> [].
decimal_digits([Digit|Digits]) --> digit(Digit), decimal_digits(Digits).
