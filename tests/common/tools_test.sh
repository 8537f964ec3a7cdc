#!/bin/sh
# What every tool promises: about files as people save them, lost output, odd symbols and nesting.
# shellcheck source=../check.sh
. tests/check.sh
grammars=$PWD/examples/grammars
programs=$PWD/examples/programs
cd "$SCRATCH" || exit
echo 'a * (b + 1)' >sum
echo '[1, "x"]' >json
echo aabbcc >abc

# for_each_notation FUNCTION: calls it with a file and a command, in which FILE stands for that.
for_each_notation() {
    $1 "$grammars/arithmetic.bnf" "$BIN/wweuler" parse FILE sum
    $1 "$programs/hanoi.eul" "$BIN/wweuler" run FILE
    $1 "$grammars/json.sxm" "$BIN/syntaxm" list FILE
    $1 "$grammars/declared.dyn" "$BIN/syntaxm" generate FILE --size 100
    $1 "$programs/primes.gl" "$BIN/glennie" run FILE
    $1 "$grammars/abc.vwg" "$BIN/vwg" parse FILE abc --tree
    $1 "$programs/primes.fap" "$BIN/ibm709" run FILE
}

# as_saved WAY: filters a file.
as_saved() {
    case $1 in
    'a BOM') printf '\357\273\277' && cat ;;
    CRLF) awk '{ printf "%s\r\n", $0 }' ;;
    CR) tr '\n' '\r' ;;
    'no last line end') printf '%s' "$(cat)" ;;
    'no-break spaces') awk '{ sub(/^ /, "\302\240"); print $0 "\302\240" }' ;;
    'blank lines') awk '{ print $0 "\n\t" }' ;;
    esac
}

saved_in_any_way() {
    file=$1
    shift
    cp "$file" FILE
    clean=$("$@" 2>/dev/null)
    for way in 'a BOM' CRLF CR 'no last line end' 'no-break spaces' 'blank lines'; do
        as_saved "$way" <"$file" >FILE
        expect "${file##*/} with $way" 0 "${clean:-nothing}" "$@"
    done
    printf '\377\376a\000b\000' >FILE
    "$@" 2>message
    check "${file##*/} as UTF-16 is refused by name" grep UTF-16 message
}
for_each_notation saved_in_any_way

# for_each_parser FUNCTION: calls it with a command that takes one more argument, the input.
for_each_parser() {
    $1 "$BIN/wweuler" parse "$grammars/arithmetic.bnf"
    $1 "$BIN/syntaxm" match "$grammars/json.sxm"
    $1 "$BIN/vwg" parse "$grammars/abc.vwg"
    $1 "$BIN/vwg" parse "$grammars/records.vwg"
}
names_what_cannot_be_seen() {
    printf '\377\376a\000b\000' >input
    expect_error "UTF-16 input for ${3##*/}" 1 UTF-16 "$@" input
    printf '\342\201\240' >input
    expect_error "a word joiner in input for ${3##*/}" 1 2060 "$@" input
}
for_each_parser names_what_cannot_be_seen

shows_the_code() {
    name=${1##*/}
    { printf ' \342\201\240 ' && cat "$1"; } >FILE
    shift
    expect_error "a word joiner in $name is shown by its code" "$("$@" >/dev/null 2>&1; echo $?)" 2060 "$@"
}
for_each_notation shows_the_code

in_little_memory() (
    # shellcheck disable=SC3045 # dash, bash and busybox all have it
    ulimit -v 500000
    "$@"
)
runs_in_little_memory() {
    name=${1##*/}
    cp "$1" FILE
    shift
    check "$name under a limit on memory" in_little_memory "$@"
}
case $CFLAGS in
*-fsanitize=*) skip 'a limit on memory' 'a sanitizer reserves terabytes' ;;
*)
    for_each_notation runs_in_little_memory
    runs_in_little_memory "$grammars/records.vwg" "$BIN/vwg" parse FILE "$programs/lists.rec"
    ;;
esac

# ---- Files that we write

generate() { "$BIN/syntaxm" generate "$grammars/json.dyn" --seed 1 --size 5000 --out out; }
on_a_full_disk() (
    trap '' XFSZ
    ulimit -f 1
    "$@"
)
mkdir out && echo old >out/1.txt && echo mine >out/1.txt.part && chmod 640 out/1.txt
expect_error 'a full disk is reported' 2 'cannot write out/1.txt' on_a_full_disk generate
expect 'the old file stays whole' 0 old cat out/1.txt
generate
expect 'no other file is touched or left' 0 '1.txt 1.txt.part mine' sh -c 'ls -A out | cat - out/1.txt.part | xargs'
expect 'a new file has the mode of the old' 0 out/1.txt find out/1.txt -perm 640 -size +2
mv out/1.txt text && ln -s ../target out/1.txt && generate
check 'a link is followed, and stays' sh -c '[ -h out/1.txt ] && cmp text target'

to_full_disk() { "$@" >/dev/full; }
# The reader has gone before the command starts.
to_closed_pipe() (
    rm -f pipe && mkfifo pipe
    : <pipe &
    exec >pipe
    wait
    "$@"
)
loses_output() {
    name=${1##*/}
    cp "$1" FILE
    shift
    [ ! -w /dev/full ] || expect_error "$name to a full disk" 2 'cannot write' to_full_disk "$@"
    expect_error "$name to a closed pipe" 2 'cannot write' to_closed_pipe "$@"
}
for_each_notation loses_output

# ---- Each format is read back by a program of its own, which must find the symbol as it was.

symbol='a"b\c*/d</script>??/&amp;'
printf '%s' "$symbol" >symbol
printf "s -> '%s'\n" "$symbol" >odd.bnf
printf "<s> ::= _'%s' \"(x*/:o:0)\"\n" "$(sed 's/\\/&&/' symbol)" >odd.sxm
printf "s: '%s'.\n" "$symbol" >odd.vwg
# in_c HEADER COMMAND...: compiles the tables that the command writes, with the main on standard input.
in_c() {
    printf '#define %s_IMPLEMENTATION\n#include "%s.h"\n' "$(echo "$1" | tr '[:lower:]' '[:upper:]')" "$1" >tables.c
    shift
    { "$@" && cat; } >>tables.c && compile -O0 -std=c99 -I"$OLDPWD" -o tables tables.c && ./tables "$symbol"
}
check 'a symbol in precedence tables' in_c wweuler "$BIN/wweuler" tables odd.bnf <<'END'
int main(int count, char **words) { return wwe_terminal(&tables, words[count - 1]) == WWE_UNKNOWN; }
END
check 'a symbol in a syntax program' in_c syntaxm "$BIN/syntaxm" tables odd.sxm <<END
static char memory[9999];
int main(int count, char **words) {
    return (int)sxm_match(sxm_open(memory, sizeof memory, &syntax, 0), words[count - 1], ${#symbol}, 0);
}
END
in_json() {
    "$@" >tree.json && ! grep '</script' tree.json &&
        node -e 'JSON.parse(fs.readFileSync("tree.json"), (key, value) => (/^(text|terminal|character)$/.test(key) && process.stdout.write(value), value))'
}
in_dot() { "$@" | dot -Tsvg; }
if have node && have dot; then
    drawn='a&quot;b\c*/d&lt;/script&gt;??/&amp;amp;'
    expect 'in the JSON of wweuler' 0 "$symbol" in_json "$BIN/wweuler" parse odd.bnf symbol --json
    expect 'in the JSON of syntaxm' 0 "$symbol" in_json "$BIN/syntaxm" translate odd.sxm symbol --json
    expect 'in the JSON of vwg' 0 "$symbol" in_json "$BIN/vwg" parse odd.vwg symbol --json
    expect_part 'in the DOT of wweuler' 0 "$drawn" in_dot "$BIN/wweuler" parse odd.bnf symbol --dot
    expect_part 'in the DOT of syntaxm' 0 "${drawn#*c}" in_dot "$BIN/syntaxm" diagram odd.sxm
    expect_part 'in the DOT of vwg' 0 "$drawn" in_dot "$BIN/vwg" parse odd.vwg symbol --dot
else
    skip 'symbols in JSON and DOT' 'node or dot is not installed'
fi

# ---- Three bytes of C stack for each level would be too much.

# nested BEFORE OPEN MIDDLE CLOSE AFTER COMMAND...: the command, on 100,000 levels.
nested() (
    awk -v before="$1" -v open="$2" -v middle="$3" -v shut="$4" -v after="$5" 'BEGIN {
        printf "%s", before
        for (i = 0; i < 100000; i++) printf "%s", open
        printf "%s", middle
        for (i = 0; i < 100000; i++) printf "%s", shut
        print after
    }' >FILE
    shift 5
    # shellcheck disable=SC3045 # dash, bash and busybox all have it
    ulimit -s 256
    "$@" >output
)
check 'nested sums' nested '' '(' x ')' '' "$BIN/wweuler" parse "$grammars/arithmetic.bnf" FILE --json
check 'nested EULER' nested 'begin out ' '(' 1 ')' ' end' "$BIN/wweuler" run FILE
check 'nested JSON' nested '' '[' 1 ']' '' "$BIN/syntaxm" translate "$grammars/json.sxm" FILE
check 'a nested syntax program' nested '<s> ::= ' '(' . ')' '' "$BIN/syntaxm" list FILE
check 'a nested source' nested 'print ' '(' 1 ')' ';' "$BIN/glennie" run FILE
check 'a nested definition' nested 's -> ' '(1 ^ ' 1 ')' '' "$BIN/syntaxm" generate FILE
echo 's: "(", s, ")"; "x".' >nested.vwg
check 'a nested sentence' nested '' '(' x ')' '' "$BIN/vwg" parse nested.vwg FILE --json
expect_error 'a nested address' 1 'at most 8 deep' nested ' PZE ' '(' 1 ')' '' "$BIN/ibm709" assemble FILE
check 'a long address' nested ' PZE ' '0+' 1 '*1' '' "$BIN/ibm709" assemble FILE
