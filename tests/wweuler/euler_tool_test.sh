#!/bin/sh
# What the wweuler tool does for EULER alone: its tables, and the data of `in`.
# shellcheck source=../check.sh
. tests/check.sh
wweuler=$BIN/wweuler

"$wweuler" tables examples/grammars/euler.bnf --name wwe_syntax >"$SCRATCH/tables.inc"
check "EULER's tables are fresh; compiler/tables.h says how to write them" \
    diff src/wweuler/euler/compiler/tables.inc "$SCRATCH/tables.inc"

echo 'begin out (in, in, in) end' >"$SCRATCH/three.eul"
# shellcheck disable=SC2059 # the data is written with printf's escapes
read_three() { printf "$1" | "$wweuler" run "$SCRATCH/three.eul"; }
expect 'in takes commas and a missing last newline' 0 '(1, -2.5, 300)' read_three '1,-2.5 ,\t3e2'
expect 'in takes a byte order mark and CRLF' 0 '(1, 2, undef)' read_three '\357\273\2771\r\n2\r\n'
expect 'in takes form feeds and Ctrl-Z' 0 '(1, 2, undef)' read_three '\f1\f2\n\032'
expect 'in takes pasted spaces' 0 '(1, 2, 3)' read_three '1\302\2402\342\200\2113\343\200\200'
expect 'in takes the minus sign' 0 '(-1, 0.02, undef)' read_three '\342\210\2221 2e\342\210\2222'
expect_error 'in refuses other signs' 1 'the input has "2€"' read_three '1 2\342\202\254 3'
