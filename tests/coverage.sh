#!/bin/sh
# Prints the share of each header's lines that the tests reach, and fails under 95%.
#
#   sh tests/coverage.sh [SUITE...]
#
# With MISSED=FILE, the lines that were not reached are written there. Needs gcc and gcov.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
BUILD=$work CC=gcc CFLAGS='-O0 --coverage -DCHECK_SHORT' sh tests/run.sh "$@"
# A line counts as reached if any program reached it.
find "$work" -name '*.gcda' -exec gcov --stdout {} \; 2>/dev/null | awk -F : -v missed="${MISSED:-/dev/null}" '
    $2 + 0 == 0 && $3 == "Source" { file = $4; sub(/^(.*\/)?\.\.?\//, "", file) }
    file !~ /^(wweuler|syntaxm|vwg|ibm709)\.h$/ || $1 !~ /^ *([0-9]+\*?|#####)$/ { next }
    { key = file ":" ($2 + 0); owner[key] = file; text[key] = substr($0, 17) }
    $1 !~ /#/ { reached[key] = 1 }
    END {
        sorted = "sort -t : -k 1,1 -k 2,2n >" missed
        for (key in owner) {
            lines[owner[key]]++
            if (key in reached) hits[owner[key]]++
            else print key ":" text[key] | sorted
        }
        close(sorted)
        status = 1
        for (file in lines) status = 0
        for (file in lines) {
            printf "%s: %d of %d lines, %.1f%%\n", file, hits[file], lines[file], 100 * hits[file] / lines[file]
            if (hits[file] < 0.95 * lines[file]) status = 1
        }
        exit status
    }'
