call_with_time_limit(100, member(X, [a, b])).
call_with_time_limit(100, fail).
call_with_time_limit(100, throw(oops)).
call_with_time_limit(0, true).
call_with_time_limit(0.01, (repeat, fail)).
call_with_time_limit(0.01, sleep(100)).
call_with_time_limit(0.01, call_with_time_limit(100, (repeat, fail))).
call_with_time_limit(100, catch(call_with_time_limit(0.01, (repeat, fail)), E, true)).
ignore(call_with_time_limit(0.01, fail)), sleep(0.05), X = done.
assertz(deep(0)), assertz((deep(s(_N)) :- deep(_N))), assertz(flat(1)), assertz(flat(2)).
assertz((cutting(_X) :- flat(_X), !)), assertz((endless :- endless)), assertz((either :- endless ; flat(1))).
call_with_depth_limit(true, 10, R).
call_with_depth_limit(fail, 10, R).
call_with_depth_limit(deep(s(s(0))), 10, R).
call_with_depth_limit(deep(s(s(0))), 2, R).
call_with_depth_limit(deep(X), 3, R).
call_with_depth_limit(flat(X), 3, R).
call_with_depth_limit(flat(3), 3, R).
call_with_depth_limit((flat(X), flat(Y)), 3, R).
call_with_depth_limit(cutting(X), 3, R).
call_with_depth_limit(endless, 50, R).
call_with_depth_limit(either, 5, R).
call_with_depth_limit(call(deep, s(0)), 9, _).
call_with_depth_limit(_, 5, R).
call_with_depth_limit(true, a, R).
catch_with_backtrace(throw(a), E, true).
X = f(_), garbage_collect, X = f(1).
