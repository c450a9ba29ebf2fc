% blame: 22
% fix: pass the letters without brackets, since atom_chars/2 already gives the list
% query: score(cab, S), S == 7
% query: score('Quiz', 22)
% query: best([at, zoo, cab], W), W == zoo
% query: points(k, 5)
% reject: score(a1, _)

group([a, e, i, o, u, l, n, r, s, t], 1).
group([d, g], 2).
group([b, c, m, p], 3).
group([f, h, v, w, y], 4).
group([k], 5).
group([j, x], 8).
group([q, z], 10).

points(Letter, Points) :- group(Letters, Points), memberchk(Letter, Letters).

score(Word, Score) :-
    downcase_atom(Word, Lower),
    atom_chars(Lower, Letters),
    maplist(points, [Letters], Points),
    sum_list(Points, Score).

best(Words, Best) :-
    map_list_to_pairs(score, Words, Pairs),
    max_member(_-Best, Pairs).
