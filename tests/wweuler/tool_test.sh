#!/bin/sh
# The wweuler tool and the examples, as a user runs them.
# shellcheck source=../check.sh
. tests/check.sh
wweuler=$BIN/wweuler
grammars=examples/grammars

run_program() { sed -n 's/^(\* Input: \(.*\) \*)$/\1/p' "$1" | "$wweuler" run "$1"; }
for program in examples/programs/*.eul; do
    expect "$program" 0 "$(sed '1,/^(\* Output:$/d;$d' "$program")" run_program "$program"
done

# given TEXT ARGUMENT...: the tool, with that on standard input.
given() {
    text=$1
    shift
    printf '%s' "$text" | "$wweuler" "$@"
}
expect_error 'a run-time error has its place and its calls' 1 '<stdin>:1:22: "+" needs two numbers, not a number and undefined
begin new f; f <- `1 + undef'"'"'; f end
                     ^
  in f, called at 1:32' given "begin new f; f <- \`1 + undef'; f end" run -
expect_error 'the step limit' 3 'used all its steps' given 'begin label l; l: goto l end' run - --steps 5M
expect_error 'runaway recursion' 3 'does a recursion never end' given "begin new f; f <- 'f'; f end" run - --memory 1M
expect_error 'input that is no number' 1 'the input has "x"' given '1, x' run examples/programs/statistics.eul
expect_error 'the peak' 0 'bytes of buffer' given 'begin 1 end' run - --peak

expect_part 'check finds an order' 0 'order (2,1)' "$wweuler" check $grammars/order-2-1.bnf
expect_part 'check finds none' 1 'no order' "$wweuler" check $grammars/ambiguous.bnf
expect_part 'sets' 0 'rightmost: rq' "$wweuler" sets $grammars/g2-nested-strings.bnf
expect_part 'matrix' 0 '<=' "$wweuler" matrix $grammars/textbook.bnf
expect_part 'functions' 0 'blokhead 19 6' "$wweuler" functions $grammars/euler.bnf
expect_part 'repair' 0 'E -> E-' "$wweuler" repair $grammars/textbook.bnf
expect_part 'parse' 0 '    id x' given 'x + y' parse $grammars/textbook.bnf -
expect_part 'parse --trace' 0 'reduce E -> E + T' given 'x + y' parse $grammars/textbook.bnf - --trace
expect_part 'parse --json' 0 '"text":"y"' given 'x + y' parse $grammars/textbook.bnf - --json
expect_error 'parse rejects' 1 '<stdin>:1:4: unexpected end' given 'x +' parse $grammars/textbook.bnf - --quiet
expect_error 'parse needs an order' 2 'no order' given 'x' parse $grammars/ambiguous.bnf -
expect_error 'a bad grammar' 2 '<stdin>:1:3: expected ->' given 'S a' check -
expect_error 'a bad command' 2 'no command "walk"' "$wweuler" walk
if have dot; then
    draw() { given '"a\"b"' parse "$SCRATCH/string.bnf" - --dot | dot -Tplain; }
    echo 'S -> string' >"$SCRATCH/string.bnf"
    expect_part 'Graphviz reads the tree' 0 'edge n0 n1' draw
else
    skip 'Graphviz reads the tree' 'dot is not installed'
fi

expect 'the language of III.C' 0 'x = 42
x = -2.5
y = 40' "$BIN/simple_language" $grammars/simple-language.bnf \
    'begin new x; new y; x <- 6 * 7, begin new x; x <- -(12 - 2) / 4 end, y <- x - 2 end'
expect_error 'a semantic error in III.C' 1 '1:19: this name is not declared' \
    "$BIN/simple_language" $grammars/simple-language.bnf 'begin new x; x <- y end'
expect 'scripting' 0 '18: switched, heater on
20: steady, heater on
22: switched, heater off' "$BIN/scripting"
expect 'the example at the top of the header' 0 '(120, 3628800)' run_header_example wweuler.h
