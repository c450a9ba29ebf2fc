:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0,
            blank//0, blanks//0, blanks_to_nl//0, white//0, whites//0,
            nonblank//1, nonblanks//1, alpha_to_lower//1,
            digit//1, digits//1, integer//1, float//1, number//1,
            xdigit//1, xdigits//1, xinteger//1, atom//1, prolog_var_name//1
          ]).

%! string(-Codes)//
%  Any codes: as few as possible first, more on backtracking.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, -Codes)//
%  All the codes up to the first one in Stops, a string or a list of codes.
string_without(Stops, Codes) -->
    {   string(Stops)
    ->  string_codes(Stops, StopCodes)
    ;   StopCodes = Stops
    },
    codes_before(StopCodes, Codes).

codes_before(Stops, Codes) -->
    (   [Code], { \+ memberchk(Code, Stops) }
    ->  { Codes = [Code|More] },
        codes_before(Stops, More)
    ;   { Codes = [] }
    ).

%! remainder(-Rest)//
%  All the input that is left.
remainder(Rest, Rest, []).

%! eos//
%  The end of the input.
eos([], []).

%! eol//
%  A line break or the end of the input.
eol -->
    (   "\n"
    ->  []
    ;   "\r\n"
    ->  []
    ;   eos
    ).

code_of_type(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

codes_of_type(Type, Codes) -->
    (   code_of_type(Type, Code)
    ->  { Codes = [Code|More] },
        codes_of_type(Type, More)
    ;   { Codes = [] }
    ).

%! blank//
%  One white space character, which may be a line break.
blank --> code_of_type(space, _).

%! blanks//
%  All the white space here, if any, line breaks included.
blanks --> codes_of_type(space, _).

%! blanks_to_nl//
%  White space up to and including a line break, or up to the end of the input.
blanks_to_nl -->
    (   "\n"
    ->  []
    ;   blank
    ->  blanks_to_nl
    ;   eos
    ).

%! white//
%  One space or tab.
white --> code_of_type(white, _).

%! whites//
%  All the spaces and tabs here, if any.
whites --> codes_of_type(white, _).

%! nonblank(-Code)//
%  One visible character.
nonblank(Code) --> [Code], { code_type(Code, graph) }.

%! nonblanks(-Codes)//
%  All the visible characters here, if any.
nonblanks(Codes) --> given_or_read(graph, Codes).

given_or_read(Type, Codes, S0, S) :-
    (   var(S0), is_list(Codes)
    ->  append(Codes, S, S0),
        codes_of_type(Type, Codes, Codes, [])
    ;   codes_of_type(Type, Codes, S0, S)
    ).

%! alpha_to_lower(?Lower)//
%  One letter, digit or underscore, whose lower-case form is Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, csym),
        char_code(Char, Code),
        downcase_atom(Char, Small),
        atom_codes(Small, [Lower|_])
    }.

%! digit(?Code)//
%  One decimal digit.
digit(Code) --> [Code], { code_type(Code, digit) }.

%! digits(?Codes)//
%  All the decimal digits here, if any.
digits(Codes) --> given_or_read(digit, Codes).

%! integer(?Integer)//
%  Digits with an optional sign. Writes Integer if it is given.
integer(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer) },
        atom(Integer)
    ;   signed_digits(Codes, []),
        { number_codes(Integer, Codes) }
    ).

%! float(?Float)//
%  As number//1, but with a fraction or an exponent.
float(Float) -->
    (   { nonvar(Float) }
    ->  { must_be(float, Float) },
        atom(Float)
    ;   number(Number),
        { float(Number), Float = Number }
    ).

%! number(?Number)//
%  An integer with an optional fraction and exponent. Writes Number if it is given.
number(Number) -->
    (   { nonvar(Number) }
    ->  { must_be(number, Number) },
        atom(Number)
    ;   signed_digits(Codes, Fraction),
        (   ".", some_digits(Decimals, Exponent)
        ->  { Fraction = [0'.|Decimals] }
        ;   { Fraction = Exponent }
        ),
        (   ( "e" ; "E" ), signed_digits(Power, [])
        ->  { Exponent = [0'e|Power] }
        ;   { Exponent = [] }
        ),
        { number_codes(Number, Codes) }
    ).

signed_digits(Codes, Tail) -->
    (   "-"
    ->  { Codes = [0'-|Digits] }
    ;   "+"
    ->  { Codes = Digits }
    ;   { Codes = Digits }
    ),
    some_digits(Digits, Tail).

some_digits(Codes, Tail) -->
    codes_of_type(digit, [First|Digits]),
    { append([First|Digits], Tail, Codes) }.

%! xdigit(-Weight)//
%  One hexadecimal digit, of value Weight.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

%! xdigits(-Weights)//
%  All the hexadecimal digits here, if any.
xdigits(Weights) -->
    (   code_of_type(xdigit(Weight), _)
    ->  { Weights = [Weight|More] },
        xdigits(More)
    ;   { Weights = [] }
    ).

%! xinteger(?Integer)//
%  One or more hexadecimal digits. Writes Integer if it is given.
xinteger(Integer) -->
    (   { nonvar(Integer) }
    ->  { format(atom(Text), '~16r', [Integer]) },
        atom(Text)
    ;   xdigits([First|Weights]),
        { foldl('$add_hex_digit', Weights, First, Integer) }
    ).

'$add_hex_digit'(Weight, SoFar, Value) :- Value is SoFar * 16 + Weight.

%! atom(+Term)//
%  The text of Term, as write/1 gives it.
atom(Term, S0, S) :-
    must_be(nonvar, Term),
    format(codes(Codes), '~w', [Term]),
    append(Codes, S, S0).

%! prolog_var_name(-Name)//
%  The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    (   "_"
    ->  { First = 0'_ }
    ;   code_of_type(upper, First)
    ),
    codes_of_type(csym, Codes),
    { atom_codes(Name, [First|Codes]) }.
