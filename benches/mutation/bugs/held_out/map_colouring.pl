% blame: 23
% fix: use a variable for Belgium in the last constraint, where the lower-case name is an atom
% query: colouring(N, B, G, L, F), sort([B, G, L, F], Cs), length(Cs, 4), N \== B
% query: colouring(red, green, blue, red, yellow)
% query: differ(red, blue)
% reject: colouring(red, red, _, _, _)

colour(red).
colour(green).
colour(blue).
colour(yellow).

differ(A, B) :- colour(A), colour(B), A \== B.

colouring(Netherlands, Belgium, Germany, Luxembourg, France) :-
    differ(Netherlands, Belgium),
    differ(Netherlands, Germany),
    differ(Belgium, Germany),
    differ(Luxembourg, Belgium),
    differ(Luxembourg, Germany),
    differ(Luxembourg, France),
    differ(France, Germany),
    differ(France, belgium).
