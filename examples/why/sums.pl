% A grammar of sums, which has no rule for `*`.
sum --> value.
sum --> value, [+], sum.

value --> [N], { integer(N) }.
value --> ['('], sum, [')'].
