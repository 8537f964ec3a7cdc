#!/bin/sh
# Builds the playground as one HTML file, which opens from disk. Needs clang and lld.
#
#   sh examples/playground/build.sh [FILE]     by default, playground.html in this folder
set -eu
here=$(cd "$(dirname "$0")" && pwd)
result=${1:-$here/playground.html}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

${CLANG:-clang} --target=wasm32 -std=c99 -O2 -ffreestanding -nostdlib -mbulk-memory -fvisibility=hidden \
    -Wl,--no-entry,--export-dynamic,--strip-all -o "$work/jobs.wasm" "$here/jobs.c"

# As base64, no file can end its element.
embed() {
    for file in "$@"; do
        printf '<script type="application/octet-stream" data-file="%s">' "${file##*/}"
        base64 <"$file" | tr -d '\r\n'
        printf '</script>\n'
    done
}

{
    sed '/<!-- style -->/,$d' "$here/page.html"
    echo '<style>' && cat "$here/style.css" && echo '</style>'
    sed '1,/<!-- style -->/d; /<!-- scripts -->/,$d' "$here/page.html"
    embed "$work/jobs.wasm" "$here/worker.js" "$here"/../grammars/* "$here"/../programs/*
    # A file on disk cannot import modules, so they are joined, each after those that it uses.
    echo '<script type="module">'
    for module in dom machine editor page trees precedence programs console contexts main; do
        sed '/^import /d; s/^export //' "$here/$module.js"
    done
    echo '</script>'
    sed '1,/<!-- scripts -->/d' "$here/page.html"
} >"$work/page.html"
cp "$work/page.html" "$result"
echo "$result"
