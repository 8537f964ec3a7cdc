#!/bin/sh
# Each command and flag of the wweuler tool.
# shellcheck source=rig.sh
. tests/released/rig.sh
enter_stored
wweuler=$BIN/wweuler
order_line() { grep -E '^(order \([0-9],[0-9]\)|no order)$'; }

check_usage "$wweuler"
exits 'an unknown flag' 2 "$wweuler" check sums.bnf --no-such-flag
exits 'a missing file' 2 "$wweuler" check absent.bnf

expect 'run' 0 '(4, 2, 7, 3, 6, 8, 5, 1)
("solutions", 92)' "$wweuler" run queens.eul
echo 'begin out (in + in, in, in) end' >"$SCRATCH/in.eul"
expect 'run reads numbers' 0 '(3.5, -4, undef)' given '1, 2.5 -4' "$wweuler" run "$SCRATCH/in.eul"
exits 'run refuses input that is no number' 1 given 'one' "$wweuler" run "$SCRATCH/in.eul"
expect_error 'run places a fault' 1 '<stdin>:1:11: ' given 'begin out x end' "$wweuler" run -
expect 'run keeps the output before a failure' 1 1 given 'begin out 1; 1 + true end' "$wweuler" run -
exits 'run --steps' 3 given 'begin label l; l: goto l end' "$wweuler" run - --steps 1K
exits 'run --memory' 3 given "begin new f; f <- '1 + f'; f end" "$wweuler" run - --memory=64K
expect 'run --peak leaves the output alone' 0 1 given 'begin out 1 end' "$wweuler" run - --peak
reports 'run --peak' errors_of given 'begin out 1 end' "$wweuler" run - --peak

expect 'check finds order (1,1)' 0 'order (1,1)' through order_line "$wweuler" check arithmetic.bnf
expect 'check finds a higher order' 0 'order (2,2)' through order_line "$wweuler" check order-2-2.bnf
expect 'check finds no order' 1 'no order' through order_line "$wweuler" check ambiguous.bnf
expect_error 'check places a fault' 2 '<stdin>:1:' given 'no arrow' "$wweuler" check -
reports 'sets' "$wweuler" sets sums.bnf
reports 'matrix' "$wweuler" matrix sums.bnf
expect 'functions' 0 'S 3 1
H 1 2
rq 3 1
lq 3 2
x 3 1' "$wweuler" functions g2-nested-strings.bnf
expect "functions of EULER's grammar" 0 '3268153690 1211' through checksum "$wweuler" functions euler.bnf
exits 'functions that do not exist' 1 "$wweuler" functions no-functions.bnf

"$wweuler" repair textbook.bnf >"$SCRATCH/repaired.bnf"
expect 'repair' 0 'order (1,1)' through order_line "$wweuler" check "$SCRATCH/repaired.bnf"
expect_part 'tables' 0 'static const wwe_tables tables' "$wweuler" tables sums.bnf
expect_part 'tables --name' 0 'static const wwe_tables mine' "$wweuler" tables sums.bnf --name mine
exits 'tables of an ambiguous grammar' 2 "$wweuler" tables ambiguous.bnf

expect 'parse' 0 'sum
  terms
    terms
      term
        id x
    +
    term
      (
      sum
        terms
          term
            number 2
      )' given 'x + (2)' "$wweuler" parse sums.bnf -
expect 'parse --json' 0 '1916616954 704' through checksum given '"é" | (2)' "$wweuler" parse sums.bnf - --json
expect_part 'parse --dot' 0 digraph given x "$wweuler" parse sums.bnf - --dot
reports 'parse --trace' given x "$wweuler" parse sums.bnf - --trace
expect 'parse --quiet' 0 '' given x "$wweuler" parse --quiet sums.bnf - --memory 1M --peak
expect 'parse drops a byte order mark' 0 '' given "$(printf '\357\273\277x')" "$wweuler" parse sums.bnf - --quiet
expect_error 'parse places a rejection' 1 '<stdin>:1:5: ' given 'x + + y' "$wweuler" parse sums.bnf -
