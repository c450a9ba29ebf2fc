% kind: data structures
% query: code_table([a-5,b-2,c-1], Table), Table == [a-[1],b-[0,1],c-[0,0]]
% query: tree([a-5,b-2,c-1], T), encode([b,a,c], T, [0,1,1,0,0])
% query: tree([a-5,b-2,c-1], T), decode([1,0,0,1], T, Text), Text == [a,c,a]
% query: tree([w-1,x-1,y-3,z-3], T)
% reject: tree([], T)
% reject: tree([a-5,b-2,c-1], T), encode([a,z], T, Bits)
% reject: tree([a-5,b-2,c-1], T), decode([1,0], T, Text)
% reject: tree([a-5,b-2,c-1], T), encode([a], T, [0])

tree(Frequencies, Tree) :-
    leaves(Frequencies, Leaves),
    keysort(Leaves, Queue),
    combine(Queue, Tree).

leaves([], []).
leaves([Symbol-Weight|Rest], [Weight-leaf(Symbol)|Leaves]) :-
    leaves(Rest, Leaves).

combine([_-Tree], Tree).
combine([W1-T1,W2-T2|Queue], Tree) :-
    W is W1 + W2,
    enqueue(W-fork(T1, T2), Queue, Queue1),
    combine(Queue1, Tree).

enqueue(Item, [], [Item]).
enqueue(W-T, [W0-T0|Queue], Result) :-
    (   W =< W0
    ->  Result = [W-T,W0-T0|Queue]
    ;   Result = [W0-T0|Rest],
        enqueue(W-T, Queue, Rest)
    ).

code(leaf(Symbol), Symbol, []).
code(fork(Left, _), Symbol, [0|Bits]) :- code(Left, Symbol, Bits).
code(fork(_, Right), Symbol, [1|Bits]) :- code(Right, Symbol, Bits).

code_table(Frequencies, Table) :-
    tree(Frequencies, Tree),
    setof(Symbol-Bits, code(Tree, Symbol, Bits), Table).

encode([], _, []).
encode([Symbol|Symbols], Tree, Bits) :-
    code(Tree, Symbol, First),
    encode(Symbols, Tree, Others),
    append(First, Others, Bits).

decode([], _, []).
decode([Bit|Bits], Tree, [Symbol|Symbols]) :-
    code(Tree, Symbol, Prefix),
    append(Prefix, Rest, [Bit|Bits]),
    decode(Rest, Tree, Symbols).
