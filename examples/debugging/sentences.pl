sentence --> subject(Number), verb(Number).

subject(Number) --> [the], noun(Number).

noun(one) --> [dog].
noun(many) --> [dogs].

verb(one) --> [barks].
verb(_) --> [bark].
