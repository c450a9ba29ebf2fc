phrase([a,b], L).
phrase([], L).
phrase([a], [a,b], R).
phrase([a], [b]).
phrase("ab", L).
phrase(([a], [b]), L).
phrase(([a] ; [b]), L).
phrase(([a] | [b]), L).
phrase(([a] -> [b] ; [c]), [a,b]).
phrase(([a] -> [b] ; [c]), [c]).
phrase((([a] ; [b]) *-> [] ; [c]), L).
phrase((\+ [a], [X]), [b]).
phrase((\+ [a], [X]), [a]).
phrase(({member(X,[1,2])}, [X]), L).
phrase((([a] ; [b]), !), L).
phrase(call(append([x])), L, R), !.
phrase(call(select, a), [b,a], R).
phrase(_, L).
phrase(1, L).
phrase([a], foo).
phrase([a], L, foo).
phrase([a|b], L).
phrase(([a], 1), L).
phrase(no_such_rule, []).
call_dcg((succ, succ), 1, N).
dcg_translate_rule((a --> b, c), C).
dcg_translate_rule((a(X) --> b(X)), C).
dcg_translate_rule((a --> call(b, 1)), C).
dcg_translate_rule((1 --> b), C).
dcg_translate_rule((_ --> b), C).
dcg_translate_rule((a --> 1), C).
dcg_translate_rule((as --> [] ; [a], as), _C), assertz(_C), phrase(as, L).
dcg_translate_rule((peek(X), [X] --> [X]), _C), assertz(_C), phrase(peek(Y), [a,b], R).
dcg_translate_rule((twice(G) --> G, G), _C), assertz(_C), phrase(twice([x]), L).
dcg_translate_rule((hi --> "hi", !, {write(seen)}), _C), assertz(_C), phrase(hi, `hi!`, R).
expand_term((a --> b), _E), (is_list(_E) -> last(_E, C) ; C = _E).
expand_term(fact(1), C).
expand_term((a :- b), C).
use_module(library(dcg/basics)), use_module(library(dcg/high_order)).
phrase(string(S), `ab`, R).
phrase((string(S), ":", remainder(R)), `a:b:c`).
phrase(string_without(`,;`, S), `ab;c`, R).
phrase(string_without(",", S), `abc`, R).
phrase(eos, []).
phrase(eos, `a`, R).
phrase(eol, `\na`, R).
phrase(eol, `\r\n`, R).
phrase(eol, []).
phrase(blank, ` a`, R).
phrase(blank, `a`, R).
phrase(blanks, ` \n\ta`, R).
phrase(blanks, L).
phrase(blanks_to_nl, `  \na`, R).
phrase(blanks_to_nl, ` a`, R).
phrase(white, `\ta`, R).
phrase(whites, ` \t\na`, R).
phrase(nonblank(C), `a `, R).
phrase(nonblanks(Cs), `ab c`, R).
phrase(alpha_to_lower(C), `Q`).
phrase(alpha_to_lower(C), `-`).
phrase(digit(D), `7`).
phrase(digit(D), `x`).
phrase(digits(Ds), `12a`, R).
phrase(digits(Ds), `a`, R).
phrase(digits(`12`), L).
phrase(integer(I), `123x`, R).
phrase(integer(I), `-45`).
phrase(integer(I), `+7`).
phrase(integer(I), `x`, R).
phrase(integer(42), L).
phrase(integer(42), `42`).
phrase(float(F), `1.5`).
phrase(float(F), `3`).
phrase(float(2.5), L).
phrase(number(N), `12`).
phrase(number(N), `-1.5e3`).
phrase(number(N), `2E2`).
phrase(number(N), `1.x`, R).
phrase(number(7), L).
phrase(xdigit(W), `f`).
phrase(xdigits(Ws), `1aFg`, R).
phrase(xinteger(I), `ff`).
phrase(xinteger(255), L).
phrase(atom(abc), L).
phrase(prolog_var_name(N), `Ab_1 x`, R).
phrase(prolog_var_name(N), `ab`, R).
phrase(sequence(digit, Ds), `12`, R).
phrase(sequence(digit, `12`), L).
phrase(sequence(integer, `,`, Is), `1,2,3`).
phrase(sequence(integer, `,`, Is), `1,2`, R).
phrase(sequence(integer, `,`, Is), `1,x`, R).
phrase(sequence(integer, `,`, Is), []).
phrase(sequence(integer, `,`, [1,2]), L).
phrase(sequence(`[`, integer, `,`, `]`, Is), `[1,2]`).
phrase(sequence(`[`, integer, `,`, `]`, Is), `[]`).
phrase(optional(integer(I), {I = 0}), `5`).
phrase(optional(integer(I), {I = 0}), `x`, R).
phrase(foreach(member(X,[a,b]), [X]), L).
phrase(foreach(between(1,3,X), [X], [and]), L).
open_string("ab", _S), phrase_from_stream(([A], [B]), _S), close(_S).
tmp_file(g, _F), open(_F, write, _S), write(_S, 'a\n'), close(_S), phrase_from_file(([A], "\n"), _F), \+ phrase_from_file("b", _F, []), delete_file(_F).
phrase_from_file([], 'no such file').
