pet(Name) :- dog(Name).
pet(Name) :- tame(Name).

dog(rex).
tame(rex).
