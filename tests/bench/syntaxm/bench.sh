# shellcheck shell=sh
here=tests/bench/syntaxm
build syntaxm examples/syntaxm.c
build ours $here/ours.c
cp examples/grammars/json.sxm $here/*.sxm "$WORK"
# 20 MB of each format. The JSON is dense in the first file, and mostly long strings in the second.
"$WORK/syntaxm" generate examples/grammars/json.dyn --size 20M >"$WORK/json.dense"
for format in arithmetic csv; do "$WORK/syntaxm" generate $here/$format.dyn --size 20M >"$WORK/$format.mixed"; done
"$WORK/syntaxm" generate $here/prose.dyn --size 20M >"$WORK/json.prose"

compare_formats() {
    for input in json.dense json.prose arithmetic.mixed csv.mixed; do
        format=${input%.*}
        compare "$input" "$WORK/ours $WORK/$format.sxm $WORK/$input" "$1$format $WORK/$input"
    done
    mean
}
if table 'The syntax machine beside LPeg' lua5.4; then compare_formats "lua5.4 $here/peer.lua "; fi
if table "The syntax machine beside peg's generated C" leg; then
    for format in json arithmetic csv; do
        sed "/^# The grammar goes here/r $here/$format.leg" $here/driver.leg | leg -o "$WORK/driver.c"
        build "peg-$format" "$WORK/driver.c"
    done
    compare_formats "$WORK/peg-"
fi
