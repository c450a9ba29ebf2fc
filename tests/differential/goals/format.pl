format("plain").
format("a~nb~2n").
format("~w and ~w", [a,"b"]).
format("~w", hello).
format("~w", [[1,2]]).
format('~w', [f('A b',"s")]).
format(`~w`, [codes]).
format("~q", [f('A b',"s")]).
format("~p", ['A']).
format("~k", [1+2]).
format("~a", [abc]).
format("~a", ["abc"]).
format("~d", [42]).
format("~d", [-100000000000000000000]).
format("~2d", [1234]).
format("~2d", [-5]).
format("~D", [1234567]).
format("~2D", [1234567]).
format("~2f", [3.14159]).
format("~0f", [2.7]).
format("~f", [1.5]).
format("~2f", [3]).
format("~1f", [-0.26]).
format("~20f", [0.1]).
format("~2f", [100000000000000000000]).
format("~e", [1234.5]).
format("~2e", [0.00123]).
format("~g", [1.5]).
format("~s", [`abc`]).
format("~s", ["abc"]).
format("~c~c", [104,105]).
format("~3c", [0'x]).
format("~*c", [4,0'-]).
format("~8r ~16r ~16R ~2r", [64,255,255,5]).
format("~i~w", [a,b]).
format("100~~").
format("a~Nb~N~Nc").
format("~W", [f('A',1+2),[quoted(true),ignore_ops(true)]]).
format("<~@>", [write(x)]).
format("~w~10|~w", [a,b]).
format("~w~t~10|~w", [a,b]).
format("~t~w~10|", [right]).
format("~t~w~t~11|.", [mid]).
format("~`-t~20|").
format("~w~`.t~w~15|", [a,b]).
format("~w~t~5+~w~t~5+~w", [a,b,c]).
format("~t~d~6+~t~2f~8+", [42,1.5]).
format("~`0t~d~4|", [7]).
format("~w~3|~w", [toolong,b]).
format("ab~n~w~t~4|c", [x]).
format("id ~|~`0t~d~3+", [5]).
format("~t~w~*|", [a,5]).
format("~w~+~w", [a,b]).
write(abc), format("~t~w~6|", [x]).
format("~w~t~4|.", ['é']).
format(atom(A), "~w-~w", [a,b]).
format(string(S), "~a", [x]).
format(codes(C), "~d", [12]).
format(chars(C), "ab", []).
format(codes(C,T), "a", []).
current_output(_S), format(_S, "~w", [x]).
catch(format(atom(_), "~w ~w", [a]), error(_,_), write(caught)).
catch(format(atom(_), "~w", [a,b]), error(_,_), write(caught)).
catch(format(atom(_), "~d", [1.5]), error(_,_), write(caught)).
catch(format(atom(_), "~z", [a]), error(_,_), write(caught)).
format(_, []).
with_output_to(string(S), write(a)).
with_output_to(atom(A), (write(a), nl)).
with_output_to(codes(C), write(ab)).
with_output_to(chars(C), write(ab)).
with_output_to(string(S), fail).
with_output_to(string(S), (member(X,[1,2]), write(X))).
with_output_to(string(S), (write(a), with_output_to(string(T), write(b)), write(c))).
catch(with_output_to(string(_), (write(lost), throw(x))), x, write(kept)).
tab(3), write(x).
tab(1+1), write(x).
tab(a).
put_char(a), nl.
put_char(_).
writeln("line").
print('A b').
write(no_such_stream, a).
current_output(_S), print_message_lines(_S, 'P ', ['a~w'-[1], nl, b, ansi(bold, '~w', [c])]).
message_to_string(format('a~w', [1]), S).
ansi_format([bold], 'a~w', [b]).
format("~w~t~10|~w~t~20|~w~t~30|~w", [abcdefghijklmno, 42, x, y])
format("~w~t~10+~w~t~10+~w~t~10+~w", [abcdefghijklmno, 42, x, y])
format("~w~t~10|~t~w~20|~w", [abcdefghijklmno, 42, x])
format("~w~t~3|~w~t~5|~w~t~12|~w", [abcdefg, hijk, x, y])
write(abcdefghijklmn), format("~t~w~10|x~t~20|y", [d])
format("a\tb~t~20|c\td~t~40|e")
format("abcdefg\t~20|$")
format("\t~w~t~10+~w~t~10+x", [a,b])
format("~w~t~10+x", ['a\tb'])
format("~a~t~10+x", ['a\tb'])
format("ab~t~w~20|c", ['a\tb'])
format("~10+~3|~w~30|$", ['\t'])
format("~10+~w~20|$", ['x\ny'])
format("ab~t~ncd~10|e")
format("ab~t~10|x~ncd~t~10+e")
format("~t~w~t~w~t~12|x", [a,b])
format("~`.t~`*t~`-t~`=t~11|")
format("~`.t~`*t~`-t~`=t~`+t~18|")
format("a~@b", [(write(x),throw(oops))])
format("ab~@", [format("~t~w~6|", [x])])
format("ab~t~@~12|", [format("~t~w~6|", [x])])
format("~3s|", ["abcdef"])
format("abc~t~w~z", [a])
