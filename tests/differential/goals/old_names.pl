concat_atom([a, 1], A).
concat_atom(L, ',', 'a,b').
concat(a, X, ab).
sformat(S, 'a~n').
sformat(S, '~w-~w', [a, b]).
string_to_list(S, [0'a]).
substring("hello", 2, 2, S).
checklist(atom, [a, b]).
sublist(atom, [a, 1], L).
merge([1, 3], [1, 2], L).
merge_set([1, 3], [1, 2], L).
proper_list([a|_]).
free_variables(f(X, g(Y, X)), L).
hash_term(a, _H), term_hash(a, _H).
write_ln('a b'), flush.
( fail -> X = 1 ; otherwise -> X = 2 ).
prolog_flag(bounded, X).
on_exception(E, raise_exception(a), true).
include(simple, [a, _, f(x), 1], L).
genarg(N, f(a, b), A).
include(is_alnum, `a1_ .`, L).
include(is_alpha, `a1_ .`, L).
include(is_ascii, [97, 200], L).
include(is_cntrl, `a\t`, L).
include(is_csym, `a1_ .`, L).
include(is_csymf, `a1_ .`, L).
include(is_digit, `a1_ .`, L).
include(is_graph, `a1_ .`, L).
include(is_lower, `aA1`, L).
include(is_upper, `aA1`, L).
include(is_print, `a\n.`, L).
include(is_punct, `a1_ .`, L).
include(is_space, `a \n`, L).
include(is_white, `a \n`, L).
include(is_period, `a.!,`, L).
include(is_quote, `a'"`, L).
include(is_newline, `a\r\n`, L).
include(is_endline, `a\r\n`, L).
maplist(to_lower, `aA1`, L).
maplist(to_upper, `aA1`, L).
upper_lower(0'A, L), upper_lower(U, 0'b).
format_to_chars('~w', [a], A), format_to_codes('~w', [b], B).
write_to_chars('a b', A), write_to_codes(1+2, B), atom_to_chars(a, C), number_to_chars(12, D).
with_output_to_chars(write(a), A), with_output_to_codes(write(b), B).
read_from_chars(`f(X, X).`, A), read_from_codes(`1 + 2.`, B).
open_chars_stream(`a.`, _S), read(_S, A), close(_S), open_codes_stream(`b.`, _T), read(_T, B), close(_T).
open_string("Hi, big_world 12 3.5 it's.\nnext", _S), current_input(_I), set_input(_S), readln(A), readln(B), set_input(_I).
mode(p(+)), context_module(M), @(X = 1, user).
thread_local(local_fact/1), \+ local_fact(_).
