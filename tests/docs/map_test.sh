#!/bin/sh
# Each function in the table of docs/contributing.md is defined in the file of its row.
# shellcheck source=../check.sh
. tests/check.sh

# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^| Paper |/,/^$/p' docs/contributing.md | awk -F '`' 'NF > 3 { for (i = 4; i < NF; i += 2) print $2, $i }' |
    while read -r file name; do
        check "$name is in $file" grep -Eq "^[A-Za-z].*[ *]${name}[[(]" "src/$file"
    done
