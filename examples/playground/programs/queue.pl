% A queue is a list with an open
% end. After a push it is not empty,
% but Prolog says that it is: it
% builds the cyclic term
% End = [job|End]. The occurs check
% refuses such terms. The switch
% under the query runs it both ways.

empty(End-End).

push(Item, Front-[Item|End], Front-End).
