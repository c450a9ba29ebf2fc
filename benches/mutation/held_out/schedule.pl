% kind: graphs
% query: build_order(Order)
% query: build_order(Order), Order == [dig,walls,roof,wiring,paint]
% query: finish(paint, 14)
% query: critical_path(paint, Path), Path == [dig,walls,roof,paint]
% reject: finish(garden, End)
% reject: finish(roof, 9)
% reject: critical_path(paint, [dig,walls,wiring,paint])
% reject: start(cellar, Start)
% reject: arrange([roof], [], Order)

task(dig, 3, []).
task(walls, 5, [dig]).
task(roof, 4, [walls]).
task(wiring, 1, [walls]).
task(paint, 2, [roof, wiring]).

build_order(Order) :-
    findall(Task, task(Task, _, _), Tasks),
    arrange(Tasks, [], Order).

arrange([], _, []).
arrange(Waiting, Done, [Task|Order]) :-
    select(Task, Waiting, Others),
    task(Task, _, Needs),
    subset(Needs, Done),
    !,
    arrange(Others, [Task|Done], Order).

start(Task, Start) :-
    task(Task, _, Needs),
    latest(Needs, 0, Start).

latest([], Time, Time).
latest([Task|Tasks], Time0, Time) :-
    finish(Task, End),
    (   End > Time0
    ->  latest(Tasks, End, Time)
    ;   latest(Tasks, Time0, Time)
    ).

finish(Task, End) :-
    start(Task, Start),
    task(Task, Days, _),
    End is Start + Days.

critical_path(Task, [Task]) :-
    task(Task, _, []).
critical_path(Task, Path) :-
    task(Task, _, Needs),
    start(Task, Start),
    member(Earlier, Needs),
    finish(Earlier, Start),
    critical_path(Earlier, Front),
    append(Front, [Task], Path).
