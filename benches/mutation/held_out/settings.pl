% kind: grammars
% query: parse('port=8080;debug=on', S), S == [port-8080,debug-true]
% query: parse('hosts=[alpha,beta]; retries = 3', S)
% query: setting('mode=fast;cache=off', cache, false)
% query: setting('sizes=[1,[20]]', sizes, V), V == [1,[20]]
% reject: parse('port', S)
% reject: parse('port=80;', S)
% reject: setting('mode=fast', cache, V)
% reject: setting('debug=on', debug, false)
% reject: parse('hosts=[a,b', S)

parse(Text, Settings) :-
    atom_codes(Text, Codes),
    phrase(entries(Settings), Codes).

setting(Text, Key, Value) :-
    parse(Text, Settings),
    memberchk(Key-Value, Settings).

entries([Entry|Entries]) -->
    entry(Entry),
    (   ";"
    ->  entries(Entries)
    ;   { Entries = [] }
    ).

entry(Key-Value) -->
    spaces, identifier(Key), spaces,
    "=",
    spaces, value(Value).

value(Number) -->
    numerals([D|Ds]), !,
    { number_codes(Number, [D|Ds]) }.
value(Items) -->
    "[", !, items(Items), "]".
value(Value) -->
    identifier(Word),
    { switch(Word, Flag) -> Value = Flag ; Value = Word }.

items([Item|Items]) --> value(Item), ",", !, items(Items).
items([Item]) --> value(Item).

switch(on, true).
switch(off, false).

identifier(Name) -->
    letters([L|Ls]),
    { atom_codes(Name, [L|Ls]) }.

letters([C|Cs]) --> [C], { C >= 0'a, C =< 0'z }, !, letters(Cs).
letters([]) --> [].

numerals([C|Cs]) --> [C], { code_type(C, digit) }, !, numerals(Cs).
numerals([]) --> [].

spaces --> " ", !, spaces.
spaces --> [].
