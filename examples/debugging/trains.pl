track(bern, basel).
track(bern, zurich).
track(chur, zurich).

joined(A, B) :- track(A, B).
joined(A, B) :- track(B, B), A \== B.

one_change(From, To) :- joined(From, Via), joined(Via, To), From \== To.
