% A query can have many answers.
% Press Run for the first, and Next
% for each of the others. Then ask
% ancestor(dora, ada) to see why it
% fails.

parent(ada, ben).
parent(ada, cleo).
parent(cleo, dora).

ancestor(Old, Young) :-
    parent(Old, Young).
ancestor(Old, Young) :-
    parent(Old, Child),
    ancestor(Child, Young).
