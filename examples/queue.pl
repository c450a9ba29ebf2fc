% A queue as a difference list. Its test for emptiness succeeds on a queue
% with a job in it, by building the cyclic list Back = [print|Back].
%
%   whylog compare 'status_after([print], Status)' examples/queue.pl
%   whylog ask --occurs-check=true 'new_queue(Q0), enqueue(print, Q0, Q), is_empty(Q)' examples/queue.pl
%
% The cure is to compare without binding: is_empty(Front-Back) :- Front == Back.

new_queue(End-End).

enqueue(Job, Front-[Job|Back], Front-Back).

is_empty(End-End).

enqueue_all([], Queue, Queue).
enqueue_all([Job|Jobs], Queue0, Queue) :-
    enqueue(Job, Queue0, Queue1),
    enqueue_all(Jobs, Queue1, Queue).

status_after(Jobs, Status) :-
    new_queue(Queue0),
    enqueue_all(Jobs, Queue0, Queue),
    (   is_empty(Queue)
    ->  Status = idle
    ;   Status = busy
    ).
