// The machine's main loop. This is the only file that knows of the fast path.
#pragma once
#include "../fast/shortcuts.h"
#include "../machine/interpreter.h"

static void wwe_prepare_to_execute(wwe_instruction *code, uint32_t count) {
#if WWE_HAS_SHORTCUTS
    wwe_choose_shortcuts(code, count);
#else
    (void)code;
    (void)count;
#endif
}

// Runs until the machine halts, or the status is set.
static void wwe_execute(wwe_euler *euler) {
    while (euler->status == LIB_OK && !euler->has_halted) {
        if (euler->needs_room) {
            bool has_room = wwe_grant_room(euler);
            if (!has_room || euler->is_starved) euler->status = LIB_OUT_OF_MEMORY;
        }
#if WWE_HAS_SHORTCUTS
        wwe_run_shortcuts(euler);
#endif
        if (!wwe_has_stopped(euler)) wwe_run_instruction(euler);
    }
}
