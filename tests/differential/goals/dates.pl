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
