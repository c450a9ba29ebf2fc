% Each clause is true, and still the
% query gives no answer. Prolog
% tries goals from left to right, so
% their order matters.

flows_into(tarn, garonne).
flows_into(garonne, gironde).

downstream(River, Lower) :-
    downstream(River, Middle),
    flows_into(Middle, Lower).
downstream(River, Lower) :-
    flows_into(River, Lower).
