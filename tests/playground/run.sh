#!/bin/sh
# Lints and builds the playground, and drives it in Chromium. Needs Node, npm, clang and lld.
#
#   sh tests/playground/run.sh [FILE]     keeps the built page there
#
# With SCREENSHOTS=FOLDER, a picture of each page goes there.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PLAYGROUND=$(sh "$here/../../examples/playground/build.sh" "${1:-$work/playground.html}")
PLAYGROUND=$(cd "$(dirname "$PLAYGROUND")" && pwd)/${PLAYGROUND##*/}
cd "$here/../.."
[ -d "$here/node_modules" ] || (cd "$here" && npm ci --no-audit --no-fund)
"$here/node_modules/.bin/eslint" --config "$here/eslint.config.js" examples/playground tests
"$here/node_modules/.bin/tsc" -p "$here"
cc -o "$work/ibm709" examples/ibm709.c
"$work/ibm709" assemble examples/programs/primes.fap --deck "$work/primes.dck" >/dev/null
DECK=$work/primes.dck CHROMIUM=${CHROMIUM:-$(command -v chromium)} PLAYGROUND=$PLAYGROUND node --test "$here/pages.test.js"
