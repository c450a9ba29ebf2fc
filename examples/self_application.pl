% Type inference for the lambda calculus. Applying x to itself needs a type
% with A = (A -> B), which only a cyclic term can be.
%
%   whylog ask 'type_of_term(compose, Type)' examples/self_application.pl
%   whylog compare 'type_of_term(self_application, Type)' examples/self_application.pl
%   whylog ask --occurs-check=true 'type_of_term(self_application, Type)' examples/self_application.pl

term(identity, lambda(x, var(x))).
term(compose, lambda(f, lambda(g, lambda(x, apply(var(f), apply(var(g), var(x))))))).
term(self_application, lambda(x, apply(var(x), var(x)))).

type_of_term(Name, Type) :-
    term(Name, Term),
    type(Term, [], Type).

type(var(Name), Context, Type) :-
    assumed(Name, Context, Type).
type(lambda(Name, Body), Context, (From -> To)) :-
    type(Body, [Name:From|Context], To).
type(apply(Function, Argument), Context, To) :-
    type(Function, Context, (From -> To)),
    type(Argument, Context, From).

assumed(Name, [Name:Type|_], Type).
assumed(Name, [Other:_|Context], Type) :-
    Name \== Other,
    assumed(Name, Context, Type).
