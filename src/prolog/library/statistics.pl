:- module(statistics, [statistics/0, time/1]).

%! statistics
%  Writes the time, inferences and memory used so far to user_error.
statistics :-
    statistics(cputime, Seconds),
    statistics(inferences, Inferences),
    statistics(memory, [Bytes, _]),
    format(user_error, "% ~D inferences in ~3f CPU seconds; ~D bytes in use~n",
           [Inferences, Seconds, Bytes]).

%! time(:Goal)
%  Runs Goal, and writes to user_error what each answer, or the failure, took.
time(Goal) :-
    usage(Start),
    Last = last(Start),
    (   catch(call_cleanup(Goal, Finished = true), Ball, ( report(Last), throw(Ball) )),
        report(Last),
        ( Finished == true -> ! ; true )
    ;   report(Last),
        fail
    ).

usage(usage(Inferences, Cpu, Wall)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Cpu),
    get_time(Wall).

report(Last) :-
    usage(Now),
    Now = usage(Inferences, Cpu, Wall),
    Last = last(usage(Inferences0, Cpu0, Wall0)),
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds~n",
           [Inferences - Inferences0, Cpu - Cpu0, Wall - Wall0]),
    usage(Next),
    nb_setarg(1, Last, Next).
