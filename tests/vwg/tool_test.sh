#!/bin/sh
# The vwg tool, as a user runs it.
# shellcheck source=../check.sh
. tests/check.sh
vwg=$BIN/vwg
grammars=examples/grammars

expect 'a sentence' 0 accepted given aabbcc "$vwg" parse $grammars/abc.vwg -
expect_error 'a near miss' 1 ':1:6: ' given aabbc "$vwg" parse $grammars/abc.vwg -
expect_part 'a tree' 0 '  i b' given abc "$vwg" parse $grammars/abc.vwg - --tree
expect 'a count' 0 1 "$vwg" parse $grammars/blocks.vwg examples/programs/gcd.blk --count
expect_error 'a trace' 0 'ss0 from 0: program: . N a' given abc "$vwg" parse $grammars/abc.vwg - --trace
expect 'a predicate' 0 accepted given '' "$vwg" parse $grammars/primes.vwg - --start 'where iiiii is prime'
expect_error 'a limit' 3 'no verdict' given abc "$vwg" parse $grammars/abc.vwg - --steps 5
expect_error 'a faulty grammar' 2 ':1:' given 's: ?' "$vwg" check -
expect_error 'a fault found' 1 '1 fault' given 's: t.' "$vwg" check -
for grammar in "$grammars"/*.vwg; do check "$grammar has no fault" "$vwg" check "$grammar"; done
expect 'the shortest sentences' 0 'abc
aabbcc
aaabbbccc' "$vwg" generate $grammars/abc.vwg --count 3
"$vwg" generate $grammars/declared.vwg --seed 7 --count 5 >"$SCRATCH/drawn"
expect 'five are drawn' 0 5 grep -c '^D' "$SCRATCH/drawn"
while read -r sentence; do
    expect "the drawn $sentence" 0 accepted given "$sentence" "$vwg" parse $grammars/declared.vwg -
done <"$SCRATCH/drawn"
expect 'the example at the top of the header' 0 accepted run_header_example vwg.h
