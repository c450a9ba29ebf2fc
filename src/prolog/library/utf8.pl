:- module(utf8, [utf8_codes//1]).

%! utf8_codes(?Codes)//
%  The list is the bytes of Codes in UTF-8. Either may be given.
utf8_codes([Code|Codes]) -->
    ( { nonvar(Code) } -> encoded_code(Code) ; decoded_code(Code) ),
    !,
    utf8_codes(Codes).
utf8_codes([]) --> [].

% A first byte has this Mark, and so many Following bytes carry six bits each of a code below Limit.
sequence_form(0x00, 0, 0x80).
sequence_form(0xC0, 1, 0x800).
sequence_form(0xE0, 2, 0x10000).
sequence_form(0xF0, 3, 0x200000).

encoded_code(Code) -->
    { sequence_form(Mark, Following, Limit),
      Code < Limit,
      First is Mark + (Code >> (6 * Following))
    },
    [First],
    encoded_rest(Following, Code).

encoded_rest(0, _) --> !.
encoded_rest(Count, Code) -->
    { Left is Count - 1, Byte is 0x80 + ((Code >> (6 * Left)) /\ 0x3F) },
    [Byte],
    encoded_rest(Left, Code).

decoded_code(Code) -->
    [First],
    { sequence_form(Mark, Following, Limit),
      Bits is First - Mark,
      Bits >= 0,
      Bits < Limit >> (6 * Following)
    },
    decoded_rest(Following, Bits, Code).

decoded_rest(0, Code, Code) --> !.
decoded_rest(Count, Bits, Code) -->
    [Byte],
    { Byte >> 6 =:= 2, More is Bits << 6 + Byte - 0x80, Left is Count - 1 },
    decoded_rest(Left, More, Code).
