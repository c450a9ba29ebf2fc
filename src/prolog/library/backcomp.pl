:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, sformat/2, sformat/3, string_to_list/2,
            substring/4, checklist/2, sublist/3, merge/3, merge_set/3, proper_list/1,
            free_variables/2, hash_term/2, write_ln/1, flush/0, otherwise/0, prolog_flag/2,
            on_exception/3, raise_exception/1, simple/1, genarg/3
          ]).

%! concat_atom(?Parts, ?Atom)
%! concat_atom(?Parts, +Separator, ?Atom)
%  An old name of atomic_list_concat.
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! concat(?Front, ?Back, ?Whole)
%  An old name of atom_concat/3.
concat(Front, Back, Whole) :- atom_concat(Front, Back, Whole).

%! sformat(-String, +Format)
%! sformat(-String, +Format, +Arguments)
%  String is what format/2 would write.
sformat(String, Format) :- format(string(String), Format, []).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

%! string_to_list(?String, ?Codes)
%  An old name of string_codes/2.
string_to_list(String, Codes) :- string_codes(String, Codes).

%! substring(+Text, +Start, +Length, -Part)
%  Part is the string of this Length that starts at position Start, counted from 1.
substring(Text, Start, Length, Part) :-
    Before is Start - 1,
    sub_string(Text, Before, Length, _, Part).

%! checklist(:Goal, ?List)
%  An old name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%! sublist(:Goal, +List, -Included)
%  An old name of include/3.
sublist(Goal, List, Included) :- include(Goal, List, Included).

%! merge(+Left, +Right, -Merged)
%  Merged has the elements of two sorted lists in order, with any duplicates.
merge(Left, Right, Merged) :-
    must_be(list, Left),
    must_be(list, Right),
    merge_sorted_lists(Left, Right, Merged).

merge_sorted_lists([], Right, Right) :- !.
merge_sorted_lists(Left, [], Left) :- !.
merge_sorted_lists([X|Xs], [Y|Ys], [Least|Merged]) :-
    (   X @=< Y
    ->  Least = X, merge_sorted_lists(Xs, [Y|Ys], Merged)
    ;   Least = Y, merge_sorted_lists([X|Xs], Ys, Merged)
    ).

%! merge_set(+Left, +Right, -Union)
%  An old name of ord_union/3.
merge_set(Left, Right, Union) :- ord_union(Left, Right, Union).

%! proper_list(@Term)
%  An old name of is_list/1.
proper_list(Term) :- is_list(Term).

%! free_variables(@Term, -Variables)
%  An old name of term_variables/2.
free_variables(Term, Variables) :- term_variables(Term, Variables).

%! hash_term(@Term, -Hash)
%  An old name of term_hash/2.
hash_term(Term, Hash) :- term_hash(Term, Hash).

%! write_ln(@Term)
%  An old name of writeln/1.
write_ln(Term) :- writeln(Term).

%! flush
%  An old name of flush_output/0.
flush :- flush_output.

%! otherwise
%  Succeeds, as the last condition of an if-then-else.
otherwise.

%! prolog_flag(?Flag, ?Value)
%  An old name of current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%! on_exception(?Catcher, :Goal, :Recovery)
%  An old form of catch/3.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball)
%  An old name of throw/1.
raise_exception(Ball) :- throw(Ball).

%! simple(@Term)
%  Term is not a compound.
simple(Term) :- \+ compound(Term).

%! genarg(?N, +Term, ?Argument)
%  An old name of arg/3.
genarg(N, Term, Argument) :- arg(N, Term, Argument).
