:- module(date,
          [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2,
            day_of_the_year/2, parse_time/2, parse_time/3
          ]).

% Days are counted from 1970-01-01. The sums start the year in March, so that a leap day is last.

%! stamp_date_time(+Stamp, -Date, ?Zone)
%  Date is `date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer)` for the seconds
%  that get_time/1 gives. Zone is `local`, `'UTC'` or seconds west of that.
stamp_date_time(Stamp, Date, Zone) :-
    must_be(number, Stamp),
    ( var(Zone) -> Zone = local ; true ),
    zone_fields(Zone, Stamp, Offset, Name, Summer),
    Whole is floor(Stamp) - Offset,
    Days is Whole div 86400,
    date_of_day(Days, Year, Month, Day),
    Hour is Whole mod 86400 // 3600,
    Minute is Whole mod 3600 // 60,
    Second is float(Whole mod 60 + (Stamp - floor(Stamp))),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer).

zone_fields(local, Stamp, Offset, Name, Summer) :-
    !,
    Whole is floor(Stamp),
    '$local_zone'(Whole, Offset, Name, Summer).
zone_fields('UTC', _, 0, 'UTC', -) :- !.
zone_fields(Offset, _, Offset, -, -) :- must_be(integer, Offset).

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
%  Undoes stamp_date_time/3. Date may be `date(Year, Month, Day)`, and a field may overflow. Without
%  an offset it is local time, unless its zone is `'UTC'`.
date_time_stamp(Date, Stamp) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day)
    ->  Clock = []
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer)
    ->  Clock = [Hour-3600, Minute-60, Second-1]
    ;   type_error(time, Date)
    ),
    maplist(must_be(integer), [Year, Month, Day]),
    day_of_date(Year, Month, Day, Days),
    findall(Part, ( member(N-Unit, Clock), nonvar(N), must_be(number, N), Part is N * Unit ),
            Parts),
    sum_list(Parts, Seconds),
    Shown is Days * 86400 + Seconds,
    (   nonvar(Offset)
    ->  must_be(number, Offset)
    ;   Name == 'UTC'
    ->  Offset = 0
    ;   zone_of_local_time(Shown, Offset, LocalName, IsSummer),
        ignore(Name = LocalName),
        ignore(Summer = IsSummer)
    ),
    Stamp is float(Shown + Offset).

% The offset depends on the moment, which depends on the offset. A time that the clocks show twice,
% or skip, is read with the offset from before they changed.
zone_of_local_time(Shown, Offset, Name, Summer) :-
    zone_fields(local, Shown - 86400, Earlier, _, _),
    zone_fields(local, Shown + Earlier, Later, _, _),
    (   zone_fields(local, Shown + Later, Later, Name, Summer)
    ->  Offset = Later
    ;   zone_fields(local, Shown - 86400, Offset, Name, Summer)
    ).

%! date_time_value(?Key, +Date, ?Value)
%  A date of stamp_date_time/3 has this `year`, `month`, `day`, `hour`, `minute`, `second`,
%  `utc_offset`, `time_zone`, `daylight_saving`, `date` or `time`.
date_time_value(Key, date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer), Value) :-
    Fields = [ year-Year, month-Month, day-Day, hour-Hour, minute-Minute, second-Second,
               utc_offset-Offset, time_zone-Name, daylight_saving-Summer,
               date-date(Year, Month, Day), time-time(Hour, Minute, Second)
             ],
    ( var(Key) -> member(Key-Found, Fields) ; memberchk(Key-Found, Fields) ),
    Found \== (-),
    Value = Found.

%! day_of_the_week(+Date, -Weekday)
%  `date(Year, Month, Day)` falls on Weekday, from 1 for Monday to 7.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    day_of_date(Year, Month, Day, Days),
    Weekday is (Days + 3) mod 7 + 1.

%! day_of_the_year(+Date, -Number)
%  `date(Year, Month, Day)` is the day with this Number, from 1 for the first of January.
day_of_the_year(date(Year, Month, Day), Number) :-
    day_of_date(Year, Month, Day, Today),
    day_of_date(Year, 1, 0, Eve),
    Number is Today - Eve.

%! parse_time(+Text, -Stamp)
%! parse_time(+Text, ?Format, -Stamp)
%  Text is a time in the Format `iso_8601`, as in `2020-02-03T04:05:06Z`, or `rfc_1123`, as in
%  `Mon, 03 Feb 2020 04:05:06 GMT`. Without a zone it is UTC.
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    text_to_string(Text, String),
    string_codes(String, Codes),
    written_date(Format, Date, Codes, []),
    !,
    ignore(arg(7, Date, 0)),
    date_time_stamp(Date, Stamp).

written_date(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    date_field(4, 0, 9999, Year),
    iso_day(Year, Month, Day),
    (   ( "T" ; " " ),
        clock_time(Hour, Minute, Second),
        ( zone_offset(Offset) ; [] )
    ;   []
    ).
written_date(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    short_name([mon, tue, wed, thu, fri, sat, sun], _), ",", whites,
    date_field(2, 1, 31, Day), whites,
    short_name([jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec], Month), whites,
    date_field(4, 0, 9999, Year), whites,
    clock_time(Hour, Minute, Second), whites,
    ( zone_offset(Offset) ; [] ).

iso_day(_, Month, Day) -->
    mark(`-`), date_field(2, 1, 12, Month), mark(`-`), date_field(2, 1, 31, Day).
iso_day(_, 1, Day) --> mark(`-`), date_field(3, 1, 366, Day).
iso_day(_, Month, 1) --> "-", date_field(2, 1, 12, Month).
iso_day(Year, 1, Day) -->
    mark(`-`), "W", date_field(2, 1, 53, Week), mark(`-`), date_field(1, 1, 7, Weekday),
    % The first week is the one with the fourth of January.
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 4 - Fourth + 7 * (Week - 1) + Weekday }.

clock_time(Hour, Minute, Second) -->
    date_field(2, 0, 24, Hour),
    (   mark(`:`), date_field(2, 0, 59, Minute)
    ->  (   mark(`:`), date_field(2, 0, 60, Whole)
        ->  second_fraction(Fraction), { Second is Whole + Fraction }
        ;   []
        )
    ;   []
    ).

second_fraction(Fraction) -->
    (   ( "." ; "," ), digits([Digit|Digits])
    ->  { number_codes(Fraction, [0'0, 0'., Digit|Digits]) }
    ;   { Fraction = 0 }
    ).

zone_offset(0) --> ( "Z" ; "GMT" ; "UTC" ).
zone_offset(West) -->
    ( "+" -> { Sign = -1 } ; "-", { Sign = 1 } ),
    date_field(2, 0, 24, Hours),
    ( mark(`:`), date_field(2, 0, 59, Minutes) -> [] ; { Minutes = 0 } ),
    { West is Sign * (Hours * 60 + Minutes) * 60 }.

mark([Code]) --> ( [Code] -> [] ; [] ).

date_field(Width, Least, Most, Value, Codes, Rest) :-
    length(Digits, Width),
    append(Digits, Rest, Codes),
    digits(Digits, Digits, []),
    number_codes(Value, Digits),
    between(Least, Most, Value).

short_name(Names, Number) -->
    [A, B, C],
    { atom_codes(Written, [A, B, C]), downcase_atom(Written, Name), nth1(Number, Names, Name) }.
