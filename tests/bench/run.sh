#!/bin/sh
# Measures each header beside its peers, and prints tables for docs/performance.md.
#
#   sh tests/bench/run.sh [FOLDER...]      RUNS=N sets the runs behind each median; 5 by default
#
# Each FOLDER/bench.sh is read in at the top of the project, under set -e. It has an empty folder
# $WORK, and these functions:
#
#   build NAME SOURCE...     builds $WORK/NAME with plain cc -O2
#   table TITLE PROGRAM...   starts a table; fails, to be used in an `if`, when a peer is absent
#   compare LABEL OURS PEER  times two shell commands, which must print the same result
#   mean                     ends a table with the geometric mean of its ratios
set -eu
cd "$(dirname "$0")/../.."
top=$(mktemp -d)
trap 'rm -rf "$top"' EXIT
cc -O2 -o "$top/compare" tests/bench/compare.c

build() {
    built=$1
    shift
    cc -O2 -o "$WORK/$built" "$@"
}

table() {
    printf '\n### %s\n\n' "$1"
    shift
    for program in "$@"; do
        command -v "$program" >/dev/null && continue
        echo "Skipped: $program is not installed."
        return 1
    done
    echo '| Workload | Ours, s | Peer, s | Times faster | Ours, MiB | Peer, MiB |'
    echo '|---|--:|--:|--:|--:|--:|'
    : >"$top/rows"
}

compare() {
    "$top/compare" "$1" "$2" "$3" "${RUNS:-5}" >>"$top/rows"
    tail -n 1 "$top/rows"
}

mean() {
    awk -F '|' '{ sum += log($5) } END { printf "| Geometric mean | | | %.2f | | |\n", exp(sum / NR) }' "$top/rows"
}

[ $# -gt 0 ] || set -- tests/bench/*/
for folder in "$@"; do
    folder=$(basename "$folder")
    WORK=$top/$folder.work
    mkdir "$WORK"
    # shellcheck source=/dev/null
    (. "tests/bench/$folder/bench.sh")
done
