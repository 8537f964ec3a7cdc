#!/bin/sh
# Runs the tests under ASan and UBSan, with the free parts of every buffer poisoned. Needs clang.
#
#   sh tests/sanitized.sh [--library] [SUITE...]
#
# With the sanitizers, optimizing takes the compiler far longer than it saves the tests. Only
# vwg.h repays it, on the ALGOL 68 Report and on all the random grammars. CFLAGS may add flags.
OPTIMIZED=vwg.h
case ${CFLAGS-} in *CHECK_SHORT*) ;; *) OPTIMIZED='vwg.h tests/vwg/random_test.c' ;; esac
CC=clang
CFLAGS="${CFLAGS-} -O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all"
CFLAGS="$CFLAGS -DWWEULER_POISON -DSYNTAXM_POISON -DVWG_POISON -DIBM709_POISON"
CFLAGS="$CFLAGS -DTOOL_DEFAULT_MEMORY=0x8000000"
export CC CFLAGS OPTIMIZED
exec sh "$(dirname "$0")/run.sh" "$@"
