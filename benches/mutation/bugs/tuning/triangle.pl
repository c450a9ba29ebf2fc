% blame: 17
% fix: put parentheses around the disjunction, so that the sides are checked in every branch
% query: kinds(1, 3, 1, Ks), Ks == []
% query: triangle(3, 4, 4, isosceles)
% query: kinds(2, 2, 2, [equilateral, isosceles])
% query: triangle(3, 4, 5, scalene)
% reject: triangle(7, 2, 2, isosceles)

valid(A, B, C) :-
    A > 0, B > 0, C > 0,
    A + B >= C, B + C >= A, A + C >= B.

triangle(A, B, C, equilateral) :-
    valid(A, B, C), A =:= B, B =:= C.
triangle(A, B, C, isosceles) :-
    valid(A, B, C),
    A =:= B ; B =:= C ; A =:= C.
triangle(A, B, C, scalene) :-
    valid(A, B, C), A =\= B, B =\= C, A =\= C.

kinds(A, B, C, Kinds) :-
    findall(Kind, triangle(A, B, C, Kind), All),
    sort(All, Kinds).
