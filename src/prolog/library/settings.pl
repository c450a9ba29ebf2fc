:- module(settings,
          [ setting/4, setting/2, set_setting/2, set_setting_default/2, restore_setting/1,
            current_setting/1, load_settings/1, save_settings/1, list_settings/0
          ]).

%! setting(:Name, +Type, +Default, +Comment)
%  As a directive, declares a setting of the module, of a Type of must_be/2. Default may be
%  `env(Variable)` or `env(Variable, Otherwise)`, and for a type of numbers an expression of those.
setting(Name, Type, Default, Comment) :-
    strip_module(Name, Module, Plain),
    must_be(atom, Plain),
    must_be(type, Type),
    retractall(user:'$setting'(Plain, Module, _, _, _)),
    assertz('$setting'(Plain, Module, Type, Default, Comment)).

default_value(Type, Default, Value) :-
    (   memberchk(Type, [integer, nonneg, positive_integer, number, float, between(_, _)])
    ->  mapsubterms('$from_environment'(number), Default, Expression),
        ( Type == float -> Value is float(Expression) ; Value is Expression )
    ;   nonvar(Default), '$from_environment'(Type, Default, Found)
    ->  Value = Found
    ;   Value = Default
    ).

'$from_environment'(Type, Default, Value) :-
    Default =.. [env, Variable|Otherwise],
    (   getenv(Variable, Text)
    ->  ( is_of_type(Type, Text) -> Value = Text ; term_to_atom(Value, Text) )
    ;   Otherwise = [Value]
    ->  true
    ;   existence_error(environment_variable, Variable)
    ).

declared_setting(Name, Plain, Module, Type, Default) :-
    strip_module(Name, Module, Plain),
    (   var(Plain)
    ->  clause('$setting'(Plain, Module, Type, Default, _), true)
    ;   clause('$setting'(Plain, Module, Type, Default, _), true)
    ->  true
    ;   existence_error(setting, Module:Plain)
    ).

%! setting(:Name, ?Value)
%  The setting Name has Value.
setting(Name, Value) :-
    declared_setting(Name, Plain, Module, Type, Declared),
    (   clause('$setting_value'(Plain, Module, value, Found), true)
    ->  true
    ;   clause('$setting_value'(Plain, Module, default, Default), true)
    ->  default_value(Type, Default, Found)
    ;   default_value(Type, Declared, Found)
    ),
    Value = Found.

%! current_setting(:Name)
%  Name has been declared.
current_setting(Name) :-
    strip_module(Name, Module, Plain),
    clause('$setting'(Plain, Module, _, _, _), true).

%! set_setting(:Name, +Value)
%! set_setting_default(:Name, +Default)
%! restore_setting(:Name)
%  Changes a setting or its default, or goes back to the default.
set_setting(Name, Value) :-
    declared_setting(Name, _, _, Type, _),
    must_be(Type, Value),
    store_setting(Name, value, Value).

set_setting_default(Name, Default) :- store_setting(Name, default, Default).

restore_setting(Name) :-
    declared_setting(Name, Plain, Module, _, _),
    retractall(user:'$setting_value'(Plain, Module, value, _)).

store_setting(Name, Kind, Value) :-
    strip_module(Name, Module, Plain),
    must_be(atom, Plain),
    retractall(user:'$setting_value'(Plain, Module, Kind, _)),
    assertz('$setting_value'(Plain, Module, Kind, Value)).

%! load_settings(+File)
%! save_settings(+File)
%  Reads, if File exists, or writes a term `setting(Module:Name, Value)` for each changed setting.
load_settings(File) :-
    ( exists_file(File) -> read_file_to_terms(File, Terms, []) ; Terms = [] ),
    forall(member(setting(Name, Value), Terms),
           (   current_setting(Name)
           ->  set_setting(Name, Value)
           ;   store_setting(Name, value, Value)
           )).

save_settings(File) :-
    setup_call_cleanup(open(File, write, Stream),
                       forall(clause('$setting_value'(Name, Module, value, Value), true),
                              format(Stream, '~q.~n', [setting(Module:Name, Value)])),
                       close(Stream)).

%! list_settings
%  Writes each setting with its value and its comment.
list_settings :-
    forall(( clause('$setting'(Name, Module, _, _, Comment), true), setting(Module:Name, Value) ),
           format('~w:~w ~25|~q ~20+~w~n', [Module, Name, Value, Comment])).
