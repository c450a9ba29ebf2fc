:- module(strings,
          [ text_concat/3, get_string_code/3, sub_atom_icasechk/3, string_lines/2, atom_prefix/2,
            atomic_concat/3, atomics_to_string/3
          ]).

%! text_concat(?Front, ?Back, ?Whole)
%  Whole is Front followed by Back. What is unbound gets the form of the others: a string
%  if one is a string, else a list if one is a list, else an atom.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    maplist('$known_string', Texts, Strings),
    Strings = [FrontString, BackString, WholeString],
    common_form(Texts, Form),
    string_concat(FrontString, BackString, WholeString),
    maplist('$fill_text'(Form), Strings, Texts).

'$known_string'(Text, String) :-
    (   var(Text)
    ->  true
    ;   text_to_string(Text, String)
    ).

common_form(Texts, Form) :-
    (   member(Text, Texts),
        string(Text)
    ->  Form = string
    ;   member(Text, Texts),
        nonvar(Text),
        Text = [First|_]
    ->  ( integer(First) -> Form = codes ; Form = chars )
    ;   Form = atom
    ).

'$fill_text'(Form, String, Text) :-
    (   var(Text)
    ->  string_in_form(Form, String, Text)
    ;   text_to_string(Text, String)
    ).

string_in_form(string, String, String).
string_in_form(codes, String, Codes) :- string_codes(String, Codes).
string_in_form(chars, String, Chars) :- string_chars(String, Chars).
string_in_form(atom, String, Atom) :- atom_string(Atom, String).

%! get_string_code(+N, +Text, -Code)
%  Like string_code/3, but raises a domain error if Text has no Nth character.
get_string_code(N, Text, Code) :-
    (   string_code(N, Text, Found)
    ->  Code = Found
    ;   string_length(Text, Length),
        domain_error(range(1, Length), N)
    ).

%! sub_atom_icasechk(+Atom, ?Before, +Part)
%  Part first occurs in Atom after Before characters, if case is ignored.
sub_atom_icasechk(Atom, Before, Part) :-
    string_lower(Atom, LowerAtom),
    string_lower(Part, LowerPart),
    sub_string(LowerAtom, Before, _, _, LowerPart),
    !.

%! string_lines(?String, ?Lines)
%  String is the Lines, each ended by a newline. A given String may lack the last one.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Parts),
        atomics_to_string(Parts, "\n", String)
    ;   split_string(String, "\n", "", Parts),
        ( append(Ended, [""], Parts), Lines = Ended -> true ; Lines = Parts )
    ).

%! atom_prefix(+Atom, +Prefix)
%  Atom starts with Prefix.
atom_prefix(Atom, Prefix) :- must_be(atomic, Prefix), sub_atom(Atom, 0, _, _, Prefix).

%! atomic_concat(+Front, +Back, -Atom)
%  Atom has the text of Front and then that of Back.
atomic_concat(Front, Back, Atom) :- atomic_list_concat([Front, Back], Atom).

%! atomics_to_string(+Parts, +Separator, -String)
%  String has the text of the Parts, with Separator between them.
atomics_to_string(Parts, Separator, String) :-
    must_be(list, Parts),
    separated_parts(Parts, Separator, All),
    atomics_to_string(All, String).

separated_parts([], _, []).
separated_parts([Part|Parts], Separator, [Part|All]) :-
    (   Parts == []
    ->  All = []
    ;   All = [Separator|Rest],
        separated_parts(Parts, Separator, Rest)
    ).
