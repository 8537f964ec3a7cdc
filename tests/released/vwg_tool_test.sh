#!/bin/sh
# Each command and flag of the vwg tool.
# shellcheck source=rig.sh
. tests/released/rig.sh
enter_stored
vwg=$BIN/vwg
pairs=$SCRATCH/pairs.vwg
echo "s: s, s; 'a'." >"$pairs"
echo "s: s; 'a'." >"$SCRATCH/cycle.vwg"
sorted() { LC_ALL=C sort | checksum; }

check_usage "$vwg"
exits 'a missing file' 2 "$vwg" check absent.vwg

exits 'check' 0 "$vwg" check blocks.vwg
exits 'check finds a fault' 1 given "s: 'a', missing." "$vwg" check -
expect_error 'check places what it cannot read' 2 '<stdin>:1:' given "s: 'a" "$vwg" check -

expect 'parse' 0 accepted "$vwg" parse blocks.vwg gcd.blk --memory 256M
expect_error 'parse places a rejection' 1 '<stdin>:1:4: ' given aabcc "$vwg" parse abc.vwg -
expect 'parse --tree' 0 'program
  letter x tag sequence
    letter x tag sequence
      sequence
      "D"
      letter x tag
        letter x symbol
          "x"
    "A"
    letter x tag
      letter x symbol
        "x"
    where letter x tag is in letter x tag' given 'D x A x' "$vwg" parse declared.vwg - --tree
expect 'parse --json' 0 '{"notion":"s","start":0,"end":1,"bindings":{},"children":[{"terminal":"a","start":0,"end":1}]}' given a "$vwg" parse "$pairs" - --json
expect 'parse --json of a program' 0 '1870086513 126994' through checksum "$vwg" parse blocks.vwg gcd.blk --json
expect_part 'parse --dot' 0 digraph given abc "$vwg" parse abc.vwg - --dot
expect 'parse --trees' 0 '958792086 2800' through sorted given aaaa "$vwg" parse "$pairs" - --json --trees 9
expect 'parse --count' 0 42 given aaaaaa "$vwg" parse "$pairs" - --count
expect 'parse --count of a cycle' 0 infinite given a "$vwg" parse "$SCRATCH/cycle.vwg" - --count
reports 'parse --trace' errors_of given abc "$vwg" parse abc.vwg - --trace
expect 'parse --start' 0 accepted given bb "$vwg" parse abc.vwg - --start 'i i b'
exits 'a predicate that holds' 0 "$vwg" parse primes.vwg /dev/null --start 'where iiiii is prime'
exits 'a predicate that fails' 1 "$vwg" parse primes.vwg /dev/null --start 'where iiii is prime'
exits 'parse --steps' 3 "$vwg" parse blocks.vwg gcd.blk --steps 1
exits 'parse in too little memory' 3 "$vwg" parse blocks.vwg gcd.blk --memory 16

expect 'generate --count' 0 '||
|||
|||||
|||||||' "$vwg" generate primes.vwg --count 4
expect 'generate --length' 0 'abc
aabbcc' "$vwg" generate abc.vwg --length 7
expect 'generate lists ten' 0 'Dx
Dy
Dz
Dxx
Dxy
Dxz
Dyx
Dyy
Dyz
Dzx' "$vwg" generate declared.vwg
expect 'generate --start' 0 bb "$vwg" generate abc.vwg --start 'i i b'
drawn=$("$vwg" generate abc.vwg --seed 5 --count 1)
expect 'generate --seed draws the same again' 0 "$drawn" "$vwg" generate abc.vwg --seed 5 --count 1
exits 'generate --seed draws a sentence' 0 given "$drawn" "$vwg" parse abc.vwg -
