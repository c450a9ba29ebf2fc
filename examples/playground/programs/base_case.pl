% Each step takes one number off
% the list. What happens when none
% is left? The failure tree shows
% how far the search got.

doubled([X|Xs], [Y|Ys]) :-
    Y is 2 * X,
    doubled(Xs, Ys).
