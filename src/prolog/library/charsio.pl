:- module(charsio,
          [ format_to_chars/3, format_to_codes/3, write_to_chars/2, write_to_codes/2,
            atom_to_chars/2, number_to_chars/2, with_output_to_chars/2, with_output_to_codes/2,
            read_from_chars/2, read_from_codes/2, open_chars_stream/2, open_codes_stream/2,
            format_to_chars/4, format_to_codes/4, write_to_chars/3, write_to_codes/3,
            atom_to_chars/3, number_to_chars/3, with_output_to_chars/3, with_output_to_codes/3,
            write_term_to_codes/3, read_term_from_chars/3, read_term_from_codes/3
          ]).

%! format_to_chars(+Format, +Arguments, -Codes)
%! format_to_codes(+Format, +Arguments, -Codes)
%  Codes are what format/2 would write.
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).

%! write_to_chars(@Term, -Codes)
%! write_to_codes(@Term, -Codes)
%! atom_to_chars(@Term, -Codes)
%! number_to_chars(@Term, -Codes)
%  Codes are what write/1 would write.
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).
atom_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
number_to_chars(Term, Codes) :- write_to_codes(Term, Codes).

%! with_output_to_chars(:Goal, -Codes)
%! with_output_to_codes(:Goal, -Codes)
%  Codes are what Goal writes up to its first answer.
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%! read_from_chars(+Codes, -Term)
%! read_from_codes(+Codes, -Term)
%  Term is read from Codes.
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
read_from_codes(Codes, Term) :- text_to_string(Codes, Text), term_string(Term, Text).

%! open_chars_stream(+Codes, -Stream)
%! open_codes_stream(+Codes, -Stream)
%  Stream reads Codes.
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).

%! format_to_chars(+Format, +Arguments, -Codes, ?Tail)
%! format_to_codes(+Format, +Arguments, -Codes, ?Tail)
%! write_to_chars(@Term, -Codes, ?Tail)
%! write_to_codes(@Term, -Codes, ?Tail)
%! atom_to_chars(@Term, -Codes, ?Tail)
%! number_to_chars(@Term, -Codes, ?Tail)
%! with_output_to_chars(:Goal, -Codes, ?Tail)
%! with_output_to_codes(:Goal, -Codes, ?Tail)
%  As the predicates with one argument less, for a list that ends in Tail.
format_to_chars(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
write_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
atom_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
number_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

%! write_term_to_codes(@Term, -Codes, +Options)
%  Codes are what write_term/2 would write.
write_term_to_codes(Term, Codes, Options) :- format(codes(Codes), '~W', [Term, Options]).

%! read_term_from_chars(+Codes, -Term, +Options)
%! read_term_from_codes(+Codes, -Term, +Options)
%  Term is read from Codes, as by read_term/2.
read_term_from_chars(Codes, Term, Options) :- read_term_from_atom(Codes, Term, Options).
read_term_from_codes(Codes, Term, Options) :- read_term_from_atom(Codes, Term, Options).
