:- module(portray_text, [portray_text/1]).

%! portray_text(+Boolean)
%  With `true`, has print/1 write a list of three or more codes of text in back quotes.
portray_text(IsOn) :-
    must_be(boolean, IsOn),
    Clause = (user:portray(Term) :- '$portray_text'(Term)),
    ( retract(Clause) -> true ; true ),
    ( IsOn == true -> assertz(Clause) ; true ).

'$portray_text'(Codes) :-
    is_of_type(codes, Codes),
    Codes = [_, _, _|_],
    forall(member(Code, Codes), ( code_type(Code, print) ; memberchk(Code, `\t\n\r`) )),
    write('`'),
    forall(member(Code, Codes), '$write_escaped'(Code)),
    write('`').

'$write_escaped'(Code) :-
    (   memberchk(Code-Letter, [0'\t-t, 0'\n-n, 0'\r-r, 0'\\-(\), 0'`-'`'])
    ->  format('\\~w', [Letter])
    ;   put_code(Code)
    ).
