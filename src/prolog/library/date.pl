:- module(date, [stamp_date_time/3, date_time_stamp/2, day_of_the_week/2, format_time/3]).

% Days are counted from 1970-01-01. The sums start the year in March, so that a leap day is last.

%! stamp_date_time(+Stamp, -Date, ?Zone)
%  Date is `date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer)` for the seconds
%  that get_time/1 gives. Zone is `'UTC'` or seconds west of it; `local` is taken for UTC.
stamp_date_time(Stamp, Date, Zone) :-
    must_be(number, Stamp),
    ( var(Zone) -> Zone = local ; true ),
    zone_fields(Zone, Offset, Name, Summer),
    Whole is floor(Stamp) - Offset,
    Days is Whole div 86400,
    date_of_day(Days, Year, Month, Day),
    Hour is Whole mod 86400 // 3600,
    Minute is Whole mod 3600 // 60,
    Second is float(Whole mod 60 + (Stamp - floor(Stamp))),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer).

zone_fields(local, 0, 'UTC', false) :- !.
zone_fields('UTC', 0, 'UTC', -) :- !.
zone_fields(Offset, Offset, -, -) :- must_be(integer, Offset).

day_of_date(Year, Month, Day, Days) :-
    Months is Year * 12 + Month - 3,
    Years is Months div 12,
    Leaps is Years div 4 - Years div 100 + Years div 400,
    Days is Years * 365 + Leaps + (153 * (Months mod 12) + 2) // 5 + Day - 719469.

date_of_day(Days, Year, Month, Day) :-
    Latest is (Days + 719468) * 4800 div 146097 + 3,
    between(0, 3, Back),
    Year is (Latest - Back) div 12,
    Month is (Latest - Back) mod 12 + 1,
    day_of_date(Year, Month, 1, First),
    First =< Days,
    !,
    Day is Days - First + 1.

%! date_time_stamp(+Date, -Stamp)
%  Undoes stamp_date_time/3. Date may be `date(Year, Month, Day)`, and a field may overflow.
date_time_stamp(Date, Stamp) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day)
    ->  Clock = []
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)
    ->  Clock = [Hour-3600, Minute-60, Second-1, Offset-1]
    ;   type_error(time, Date)
    ),
    maplist(must_be(integer), [Year, Month, Day]),
    day_of_date(Year, Month, Day, Days),
    findall(Part, ( member(N-Unit, Clock), nonvar(N), must_be(number, N), Part is N * Unit ),
            Parts),
    sum_list(Parts, Seconds),
    Stamp is float(Days * 86400 + Seconds).

%! day_of_the_week(+Date, -Weekday)
%  `date(Year, Month, Day)` falls on Weekday, from 1 for Monday to 7.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    day_of_date(Year, Month, Day, Days),
    Weekday is (Days + 3) mod 7 + 1.

%! format_time(+Output, +Format, +Time)
%  Writes a stamp or a date as C's strftime does, to an Output of format/3. Format may have `%` with
%  one of `aAbBcCdDeFhHIjklmMnpPrRsStTuwxXyYzZ+%`, and `%f` or `%3f` for a fraction of a second.
format_time(Output, Format, Time) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   date_time_stamp(Time, Stamp),
        ( arg(7, Time, Offset), integer(Offset), Offset \== 0 -> Zone = Offset ; Zone = 'UTC' ),
        stamp_date_time(Stamp, Date, Zone)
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
time_piece('Z', Date, Name) :- arg(8, Date, Name).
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
time_number(j, date(Year, Month, Day, _, _, _, _, _, _), Today - Eve, 3, 0'0) :-
    day_of_date(Year, Month, Day, Today),
    day_of_date(Year, 1, 0, Eve).
time_number(fraction(Digits), Date, min(round(Fraction * 10^Digits), 10^Digits - 1), Digits, 0'0) :-
    arg(6, Date, Second),
    Fraction is float_fractional_part(Second).
