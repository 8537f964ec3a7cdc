#!/bin/sh
# Runs the examples of the README and the manual, or of the pages in $PAGES, each page in a copy of
# the project. A ```console block has commands after "$ ", each followed by all that it prints; see
# transcript.awk. In a ```c program, a comment after the last printf is what it must print.
# shellcheck source=../check.sh
. tests/check.sh
top=$PWD
: "$BIN/wweuler" "$BIN/ibm709" "$BIN/syntaxm" "$BIN/glennie" "$BIN/vwg" "$BIN/algol68" # so that the runner builds them

# The tools are built already, so a command that builds one only copies it.
cat >"$SCRATCH/prelude" <<END
cc() {
    if [ "\$*" = "-O2 -o \$3 examples/\$3.c" ] && [ -f "$BIN/\$3" ]; then
        cp "$BIN/\$3" .
    else
        command $CC $CFLAGS "\$@" -O0
    fi
}
END

# run_block FOLDER BLOCK
run_block() (
    cd "$1" || exit
    case $2 in
    *.console)
        awk -v task=script -f "$top/tests/docs/transcript.awk" "$2" | cat ../prelude - >"$2.sh"
        sh "$2.sh" >"$2.printed" 2>&1
        awk -v task=compare -f "$top/tests/docs/transcript.awk" "$2" "$2.printed"
        ;;
    *.c)
        expected=$(sed -n 's|.*printf.*; // ||p' "$2" | tail -n 1)
        compile -O0 -o program "$2" && [ -n "$expected" ] && ./program >printed && grep -F -- "$expected" printed
        ;;
    *) echo 'Show commands with their output, in a console block.' && false ;;
    esac
)

for page in ${PAGES:-README.md docs/*.md}; do
    name=$(basename "$page" .md)
    folder=$SCRATCH/$name
    mkdir "$folder" && cp -R ./*.h examples "$folder"
    if grep -q '^\$ .*report\.vwg' "$page" && ! cp "${ALGOL68_REPORT-}" "$folder/report.vwg" 2>/dev/null; then
        skip "$page" 'ALGOL68_REPORT names no file'
        continue
    fi
    blocks=$(awk -v folder="$folder" -v name="$name" '
        /^```$/ { file = "" }
        file { print >(folder "/" file) }
        /^```(c|console|sh)$/ { print file = name "-" NR "." substr($0, 4) }' "$page")
    for block in $blocks; do check "$block" run_block "$folder" "$block"; done
done

# trial LINE...: a block of those lines.
trial() {
    mkdir -p "$SCRATCH/trial" && printf '%s\n' "$@" >"$SCRATCH/trial/block.console"
    run_block "$SCRATCH/trial" block.console
}
expect 'dots stand for lines' 0 '' trial '$ printf "a\nb\nc\nb\n"' a ... b '$ cat <<E' '> x' '> E' x
expect_part 'a wrong output is noticed' 1 'but it prints' trial '$ echo a' b
expect_part 'an output that is left out is noticed' 1 'but it prints' trial '$ echo a >&2' '$ true'
expect_part 'a wrong line after dots is noticed' 1 'but it prints' trial '$ echo a; echo b' ... a
