:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1
          ]).

%! >>(+Parameters, :Body)
%! >>(+Parameters, :Body, ?A)
%! >>(+Parameters, :Body, ?A, ?B)
%! >>(+Parameters, :Body, ?A, ?B, ?C)
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D)
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E)
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F)
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
%  Calls a copy of the lambda `[X, Y]>>Body` with its parameters bound to the
%  arguments; further arguments are added to Body. In `{V}/[X]>>Body`, V is shared
%  with the caller and not copied.
'>>'(Parameters, Body) :- call_lambda(Parameters, Body, []).
'>>'(Parameters, Body, A) :- call_lambda(Parameters, Body, [A]).
'>>'(Parameters, Body, A, B) :- call_lambda(Parameters, Body, [A, B]).
'>>'(Parameters, Body, A, B, C) :- call_lambda(Parameters, Body, [A, B, C]).
'>>'(Parameters, Body, A, B, C, D) :- call_lambda(Parameters, Body, [A, B, C, D]).
'>>'(Parameters, Body, A, B, C, D, E) :- call_lambda(Parameters, Body, [A, B, C, D, E]).
'>>'(Parameters, Body, A, B, C, D, E, F) :- call_lambda(Parameters, Body, [A, B, C, D, E, F]).
'>>'(Parameters, Body, A, B, C, D, E, F, G) :- call_lambda(Parameters, Body, [A, B, C, D, E, F, G]).

%! /(+Shared, :Body)
%! /(+Shared, :Body, ?A)
%! /(+Shared, :Body, ?A, ?B)
%! /(+Shared, :Body, ?A, ?B, ?C)
%! /(+Shared, :Body, ?A, ?B, ?C, ?D)
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E)
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E, ?F)
%! /(+Shared, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
%  `{V}/Body` calls a copy of Body that shares only V with the caller.
'/'(Shared, Body) :- call_lambda(Shared/[], Body, []).
'/'(Shared, Body, A) :- call_lambda(Shared/[], Body, [A]).
'/'(Shared, Body, A, B) :- call_lambda(Shared/[], Body, [A, B]).
'/'(Shared, Body, A, B, C) :- call_lambda(Shared/[], Body, [A, B, C]).
'/'(Shared, Body, A, B, C, D) :- call_lambda(Shared/[], Body, [A, B, C, D]).
'/'(Shared, Body, A, B, C, D, E) :- call_lambda(Shared/[], Body, [A, B, C, D, E]).
'/'(Shared, Body, A, B, C, D, E, F) :- call_lambda(Shared/[], Body, [A, B, C, D, E, F]).
'/'(Shared, Body, A, B, C, D, E, F, G) :- call_lambda(Shared/[], Body, [A, B, C, D, E, F, G]).

%! is_lambda(@Term)
%  Term has the form `Parameters>>Body` with well-formed parameters.
is_lambda(Term) :-
    nonvar(Term),
    Term = (Head>>Body),
    nonvar(Head),
    (   Head = Shared/Parameters
    ->  lambda_shares(Shared)
    ;   Parameters = Head
    ),
    is_list(Parameters),
    (   var(Body)
    ->  true
    ;   callable(Body)
    ).

lambda_shares(Shared) :-
    nonvar(Shared),
    (   Shared = {_}
    ->  true
    ;   Shared == {}
    ).

call_lambda(Head, Body, Arguments) :-
    (   var(Head)
    ->  instantiation_error(Head)
    ;   Head = Shared/List
    ->  (   lambda_shares(Shared)
        ->  copy_term_nat(lambda(Shared, List, Body), lambda(Shared, Parameters, Goal))
        ;   var(Shared)
        ->  instantiation_error(Shared)
        ;   type_error(lambda_free, Shared)
        )
    ;   copy_term_nat(Head-Body, Parameters-Goal)
    ),
    (   is_list(Parameters)
    ->  true
    ;   must_be(list, Parameters)
    ),
    bind_lambda(Parameters, Arguments, Head>>Body, Goal).

bind_lambda([], Extra, _, Goal) :-
    (   Extra == []
    ->  call(Goal)
    ;   Call =.. [call, Goal|Extra],
        call(Call)
    ).
bind_lambda([Parameter|Parameters], Arguments, Lambda, Goal) :-
    (   Arguments = [Argument|Rest]
    ->  Parameter = Argument,
        bind_lambda(Parameters, Rest, Lambda, Goal)
    ;   domain_error(lambda_parameters, Lambda)
    ).
