// One run of the machine over a whole input, from an empty push-down list to a verdict.
#pragma once
#include "machine.h"

// Applies a recognizer to the whole of `symbols`, or of the text if that is NULL. The output goes
// to a new tape at the bottom of the arena, or nowhere if `output` is NULL.
static lib_status sxm_recognize(sxm_machine *machine, uint16_t recognizer, const sxm_tape *symbols,
                                sxm_tape *output, lib_error *error) {
    lib_arena *arena = &machine->arena;
    unsigned char *top = arena->top;
    sxm_scan scan;
    lib_fill(&scan, 0, sizeof scan);
    scan.machine = machine;
    scan.symbols = symbols ? symbols->items : NULL;
    scan.length = symbols ? symbols->count - 1 : machine->length;
    scan.writes = output != NULL;
    scan.error = error;
    scan.tape = sxm_new_tape(arena);
    lib_status status = sxm_obey(&scan, recognizer);
    lib_release_scratch(arena, top);
    size_t end = scan.now.position;
    if (status == LIB_OK && !(symbols ? end == scan.length : sxm_ends_text(machine, end))) {
        sxm_expect(&scan, 0);
        status = LIB_REJECTED;
    }
    scan.tape.count = scan.now.written;
    if (status == LIB_OK && scan.pinned) sxm_straighten(&scan);
    lib_release_scratch(arena, top);
    if (arena->exhausted) return lib_fail_memory(error);
    if (status == LIB_REJECTED) return sxm_explain_rejection(&scan, error);
    if (status == LIB_OUT_OF_STEPS) return lib_fail_plain(error, status, "the step budget ended");
    if (output) *output = scan.tape;
    return status;
}
