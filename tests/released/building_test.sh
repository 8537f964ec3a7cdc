#!/bin/sh
# The switches, C++, and the tables that the present tools write.
# shellcheck source=rig.sh
. tests/released/rig.sh
here=tests/released

# These builds test the interface and not the code, so they leave out the suite's flags.
# shellcheck disable=SC2086 # $CC may hold several words
build() { $CC -O0 -I. -I"$SCRATCH" "$@"; }

# with_switches SWITCH...: source that defines these for the four headers, and includes each twice.
with_switches() {
    for switch in "$@"; do
        for header in WWEULER SYNTAXM VWG IBM709; do echo "#define ${header}_$switch"; done
    done
    printf '#include "%s.h"\n' wweuler syntaxm vwg ibm709 ibm709 vwg syntaxm wweuler
}

# runs SOURCE FLAG...: the program compiles, links with the plain implementation, and succeeds.
runs() { build -o "$SCRATCH/program" "$@" "$SCRATCH/plain.o" -lm && "$SCRATCH/program"; }

calls_each='int main(void) {
    static char memory[65536];
    return !wwe_load(memory, sizeof memory, "begin 1 end", 11, 0, 0) ||
           !sxm_load(memory, sizeof memory, "<a> ::= .", 9, 0) ||
           !vwg_load(memory, sizeof memory, "a: .", 4, 0) ||
           !ibm709_assemble(memory, sizeof memory, " HPR", 4, 0, 0, 0);
}'

with_switches IMPLEMENTATION PLAIN >"$SCRATCH/plain.c"
check '_IMPLEMENTATION and _PLAIN, for four headers in one file' build -c -o "$SCRATCH/plain.o" "$SCRATCH/plain.c"
check '_PLAIN assembles the same words' runs $here/assembled_test.c
check '_PLAIN gives EULER the same values' runs $here/euler_test.c
check 'the functions keep their types' runs $here/names_test.c -Werror

{ with_switches IMPLEMENTATION STATIC && echo "$calls_each"; } >"$SCRATCH/static.c"
check '_STATIC links beside another implementation' runs "$SCRATCH/static.c"

{ with_switches && echo "$calls_each"; } >"$SCRATCH/caller.cpp"
from_cpp() { c++ -std=c++11 -I. -c -o "$SCRATCH/caller.o" "$SCRATCH/caller.cpp" && runs "$SCRATCH/caller.o"; }
if have c++; then
    check 'C++ calls an implementation in C' from_cpp
else
    skip 'C++ calls an implementation in C' 'c++ is not installed'
fi

{
    "$BIN/wweuler" tables $here/stored/sums.bnf --name sums
    "$BIN/wweuler" tables $here/stored/order-2-2.bnf --name nested
    "$BIN/wweuler" tables $here/stored/simple-language.bnf --name simple
    for name in calculator marks functions; do "$BIN/syntaxm" tables $here/stored/$name.sxm --name $name; done
} >"$SCRATCH/fresh_tables.h"
check 'new tables serve a program that was written for the old' runs $here/tables_test.c -DFRESH_TABLES
check "the release's tables compile without a warning" runs $here/tables_test.c -Wall -Werror
