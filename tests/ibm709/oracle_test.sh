#!/bin/sh
# Random cases of every instruction but those for input and output, against SIMH's i7094.
# shellcheck source=../check.sh
. tests/check.sh

agrees() {
    compile -o "$SCRATCH/oracle" tests/ibm709/oracle.c "$BIN/../ibm709.o" &&
        "$SCRATCH/oracle" "$SCRATCH/commands" "$SCRATCH/ours" "${ROUNDS:-200}" || return
    i7094 "$SCRATCH/commands" </dev/null | grep -E '^(case |[A-Z0-9]+:[[:blank:]])' >"$SCRATCH/theirs"
    [ -s "$SCRATCH/ours" ] && diff -U 20 "$SCRATCH/ours" "$SCRATCH/theirs"
}

if have i7094; then
    check 'each instruction agrees with i7094' agrees
else
    skip 'each instruction agrees with i7094' 'simh is not installed'
fi
