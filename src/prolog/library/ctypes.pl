:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
            is_graph/1, is_lower/1, is_upper/1, is_print/1, is_punct/1, is_space/1, is_white/1,
            is_period/1, is_quote/1, is_newline/1, is_endline/1, to_lower/2, to_upper/2,
            upper_lower/2
          ]).

%! is_alnum(?Code)
%! is_alpha(?Code)
%! is_ascii(?Code)
%! is_cntrl(?Code)
%! is_csym(?Code)
%! is_csymf(?Code)
%! is_digit(?Code)
%! is_graph(?Code)
%! is_lower(?Code)
%! is_upper(?Code)
%! is_print(?Code)
%! is_punct(?Code)
%! is_space(?Code)
%! is_white(?Code)
%! is_period(?Code)
%! is_quote(?Code)
%! is_newline(?Code)
%! is_endline(?Code)
%  Code is of that type of code_type/2. For is_alpha/1 it is a letter.
is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, csymf), Code \== 0'_.
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_upper(Code) :- code_type(Code, upper).
is_print(Code) :- code_type(Code, print).
is_punct(Code) :- code_type(Code, punct).
is_space(Code) :- code_type(Code, space).
is_white(Code) :- code_type(Code, white).
is_period(Code) :- code_type(Code, period).
is_quote(Code) :- code_type(Code, quote).
is_newline(Code) :- code_type(Code, newline).
is_endline(Code) :- code_type(Code, end_of_line).

%! to_lower(+Code, -Lower)
%! to_upper(+Code, -Upper)
%  The code of the same letter in that case, or else Code itself.
to_lower(Code, Lower) :- ( code_type(Code, upper(Other)) -> Lower = Other ; Lower = Code ).
to_upper(Code, Upper) :- ( code_type(Code, lower(Other)) -> Upper = Other ; Upper = Code ).

%! upper_lower(?Upper, ?Lower)
%  These are the codes of one letter in its two cases.
upper_lower(Upper, Lower) :-
    ( nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).
