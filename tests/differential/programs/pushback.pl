% What follows the head of a grammar rule is a body too, and a list of terminals may be partial.
peek(X), [X] --> [X].
swap, [B], [A] --> [A, B].
expand, greeting --> [hi].
again(Body), Body --> [].
either, ( [x] ; [y] ) --> [].
greeting --> [hello, there].
starts(Rest) --> [a|Rest].

show(Body, List) :- forall(phrase(Body, List, Rest), ( print(Body-Rest), nl )).

main :-
    show(peek(_), [a, b]), show(swap, [a, b, c]), show(expand, [hi, you]),
    show(again([x]), [y]), show(either, [z]), show(starts(_), [a, b]).
