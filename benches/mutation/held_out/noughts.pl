% kind: puzzles
% query: best_move([x,x,e,o,o,e,e,e,e], x, Square), Square == 3
% query: best_move([o,e,e,e,o,e,x,x,e], o, 9)
% query: best_move([x,e,e,x,o,e,e,e,e], o, Square), Square == 7
% query: outcome([x,o,x,x,o,o,o,x,x], draw)
% query: outcome([x,o,e,x,o,e,e,o,x], Result), Result == won(o)
% query: best_move([x,e,e,e,e,e,e,e,e], o, 5)
% reject: best_move([x,o,x,x,o,o,o,x,x], x, Square)
% reject: best_move([x,x,e,o,o,e,e,e,e], x, 6)
% reject: winning_move([x,e,e,e,o,e,e,e,e], x, Square)
% reject: outcome([x,x,x,o,o,e,e,e,e], won(o))
% reject: play([x,e,e,e,e,e,e,e,e], 1, o, After)

line([1,2,3]). line([4,5,6]). line([7,8,9]).
line([1,4,7]). line([2,5,8]). line([3,6,9]).
line([1,5,9]). line([3,5,7]).

opponent(x, o).
opponent(o, x).

marked(Board, Mark, Square) :- nth1(Square, Board, Mark).

wins(Board, Player) :-
  line(Squares),
  forall(member(Square, Squares), marked(Board, Player, Square)).

play([e|Cells], 1, Player, [Player|Cells]).
play([Cell|Cells], Square, Player, [Cell|After]) :-
  play(Cells, Earlier, Player, After),
  Square is Earlier + 1.

winning_move(Board, Player, Square) :-
  play(Board, Square, Player, After),
  wins(After, Player).

best_move(Board, Player, Square) :-
  ( winning_move(Board, Player, Win) -> Square = Win
  ; opponent(Player, Other), winning_move(Board, Other, Block) -> Square = Block
  ; marked(Board, e, 5) -> Square = 5
  ; once(marked(Board, e, Square))
  ).

outcome(Board, won(Player)) :- opponent(Player, _), wins(Board, Player), !.
outcome(Board, draw) :- \+ member(e, Board), !.
outcome(_, open).
