#!/bin/sh
# Runs libFuzzer targets under ASan and UBSan, from a fixed seed.
#
#   sh tests/fuzz/run.sh SECONDS [TARGET...]
#
# A target is a file here that defines its header's _STATIC and _IMPLEMENTATION switches, and
# LLVMFuzzerTestOneInput. A line such as "// seeds: examples/grammars/*.bnf" names its first inputs.
# An input that fails is kept in $FINDINGS, by default a temporary folder; pass it to the target's
# program, kept beside it, to see the fault again.
set -u
cd "$(dirname "$0")/../.." || exit 2
seconds=${1:?usage: sh tests/fuzz/run.sh SECONDS [TARGET...]}
shift
[ $# -gt 0 ] || set -- tests/fuzz/*.c
work=${FINDINGS:-$(mktemp -d)}
status=0
# With the sanitizers, optimizing takes the compiler a minute, which only a long run repays.
optimize=-O0
[ "$seconds" -lt 60 ] || optimize=-O1
for target in "$@"; do
    target=$(basename "$target" .c)
    mkdir -p "$work/$target.corpus"
    seeds=$(sed -n 's|^// seeds: ||p' "tests/fuzz/$target.c")
    # shellcheck disable=SC2086 # the seeds are patterns
    [ -z "$seeds" ] || cp $seeds "$work/$target.corpus" || status=1
    if clang $optimize -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -o "$work/$target" \
        -DWWEULER_ASSERTIONS -DSYNTAXM_ASSERTIONS -DVWG_ASSERTIONS -DIBM709_ASSERTIONS \
        -DWWEULER_POISON -DSYNTAXM_POISON -DVWG_POISON -DIBM709_POISON \
        "tests/fuzz/$target.c" >"$work/$target.log" 2>&1 &&
        "$work/$target" -seed=1 -max_total_time="$seconds" -max_len=4096 -timeout=60 \
            -artifact_prefix="$work/$target-" "$work/$target.corpus" >"$work/$target.log" 2>&1; then
        echo "$target: $(tail -n 1 "$work/$target.log")"
    else
        tail -n 60 "$work/$target.log"
        echo "FAIL $target: see $work"
        status=1
    fi
done
[ "$status" != 0 ] || [ -n "${FINDINGS:-}" ] || rm -rf "$work"
exit "$status"
