#!/bin/sh
# The algol68 tool, as a user runs it. Loading the rules takes time, so one start gets many programs.
# shellcheck source=../check.sh
. tests/check.sh
algol68=$BIN/algol68
report=${ALGOL68_REPORT:-}
good=$SCRATCH/good.a68 bad=$SCRATCH/bad.a68 rules=$SCRATCH/rules.vwg
printf '%s\n' 'BEGIN INT n := 3; # a comment #' '   [] REAL row = n; SKIP' 'END' >"$good"
echo 'INT i := 1.5; SKIP' >"$bad"

# ---- Without the Report

expect_part 'the help has an example' 0 'Example:' "$algol68" --help
expect_error 'no rules are named' 2 'algol68 extract report_' "$algol68" check "$good"
expect_error 'no program is named' 2 'the program is missing' "$algol68" check --report "$rules"
expect_error 'the rules cannot be read' 2 'cannot open' "$algol68" check --report "$rules" "$good"
for place in 3 0:1 1:2x; do
    expect_error "the place $place" 2 'must be LINE:COLUMN' "$algol68" explain --report - "$good" $place
done
expect_error 'a place after the text' 2 'beyond the end' "$algol68" explain --report - "$good" 9:1
expect_error 'a place after its line' 2 'line is shorter' "$algol68" explain --report - "$good" 3:4

expect 'a rule is extracted' 0 'a) {11a} thing : part, part.' \
    given '<a name=11a></a>a) <b>thing : part, part.</b>' "$algol68" extract -
expect_error 'a page has no rules' 2 'has no rules' given '<p>Not found</p>' "$algol68" extract -

# damaged NAME TEXT: the tool refuses the file $rules, with that in its message.
damaged() { expect_error "the rules are $1" 2 "$2" "$algol68" check --report "$rules" "$good"; }
: >"$rules" && damaged empty 'the rules file is empty'
echo '<!DOCTYPE html>' >"$rules" && damaged HTML 'this is HTML'
printf 'PK\003\004\000\000' >"$rules" && damaged binary 'binary file'
printf '\377\376A\000:\000' >"$rules" && damaged UTF-16 UTF-16
cp examples/grammars/abc.vwg "$rules" && damaged 'another grammar' "not the Report's"

if [ ! -f "$report" ]; then
    skip 'the tests with the Report' 'ALGOL68_REPORT names no file'
    exit
fi

# ---- Verdicts

# climb NAME RULES LADDER: each line of the ladder that starts with + is accepted, and with - is not.
climb() {
    folder=$SCRATCH/ladder
    rm -rf "$folder" && mkdir "$folder"
    awk -v folder="$folder" '/^[-+] / {
        file = sprintf("%s/%03d.a68", folder, NR)
        print substr($0, 3) >file
        close(file)
        print file ": " (/^\+/ ? "accepted" : "rejected")
    }' "$3" >"$SCRATCH/expected"
    "$algol68" check --report "$2" "$folder"/*.a68 >"$SCRATCH/verdicts" 2>"$SCRATCH/messages"
    check "$1" diff "$SCRATCH/expected" "$SCRATCH/verdicts"
}
climb 'the ladder' "$report" tests/algol68/ladder.txt
expect 'each rejection names a section' 1 '' \
    grep -E '\.a68:[0-9]+:[0-9]+: .*([^)]$|letter [a-z] |reference to)' "$SCRATCH/messages"
model=$(dirname "$report")/../model/ladder.txt
if [ -f "$model" ]; then
    climb "the model's ladder" "$report" "$model"
else
    skip "the model's ladder" 'it is not beside the Report'
fi

# ---- Messages

mkdir "$SCRATCH/faulty"
grep -v '^#' tests/algol68/messages.txt | awk -v folder="$SCRATCH/faulty" '
    NR % 2 { file = sprintf("%s/%03d.a68", folder, NR); gsub(/\\n/, "\n"); print >file; close(file); next }
    { print file ":" $0 }' >"$SCRATCH/expected"
"$algol68" check --report "$report" "$SCRATCH"/faulty/*.a68 2>&1 >/dev/null |
    grep '\.a68:' >"$SCRATCH/messages"
check 'the messages and their places' diff "$SCRATCH/expected" "$SCRATCH/messages"

# ---- Exit statuses

judge() { "$algol68" check --report "$report" "$@"; }
expect 'standard input' 0 '<stdin>: accepted' given SKIP judge -
expect_error 'a rejection shows its line' 1 'INT i := 1.5; SKIP
         ^' judge "$good" "$bad"
expect 'an unreadable program stops no other' 2 "$bad: rejected
$good: accepted" judge "$bad" "$SCRATCH/absent.a68" "$SCRATCH" "$good"
expect 'too few steps' 3 "$good: no verdict" judge --steps 10 "$good"
printf '\377\376S\000K\000' >"$SCRATCH/wide.a68"
expect_error 'a rejection outweighs no verdict' 1 UTF-16 judge --steps 10 "$good" "$SCRATCH/wide.a68"
expect_error 'too little memory' 3 --memory judge --memory 1M "$good"
expect 'too little memory for the rules' 3 "$good: no verdict
$bad: no verdict" judge --memory 10000000 "$good" "$bad"

# ---- Explanations

explain() { "$algol68" explain --report "$report" "$@"; }
expect_part 'the coercions in order' 0 '  phrase            n, an applied identifier
  a priori mode     REF INT
  context           strong, for [] REAL
  coercions         dereferenced to INT (6.2.1a)
                    widened to REAL (6.5.1a)
                    rowed to [] REAL (6.6.1a)
  applied here      n has the mode REF INT' explain "$good" 2:18
cp "$SCRATCH/stdout" "$SCRATCH/explanation"
check 'a step has its section and notion' \
    grep -q '^  6\.5\.1a  *widened to REAL NEST applied identifier with n$' "$SCRATCH/explanation"
expect 'a rule has no comments' 1 '' grep '[{}]' "$SCRATCH/explanation"
expect_part 'an operator' 0 '+ has the mode PROC (INT, REAL) REAL' given '1 + 0.5' explain - 1:3
expect_part 'a frame of a format' 0 '  10.3.4.1.1a ' given "printf(\$3d\$)" explain - 1:10
expect_error 'a place in a comment' 2 'no symbol stands here' explain "$good" 1:23
expect_error 'a rejected program' 1 'only an accepted program' explain "$bad" 1:1

# ---- The rules decide: without one, only the programs that need it are lost.

for label in 5211a 351a 651a 5431a; do
    grep -v "^[a-z]) {$label}" "$report" >"$rules"
    awk -v label=$label '{ print ($1 == label ? "- " : "+ ") substr($0, length($1) + 2) }' \
        >"$SCRATCH/needs" <<'END'
5211a INT i; i := 1
351a TO 3 DO SKIP OD
651a REAL x = 1; x
5431a sin(0.5)
END
    climb "without rule $label" "$rules" "$SCRATCH/needs"
done

sed '/{5211a}/{s/,.*//;q;}' "$report" >"$rules"
damaged 'cut off in a rule' "$rules:$(($(wc -l <"$rules") + 1)):1: the rules file is damaged"
sed '3s/::/?/' "$report" >"$rules" && damaged garbled "$rules:3:"
sed '/{5211a}/q' "$report" >"$rules" && damaged 'cut off after a rule' 'damaged'
grep -v '{121L}' "$report" >"$rules" && damaged 'without a metarule' ROWS
