% Runs a file of goals, one on each line, and prints one line for each:
%
%     12: X=1 ; X=2 ; error(type_error(integer,a)) output 'what it wrote'
%
% Run as: PROLOG -q -g main -t halt driver.pl -- goals/TOPIC.pl
% Variables whose names start with an underscore are not shown.

:- dynamic(driver_outcome/1).

driver_most_solutions(8).

main :-
    current_prolog_flag(argv, Arguments),
    append(_, [File], Arguments),
    !,
    open(File, read, Stream, [encoding(utf8)]),
    driver_lines(Stream, 1),
    close(Stream).

driver_lines(Stream, Number) :-
    get_char(Stream, First),
    (   First == end_of_file
    ->  true
    ;   driver_line(First, Stream, Chars),
        atom_chars(Line, Chars),
        \+ \+ driver_report(Number, Line),
        Next is Number + 1,
        driver_lines(Stream, Next)
    ).

driver_line(Char, Stream, Chars) :-
    (   ( Char == '\n' ; Char == end_of_file )
    ->  Chars = []
    ;   Chars = [Char|More],
        get_char(Stream, Next),
        driver_line(Next, Stream, More)
    ).

driver_report(Number, Line) :-
    with_output_to(atom(Output), catch(driver_solve(Line), Ball, driver_caught(Ball))),
    findall(Text, retract(driver_outcome(Text)), Outcomes),
    (   Outcomes == []
    ->  Summary = false
    ;   atomic_list_concat(Outcomes, ' ; ', Summary)
    ),
    format('~d: ~w', [Number, Summary]),
    (   Output == ''
    ->  true
    ;   format(' output ~q', [Output])
    ),
    nl.

driver_solve(Line) :-
    atom_to_term(Line, Goal, Bindings),
    driver_shown(Bindings, Shown),
    driver_most_solutions(Most),
    (   call(Goal),
        driver_solution(Shown),
        findall(found, driver_outcome(_), Found),
        length(Found, Most)
    ->  true
    ;   true
    ).

driver_shown([], []).
driver_shown([Name = Value|Bindings], Shown) :-
    (   sub_atom(Name, 0, 1, _, '_')
    ->  Shown = More
    ;   Shown = [Name = Value|More]
    ),
    driver_shown(Bindings, More).

driver_solution(Shown) :-
    copy_term(Shown, Bindings, Residue),
    numbervars(Bindings-Residue, 0, _),
    findall(Text, driver_part(Bindings, Residue, Text), Parts),
    (   Parts == []
    ->  Solution = true
    ;   atomic_list_concat(Parts, ', ', Solution)
    ),
    assertz(driver_outcome(Solution)).

driver_part(Bindings, _, Text) :-
    member(Name = Value, Bindings),
    format(atom(Text), '~w=~q', [Name, Value]).
driver_part(_, Residue, Text) :-
    member(Qualified, Residue),
    driver_unqualified(Qualified, Goal),
    format(atom(Text), '~q', [Goal]).

% SWI-Prolog names the module of a waiting goal.
driver_unqualified(freeze(Variable, user:Goal), freeze(Variable, Goal)) :- !.
driver_unqualified(when(Condition, user:Goal), when(Condition, Goal)) :- !.
driver_unqualified(Goal, Goal).

driver_caught(Ball) :-
    (   Ball = error(syntax_error(_), _)
    ->  Shown = error(syntax_error)
    ;   Ball = error(Formal, _)
    ->  Shown = error(Formal)
    ;   Shown = thrown(Ball)
    ),
    copy_term(Shown, Plain, _),
    numbervars(Plain, 0, _),
    format(atom(Text), '~q', [Plain]),
    assertz(driver_outcome(Text)).
