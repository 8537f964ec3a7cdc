// One run of the machine over a whole input, from an empty push-down list to a verdict.
#pragma once
#include "machine.h"

static bool sxm_has_read_all(const sxm_scan *scan) {
    if (scan->symbols) return scan->now.position == scan->length;
    return sxm_ends_text(scan->machine, scan->now.position);
}

// Applies a recognizer to the whole of `symbols`, or of the text if that is NULL. The output goes
// to a new tape at the bottom of the arena, or nowhere if `output` is NULL.
LIB_SHARED lib_status sxm_recognize(sxm_machine *machine, uint16_t recognizer,
                                    const sxm_tape *symbols, sxm_tape *output, lib_error *error) {
    lib_arena *arena = &machine->arena;
    sxm_scan scan;
    lib_fill(&scan, 0, sizeof scan);
    scan.machine = machine;
    scan.symbols = symbols ? symbols->items : NULL;
    scan.length = symbols ? symbols->count - 1 : machine->length;
    scan.writes = output != NULL;
    scan.tape = sxm_new_tape(arena);

    unsigned char *top = arena->top;
    lib_status status = sxm_obey(&scan, recognizer);
    lib_release_scratch(arena, top);

    // The report's recognizers take a head of the input. We want all of it.
    if (status == LIB_OK && !sxm_has_read_all(&scan)) {
        sxm_note_expected(&scan, SXM_NO_ENTRY);
        status = LIB_REJECTED;
    }
    scan.tape.count = scan.now.written;
    if (status == LIB_OK && scan.memo.pinned) sxm_straighten(&scan);

    if (arena->exhausted) return lib_fail_memory(error);
    if (status == LIB_REJECTED) return sxm_explain_rejection(&scan, error);
    if (status == LIB_IO_FAILED) return lib_finish_output(&machine->trace, error);
    if (status == LIB_OUT_OF_STEPS)
        return lib_fail_plain(error, status, "the step budget ended before there was a verdict");
    if (output) *output = scan.tape;
    return LIB_OK;
}
