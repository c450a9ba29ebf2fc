% kind: numbers
% query: factors(84, Fs), Fs == [2,2,3,7]
% query: goldbach(28, Pair)
% query: hcf(36, 63, 9)
% query: totient(10, Phi), Phi == 4
% query: digits(407, Ds), Ds == [4,0,7]
% reject: goldbach(11, Pair)
% reject: hcf(36, 63, 3)
% reject: goldbach(2, Pair)

prime(2).
prime(N) :- N > 2, \+ has_factor(N, 2).

has_factor(N, F) :- N mod F =:= 0.
has_factor(N, F) :- F * F < N, G is F + 1, has_factor(N, G).

factors(N, Fs) :- factors(N, 2, Fs).
factors(1, _, []) :- !.
factors(N, F, [F|Fs]) :- N mod F =:= 0, !, M is N // F, factors(M, F, Fs).
factors(N, F, Fs) :- F < N, G is F + 1, factors(N, G, Fs).

goldbach(N, [P,Q]) :- between(2, N, P), prime(P), Q is N - P, prime(Q), !.

hcf(A, 0, A).
hcf(A, B, G) :- B > 0, R is A mod B, hcf(B, R, G).

totient(N, Phi) :- findall(K, (between(1, N, K), hcf(N, K, 1)), Ks), length(Ks, Phi).

digits(N, Ds) :- digits(N, [], Ds).
digits(N, Acc, [N|Acc]) :- N < 10.
digits(N, Acc, Ds) :- N >= 10, D is N mod 10, M is N // 10, digits(M, [D|Acc], Ds).
