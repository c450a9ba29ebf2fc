% Text that a page must not run: <!-- ]]> " ' ` &amp;
:- write('<img src=x onerror=alert(4)>\e[31m').

greeting('</script></style></title><img src=x onerror=alert(1)><script>alert(2)</script>', '"><svg onload=alert(5)>').
reply('\' onmouseover=\'alert(6)', '漢字\x202E\\x1B\', a_name_that_is_much_too_long_to_fit_on_one_line_of_the_screen_of_a_phone).
greet(Text) :-	greeting(Text, Reply), reply(Reply, _, _).

:- begin_tests('<b>').
test('<img src=x onerror=alert(7)>') :- greet(_).
test('<script>alert(8)</script>', blocked('<img src=x>')) :- true.
:- end_tests('<b>').
