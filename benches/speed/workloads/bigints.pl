% Big integers: factorials, Fibonacci numbers, powers, division and printing.
% size: 400
% gplc: skipped, as its integers are bounded

run(Size) :-
    findall(Digest, (between(1, Size, I), round(I, Digest)), Digests),
    sum_list(Digests, Sum),
    write(Sum), nl.

round(I, Digest) :-
    N is 800 + I mod 100,
    factorial(N, 1, Factorial),
    fibonacci(N, 0, 1, Fibonacci),
    Modulus is 2 ^ 521 - 1,
    power(Fibonacci, Modulus, Modulus, 1, Power),
    Quotient is Factorial // Fibonacci + gcd(Factorial, Fibonacci),
    number_codes(Quotient, Digits),
    length(Digits, Length),
    Digest is (Quotient + Power) mod 1000000007 + Length.

factorial(0, F, F) :- !.
factorial(N, F0, F) :- F1 is F0 * N, M is N - 1, factorial(M, F1, F).

fibonacci(0, F, _, F) :- !.
fibonacci(N, A, B, F) :- C is A + B, M is N - 1, fibonacci(M, B, C, F).

power(_, 0, _, Power, Power) :- !.
power(Base, Exponent, Modulus, Power0, Power) :-
    (   Exponent /\ 1 =:= 1
    ->  Power1 is Power0 * Base mod Modulus
    ;   Power1 = Power0
    ),
    Square is Base * Base mod Modulus,
    Half is Exponent >> 1,
    power(Square, Half, Modulus, Power1, Power).
