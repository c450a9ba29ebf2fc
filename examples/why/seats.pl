% vacant/1 has the arguments of seat/2 the wrong way round.
seat(a1, free).
seat(a2, taken).

vacant(Seat) :- seat(free, Seat).

free_count(N) :- findall(Seat, vacant(Seat), Seats), length(Seats, N).
