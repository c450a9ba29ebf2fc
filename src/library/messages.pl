:- module(messages, [print_message/2, message_to_text/2]).

%! print_message(+Kind, +Message)
%  Writes an exception or `format(Format, Arguments)` on standard error. Kind is `error`,
%  `warning` or `informational`; `silent` and `debug(Topic)` write nothing.
print_message(Kind, Message) :-
    must_be(callable, Kind),
    (   message_prefix(Kind, Prefix)
    ->  message_to_text(Message, Text),
        format(user_error, '~N~w~w~n', [Prefix, Text])
    ;   true
    ).

message_prefix(error, 'error: ') :- !.
message_prefix(warning, 'warning: ') :- !.
message_prefix(Kind, '% ') :- Kind \= silent, Kind \= debug(_).

%! message_to_text(+Message, -String)
%  String is what print_message/2 says of Message.
message_to_text(Message, Text) :-
    (   subsumes_term(format(_, _), Message)
    ->  Message = format(Format, Arguments),
        format(string(Text), Format, Arguments)
    ;   subsumes_term(error(_, _), Message)
    ->  '$error_message'(Message, Text)
    ;   format(string(Text), '~q', [Message])
    ).
