% Press Run tests. Two tests pass,
% and the third is explained as a
% query would be.

% Under 16 is half price.
fare(Age, 2) :- Age < 16.
fare(Age, 4) :- Age > 16.

:- begin_tests(fares).

test(child) :- fare(9, 2).
test(adult) :- fare(40, 4).
test(sixteen) :- fare(16, 4).

:- end_tests(fares).
