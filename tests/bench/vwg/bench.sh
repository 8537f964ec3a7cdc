# shellcheck shell=sh
here=tests/bench/vwg
build vwg examples/vwg.c
# repeated TEXT COUNT
repeated() { awk -v text="$1" -v count="$2" 'BEGIN { while (count--) printf "%s", text }'; }

# About 200,001 tokens each: flat, nested, and a list that recurs to the right.
{ repeated 'x+x*' 50000 && echo x; } >"$WORK/flat"
{ repeated '(x+(x*x)*(x))+' 14286 && echo x; } >"$WORK/nested"
{ repeated 'x+x,' 50000 && echo x; } >"$WORK/list"
compare_inputs() {
    for input in flat nested list; do
        compare "$input" "$WORK/vwg parse $here/expression.vwg $WORK/$input" "$1 <$WORK/$input"
    done
    mean
}
if table 'vwg.h on a context-free grammar, beside Marpa::R2' perl && perl -MMarpa::R2 -e 1; then
    compare_inputs "perl $here/peer.pl"
fi
if table 'The same with the forest built and counted, which Marpa is spared' perl && perl -MMarpa::R2 -e 1; then
    compare flat "$WORK/vwg parse $here/expression.vwg $WORK/flat --count | sed s/^1$/accepted/" "perl $here/peer.pl <$WORK/flat"
fi
if table 'The verdict alone, beside bison' bison; then
    bison -o "$WORK/peer.c" $here/peer.y
    build peer "$WORK/peer.c"
    compare_inputs "$WORK/peer"
fi

table 'vwg.h beside itself at ten times the input' cc
for n in 100 1000; do
    { repeated a $n && repeated b $n && repeated c $n; } >"$WORK/ex1.$n"
    { echo D xy D z D zyx && repeated 'A xy A zyx A z ' $((10 * n)); } >"$WORK/ex2.$n"
done
compare 'EX1, n = 100 and 1,000' "$WORK/vwg parse $here/ex1.vwg $WORK/ex1.100" "$WORK/vwg parse $here/ex1.vwg $WORK/ex1.1000"
compare 'EX2, 3,000 and 30,000 uses' "$WORK/vwg parse examples/grammars/declared.vwg $WORK/ex2.100" \
    "$WORK/vwg parse examples/grammars/declared.vwg $WORK/ex2.1000"
