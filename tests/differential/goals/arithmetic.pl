X is 1+2.
X is 7-10.
X is 6*7.
X is 4/2.
X is 7/2.
X is -7/2.
X is 1/0.
X is 1/0.0.
X is 0/0.0.
X is 2.0*3.
X is 7//2.
X is -7//2.
X is 7//0.
X is 7.0//2.
X is 7 mod 3.
X is -7 mod 3.
X is 7 mod -3.
X is 7 mod 0.
X is -7 rem 3.
X is 7 rem -3.
X is -7 div 2.
X is 7 div -2.
X is -(3).
X is +(3).
X is - 2.5.
X is abs(-4).
X is abs(-4.5).
X is sign(-3).
X is sign(0).
X is sign(2.5).
X is min(1,2.0).
X is max(1,2.0).
X is max(3,2).
X is gcd(12,18).
X is gcd(0,-5).
X is lcm(4,6).
X is 2**3.
X is 2** -1.
X is 2**0.5.
X is 2.0**3.
X is 0**0.
X is 2^10.
X is 2^100.
X is (-2)^63.
X is 2^ -1.
X is 1^ -3.
X is (-1)^ -3.
X is 0^0.
X is 2.0^ -1.
X is sqrt(16).
X is sqrt(2).
X is sqrt(-1).
X is exp(0).
X is exp(1).
X is log(1).
X is log(-1).
X is sin(0).
X is cos(0).
X is tan(0.0).
X is asin(1).
X is asin(2).
X is acos(1).
X is atan(1).
X is atan(1,2).
X is atan2(1,1).
X is sinh(0).
X is cosh(0).
X is tanh(0).
X is asinh(0).
X is acosh(1).
X is atanh(0).
X is pi.
X is e.
X is inf.
X is -inf.
X is nan.
X is epsilon.
X is truncate(3.7).
X is truncate(-3.7).
X is truncate(1.0e20).
X is round(2.5).
X is round(-2.5).
X is round(7).
X is integer(2.5).
X is ceiling(2.1).
X is ceiling(-2.1).
X is floor(2.9).
X is floor(-2.1).
X is float(3).
X is float(2^70).
X is float(10^400).
X is float_integer_part(-3.5).
X is float_fractional_part(3.25).
X is 5 /\ 3.
X is 5 \/ 3.
X is 5 xor 3.
X is \ 5.
X is 1 << 10.
X is 1 << 70.
X is -16 >> 2.
X is (1 << 70) >> 68.
X is 1.0 << 2.
X is copysign(2.0,-0.0).
X is msb(1000).
X is 9223372036854775807+1.
X is -9223372036854775808-1.
X is 4294967296*4294967296.
X is -(-9223372036854775808).
X is abs(-9223372036854775808).
X is -9223372036854775808 // -1.
X is 10^20 // 10^18.
X is 10^20 mod 7.
X is 10^20 / 10^18.
X is 10^20 / 3.
X is 10^20 - 10^20.
X is gcd(10^20,6^20).
X is (2^64) /\ (2^64+5).
X is 0.1+0.2.
X is 1.0e10.
X is 1.0e15.
X is 1.0e100.
X is 1.5e-7.
X is 1.0e308*10.
X is -0.0.
X is 1/3.0.
X is 0'a.
X is 0xff.
X is 0b101.
X is 0o17.
X is 16'1f.
X is 1_000_000.
X is "a".
X is [7].
X is a.
X is foo(1).
X is _.
X is 1+_.
X is random(1).
X is 1+2*3-4.
X is 2-3-4.
X is 2^3^2.
3 is 1+2.
3.0 is 1+2.
E = 1+2, X is E*2.
1 =:= 1.0.
1 =\= 2.
1 < 2.5.
2 > 2.
2 >= 2.
3 =< 2.
10^20 > 1.0e19.
2^64 =:= 2^64+1.
a < 1.
_ > 1.
succ(3, X).
succ(X, 4).
succ(X, 0).
succ(_, _).
succ(a, X).
succ(-1, X).
succ(9223372036854775807, X).
plus(1, 2, X).
plus(1, X, 5).
plus(X, 2, 5).
plus(_, _, 5).
divmod(7, 2, Q, R).
divmod(-7, 2, Q, R).
divmod(7, -2, Q, R).
divmod(7, 0, Q, R).
_X is random(10), between(0, 9, _X).
_X is random_float, _X > 0, _X < 1.
X is max(1,1.0).
X is 2.0**0.
X is 0** -1.
X is 1 << -1.
X is lsb(12) + popcount(255) + getbit(5,2).
X is powm(2,100,7).
X is msb(0).
X is [a].
nth_integer_root_and_remainder(3, -28, R, M).
between(9223372036854775806, 9223372036854775809, X).
flag(f(x), Old, Old+2), flag(f(y), New, New).
