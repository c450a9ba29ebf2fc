:- module(expansion, [expand_goal/2, '$expand_body'/2]).

%! expand_goal(+Goal, -Expanded)
%  Rewrites Goal by the program's `goal_expansion/2` until that no longer applies, and likewise the
%  goals in its control constructs and in findall/3, bagof/3, setof/3, forall/2 and catch/3.
expand_goal(Goal, Expanded) :-
    must_be(acyclic, Goal),
    expanded_goal(Goal, [], Result),
    Expanded = Result.

% For the loader. Fails if the clause stays as it is, which then keeps its spans.
'$expand_body'((Head :- Body), (Head :- Expanded)) :-
    expand_goal(Body, Expanded),
    Expanded \== Body.

% A goal that appears in its own expansion is not expanded again.
expanded_goal(Goal, Outer, Expanded) :-
    (   var(Goal)
    ->  Expanded = Goal
    ;   \+ ( member(Earlier, Outer), Earlier == Goal ),
        '$program_defines'(goal_expansion(_, _)),
        call(goal_expansion, Goal, Rewritten)
    ->  expanded_goal(Rewritten, [Goal|Outer], Expanded)
    ;   goal_places(Goal, Expanded, Places)
    ->  expanded_places(Places, Outer)
    ;   Expanded = Goal
    ).

expanded_places([], _).
expanded_places([Goal-Expanded|Places], Outer) :-
    expanded_goal(Goal, Outer, Expanded),
    expanded_places(Places, Outer).

goal_places((A, B), (C, D), [A-C, B-D]).
goal_places((A ; B), (C ; D), [A-C, B-D]).
goal_places((A -> B), (C -> D), [A-C, B-D]).
goal_places((A *-> B), (C *-> D), [A-C, B-D]).
goal_places(\+ A, \+ B, [A-B]).
goal_places(X^A, X^B, [A-B]).
goal_places(call(A), call(B), [A-B]).
goal_places(not(A), not(B), [A-B]).
goal_places(once(A), once(B), [A-B]).
goal_places(ignore(A), ignore(B), [A-B]).
goal_places(forall(A, B), forall(C, D), [A-C, B-D]).
goal_places(catch(A, Catcher, B), catch(C, Catcher, D), [A-C, B-D]).
goal_places(findall(X, A, List), findall(X, B, List), [A-B]).
goal_places(bagof(X, A, List), bagof(X, B, List), [A-B]).
goal_places(setof(X, A, List), setof(X, B, List), [A-B]).
