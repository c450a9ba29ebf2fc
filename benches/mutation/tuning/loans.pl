% kind: rule bases
% query: decision(ines, 12000, approved(Rate))
% query: decision(ines, 12000, D), D == approved(4)
% query: decision(karl, 5000, D), D == refused(defaulted)
% query: decision(mei, 9000, approved(9))
% query: decision(mei, 40000, D), D == refused(too_large)
% reject: decision(karl, 5000, approved(Rate))
% reject: decision(nobody, 1000, approved(Rate))
% reject: decision(mei, 40000, approved(Rate))

applicant(ines, 41, employed(permanent)).
applicant(karl, 35, employed(temporary)).
applicant(mei, 18, self_employed).

income(ines, salary, 42000).
income(ines, rent, 6000).
income(karl, salary, 30000).
income(mei, fees, 27000).

history(ines, repaid).
history(karl, defaulted).

base_rate(low, 4).
base_rate(high, 7).

adult(Person) :-
    applicant(Person, Age, _),
    Age >= 18.

yearly_income(Person, Total) :-
    aggregate_all(sum(Amount), income(Person, _, Amount), Total).

risk(Person, low) :-
    applicant(Person, _, employed(permanent)),
    history(Person, repaid),
    !.
risk(_, high).

surcharge(Person, 2) :- applicant(Person, _, self_employed).
surcharge(Person, 0) :- applicant(Person, _, employed(_)).

obstacle(Person, _, under_age) :- \+ adult(Person).
obstacle(Person, _, defaulted) :- history(Person, defaulted).
obstacle(Person, Loan, too_large) :-
    yearly_income(Person, Income),
    Limit is Income // 3,
    Loan > Limit.

decision(Person, Loan, refused(Reason)) :-
    obstacle(Person, Loan, Reason).
decision(Person, Loan, approved(Rate)) :-
    \+ obstacle(Person, Loan, _),
    risk(Person, Risk),
    base_rate(Risk, Base),
    surcharge(Person, Extra),
    Rate is Base + Extra.
