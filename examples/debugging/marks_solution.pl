mean(Marks, Mean) :- total(Marks, Sum), count(Marks, N), Mean is Sum / N.
total(Marks, Sum) :- sum_list(Marks, Sum).
count(Marks, N) :- length(Marks, N).
