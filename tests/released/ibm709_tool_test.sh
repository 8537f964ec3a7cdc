#!/bin/sh
# Each command and flag of the ibm709 tool, and each command of its debugger.
# shellcheck source=rig.sh
. tests/released/rig.sh
enter_stored
ibm709=$BIN/ibm709
cards=$(cat cards.txt)
primes=$(printf '%6d\n' 2 3 5 7 11 13 17 19 23 29 31 37 41 43 47)

check_usage "$ibm709"
exits 'a missing file' 2 "$ibm709" run absent.fap

expect 'run' 0 "$primes" "$ibm709" run primes.fap --memory 1M
expect 'a halt is the last line' 0 'halt at 00011' through last_line errors_of "$ibm709" run root.fap --count
expect_error 'another stop' 1 'stopped at 00001: ' given ' NOP
 OCT 077600000000' "$ibm709" run -
expect_error 'an I/O check stops a program without IOT' 1 'stopped at 00000: ' given ' RCHA 0' "$ibm709" run -
expect_error 'a faulty source' 1 '<stdin>:1:6: ' given ' CLA ABSENT' "$ibm709" run -
expect_error '--steps' 3 'stopped at 00000: ' given ' TRA *' "$ibm709" run - --steps 100
expect_error '--pass-illegal' 0 'halt at 00001' given ' OCT 077600000000
 HPR' "$ibm709" run - --pass-illegal
reports '--trace' errors_of "$ibm709" run root.fap --trace
expect '--core makes addresses wrap' 0 '00005 000000000001' given ' STL 69
 HPR' "$ibm709" run - --core 64 --dump 5
exits '--core needs a power of two' 2 "$ibm709" run root.fap --core 100

expect '--dump' 0 '00012 202400000000
00013 201552023632
00000 077400100006' "$ibm709" run root.fap --dump 12-13 --dump start
expect '--as octal' 0 '00013 201552023632' "$ibm709" run root.fap --dump root --as octal
expect '--as integer' 0 '00015 -4
00016 -0
00017 0
00020 8
00021 15
00022 26
00023 31
00024 35' "$ibm709" run sort.fap --dump FIRST-LAST --as integer
expect '--as float' 0 '00013 1.4142136' "$ibm709" run root.fap --dump root --as float
expect '--as bcd' 0 '00001 A+B=C.' given ' HPR
 BCI 1,A+B=C.' "$ibm709" run - --dump 1 --as bcd
expect '--as instruction' 0 '00000 AXT 6,1
00001 CLA 10' "$ibm709" run root.fap --dump 0-1 --as instruction
expect '--keys and --switches' 0 '00014 000000004711
00015 000000000005
00016 000000000000' "$ibm709" run console.fap --keys 4711 --switches 35 --dump 14-16
expect '--resume' 0 '00014 000000000000
00015 000000000000
00016 000000000007' "$ibm709" run console.fap --resume 1 --dump 14-16

for tape in cards.p7b cards.tap; do
    expect "--reader and --write $tape" 0 "$cards" \
        "$ibm709" run cards-to-tape.fap --reader cards.txt --write "A1=$SCRATCH/$tape"
    check "$tape is written as stored" cmp "$tape" "$SCRATCH/$tape"
    expect "--tape $tape" 0 "$cards" "$ibm709" run list-tape.fap --tape "A1=$tape"
done
expect '--write without a file' 0 HELLO given HELLO "$ibm709" run cards-to-tape.fap --reader - --write A1
exits '--tape is protected' 1 "$ibm709" run cards-to-tape.fap --reader cards.txt --tape "A1=$SCRATCH/cards.p7b"
copy_to_text_tape() {
    printf ' RTDA 1\n RCHA C\n WTDA 2\n RCHA C\n WEFA 2\n HPR\nC IOCD 64,,14\n' |
        "$ibm709" run - --tape A1=cards.txt --write "A2=$SCRATCH/tape.txt" && cat "$SCRATCH/tape.txt"
}
expect 'tapes of text' 0 'FIRST CARD
~' copy_to_text_tape

units() { "$ibm709" run units.fap --drum "$SCRATCH/drum" --crt "$SCRATCH/crt" --dump count "$@"; }
expect '--drum starts blank' 0 '00022 000000000001' units --reader cards.txt --punch "$SCRATCH/card.dck"
expect '--drum is kept' 0 '00022 000000000002' units --reader "$SCRATCH/card.dck" --punch "$SCRATCH/card.txt"
expect '--punch writes a binary deck' 0 '241877041 160' through checksum cat "$SCRATCH/card.dck"
expect '--punch writes text' 0 'FIRST CARD' cat "$SCRATCH/card.txt"
expect '--crt' 0 '1023 3 1
frame' cat "$SCRATCH/crt"

expect "boot the release's deck" 0 "$primes" "$ibm709" boot --reader primes.dck
expect 'boot --from' 0 '00005 000000000002' "$ibm709" boot --from A1 --tape A1=boot.p7b --dump 5
reports 'assemble' "$ibm709" assemble primes.fap --deck "$SCRATCH/primes.dck"
expect 'assemble --deck' 0 "$primes" "$ibm709" boot --reader "$SCRATCH/primes.dck"
"$ibm709" run root.fap --dump 0-14 2>/dev/null >"$SCRATCH/words"
"$ibm709" disassemble "$SCRATCH/words" >"$SCRATCH/words.fap"
expect 'disassemble gives source for the same words' 3 "$(cat "$SCRATCH/words")" \
    "$ibm709" run "$SCRATCH/words.fap" --steps 0 --dump 0-14
expect_part 'disassemble bare words' 0 'CLA 100' given 050000000144 "$ibm709" disassemble -

exits '--save' 0 "$ibm709" run console.fap --keys 7 --save "$SCRATCH/new.state"
expect 'restore a new state' 0 '00014 000000000007
00015 000000000000
00016 000000000007' "$ibm709" restore "$SCRATCH/new.state" --dump 14-16
expect_part "restore the release's state" 0 "$(sed 1d cards.txt)" \
    "$ibm709" restore reading.state --core 64 --tape A1=cards.p7b
exits 'restore what is no state' 2 "$ibm709" restore cards.txt

# The debugger's answers are free, so the core shows what it has done.
debug() {
    debug_source=$1 debug_dump=$2
    shift 2
    printf '%s\n' "$@" | through last_line "$ibm709" run "$debug_source" --debug --dump "$debug_dump"
}
expect 'debug: step and quit' 0 '00013 201600000000' debug root.fap root 'step 7' step quit continue
expect 'debug: break and continue' 0 '00013 201552525253' debug root.fap root 'break again' continue c c
expect 'debug: watch' 0 '00013 201600000000' debug root.fap root 'watch root' continue
expect 'debug: clear' 0 '00013 201552023632' debug root.fap root 'b again' 'clear again' continue
expect 'debug: deposit a word' 0 '00013 202600000000' debug root.fap root 'deposit number DEC 9.0' continue
printf ' HPR\n STO 16\n STQ 17\n STI 18\n ENK\n STQ 19\n SXA 20,1\n SXA 21,2\n SXA 22,4\n HPR\n' >"$SCRATCH/registers.fap"
expect 'debug: deposit in each register' 0 '00020 400000000001
00021 000000000002
00022 000000000003
00023 000000000004
00024 000000000005
00025 000000000006
00026 000000000007' through octal_words given 'deposit ac -1
deposit mq 2
deposit si 3
deposit keys 4
deposit xr1 5
deposit xr2 6
deposit xr4 7
deposit ic 1
continue' "$ibm709" run "$SCRATCH/registers.fap" --debug --dump 20-26
expect_part 'debug: examine' 0 202400000000 given 'examine number-root' "$ibm709" run root.fap --debug
expect_part 'debug: registers' 0 123456701234 given 'deposit mq 123456701234
registers' "$ibm709" run root.fap --debug
reports 'debug: help' given help "$ibm709" run root.fap --debug
