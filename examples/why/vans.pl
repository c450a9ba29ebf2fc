% The cut commits to a van before its limit is checked.
van(mini, 300).
van(maxi, 1200).

pick_van(Load, Van) :-
    van(Van, Limit),
    !,
    Load =< Limit.
