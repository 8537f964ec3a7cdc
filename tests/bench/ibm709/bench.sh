# shellcheck shell=sh
if table "The 709 beside SIMH's i7094" i7094; then
    build ibm709 examples/ibm709.c
    for program in tests/bench/ibm709/*.fap; do
        "$WORK/ibm709" assemble "$program" | awk '
            BEGIN { print "set cpu 7090" }
            /^[0-7]/ { print "d", $1, $2 }
            END { print "go 100\ne 100-137\nquit" }' >"$WORK/commands"
        compare "$(basename "$program" .fap)" \
            "$WORK/ibm709 run $program --dump 100-137 2>/dev/null | cut -c7-" \
            "i7094 $WORK/commands </dev/null | grep '^1[0-7]*:' | cut -f2"
    done
    mean
fi
