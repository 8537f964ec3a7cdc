#!/bin/sh
# Bounds a header's C stack on the Cortex-M0 for any input, from the compiler's frame sizes and
# call graph. Prints the deepest chain of calls; fails on recursion, or at 1.5 KiB.
#
#   sh tests/targets/stack.sh HEADER
#
# A call through a pointer may reach any function whose address the header takes, once in a chain;
# the one in lib_put reaches only write callbacks, of which one writes through a second. The user's
# own callbacks come on top.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding -ffunction-sections -fcallgraph-info=su \
    "-D$(echo "${1%.h}" | tr '[:lower:]' '[:upper:]')_IMPLEMENTATION" -x c -c -o "$work/header.o" "$1"
arm-none-eabi-objdump -r "$work/header.o" | awk '$2 == "R_ARM_ABS32" { print "taken", $3 }' |
    cat - "$work/header.ci" | awk -F '"' -v header="$1" '
    function short(name) { sub(/.*:/, "", name); return name }
    # What a chain has passed after a call through a pointer, or 0 if it cannot make that call.
    function reaches(caller, target, passed) {
        if (caller !~ /_put(\.|$)/) return passed ? 0 : "pointer"
        if (passed == "filter") return target ~ /_add_to_message/ ? "writer" : 0
        if (passed == "writer" || target !~ /write|message/) return 0
        return target ~ /visibly/ ? "filter" : "writer"
    }
    function depth(name, pointers,    key, i, callee, target, deepest, via, d, after) {
        key = name SUBSEP pointers
        if (key in known) return known[key]
        if (key in open) { print header ": " name " is recursive"; exit 1 }
        if (!(name in frame)) return 64 # memcpy and the arithmetic of libgcc
        open[key] = 1
        for (i = 1; i <= calls[name]; i++) {
            callee = call[name, i]
            if (callee != "__indirect_call") {
                if ((d = depth(callee, pointers)) > deepest) { deepest = d; via = callee SUBSEP pointers }
                continue
            }
            for (target in taken) {
                if (!(target in frame) || !(after = reaches(name, target, pointers))) continue
                if ((d = depth(target, after)) > deepest) { deepest = d; via = target SUBSEP after }
            }
        }
        delete open[key]
        next_call[key] = via
        return known[key] = frame[name] + deepest
    }
    /^taken / { taken[substr($0, 7)] = 1 }
    /^node/ && match($4, /[0-9]+ bytes/) { frame[short($2)] = substr($4, RSTART, RLENGTH) + 0 }
    /^edge/ { call[short($2), ++calls[short($2)]] = short($4) }
    END {
        for (name in frame) if (depth(name, 0) > worst) { worst = depth(name, 0); key = name SUBSEP 0 }
        for (; key != ""; key = next_call[key]) {
            split(key, part, SUBSEP)
            if (part[1] in frame) chain = chain " " part[1] "(" frame[part[1]] ")"
        }
        print header ": at most " worst " bytes of stack:" chain
        exit !(worst > 0 && worst < 1536)
    }'
