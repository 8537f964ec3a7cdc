#!/bin/sh
# The ibm709 tool and its example programs, as a user runs them.
# shellcheck source=../check.sh
. tests/check.sh
ibm709=$BIN/ibm709
programs=examples/programs
primes=$(printf '%6d\n' 2 3 5 7 11 13 17 19 23 29 31 37 41 43 47)

# given TEXT ARGUMENT...: the tool, with that on standard input.
given() {
    text=$1
    shift
    printf '%s\n' "$text" | "$ibm709" "$@"
}
expect 'primes' 0 "$primes" "$ibm709" run $programs/primes.fap
expect 'a square root' 0 '00013 1.4142136' "$ibm709" run $programs/root.fap --dump root --as float
expect_part 'a sort' 0 '00015 400000000004
00016 400000000000
00017 000000000000' "$ibm709" run $programs/sort.fap --dump 15-24 --core 32
expect_error 'a halt' 0 'halt at 00001' given ' HTR 1
 HPR' run - --resume 1 --count
expect_error 'a trace' 0 '00000 050000000002  CLA 2               AC +0000000000007' given ' CLA =7
 HPR' run - --trace
expect_error 'an illegal instruction' 1 'stopped at 00000: illegal' given ' OCT 77600000000' run -
expect_error 'passing one' 0 'halt at 00001' given ' OCT 77600000000' run - --pass-illegal
expect_error 'the step limit' 3 'stopped at 00000' given ' TRA *' run - --steps 100
expect_error 'an I/O check that is never tested' 1 'I/O check' given ' RCHA 0' run -
expect_error 'one that is' 0 'halt at 00002' given ' RCHA 0
 IOT' run -
expect 'switches and keys' 0 '00004 000000000017' given ' SWT 5
 HPR
 ENK
 STQ 4' run - --switches 35 --keys 17 --dump 4
expect_error 'every fault of a source' 1 '<stdin>:2:6: the symbol Y' given ' CLA X
 CLA Y' run -

expect_part 'a listing' 0 '00100 050000' "$ibm709" assemble $programs/primes.fap --deck "$SCRATCH/primes.dck"
expect 'its deck boots' 0 "$primes" "$ibm709" boot --reader "$SCRATCH/primes.dck"
head -c 400 "$SCRATCH/primes.dck" >"$SCRATCH/short.dck"
expect_error 'a deck cut short' 1 'card 3' "$ibm709" boot --reader "$SCRATCH/short.dck"
round_trip() { given "$1" disassemble - | "$ibm709" run - --dump 100-101; }
words='00100 042000000000
00101 777777777777'
expect 'a disassembly runs' 0 "$words" round_trip "$words"
expect_error 'a bad word' 2 '<stdin>:1:1: expected an octal word' given '18' disassemble -

for tape in tape.bin tape.tap; do
    expect "cards to $tape" 0 'HELLO' given 'hello' run $programs/cards-to-tape.fap --reader - --write "A1=$SCRATCH/$tape"
    expect "$tape is read again" 0 '00143 000000000000' given ' RTBA 1
 RCHA *+2
 HPR
 IOCD 99,,1' run - --tape "A1=$SCRATCH/$tape" --dump 143
done
cp "$SCRATCH/tape.bin" "$SCRATCH/before"
expect_error 'a tape to read is protected' 1 'protected' given 'x' run $programs/cards-to-tape.fap --reader - --tape "A1=$SCRATCH/tape.bin"
check 'and stays as it was' cmp "$SCRATCH/before" "$SCRATCH/tape.bin"

in_two_parts() {
    "$ibm709" run $programs/primes.fap --steps 900 --save "$SCRATCH/state"
    "$ibm709" restore "$SCRATCH/state"
}
expect 'a saved run goes on' 0 "$primes" in_two_parts
expect_part 'the debugger' 0 'stopped at 00001: breakpoint
00001 050000000012  CLA 10              AC +0204440000000 MQ 000000000000 XR 00006 00000 00000
stopped at 00007: watchpoint: the word at 00013 has changed
00013  203500000000  17666408448  5  "+[0000"  TIX 0,0,1856
halt at 00011
IC 00012' given 'break again
deposit number dec 9.0
c
step
clear again
watch root
c
e root
clear root
continue
r' run $programs/root.fap --debug
expect 'the example at the top of the header' 0 '42' run_header_example ibm709.h

# first_word NAME WORD LINES: the first word of the lines, which a / parts.
first_word() {
    expect_part "$1" 0 "00000 $2" given "$(echo "$3" | tr / '\n')" assemble -
}
first_word 'a label that is also a pseudo-operation' 000000000007 'count dec 7'
first_word 'such a label before an instruction' 076000000003 'abs ssp'
first_word 'a spaced difference' 050000000002 ' CLA X - Y/X EQU 5/Y EQU 3'
first_word 'aligned subfields' 200001100005 ' TIX 5,  1,  1'
first_word 'a far operand with a comment' 050000000005 '       CLA       X   c/X EQU 5'
first_word 'a far count of characters' 212223242526 '       BCD     1ABCDEF'
first_word 'an operand that is also an operation' 060100000001 'sto com/com: pze'
first_word 'a comment without a blank' 050000000005 ' CLA 5#c'
expect_error 'two exponents' 1 'unexpected "E"' given ' DEC 1E2E3' assemble -
expect_error 'a ring of commands' 1 'never end' given ' WPRA
 RCHA C
 HTR
C TCH C' run - --steps 100000
printf ' %s\n' 'ORG 245' 'CLA *+4' 'ADD *+4' 'STO 100' HTR 'DEC 2,3,0,0,0' |
    "$ibm709" assemble - --deck "$SCRATCH/high.dck" >/dev/null
expect 'a deck in a small core' 0 '00144 000000000005' \
    "$ibm709" boot --reader "$SCRATCH/high.dck" --core 256 --dump 144
echo HELLO >"$SCRATCH/kept.txt"
expect_error 'a write that fails' 1 'is unchanged' given "$(printf ' %s\n' 'WTDA 1' 'RCHA 5' 'WTBA 1' \
    'RCHA 5' HTR 'IOCD 5,,1')" run - --write "A1=$SCRATCH/kept.txt"
expect 'leaves the tape as it was' 0 HELLO cat "$SCRATCH/kept.txt"
printf ' NOP\nL NOP\n NOP\n HTR\n' >"$SCRATCH/idle.fap"
expect_part 'a breakpoint that a deposit leads to' 0 'stopped at 00002: breakpoint' \
    given "$(printf '%s\n' 'break 1' 'break 2' c 'deposit IC 2 ' c)" run "$SCRATCH/idle.fap" --debug
expect_part 'a deposit knows * and the symbols' 0 'TRA 3' \
    given "$(printf '%s\n' 'deposit 2 tra *+l' 'e 2')" run "$SCRATCH/idle.fap" --debug
expect_error 'an operation that runs into the sequence number' 1 ':1:8: ' \
    given "$(printf '       %072d' 0)" assemble -
