% Four exams, and rules that cannot
% all be kept. whylog finds the few
% that conflict.

:- use_module(library(clpfd)).

timetable([Logic, Algebra, Physics, History]) :-
    [Logic, Algebra, Physics, History] ins 9..16,
    History #\= 12,
    Logic #< Algebra,
    Algebra + 2 #=< Physics,
    History #> Logic,
    Physics #< 12,
    label([Logic, Algebra, Physics, History]).
