#!/bin/sh
# Runs the tests: every tests/SUITE/*_test.c and *_test.sh.
#
#   sh tests/run.sh [--library] [SUITE...]
#
# --library leaves out the scripts, for hosts that have no shell. From the environment:
#   CC, CFLAGS   the compiler and its flags
#   OPTIMIZED    headers and tests to build with -O1, whatever those flags are
#   RUN          an emulator that starts each test program
#   BUILD        where to build, kept afterwards; by default a temporary folder
set -u
cd "$(dirname "$0")/.." || exit 2
CC=${CC:-cc}
CFLAGS=${CFLAGS:--O1}
RUN=${RUN:-}
if [ -z "${BUILD:-}" ]; then
    BUILD=${TMPDIR:-/tmp}/tests.$$
    mkdir "$BUILD" || exit 2
    trap 'rm -rf "$BUILD"' EXIT
    trap 'exit 2' INT TERM
fi
BIN=$BUILD/bin
export CC CFLAGS BIN
rm -rf "${BUILD:?}/bin" "$BUILD/logs" "$BUILD/jobs" "$BUILD/scratch"
mkdir -p "$BIN" "$BUILD/logs" "$BUILD/jobs" "$BUILD/scratch" || exit 2
# shellcheck source=check.sh
. tests/check.sh

kinds='c sh'
if [ "${1-}" = --library ]; then
    kinds=c
    shift
fi
[ $# -gt 0 ] || set -- '*'
tests=
for suite in "$@"; do
    for kind in $kinds; do
        # shellcheck disable=SC2231 # the suite may be a pattern
        for test in tests/$suite/*_test.$kind; do
            [ -f "$test" ] && tests="$tests $test"
        done
    done
done
if [ -z "$tests" ]; then
    echo "tests/run.sh: no tests in: $*" >&2
    exit 2
fi

switch_of() { echo "${1%.h}_IMPLEMENTATION" | tr '[:lower:]' '[:upper:]'; }

# do_job FILE: builds a header or a tool, or runs a test.
# shellcheck disable=SC2086 # $RUN and $objects hold several words
do_job() {
    case " ${OPTIMIZED-} " in *" $1 "*) level=-O1 ;; *) level= ;; esac
    case $1 in
    examples/*) # linked to the headers that are built already
        mkdir "$SCRATCH/examples"
        sed -E 's/^#define [A-Z0-9]+_(IMPLEMENTATION|STATIC)( .*)?$//' "$1" >"$SCRATCH/$1"
        compile -Iexamples -o "$BIN/$(basename "$1" .c)" "$SCRATCH/$1" $objects
        ;;
    *.h)
        printf '#define %s\n#include "%s"\n' "$(switch_of "$1")" "$1" >"$BUILD/${1%.h}.c"
        compile $level -I. -c -o "$BUILD/${1%.h}.o" "$BUILD/${1%.h}.c"
        ;;
    *.c) compile $level -o "$SCRATCH/test" "$1" $objects -lm && $RUN "$SCRATCH/test" ;;
    *.sh) sh "$1" ;;
    esac
}

# Takes the jobs that no other worker has taken; mkdir succeeds for only one of them.
worker() {
    for job in "$@"; do
        id=$(echo "$job" | tr / -)
        mkdir "$BUILD/jobs/$id" 2>/dev/null || continue
        SCRATCH=$BUILD/scratch/$id
        export SCRATCH
        mkdir "$SCRATCH"
        log=$BUILD/logs/$id
        do_job "$job" >"$log" 2>&1 </dev/null
        status=$?
        if [ "$status" != 0 ] && ! grep -q '^FAIL ' "$log"; then
            echo "FAIL $job: exit status $status" >>"$log"
        fi
        case $job in
        tests/*) grep -Eq '^(ok|skip|FAIL) ' "$log" || echo "FAIL $job: no checks" >>"$log" ;;
        esac
        if grep -Eq '^(FAIL|skip) ' "$log"; then
            printf '%s:\n%s\n' "$job" "$(grep -v '^ok ' "$log" | head -n 200)"
        fi
    done
}

in_parallel() {
    workers=$(getconf _NPROCESSORS_ONLN 2>/dev/null) || workers=2
    while [ "$workers" -gt 0 ]; do
        worker "$@" &
        workers=$((workers - 1))
    done
    wait
}

# Each header and tool is compiled once, and only if a chosen test names it.
# shellcheck disable=SC2086 # the paths have no spaces
folders=$(for test in $tests; do dirname "$test"; done | sort -u)
tools='' headers='' objects=''
for tool in examples/*.c; do
    # shellcheck disable=SC2086
    grep -Eq "BIN\"?/$(basename "$tool" .c)([^_a-z0-9]|\$)" $tests && tools="$tools $tool"
done
for header in *.h; do
    # shellcheck disable=SC2086
    grep -rq -e "#include \"\.\./\.\./$header\"" -e "^#define $(switch_of "$header")" $folders $tools || continue
    headers="$headers $header" objects="$objects $BUILD/${header%.h}.o"
done
OBJECTS=$objects
export OBJECTS
# shellcheck disable=SC2086
in_parallel $headers
# shellcheck disable=SC2086
in_parallel $tools
# shellcheck disable=SC2086
in_parallel $tests

count() { cat "$BUILD"/logs/* | grep -c "^$1 "; }
failed=$(count FAIL)
echo "$(count ok) passed, $failed failed, $(count skip) skipped"
[ "$failed" = 0 ]
