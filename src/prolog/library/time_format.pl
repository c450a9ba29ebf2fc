:- module(time_format, [format_time/3, format_time/4]).

%! format_time(+Output, +Format, +Time)
%! format_time(+Output, +Format, +Time, +Locale)
%  Writes a stamp or a date as C's strftime does, to an Output of format/3. Format may have `%` with
%  one of `aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ+%`, and `%f` or `%3f` for a fraction of a
%  second. The names are English in every Locale.
format_time(Output, Format, Time, _) :- format_time(Output, Format, Time).

format_time(Output, Format, Time) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   date_time_stamp(Time, Stamp),
        (   Time = date(_, _, _, _, _, _, Offset, Name, Summer)
        ->  stamp_date_time(Stamp, date(Y, M, D, Hour, Minute, Second, _, _, _), Offset),
            Date = date(Y, M, D, Hour, Minute, Second, Offset, Name, Summer)
        ;   stamp_date_time(Stamp, Date, local)
        )
    ),
    text_to_string(Format, String),
    string_chars(String, Chars),
    time_pieces(Chars, Date, Pieces),
    atomic_list_concat(Pieces, Text),
    format(Output, '~w', [Text]).

time_pieces([], _, []).
time_pieces([Char|Chars], Date, Pieces) :-
    (   Char \== '%'
    ->  Pieces = [Char|More],
        Rest = Chars
    ;   Chars = [Letter|After], time_shorthand(Letter, Long)
    ->  atom_chars(Long, Front),
        append(Front, After, Rest),
        Pieces = More
    ;   time_directive(Directive, Chars, Rest), time_piece(Directive, Date, Piece)
    ->  Pieces = [Piece|More]
    ;   atom_chars(Unknown, [Char|Chars]),
        domain_error(time_format, Unknown)
    ),
    time_pieces(Rest, Date, More).

time_directive(fraction(6)) --> [f].
time_directive(fraction(Digits)) --> [Digit, f], { char_type(Digit, digit(Digits)) }.
time_directive(offset(:)) --> [:, z].
time_directive(offset('')) --> [z].
time_directive(Letter) --> [Letter].

time_shorthand(c, '%a %b %e %T %Y').
time_shorthand(+, '%c').
time_shorthand('D', '%m/%d/%y').
time_shorthand('F', '%Y-%m-%d').
time_shorthand(h, '%b').
time_shorthand(r, '%I:%M:%S %p').
time_shorthand('R', '%H:%M').
time_shorthand('T', '%H:%M:%S').
time_shorthand(x, '%D').
time_shorthand('X', '%T').

time_piece(Directive, Date, Piece) :-
    time_number(Directive, Date, Expression, Width, Fill),
    Value is Expression,
    format(atom(Piece), '~*t~d~*|', [Fill, Value, Width]).
time_piece('A', Date, Name) :-
    time_number(u, Date, Weekday, _, _),
    nth1(Weekday, ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'],
         Name).
time_piece('B', Date, Name) :-
    arg(2, Date, Month),
    nth1(Month, [ 'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
                  'September', 'October', 'November', 'December' ], Name).
time_piece(a, Date, Short) :- time_piece('A', Date, Name), sub_atom(Name, 0, 3, _, Short).
time_piece(b, Date, Short) :- time_piece('B', Date, Name), sub_atom(Name, 0, 3, _, Short).
time_piece(p, Date, Half) :- arg(4, Date, Hour), ( Hour < 12 -> Half = 'AM' ; Half = 'PM' ).
time_piece('P', Date, Half) :- time_piece(p, Date, Upper), downcase_atom(Upper, Half).
time_piece('Z', Date, Name) :- arg(8, Date, Given), ( var(Given) -> Name = '' ; Name = Given ).
time_piece(offset(Separator), Date, Piece) :-
    arg(7, Date, West),
    ( West > 0 -> Sign = (-) ; Sign = (+) ),
    Hours is abs(West) // 3600,
    Minutes is abs(West) // 60 mod 60,
    format(atom(Piece), '~w~`0t~d~3|~w~|~`0t~d~2+', [Sign, Hours, Separator, Minutes]).
time_piece(n, _, '\n').
time_piece(t, _, '\t').
time_piece('%', _, '%').

time_number('Y', Date, Year, 0, 0'0) :- arg(1, Date, Year).
time_number('C', Date, Year div 100, 2, 0'0) :- arg(1, Date, Year).
time_number(y, Date, Year mod 100, 2, 0'0) :- arg(1, Date, Year).
time_number(m, Date, Month, 2, 0'0) :- arg(2, Date, Month).
time_number(d, Date, Day, 2, 0'0) :- arg(3, Date, Day).
time_number(e, Date, Day, 2, 0'\s) :- arg(3, Date, Day).
time_number('H', Date, Hour, 2, 0'0) :- arg(4, Date, Hour).
time_number(k, Date, Hour, 2, 0'\s) :- arg(4, Date, Hour).
time_number('I', Date, (Hour - 1) mod 12 + 1, 2, 0'0) :- arg(4, Date, Hour).
time_number(l, Date, (Hour - 1) mod 12 + 1, 2, 0'\s) :- arg(4, Date, Hour).
time_number('M', Date, Minute, 2, 0'0) :- arg(5, Date, Minute).
time_number('S', Date, floor(Second), 2, 0'0) :- arg(6, Date, Second).
time_number(s, Date, floor(Stamp), 0, 0'0) :- date_time_stamp(Date, Stamp).
time_number(w, Date, Weekday mod 7, 0, 0'0) :- time_number(u, Date, Weekday, _, _).
time_number(u, date(Year, Month, Day, _, _, _, _, _, _), Weekday, 0, 0'0) :-
    day_of_the_week(date(Year, Month, Day), Weekday).
time_number(j, date(Year, Month, Day, _, _, _, _, _, _), Number, 3, 0'0) :-
    day_of_the_year(date(Year, Month, Day), Number).
time_number('U', Date, (Number + 6 - Weekday mod 7) // 7, 2, 0'0) :- days_of(Date, Number, Weekday).
time_number('W', Date, (Number + 7 - Weekday) // 7, 2, 0'0) :- days_of(Date, Number, Weekday).
time_number('V', Date, (Number + 6) // 7, 2, 0'0) :- thursday(Date, Its), days_of(Its, Number, _).
time_number('G', Date, Year, 0, 0'0) :- thursday(Date, Its), arg(1, Its, Year).
time_number(g, Date, Year mod 100, 2, 0'0) :- time_number('G', Date, Year, _, _).
time_number(fraction(Digits), Date, min(round(Fraction * 10^Digits), 10^Digits - 1), Digits, 0'0) :-
    arg(6, Date, Second),
    Fraction is float_fractional_part(Second).

days_of(Date, Number, Weekday) :-
    time_number(j, Date, Number, _, _),
    time_number(u, Date, Weekday, _, _).

% A week of ISO 8601 belongs to the year of its Thursday.
thursday(Date, Thursday) :-
    Date = date(Year, Month, Day, _, _, _, _, _, _),
    time_number(u, Date, Weekday, _, _),
    Moved is Day + 4 - Weekday,
    date_time_stamp(date(Year, Month, Moved, 0, 0, 0, 0, -, -), Stamp),
    stamp_date_time(Stamp, Thursday, 'UTC').
