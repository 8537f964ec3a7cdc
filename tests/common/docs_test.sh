#!/bin/sh
# Runs each ```sh block and each ```c program of the README and the manual, in a copy of the project.
# A comment after a program's last printf is what it must print.
# shellcheck source=../check.sh
. tests/check.sh

cp -R ./*.h examples "$SCRATCH"
# The tools are built already, so a command that builds one only copies it.
cat >"$SCRATCH/prelude" <<END
cc() {
    case "\$*" in
    "-O2 -o \$3 examples/\$3.c") cp "$BIN/\$3" . ;;
    *) command $CC $CFLAGS -O0 "\$@" ;;
    esac
}
END
: "$BIN/wweuler" "$BIN/ibm709" "$BIN/syntaxm" "$BIN/glennie" "$BIN/vwg" # so that the runner builds them

run_block() (
    cd "$SCRATCH" || exit
    case $1 in
    *.sh) cat prelude "$1" >commands && sh -e commands ;;
    *.c)
        expected=$(sed -n 's|.*printf.*; // ||p' "$1" | tail -n 1)
        compile -O0 -o program "$1" && [ -n "$expected" ] && ./program >printed && grep -F -- "$expected" printed
        ;;
    esac
)

for page in README.md docs/*.md; do
    blocks=$(awk -v folder="$SCRATCH" -v page="$(basename "$page" .md)" '
        /^```$/ { file = "" }
        file { print >(folder "/" file) }
        /^```(c|sh)$/ { print file = page "-" NR "." substr($0, 4) }' "$page")
    for block in $blocks; do check "$block" run_block "$block"; done
done
