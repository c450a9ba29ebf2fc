% blame: 19,20
% fix: find the patient first, since a negation with an unbound variable asks whether anyone has the symptom
% query: diagnosis(Who, cold), Who == lena
% query: diagnosis(lena, cold)
% query: diagnosis(mats, flu)
% query: findall(P, needs_rest(P), Ps), msort(Ps, [lena, mats])
% reject: diagnosis(mats, cold)

symptom(lena, cough).
symptom(lena, sneezing).
symptom(mats, cough).
symptom(mats, fever).
symptom(noor, rash).

diagnosis(P, flu) :-
    symptom(P, fever),
    symptom(P, cough).
diagnosis(P, cold) :-
    \+ symptom(P, fever),
    symptom(P, cough).
diagnosis(P, allergy) :-
    symptom(P, rash).

needs_rest(P) :- diagnosis(P, Illness), Illness \== allergy.
