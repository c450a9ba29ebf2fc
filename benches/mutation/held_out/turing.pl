% kind: interpreters
% query: increment([1,0,1,1], Out), Out == [1,1,0,0]
% query: increment([1,1], [1,0,0])
% query: steps([1,0], N), N == 4
% query: increment([0], Out)
% reject: increment([], Out)
% reject: increment([1,2], Out)
% reject: increment([1,0], [1,0,0])
% reject: steps([1], 1)

% rule(State, Read, Write, Move, NextState)
rule(seek, 0, 0, right, seek).
rule(seek, 1, 1, right, seek).
rule(seek, blank, blank, left, carry).
rule(carry, 1, 0, left, carry).
rule(carry, 0, 1, stay, done).
rule(carry, blank, 1, stay, done).

shift(stay, Tape, Tape).
shift(left, tape([], C, Rs), tape([], blank, [C|Rs])).
shift(left, tape([L|Ls], C, Rs), tape(Ls, L, [C|Rs])).
shift(right, tape(Ls, C, []), tape([C|Ls], blank, [])).
shift(right, tape(Ls, C, [R|Rs]), tape([C|Ls], R, Rs)).

run(done, Tape, Tape, 0).
run(State, tape(Ls, Read, Rs), Final, Steps) :-
    rule(State, Read, Write, Move, Next),
    shift(Move, tape(Ls, Write, Rs), Tape),
    run(Next, Tape, Final, Later),
    Steps is Later + 1.

contents(tape(Ls, C, Rs), Symbols) :-
    reverse(Ls, Front),
    append(Front, [C|Rs], All),
    exclude(is_blank, All, Symbols).

is_blank(blank).

increment([Bit|Bits], Result) :-
    run(seek, tape([], Bit, Bits), Final, _),
    contents(Final, Result).

steps([Bit|Bits], Steps) :-
    run(seek, tape([], Bit, Bits), _, Steps).
