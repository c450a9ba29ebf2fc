:- module(numbers, [succ_or_zero/2, current_arithmetic_function/1, get_flag/2, set_flag/2]).

%! succ_or_zero(?Before, ?After)
%  Like succ/2, but what comes before 0 is 0.
succ_or_zero(Before, After) :-
    (   After == 0
    ->  Before = 0
    ;   succ(Before, After)
    ).

%! current_arithmetic_function(?Head)
%  Head has the name and arity of a function that is/2 evaluates.
current_arithmetic_function(Head) :-
    '$arithmetic_functions'(Heads),
    (   var(Head)
    ->  member(Head, Heads)
    ;   memberchk(Head, Heads)
    ).

%! get_flag(+Key, -Value)
%  Value is what flag/3 holds under Key.
get_flag(Key, Value) :- flag(Key, Value, Value).

%! set_flag(+Key, +Value)
%  Makes flag/3 hold Value under Key.
set_flag(Key, Value) :- flag(Key, _, Value).
