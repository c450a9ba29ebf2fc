:- module(option,
          [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3
          ]).

%! option(?Option, +Options)
%! option(?Option, +Options, +Default)
%  Option, written `Name(Value)`, is the first of that name in Options, where it may also
%  be written `Name = Value`. If there is none, Value is Default.
option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest)
%! select_option(?Option, +Options, -Rest, +Default)
%  As option/2,3, and Rest is Options without the one that was found.
select_option(Option, Options, Rest) :-
    take_option(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

select_option(Option, Options, Rest, Default) :-
    (   take_option(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take_option(Option, Options, Found, Others) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Others)
    ->  true
    ;   Found =.. [Name, Value],
        selectchk(Name = Value, Options, Others)
    ).

%! merge_options(+New, +Old, -Merged)
%  Merged holds the options in New, and those in Old whose names are not in New.
merge_options(New, Old, Merged) :-
    must_be(list, New),
    must_be(list, Old),
    append(New, Old, All),
    maplist('$named_option', All, Pairs),
    sort(1, @<, Pairs, Firsts),
    pairs_values(Firsts, Merged).

'$named_option'(Given, Name-Option) :-
    must_be(callable, Given),
    (   Given = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Given,
        functor(Option, Name, _)
    ).

%! meta_options(:IsGoal, :Options, -Qualified)
%  Qualified is Options with the caller's module on the value of each one whose name IsGoal accepts.
meta_options(IsGoal, Given, Qualified) :-
    strip_module(Given, Module, Options),
    maplist('$qualified_option'(IsGoal, Module), Options, Qualified).

'$qualified_option'(IsGoal, Module, Given, Qualified) :-
    '$named_option'(Given, Name-Option),
    (   Option =.. [Name, Value], call(IsGoal, Name)
    ->  strip_module(Module:Value, Inner, Plain),
        Qualified =.. [Name, Inner:Plain]
    ;   Qualified = Given
    ).
