% Atoms and strings: joining, splitting, searching and converting.
% size: 50000
% gplc: skipped, as it has no strings

run(Size) :-
    lines(Size, 0, Sum),
    write(Sum), nl.

lines(0, Sum, Sum) :- !.
lines(I, Sum0, Sum) :-
    atom_work(I, Atom, FromAtom),
    string_work(Atom, FromString),
    Sum1 is Sum0 + FromAtom + FromString,
    Next is I - 1,
    lines(Next, Sum1, Sum).

atom_work(I, Line, Result) :-
    atomic_list_concat([order, I, shipped, north], '-', Line),
    upcase_atom(Line, Upper),
    sub_atom(Upper, Before, _, _, 'SHIPPED'), !,
    atom_chars(Line, Chars),
    reverse(Chars, Backwards),
    atom_chars(Mirror, Backwards),
    atom_length(Mirror, Length),
    Result is Before + Length.

string_work(Atom, Result) :-
    atom_string(Atom, Line),
    split_string(Line, "-", "", [Kind, Digits|_]),
    number_string(Number, Digits),
    string_concat(Kind, Digits, Key),
    format(string(Label), "~w: ~d", [Key, Number]),
    string_codes(Label, Codes),
    length(Codes, Length),
    Result is Number + Length.
