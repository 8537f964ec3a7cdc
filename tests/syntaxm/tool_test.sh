#!/bin/sh
# The syntaxm and glennie tools and the examples, as a user runs them.
# shellcheck source=../check.sh
. tests/check.sh
syntaxm=$BIN/syntaxm
glennie=$BIN/glennie
grammars=examples/grammars

for program in examples/programs/*.gl; do
    expect "$program" 0 "$(sed '1,/^# Output:/d; s/^# //' "$program")" "$glennie" run "$program"
done
expect 'a second language' 0 111 "$glennie" run examples/programs/collatz.pre --language $grammars/prefix.sxm
expect_part 'the stages' 0 'HPR 1' given 'print 1;' "$glennie" run - --postfix --listing
expect_error 'a fault at run time has its place' 1 ':2:' given 'integer z;
print 1 div z;' "$glennie" run -
expect_error 'an endless program' 3 'steps' given 'while 1 = 1 do begin end;' "$glennie" run - --steps 1000
expect 'the built-in language is current' 0 "$(sed 1,6d examples/glennie_tables.h)" \
    "$syntaxm" tables $grammars/glennie.sxm --name glennie_language
expect "the sketch's tables are current" 0 "$(sed 1d examples/arduino/Calculator/calculator_tables.h)" \
    "$syntaxm" tables $grammars/calculator.sxm --name calculator
expect_part 'the count in the manual' 0 "# $(sed -n 's/.*\*\*\([0-9]*\) instructions\*\*.*/\1/p' docs/glennie.md) instructions" \
    "$syntaxm" list $grammars/glennie.sxm

expect 'translate' 0 'A, (CLA:a:1), B, (FAD:a:1), C, (FSB:a:1), (0:v:3)' \
    given A+B-C "$syntaxm" translate $grammars/assignment.sxm -
expect_part 'assemble' 0 'CLS A' given X=Y=-A+B "$syntaxm" assemble $grammars/assignment.sxm -
"$syntaxm" list $grammars/example4.sxm >"$SCRATCH/steps.sxm"
expect 'the list of steps is the same program' 0 "$(given 'A=-(B+C)/D' "$syntaxm" translate $grammars/example4.sxm -)" \
    given 'A=-(B+C)/D' "$syntaxm" translate "$SCRATCH/steps.sxm" -
expect_error 'a rejection' 1 ':1:4: ' given '[1,]' "$syntaxm" match $grammars/json.sxm -
expect_error 'a faulty program' 2 'circular' given '<a> ::= <a>' "$syntaxm" check -
expect_error 'a budget' 3 'steps' given '[1]' "$syntaxm" match $grammars/json.sxm - --steps 2
expect 'a budget of 0 is none' 0 '' given '[1]' "$syntaxm" match $grammars/json.sxm - --steps 0
expect_error 'a warning fails the check' 1 'hidden' given "<a> ::= 'b' | 'ba'" "$syntaxm" check -
expect_error 'an option of another command' 2 'unknown here' "$syntaxm" list $grammars/json.sxm --json
expect "the small hosts' tables are current" 0 "$(sed 1,2d tests/targets/jobs/example2_tables.h)" \
    "$syntaxm" tables $grammars/example2.sxm --name example2
expect_part 'a diagram' 0 'digraph' "$syntaxm" diagram $grammars/json.sxm
expect 'the calculator' 0 14.125 "$BIN/calculator" $grammars/calculator.sxm '2 * (3 + 4) - -1 / 8'
expect_part 'a second target' 0 45 "$BIN/second_target"
expect 'the example at the top of the header' 0 'a, b, (add:o:2), c, (add:o:2)' run_header_example syntaxm.h

# Prints each file on which the verdict is wrong.
json_suite() {
    for file in "$JSON_TEST_SUITE"/y_*.json "$JSON_TEST_SUITE"/n_*.json; do
        "$syntaxm" match $grammars/json.sxm "$file" >/dev/null 2>&1
        case $?:${file##*/} in 0:y_* | 1:n_*) ;; *) echo "$file" ;; esac
    done
}
if [ -n "${JSON_TEST_SUITE:-}" ]; then
    expect 'JSONTestSuite' 0 '' json_suite
else
    skip 'JSONTestSuite' 'JSON_TEST_SUITE does not name its folder test_parsing'
fi

printf '%s\n' '<s> ::= "(A\x20\x20B:o:0)"' >"$SCRATCH/blanks.sxm"
expect 'an escape in a naming gives one blank' 0 '(A  B:o:0)' given '' "$BIN/syntaxm" translate "$SCRATCH/blanks.sxm" -
