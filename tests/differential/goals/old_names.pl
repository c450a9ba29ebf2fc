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
writef('%t and %t\n', [a, f('B')])
writef('[%3r][%5l][%5c][%4c]', [7, ab, x, x])
writef('[%3R][%5L][%5C][%12l]', [7, ab, x, y])
writef('[%1r][%1l][%1c][%3r][%4c]', [abc, abc, abc, abc, abc])
writef('[%r]', [a])
writef('%r', [ab, 3])
writef('%n%n%s%s', [104, 105, [104, 105], [h,i]])
writef('%d %p %q %w', ['A'+1, 'A'+1, 'A'+1, 'A'+1])
writef('a%fb%w', [x])
writef('%w %w %5r', [a])
writef('%w', a)
writef('100% %% %x %5x', [a])
writef('\\n\\l\\r\\t\\\\\\%w', [a])
writef('\\65\\066x\\1000\\q\\', [])
writef(`%w`, [a]), writef("%w", [b]), writef('%w')
swritef(S, '%w-%w', [x, 1]), swritef(T, hi)
pow(2,3,X), pow(2.0,0.5,Y), pow(2,-1,Z)
abs(-1,A), sin(0,B), log(1,C), log10(100,D), ceiling(1.2,E), floor(1.7,F), round(2.5,G), atan2(1,1,H), sign(-2,I), sqrt(4,J)
date(date(_Y,_M,_D)), integer(_Y), _Y > 1900
atom_char(a,C), atom_char(D,98)
midstring(abcde,B,AC,1,2,N)
midstring(abc,B,AC)
midstring(ABC,b,ac)
open_string("a\nb",_S), skip_line(_S), get_char(_S,C)
unknown(O,fail), unknown(P,trace), current_prolog_flag(unknown,F)
fileerrors(A,A), 'C'([a|b],X,Y), feature(bounded,Z)
writef('[%5r][%5r][%5r][%5r][%5r][%8r][%4r]', [f(x), "ab", 1.5, [104,105], 'A b', f('A'), []])
current_output(_S), display(_S, 'A'+1), displayq('A'+1)
open_string("a(X). b.",_S), read_variables(_S,T,B), stream_position(_S,_P,_P), read_clause(_S,U)
oset_power([a,b,c],P), oset_union([a],[b],U), oset_int([a,b],[b],I), oset_diff([a,b],[a],D), oset_dunion([[a],[b]],V), oset_dint([[a,b],[b]],J), oset_addel([b],a,A), oset_delel([a],a,E)
recordz(k,a,_R), instance(_R,X), current_key(k), erase(_R), \+ erase(_R), \+ current_key(k)
set_prolog_flag(gc,off), current_prolog_flag(gc,X), set_prolog_flag(gc,on), set_prolog_flag(autoload,explicit), set_prolog_flag(autoload,true)
