% blame: 18
% fix: remove the cut, which keeps only a member's first loan
% query: borrowed(uma, Bs), Bs == [dune, emma]
% query: overdue(uma, 30, Book), Book == emma
% query: borrowed(vic, [ulysses])
% query: available(walden)
% reject: available(dune)

book(dune). book(emma). book(ulysses). book(walden).

% loan(Member, Book, DueDay)
loan(uma, dune, 40).
loan(uma, emma, 12).
loan(vic, ulysses, 35).

has(Member, Book, Due) :-
    loan(Member, Book, Due),
    book(Book), !.

borrowed(Member, Books) :- findall(Book, has(Member, Book, _), Books).

overdue(Member, Today, Book) :-
    has(Member, Book, Due),
    Due < Today.

available(Book) :- book(Book), \+ loan(_, Book, _).
