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
    if [ -n "${IBM709_LISP_TAPE:-}" ]; then
        job=$PWD/tests/bench/ibm709/lisp.txt
        p7b="perl $PWD/tests/bench/ibm709/p7b.pl"
        cp "$IBM709_LISP_TAPE" "$WORK/system"
        $p7b <"$job" >"$WORK/job"
        : >"$WORK/empty"
        printf '%s\n' 'set cpu 7090' 'set chanb enabled=729' 'set mta1 format=p7b' 'set mta3 format=p7b' \
            'set mta4 format=p7b' 'att mta1 job' 'att mta3 theirs' 'att mta4 system' 'att mtb3 scratch' \
            'att cdr empty' 'att cdp punch' 'att lpt printer' 'boot mta4' quit >"$WORK/commands"
        value="grep -A1 'VALUE IS' | tail -n 1 | tr -d ' '"
        compare 'LISP 1.5' \
            "cd $WORK && ./ibm709 boot --from A4 --tape A4=system --tape A1=$job --write A3=ours.txt --write B3 \
                --reader empty >/dev/null 2>&1 && <ours.txt $value" \
            "cd $WORK && i7094 commands </dev/null >/dev/null && $p7b -d <theirs | $value"
    fi
    mean
fi
