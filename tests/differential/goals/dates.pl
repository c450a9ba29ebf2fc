stamp_date_time(86400.5, D, 'UTC').
stamp_date_time(0, D, -3600).
stamp_date_time(-1, D, 0).
stamp_date_time(951782400, D, 'UTC').
stamp_date_time(4107542400, D, 'UTC').
findall(_D, (between(-400, 400, _N), _S is _N * 86400 * 97, stamp_date_time(_S, _D, 0), date_time_stamp(_D, _T), _T =\= _S), L).
date_time_stamp(date(2000, 14, 1, 0, 0, 0, 0, -, -), S).
date_time_stamp(date(1999, 12, 32, 25, 0, 1.5, 3600, -, -), S).
date_time_stamp(date(2000, 1, 1), S).
date_time_stamp(foo, S).
day_of_the_week(date(2024, 2, 29), D).
day_of_the_week(date(1900, 3, 4), D).
format_time(atom(A), '%a %A %b %B|%c|%C %d %D %e %f %3f %F %h %H %I %j %k %l', 1000000000.25).
format_time(atom(A), '%m %M %p %P %r %R %s %S %T %u %w %x %X %y %Y %z %:z %Z %+ %%%n', 1000040000).
format_time(string(S), "%F %T", date(2020, 2, 3)).
format_time(atom(A), '%FT%T%:z', date(2020, 2, 3, 4, 5, 6.0, -19800, -, -)).
format_time(current_output, '%Y', 0).
findall(_K-_V,date_time_value(_K,date(2020,2,3,4,5,6.0,0,'UTC',true),_V),L)
findall(_K,date_time_value(_K,date(2020,2,3,4,5,6.0,0,-,-),_),L)
day_of_the_year(date(2020,3,1),D)
parse_time('2020-02-03T04:05:06Z',F,T)
parse_time('2020-02-03T04:05:06.5+01:30',F,T)
parse_time('20200203T040506-0100',F,T)
parse_time('2020-02-03T04:05:06,25+01',F,T)
parse_time('2020-02-03 04:05',F,T), parse_time("2020-02-03",iso_8601,U), parse_time('2020-02-03T04',V)
member(_T, ['2020', '2020-W06', '2020-13-45', '04:05:06', foo, '2020-02-03T04.5']), parse_time(_T,S)
parse_time('Mon, 03 Feb 2020 04:05:06 GMT',F,T), parse_time('Mon, 03 Feb 2020 04:05:06 +0100',U)
parse_time('2020-02-03',rfc_1123,T)
member(_T,[0,1609459200,1609718400,1577664000,1672531200]), format_time(atom(A),'%G %g %V %U %W %j',_T)
format_time(atom(A),'%a, %d %b %Y %T GMT',0,posix)
format_time(atom(A),'%T %Z %z',date(2020,1,1,1,1,1.0,-3600,'CET',false))
date_time_stamp(date(2020,1,1,0,0,0,O,Z,D),T)
convert_time(0,S), convert_time(0.5,A,B,C,D,E,F,G)
