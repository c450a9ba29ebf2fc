% A recursion without end that fills the stack, up to the default limit.
% size: 1
% gplc: skipped, as it cannot catch this

run(Start) :-
    catch(depth(Start, _), error(resource_error(_), _), (write(stopped), nl)).

depth(N, Depth) :- M is N + 1, depth(M, Below), Depth is Below + 1.
