#!/bin/sh
# Each command and flag of the syntaxm and glennie tools.
# shellcheck source=rig.sh
. tests/released/rig.sh
enter_stored
syntaxm=$BIN/syntaxm
glennie=$BIN/glennie

check_usage "$syntaxm"
exits 'a missing file' 2 "$syntaxm" check absent.sxm

expect 'match' 0 '' given '[1, {}]' "$syntaxm" match json.sxm - --memory 1M
expect_error 'match places a rejection' 1 '<stdin>:1:4: ' given '[1,]' "$syntaxm" match json.sxm -
exits 'match --steps' 3 given '[[[[[1]]]]]' "$syntaxm" match json.sxm - --steps 1
exits 'match in too little memory' 3 given 1 "$syntaxm" match json.sxm - --memory 16
reports 'match --trace' given 1 "$syntaxm" match json.sxm - --trace
reports 'match --peak' errors_of given 1 "$syntaxm" match json.sxm - --peak

macro='Macro D(X)=X+X; Y=D(A);'
expect 'translate' 0 'A, (CLA:a:1), B, (FAD:a:1), (0:v:2)' given A+B "$syntaxm" translate example1.sxm - --steps 1M
expect 'translate --declare' 0 '(0:v:0), Y, (STO:a:1), A, (CLA:a:1), A, (FAD:a:1), (0:v:2), (0:b:2)' given "$macro" "$syntaxm" translate functions.sxm - --declare
expect 'translate --json' 0 '[{"data":"","type":"v","start":0,"end":2,"operands":[{"data":"CLS","type":"a","start":0,"end":2,"operands":[{"character":"A","start":1,"end":2}]}]}]' given -A "$syntaxm" translate example1.sxm - --json
expect 'translate --declare --json' 0 '2471797022 479' \
    through checksum given "$macro" "$syntaxm" translate functions.sxm - --declare --json
reports 'translate --trace' given A "$syntaxm" translate example1.sxm - --trace
reports 'assemble' given X=A "$syntaxm" assemble example2.sxm - --trace --steps 1M
expect 'assemble --octal' 0 '00100 050200000104
00101 030000000105
00102 060100000106
00103 000000000000
00104 000000000000
00105 000000000001
00106 000000000000' through octal_words given X=-A+1 "$syntaxm" assemble example2.sxm - --octal

exits 'check' 0 "$syntaxm" check example1.sxm
exits 'check with a warning' 1 given "<a> ::= '<' | '<='" "$syntaxm" check -
expect_error 'check places a fault' 2 '<stdin>:1:9: ' given '<a> ::= <b>' "$syntaxm" check -
"$syntaxm" list example1.sxm >"$SCRATCH/steps.sxm"
expect 'list gives the same program' 0 'A, (CLS:a:1), B, (FAD:a:1), (0:v:2)' given -A+B "$syntaxm" translate "$SCRATCH/steps.sxm" -
expect "the release's list is read" 0 'a, (word:o:1), b, c, (word:o:2), (long:w:2)' given a,bc "$syntaxm" translate marks-as-steps.sxm -
expect_part 'diagram' 0 digraph "$syntaxm" diagram example1.sxm
expect_part 'tables' 0 'static const sxm_program syntax' "$syntaxm" tables example1.sxm
expect_part 'tables --name' 0 'static const sxm_program mine' "$syntaxm" tables example1.sxm --name mine

expect 'generate starts at seed 1' 0 'begin real ey; goto h; h: goto h; q: ey := 0 end' "$syntaxm" generate declared.dyn --size 50
expect 'generate --seed --count' 0 '[false,true,"",-4]
{"sq":{},"pnm":{},"":""}
{"g":{"":-4.7},"":true}' "$syntaxm" generate json.dyn --seed 7 --count 3 --size=20
expect 'generate --size with a unit' 0 '753321642 2086' through checksum "$syntaxm" generate algol60.dyn --size 2K --seed 11
expect 'generate --zero' 0 '3418839497 1190' through checksum "$syntaxm" generate blocks.dyn --count 3 --zero --memory 64M
expect 'generate --faulty' 0 '1989571527 238' through checksum "$syntaxm" generate blocks.dyn --size 200 --faulty
expect_error 'generate --faulty gives the place and the reason' 0 ':1:3: no digit' \
    given "s -> 'x=' ^ ('1' | fault 'no digit': 'y')" "$syntaxm" generate - --faulty
expect 'generate --out' 0 '' "$syntaxm" generate json.dyn --seed 8 --count 2 --size 20 --out "$SCRATCH/texts"
expect 'generate --out names the files by their seeds' 0 '{"sq":{},"pnm":{},"":""}{"g":{"":-4.7},"":true}' cat "$SCRATCH/texts/8.txt" "$SCRATCH/texts/9.txt"
expect 'generate --choices' 0 '-0.4' "$syntaxm" generate json.dyn --choices cards.txt
expect_error 'generate --unused' 0 '<stdin>:1:12: ' \
    given "s -> 'a' | 'bb'" "$syntaxm" generate - --choices /dev/null --unused
reports 'generate --peak' errors_of "$syntaxm" generate json.dyn --peak
exits 'generate --steps' 3 "$syntaxm" generate json.dyn --size 100K --steps 10
exits 'generate from an empty language' 1 given 's -> nullstring' "$syntaxm" generate -
expect_error 'generate places a fault' 2 '<stdin>:1:6: ' given 's -> absent' "$syntaxm" generate -

expect 'enumerate' 0 'b
ab
aab' given "s -> 'b' | 'a' ^ s" "$syntaxm" enumerate - --length 3
expect 'enumerate --zero' 0 '343674881 84' through checksum "$syntaxm" enumerate names.dyn --length 5 --zero --steps 10M
exits 'enumerate without a length' 2 "$syntaxm" enumerate names.dyn
exits 'contains a text' 0 given a,b:a "$syntaxm" contains names.dyn - --steps 10M
exits 'contains no such text' 1 given a,b:c "$syntaxm" contains names.dyn -

# shrink keeps its trial file in the present folder. Each of these has one shortest failing text.
shrink() (
    cd "$SCRATCH" && echo "s -> 'a'..'c' | 3: 'a'..'c' ^ s" >letters.dyn && "$syntaxm" shrink letters.dyn "$@"
)
expect 'shrink' 0 c shrink --test '! grep -q c' --seed 2 --count 5 --size 20 --steps 10M
expect 'shrink puts the file in place of {}' 0 b shrink --test '! grep -q b <{}' --size 20
exits 'shrink when no text fails' 1 shrink --test true --count 2

check_usage "$glennie"
expect 'glennie run' 0 '2
11
13
17
19
23
29
168 primes' "$glennie" run primes.gl
expect 'glennie run with reals' 0 'the root of 2 is 1.4142136
the root of 3 is 1.7320508
the root of 4 is 2' "$glennie" run root.gl --memory 16M
expect 'glennie run with macros' 0 3.14159 "$glennie" run integral.gl
expect 'glennie run with let' 0 '-3
3 3.5' given 'print 1; print 7 div 2, 7 / 2; let G1 := print -3;' "$glennie" run -
distinct_lines() { sort -u; }
expect 'glennie run on a program that checks itself' 0 0 through distinct_lines "$glennie" run generated.gl
expect "glennie --language with the release's own" 0 3.14159 "$glennie" run integral.gl --language glennie.sxm
expect 'glennie --language' 0 111 "$glennie" run collatz.pre --language prefix.sxm
expect 'glennie --postfix' 0 '5, (0:t:1), (CLA:a:1), (@;HPR 1;HPR 4:a:1)
5' given '(show 5)' "$glennie" run - --language prefix.sxm --postfix
expect 'glennie --listing comes before the output' 0 5 through last_line given 'print 5;' "$glennie" run - --listing
exits 'glennie --steps' 3 given 'while 1 = 1 do begin end;' "$glennie" run - --steps 1000
expect_error 'glennie places a rejection' 1 '<stdin>:1:17: ' given 'integer i; i := 1.5;' "$glennie" run -
expect_error 'glennie places a division by zero' 1 '<stdin>:1:' given 'print 1 div 0;' "$glennie" run -
exits 'glennie with a faulty language' 2 "$glennie" run primes.gl --language sums.bnf
