% blame: 17
% fix: require the stack to be empty when the text ends
% query: unbalanced(['(a)', '{[', 'x]'], Bad), Bad == ['{[', 'x]']
% query: balanced('{a[b](c)}')
% query: balanced('')
% reject: balanced('((a)')
% reject: balanced('(]')

pair('(', ')').
pair('[', ']').
pair('{', '}').

balanced(Text) :-
    atom_chars(Text, Chars),
    scan(Chars, []).

scan([], _).
scan([C|Cs], Stack) :- pair(C, Close), !, scan(Cs, [Close|Stack]).
scan([C|Cs], Stack) :- pair(_, C), !, Stack = [C|Rest], scan(Cs, Rest).
scan([_|Cs], Stack) :- scan(Cs, Stack).

unbalanced(Texts, Bad) :- exclude(balanced, Texts, Bad).
