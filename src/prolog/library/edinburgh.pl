:- module(edinburgh,
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
            get0/1, get0/2, get/1, get/2, put/1, put/2, skip/1, skip/2,
            display/1, display/2, displayq/1, displayq/2, ttyflush/0, get_single_char/1,
            unknown/2, fileerrors/2, 'C'/3
          ]).

%! see(+Source)
%  Reads from now on from Source: a stream, a file's name or `user`.
see(Source) :-
    stream_for(Source, read, Stream),
    current_input(Before),
    set_input(Stream),
    remember('$seen_before', Before).

%! seeing(?Source)
%  Source is the current input, or `user`.
seeing(Source) :- current_input(Stream), name_of(Stream, user_input, Source).

%! seen
%  Closes the current input, and goes back to the one before see/1.
seen :-
    current_input(Stream),
    close(Stream),
    recall('$seen_before', user_input, Before),
    set_input(Before).

%! tell(+Sink)
%  Writes from now on to Sink: a stream, a file's name or `user`.
tell(Sink) :- tell_in_mode(Sink, write).

%! append(+File)
%  As tell/1, but keeps what File holds.
append(File) :- tell_in_mode(File, append).

tell_in_mode(Sink, Mode) :-
    stream_for(Sink, Mode, Stream),
    current_output(Before),
    set_output(Stream),
    remember('$told_before', Before).

%! telling(?Sink)
%  Sink is the current output, or `user`.
telling(Sink) :- current_output(Stream), name_of(Stream, user_output, Sink).

%! told
%  Closes the current output, and goes back to the one before tell/1.
told :-
    current_output(Stream),
    close(Stream),
    recall('$told_before', user_output, Before),
    set_output(Before).

stream_for(Name, Mode, Stream) :-
    (   ( Name == user ; is_stream(Name) )
    ->  Stream = Name
    ;   atom(Name),
        stream_property(Stream, file_name(Name)),
        stream_property(Stream, mode(Mode))
    ->  true
    ;   open(Name, Mode, Stream)
    ).

name_of(Stream, Alias, Name) :-
    (   stream_property(Stream, alias(Alias))
    ->  Name = user
    ;   Name = Stream
    ).

earlier_streams(Key, Streams) :- ( nb_current(Key, Found) -> Streams = Found ; Streams = [] ).

% A stream is kept once, so that switching back and forth takes no more room each time.
remember(Key, Stream) :-
    earlier_streams(Key, Streams),
    delete(Streams, Stream, Others),
    nb_setval(Key, [Stream|Others]).

recall(Key, Default, Stream) :-
    earlier_streams(Key, Streams),
    (   append(_, [Stream|Rest], Streams),
        is_stream(Stream)
    ->  nb_setval(Key, Rest)
    ;   Stream = Default,
        nb_setval(Key, [])
    ).

%! get0(?Code)
%  As get_code/1.
get0(Code) :- get_code(Code).

%! get0(+Stream, ?Code)
%  As get_code/2.
get0(Stream, Code) :- get_code(Stream, Code).

%! get(?Code)
%  Reads the code of the next character that is not blank, or -1.
get(Code) :- current_input(Stream), get(Stream, Code).

%! get(+Stream, ?Code)
%  As get/1, from Stream.
get(Stream, Code) :-
    get_code(Stream, Next),
    (   Next >= 0, Next =< 32
    ->  get(Stream, Code)
    ;   Code = Next
    ).

%! get_single_char(-Code)
%  Reads one code from user_input. A terminal passes it on when the line is entered.
get_single_char(Code) :- get_code(user_input, Code).

%! put(+Char)
%  Writes a character, given as itself or as a code.
put(Char) :- current_output(Stream), put(Stream, Char).

%! put(+Stream, +Char)
%  As put/1, to Stream.
put(Stream, Char) :- code_of(Char, Code), put_code(Stream, Code).

%! skip(+Char)
%  Reads up to and including a character, given as itself or as a code.
skip(Char) :- current_input(Stream), skip(Stream, Char).

%! skip(+Stream, +Char)
%  As skip/1, from Stream.
skip(Stream, Char) :-
    code_of(Char, Code),
    repeat,
    get_code(Stream, Next),
    ( Next == Code ; Next == -1 ),
    !.

code_of(Char, Code) :- ( atom(Char) -> char_code(Char, Code) ; Code is Char ).

%! display(@Term)
%! display(+Stream, @Term)
%! displayq(@Term)
%! displayq(+Stream, @Term)
%  Writes Term quoted and without operators.
display(Term) :- current_output(Stream), display(Stream, Term).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).
displayq(Term) :- display(Term).
displayq(Stream, Term) :- display(Stream, Term).

%! ttyflush
%  Flushes user_output.
ttyflush :- flush_output(user_output).

%! unknown(-Old, +New)
%  Changes the flag `unknown`, whose value `error` is called `trace` here.
unknown(Old, New) :-
    current_prolog_flag(unknown, Before),
    ( Before == error -> Old = trace ; Old = Before ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

%! fileerrors(-Old, +New)
%  Changes the flag `fileerrors`. A file that cannot be opened raises an error either way.
fileerrors(Old, New) :-
    current_prolog_flag(fileerrors, Old),
    set_prolog_flag(fileerrors, New).

%! 'C'(?List, ?Terminal, ?Rest)
%  List is Terminal and then Rest, as old translations of grammar rules say it.
'C'([Terminal|Rest], Terminal, Rest).
