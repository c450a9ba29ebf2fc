% blame: 14
% fix: try divisors up to and including the square root
% query: primes_up_to(10, Ps), Ps == [2, 3, 5, 7]
% query: prime(13)
% query: nth_prime(5, P), P == 11
% reject: prime(25)
% reject: prime(1)

prime(N) :-
    N > 1,
    \+ has_divisor(N, 2).

has_divisor(N, D) :-
    D * D < N,
    (   N mod D =:= 0
    ->  true
    ;   Next is D + 1,
        has_divisor(N, Next)
    ).

primes_up_to(Limit, Primes) :-
    findall(N, ( between(2, Limit, N), prime(N) ), Primes).

nth_prime(K, Prime) :-
    primes_up_to(200, Primes),
    nth1(K, Primes, Prime).
