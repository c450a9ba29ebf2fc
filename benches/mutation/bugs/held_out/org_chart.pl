% blame: 16
% fix: pass the employee first and the boss second, as the facts have them
% query: above(zoe, will)
% query: team(yann, T), T == [will, xena]
% query: above(yann, xena)
% query: depth(will, 2)
% reject: above(will, zoe)

% reports_to(Employee, Boss)
reports_to(yann, zoe).
reports_to(xena, yann).
reports_to(will, yann).

above(Boss, Employee) :- reports_to(Employee, Boss).
above(Boss, Employee) :-
    reports_to(Boss, Middle),
    above(Middle, Employee).

team(Boss, Team) :- setof(E, above(Boss, E), Team).

depth(zoe, 0).
depth(Employee, N) :-
    reports_to(Employee, Boss),
    depth(Boss, M),
    N is M + 1.
