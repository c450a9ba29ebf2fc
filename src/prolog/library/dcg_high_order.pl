:- module(dcg_high_order,
          [ sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3
          ]).

%! sequence(:Element, ?List)//
%  call(Element, X) for each X in List. The longest match comes first.
sequence(Element, List) --> sequence_of(List, Element).

sequence_of([X|Xs], Element) --> call(Element, X), sequence_of(Xs, Element).
sequence_of([], _) --> [].

%! sequence(:Element, :Separator, ?List)//
%! sequence(:Start, :Element, :Separator, :End, ?List)//
%  As sequence//2, with Separator between the elements (and Start and End around them).
%  Once a Separator is read, an element must follow.
sequence(Element, Separator, List) --> separated_sequence(List, Element, Separator).

sequence(Start, Element, Separator, End, List) -->
    call_dcg(Start),
    separated_sequence(List, Element, Separator),
    call_dcg(End),
    !.

separated_sequence(List, Element, Separator) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

after_element(List, Element, Separator) -->
    (   { List = [X|Xs] }, call_dcg(Separator)
    ->  call(Element, X),
        after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

%! optional(:Match, :Default)//
%  Match if it is here, and otherwise Default.
optional(Match, Default) -->
    (   call_dcg(Match)
    ->  []
    ;   call_dcg(Default)
    ).

%! foreach(:Generator, :Element)//
%! foreach(:Generator, :Element, :Separator)//
%  One instance of Element for each solution of Generator, with Separator between them.
foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { '$instances'(Generator, Element, Elements) },
    separated_bodies(Elements, Separator).

separated_bodies([], _) --> [].
separated_bodies([Body|Bodies], Separator) -->
    call_dcg(Body),
    (   { Bodies == [] }
    ->  []
    ;   call_dcg(Separator),
        separated_bodies(Bodies, Separator)
    ).
