:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, sformat/2, sformat/3, string_to_list/2,
            substring/4, checklist/2, sublist/3, merge/3, merge_set/3, proper_list/1,
            free_variables/2, hash_term/2, write_ln/1, flush/0, feature/2, set_feature/2,
            index/1, hash/1, at_initialization/1, read_clause/1, read_clause/2, read_clause/3,
            read_variables/2, read_variables/3, setup_and_call_cleanup/3, convert_time/2,
            convert_time/8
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

%! feature(?Flag, ?Value)
%! set_feature(+Flag, +Value)
%  Old names of current_prolog_flag/2 and set_prolog_flag/2.
feature(Flag, Value) :- current_prolog_flag(Flag, Value).
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%! index(+Head)
%! hash(+Indicator)
%  Accepted, and without effect: indexes are made as calls need them.
index(_).
hash(_).

%! at_initialization(:Goal)
%  An old name of initialization/1.
at_initialization(Goal) :- initialization(Goal).

%! read_clause(-Term)
%! read_clause(+Stream, -Term)
%! read_clause(+Stream, -Term, +Options)
%  As read_term/3, but reports a syntax error and goes on to the next term.
read_clause(Term) :- current_input(Stream), read_clause(Stream, Term).
read_clause(Stream, Term) :- read_clause(Stream, Term, []).
read_clause(Stream, Term, Options) :- read_term(Stream, Term, [syntax_errors(dec10)|Options]).

%! read_variables(-Term, -Bindings)
%! read_variables(+Stream, -Term, -Bindings)
%  Reads a term, with a Name = Variable for each of its variables.
read_variables(Term, Bindings) :- read_term(Term, [variable_names(Bindings)]).
read_variables(Stream, Term, Bindings) :- read_term(Stream, Term, [variable_names(Bindings)]).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup)
%  An old name of setup_call_cleanup/3.
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

%! convert_time(+Stamp, -String)
%! convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds)
%  A time stamp as local time.
convert_time(Stamp, String) :- format_time(string(String), '%+', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is floor(Exact),
    Milliseconds is min(999, round((Exact - Second) * 1000)).
