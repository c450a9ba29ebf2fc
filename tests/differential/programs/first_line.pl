# A first line for the shell need not start with an exclamation mark.
main :- term_to_atom(T, '#'), writeq(T), nl.
