#!/bin/sh
# Lists the programs on which the checker and Algol 68 Genie differ, and counts each pair of verdicts.
#
#   ALGOL68_REPORT=FILE sh tests/algol68/compare.sh PROGRAM...
#
# It needs Debian's algol68g, which only checks the programs. mutate.c makes mutants for it.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
command -v a68g >/dev/null || { echo "compare.sh: a68g is not installed" >&2 && exit 2; }
cc -O2 -o "$work/algol68" "$root/examples/algol68.c"
"$work/algol68" check --report "${ALGOL68_REPORT:?names the rules file}" "$@" >"$work/ours" 2>"$work/messages" ||
    [ $? != 2 ] || { cat "$work/messages" >&2 && exit 2; }

while IFS= read -r line; do
    program=${line%: *} ours=${line##*: } status=0
    cp "$program" "$work/program.a68"
    (cd "$work" && timeout 20 a68g --check --strict program.a68) >/dev/null 2>&1 </dev/null || status=$?
    case $status in
    0) peer=accepted ;;
    1) peer=rejected ;;
    *) peer='no verdict' ;;
    esac
    [ "$ours" = "$peer" ] || echo "$program: $ours, but by a68g $peer"
    echo "$ours, and by a68g $peer" >>"$work/pairs"
done <"$work/ours"
sort "$work/pairs" | uniq -c
