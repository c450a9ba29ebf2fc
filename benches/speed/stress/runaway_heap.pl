% A recursion without end that fills the heap, up to the default limit.
% size: 1
% gplc: skipped, as it cannot catch this

run(Start) :-
    catch(gather(Start, []), error(resource_error(_), _), (write(stopped), nl)).

gather(0, All) :- !, write(All).
gather(N, Seen) :- M is N + 1, gather(M, [N|Seen]).
