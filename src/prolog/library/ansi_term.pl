:- module(ansi_term, [ansi_format/3]).

%! ansi_format(+Style, +Format, :Arguments)
%  As format/2, in a Style if the output is a terminal, the flag `color_term` is true and `NO_COLOR`
%  is not set. Style is `bold`, `faint`, `italic`, `underline`, `negative`, `fg(Colour)`,
%  `bg(Colour)`, the bright `hfg(Colour)` and `hbg(Colour)`, `fg(Red, Green, Blue)`,
%  `bg(Red, Green, Blue)`, or a list of those.
ansi_format(Style, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    current_output(Stream),
    (   stream_property(Stream, tty(true)),
        current_prolog_flag(color_term, true),
        \+ catch(getenv('NO_COLOR', _), error(_, _), fail)
    ->  flatten([Style], Parts),
        findall(Code, ( member(Part, Parts), style_codes(Part, Own), member(Code, Own) ), Codes),
        setup_call_cleanup('$select_style'(Stream, Codes),
                           Module:format(Format, Arguments),
                           '$select_style'(Stream, [0]))
    ;   Module:format(Format, Arguments)
    ).

% The escape sequence takes no room on the screen.
'$select_style'(Stream, Codes) :-
    line_position(Stream, Column),
    atomic_list_concat(Codes, ;, Text),
    format(Stream, '\e[~wm', [Text]),
    set_stream(Stream, line_position(Column)).

style_codes(Name, [Code]) :-
    memberchk(Name-Code, [ reset-0, bold-1, faint-2, italic-3, underline-4, negative-7,
                           crossed_out-9 ]).
style_codes(Style, Codes) :-
    member(Style-Base, [fg(Colour)-30, bg(Colour)-40, hfg(Colour)-90, hbg(Colour)-100]),
    (   integer(Colour)
    ->  Extended is Base + 8,
        Codes = [Extended, 5, Colour]
    ;   nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white, -, default], Colour),
        Code is Base + Index,
        Codes = [Code]
    ).
style_codes(fg(Red, Green, Blue), [38, 2, Red, Green, Blue]).
style_codes(bg(Red, Green, Blue), [48, 2, Red, Green, Blue]).
