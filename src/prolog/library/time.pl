:- module(time, [call_with_time_limit/2]).

%! call_with_time_limit(+Seconds, :Goal)
%  Runs Goal once, and throws `time_limit_exceeded` inside it if it takes longer than this.
call_with_time_limit(Seconds, Goal) :-
    '$start_alarm'(Seconds, Alarm),
    (   catch(( call(Goal), '$stop_alarm'(Alarm) ), Ball, ( '$stop_alarm'(Alarm), throw(Ball) ))
    ->  true
    ;   '$stop_alarm'(Alarm),
        fail
    ).
