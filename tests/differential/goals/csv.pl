phrase(csv(R), `a,1,"x ""y"",z", 2.5\r\n,b,"3",-1.5`).
phrase(csv(R), ``).
phrase(csv(R), `a,b\nc\n`).
phrase(csv(R, [match_arity(false), functor(p)]), `a,b\nc\n`).
phrase(csv(R, [arity(3)]), `a,b\n`).
phrase(csv(R, [separator(0';), strip(true)]), `a ; 1\n`).
phrase(csv(R, [convert(false)]), `"a\nb",1\n`).
phrase(csv(R), `"a`).
phrase(csv([row(a, 1.5, 'b,c', 'd"e'), row("s")]), _L), atom_codes(A, _L).
tmp_file(c, _F), csv_write_file(_F, [r(a, 1), r('b c', 2)]), csv_read_file(_F, R), delete_file(_F).
tmp_file(c, _F), csv_write_file(_F, [r(a, 1)], [separator(0'|)]), csv_read_file(_F, R, [functor(f)]), delete_file(_F).
open_string("a,\"b\nc\"\n\n1,2",_S), csv_options(_O,[match_arity(false)]), csv_read_row(_S,A,_O), csv_read_row(_S,B,_O), csv_read_row(_S,C,_O), csv_read_row(_S,D,_O)
open_string("#x\n#y\n\"a\",B\n",_S), csv_read_stream(_S,R,[skip_header(#),ignore_quotes(true),case(down)])
current_output(_S), csv_write_stream(_S,[row(a,'b,c')],[])
tmp_file(t,_F), csv_write_file(_F,[row(a,1),row('b\nc',2),row(d,3)]), csv_read_file_row(_F,R,[line(L)])
