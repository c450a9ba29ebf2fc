% Collecting and sorting: findall, msort, sort, keysort and setof.
% size: 60000
% gplc: skipped at 10x, where it crashes

run(Size) :-
    findall(Key-item(I), scrambled(Size, I, Key), Pairs),
    keysort(Pairs, ByKey),
    msort(Pairs, Ordered),
    ByKey == Ordered,
    findall(Key, member(Key-_, Pairs), Keys),
    sort(Keys, Distinct),
    length(Distinct, Count),
    findall(Group-Length, group(Pairs, Group, Length), Groups),
    checksum(Ordered, 0, Checksum),
    write(Count-Checksum-Groups), nl.

scrambled(Size, I, Key) :-
    between(1, Size, I),
    Key is (I * I * 31 + I * 7919) mod 1000003.

group(Pairs, Group, Length) :-
    setof(Key, in_group(Pairs, Group, Key), Keys),
    length(Keys, Length).

in_group(Pairs, Group, Key) :-
    member(Key-item(I), Pairs),
    Group is I mod 7.

checksum([], Sum, Sum).
checksum([_-item(I)|Pairs], Sum0, Sum) :-
    Sum1 is (Sum0 * 31 + I) mod 1000000007,
    checksum(Pairs, Sum1, Sum).
