% blame: 12
% fix: hand the accumulator back in the base case, instead of the empty list
% query: backwards([one, two, three], R), R == [three, two, one]
% query: palindrome([step, on, step])
% query: last_word([a, b, c], c)
% query: backwards([], [])
% reject: palindrome([a, b])

backwards(List, Reversed) :-
    backwards(List, [], Reversed).

backwards([], _, []).
backwards([H|T], Acc, Reversed) :-
    backwards(T, [H|Acc], Reversed).

palindrome(Words) :- backwards(Words, Words).

last_word(Words, Last) :- backwards(Words, [Last|_]).
