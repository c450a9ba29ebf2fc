% The recursion takes one item off
% the list at each step, and never
% meets its base case. The failure
% tree under the causes shows how
% far it got.

last_of([Last, []], Last).
last_of([_|Items], Last) :-
    last_of(Items, Last).
