:- at_halt(writeln(first_directive)).
:- at_halt(writeln(second_directive)).

main :- at_halt(writeln(earlier)), at_halt(fail), at_halt(writeln(later)), writeln(main), halt.
