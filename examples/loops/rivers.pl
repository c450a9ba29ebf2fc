flows(tarn, garonne).
flows(garonne, gironde).

upstream(A, B) :- flows(A, B).
upstream(A, B) :- upstream(A, C), flows(C, B).
