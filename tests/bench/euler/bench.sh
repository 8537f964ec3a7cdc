# shellcheck shell=sh
if table 'EULER beside Lua 5.4' lua5.4; then
    build wweuler examples/wweuler.c
    for program in tests/bench/euler/*.eul; do
        compare "$(basename "$program" .eul)" "$WORK/wweuler run $program" "lua5.4 ${program%.eul}.lua"
    done
    mean
fi
