:- module(quintus,
          [ otherwise/0, prolog_flag/2, on_exception/3, raise_exception/1, simple/1, genarg/3,
            abs/2, sign/2, sqrt/2, sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, log/2, log10/2,
            ceiling/2, floor/2, round/2, atan2/3, pow/3, date/1, no_style_check/1, compile/1,
            stream_position/3, skip_line/0, skip_line/1, atom_char/2, midstring/3, midstring/4,
            midstring/5, midstring/6
          ]).

%! otherwise
%  Succeeds, as the last condition of an if-then-else.
otherwise.

%! prolog_flag(?Flag, ?Value)
%  An old name of current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%! on_exception(?Catcher, :Goal, :Recovery)
%  An old form of catch/3.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball)
%  An old name of throw/1.
raise_exception(Ball) :- throw(Ball).

%! simple(@Term)
%  Term is not a compound.
simple(Term) :- \+ compound(Term).

%! genarg(?N, +Term, ?Argument)
%  An old name of arg/3.
genarg(N, Term, Argument) :- arg(N, Term, Argument).

%! abs(+X, -Y)
%! sign(+X, -Y)
%! sqrt(+X, -Y)
%! sin(+X, -Y)
%! cos(+X, -Y)
%! tan(+X, -Y)
%! asin(+X, -Y)
%! acos(+X, -Y)
%! atan(+X, -Y)
%! log(+X, -Y)
%! log10(+X, -Y)
%! ceiling(+X, -Y)
%! floor(+X, -Y)
%! round(+X, -Y)
%  Y is the value for X of the arithmetic function of that name.
abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
sqrt(X, Y) :- Y is sqrt(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
ceiling(X, Y) :- Y is ceiling(X).
floor(X, Y) :- Y is floor(X).
round(X, Y) :- Y is round(X).

%! atan2(+Y, +X, -Angle)
%  Angle is atan2(Y, X).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).

%! pow(+Base, +Exponent, -Power)
%  Power is Base ** Exponent.
pow(Base, Exponent, Power) :- Power is Base ** Exponent.

%! date(-Date)
%  Date is today's `date(Year, Month, Day)`.
date(Date) :-
    get_time(Now),
    stamp_date_time(Now, Full, local),
    date_time_value(date, Full, Date).

%! no_style_check(+Check)
%  Turns off a warning of style_check/1: `single_var`, `discontiguous` or `all`.
no_style_check(Check) :-
    forall(( member(Name-Own, [single_var-singleton, (discontiguous)-(discontiguous)]),
             memberchk(Check, [Name, all])
           ),
           style_check(-Own)).

%! compile(:Files)
%  As consult/1.
compile(Files) :- consult(Files).

%! stream_position(+Stream, -Old, +New)
%  Moves Stream from the position Old to New.
stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    ( New == Old -> true ; set_stream_position(Stream, New) ).

%! skip_line
%! skip_line(+Stream)
%  Reads past the end of the line.
skip_line :- skip(0'\n).
skip_line(Stream) :- skip(Stream, 0'\n).

%! atom_char(?Char, ?Code)
%  As char_code/2.
atom_char(Char, Code) :- char_code(Char, Code).

%! midstring(?Whole, ?Middle, ?Ends)
%! midstring(?Whole, ?Middle, ?Ends, ?Before)
%! midstring(?Whole, ?Middle, ?Ends, ?Before, ?Length)
%! midstring(?Whole, ?Middle, ?Ends, ?Before, ?Length, ?After)
%  As sub_atom/5 for the part Middle of Whole. Ends is what is left of Whole without it.
midstring(Whole, Middle, Ends) :- midstring(Whole, Middle, Ends, _, _, _).
midstring(Whole, Middle, Ends, Before) :- midstring(Whole, Middle, Ends, Before, _, _).
midstring(Whole, Middle, Ends, Before, Length) :- midstring(Whole, Middle, Ends, Before, Length, _).

midstring(Whole, Middle, Ends, Before, Length, After) :-
    (   var(Whole)
    ->  atom_length(Middle, Length),
        atom_concat(Front, Back, Ends),
        atom_length(Front, Before),
        atom_length(Back, After),
        atomic_list_concat([Front, Middle, Back], Whole)
    ;   sub_atom(Whole, Before, Length, After, Middle),
        sub_atom(Whole, 0, Before, _, Front),
        sub_atom(Whole, _, After, 0, Back),
        atom_concat(Front, Back, Ends)
    ).
