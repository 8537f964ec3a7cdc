#!/bin/sh
# The syntaxm tool's commands for dynamic syntax, as a user runs them.
# shellcheck source=../check.sh
. tests/check.sh
syntaxm=$BIN/syntaxm
grammars=$PWD/examples/grammars
echo 's -> x ^ x where x = "a" | "b" | "cc"' >"$SCRATCH/twice.dyn"
twice=$SCRATCH/twice.dyn

expect 'enumerate' 0 'aa
bb' "$syntaxm" enumerate "$twice" --length 3
expect 'contains' 0 '' given cccc "$syntaxm" contains "$twice" -
expect_error 'does not contain' 1 'not in the language' given ab "$syntaxm" contains "$twice" -
expect 'seeds are independent' 0 "$("$syntaxm" generate "$grammars/json.dyn" --seed 5 --count 3 | tail -n 1)" \
    "$syntaxm" generate "$grammars/json.dyn" --seed 7
expect_error 'a fault is named' 0 'seed 1:1:' "$syntaxm" generate "$twice" --faulty
expect_error 'no text' 1 'there is no text' given 's -> "a" ^ s' "$syntaxm" generate -
expect_error 'a faulty definition' 2 ':1:6: t is not defined' given 's -> t' "$syntaxm" generate -
expect_error 'a budget' 3 'steps' "$syntaxm" generate "$grammars/blocks.dyn" --steps 9
expect_error 'a size out of reach' 0 'nearest size found is 4' "$syntaxm" generate "$twice" --size 100
expect_error 'unused alternatives' 0 ':1:18: this alternative was never used' \
    given 's -> 10000: "" | "a"' "$syntaxm" generate - --unused
expect_error 'a surrogate' 2 ':1:7: this escape names no character' given 's -> "\uD800"' "$syntaxm" generate -
with_zeros() { "$syntaxm" enumerate "$twice" --length 2 --zero | tr '\000' 0; }
expect 'texts that end with NUL' 0 aa0bb0 with_zeros
printf '\001' >"$SCRATCH/choices"
expect 'choices' 0 bb "$syntaxm" generate "$twice" --choices "$SCRATCH/choices"
expect_part 'the fuzzing example' 0 'checks hold' given 'any bytes' "$BIN/steered_fuzzing"

json_is_valid() {
    "$syntaxm" generate "$grammars/json.dyn" --count 20 --size 2K --out "$SCRATCH/json" || return
    for seed in 1 7 20; do "$syntaxm" match "$grammars/json.sxm" "$SCRATCH/json/$seed.txt" || return; done
}
check 'generated JSON is JSON' json_is_valid
shrink() (cd "$SCRATCH" && "$syntaxm" shrink "$@")
expect 'shrinking' 0 '[[null]]' shrink "$grammars/json.dyn" --size 500 --count 500 --test '! grep -q "\[\[.*null" {}'
expect_error 'nothing to shrink' 1 'passes every text' shrink "$twice" --count 3 --test true
expect_error 'a test that is not there' 2 'cannot run' shrink "$twice" --test ./no-such-test
expect_error 'no text to shrink' 1 'there is no text' given 's -> "a" ^ s' shrink - --test false
check 'shrinking leaves no file' test -z "$(find "$SCRATCH" -name 'shrinking-*')"

# Each count is of the programs that have the feature.
algol_has_all_features() {
    for feature in '.begin \(real\|integer\|Boolean\|array\|switch\|procedure\)' \
        '\(^\|begin \)\(real\|integer\|Boolean\) [a-z][0-9]\{0,1\}[,;]' 'array ' 'switch ' 'L[0-9]*: ' \
        'for ' '\(:= \|[[(]\)if ' 'procedure [a-z][0-9]\{0,1\}('; do
        count=$(grep -l "$feature" "$SCRATCH"/valid/* | wc -l)
        echo "$count $feature"
        [ $((2 * count)) -ge "$programs" ] || return
    done
}
# accepted FOLDER: the number of its programs that MARST accepts.
accepted() {
    for file in "$1"/*; do "$MARST" -w "$file" -o "$SCRATCH/program.c" 2>/dev/null && echo; done | wc -l
}
algol() { "$syntaxm" generate "$grammars/algol60.dyn" --size 3000 --count "$programs" "$@"; }
programs=40
[ -z "${MARST:-}" ] || programs=1000
check 'ALGOL 60 is generated' algol --out "$SCRATCH/valid"
check 'each feature is in half of the programs' algol_has_all_features
check 'the programs differ' test "$(cksum "$SCRATCH"/valid/* | cut -d ' ' -f 1 | sort -u | wc -l)" -eq $programs
check 'faulty ALGOL 60 is generated' algol --faulty --out "$SCRATCH/faulty"
if [ -n "${MARST:-}" ]; then
    check 'MARST accepts every valid program' test "$(accepted "$SCRATCH/valid")" -eq $programs
    check 'MARST refuses 9 in 10 faulty ones' test "$(accepted "$SCRATCH/faulty")" -le $((programs / 10))
else
    skip 'MARST' 'MARST does not name the program marst'
fi
