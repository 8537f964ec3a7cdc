# shellcheck shell=sh
# ALGOL68_REPORT names the Report's rules. ALGOL68_PROGRAMS may name a folder of real programs, and
# ALGOL68_MODEL a second checker on the same rules that prints ACCEPT or REJECT for each file.
if [ -z "${ALGOL68_REPORT:-}" ]; then
    printf '\nALGOL 68 is skipped: ALGOL68_REPORT is not set.\n'
    return
fi
build algol68 examples/algol68.c
kinds='statements procedures declarations modes formula'
for kind in empty $kinds; do
    for tokens in 80 2600 26000 260000; do
        awk -v kind="$kind" -v tokens=$tokens -f tests/bench/algol68/programs.awk >"$WORK/$kind.$tokens.a68"
    done
done
ours() { echo "$WORK/algol68 check --report $ALGOL68_REPORT $* 2>/dev/null | sed 's/.*: //'"; }

table 'ALGOL 68 beside itself: 26,000 and 260,000 tokens' cc
for kind in $kinds; do
    compare "$kind" "$(ours "$WORK/$kind.26000.a68")" "$(ours "$WORK/$kind.260000.a68")"
done

if table 'ALGOL 68 beside a68g --check --strict: no program, and 26,000 tokens' a68g; then
    for kind in empty statements procedures declarations; do
        compare "$kind" "$(ours "$WORK/$kind.26000.a68")" \
            "cd $WORK && a68g --check --strict $kind.26000.a68 >/dev/null 2>&1 && echo accepted"
    done
    mean
fi

if table 'ALGOL 68 beside the model in JavaScript' "${ALGOL68_MODEL:-the model}"; then
    model() { echo "$ALGOL68_MODEL -t 600 $* | sed -n 's/^ACCEPT.*/accepted/p; s/^REJECT.*/rejected/p'"; }
    for program in empty.80 statements.2600 procedures.2600 declarations.2600 formula.80; do
        compare "$program" "$(ours "$WORK/$program.a68")" "$(model "$WORK/$program.a68")"
    done
    [ -z "${ALGOL68_PROGRAMS:-}" ] ||
        compare 'real programs' "$(ours "$ALGOL68_PROGRAMS/*.a68")" "$(model "$ALGOL68_PROGRAMS/*.a68")"
    mean
fi
