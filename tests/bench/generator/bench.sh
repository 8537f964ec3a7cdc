# shellcheck shell=sh
# The texts differ, so both sides stop at the same number of bytes, and print only that.
table 'Generating JSON beside a plain C generator' cc
build generate tests/bench/generator/generate.c
for size in 1000 100000; do
    compare "texts of $size bytes" "$WORK/generate $size examples/grammars/json.dyn" "$WORK/generate $size"
done
mean
