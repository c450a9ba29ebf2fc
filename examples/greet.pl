:- initialization(main, main).

main(Arguments) :- format("Hello, ~w~n", [Arguments]).
