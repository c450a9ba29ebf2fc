% blame: 18
% fix: compare the two letters with \== rather than as numbers
% query: hamming_distance("GATC", "GACC", D), D == 1
% query: hamming_distance("AG", "CT", 2)
% query: hamming_distance("", "", 0)
% query: hamming_distance("AAT", "AAT", 0)
% reject: hamming_distance("AA", "A", _)

hamming_distance(Left, Right, Distance) :-
    string_chars(Left, Ls),
    string_chars(Right, Rs),
    differences(Ls, Rs, Distance).

differences([], [], 0).
differences([X|Xs], [X|Ys], N) :-
    differences(Xs, Ys, N).
differences([X|Xs], [Y|Ys], N) :-
    X =\= Y,
    differences(Xs, Ys, M),
    N is M + 1.
