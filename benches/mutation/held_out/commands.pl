% kind: grammars
% query: understand([please,take,the,brass,key], Action), Action == take(key)
% query: understand([go,north,then,open,door,with,key], Action)
% query: understand([put,the,lamp,on,the,wooden,table], put(lamp,table))
% query: understand([walk,south,twice], Action), Action == repeat(2,go(south))
% reject: understand([take,the,table], Action)
% reject: understand([go,up], Action)
% reject: understand([open,door], Action)
% reject: understand([grab,the,tin,key], take(key))
% reject: understand([walk,north], go(south))

understand(Words, Action) :-
    phrase(request(Action), Words).

request(Action) -->
    politeness,
    command(First),
    sequel(First, Action).

politeness --> [please].
politeness --> [].

sequel(Action, Action) --> [].
sequel(Action, repeat(2, Action)) --> [twice].
sequel(First, both(First, Second)) -->
    [then],
    request(Second).

command(go(Way)) -->
    word(move),
    [Way],
    { memberchk(Way, [north,south,east,west]) }.
command(take(Thing)) -->
    word(get),
    thing(Thing, portable).
command(open(Thing, Tool)) -->
    [open],
    thing(Thing, fixed),
    [with],
    thing(Tool, portable).
command(put(Thing, Place)) -->
    [put],
    thing(Thing, portable),
    [on],
    thing(Place, fixed).

word(Meaning) -->
    [Word],
    { synonyms(Meaning, Words), member(Word, Words) }.

thing(Name, Sort) -->
    ( [the] -> [] ; [] ),
    { object(Name, Material, Sort) },
    ( [Material,Name] ; [Name] ).

synonyms(move, [go,walk,run]).
synonyms(get, [take,grab]).

object(key, brass, portable).
object(lamp, tin, portable).
object(door, iron, fixed).
object(table, wooden, fixed).
