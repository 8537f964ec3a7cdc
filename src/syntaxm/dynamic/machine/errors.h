// Why an evaluation stopped: a slip in the definition, which shows only as it runs, or a limit.
#pragma once
#include "state.h"

// The library has no place in the user's text, so the user's latest expression stands in for it.
LIB_INLINE void sxm_note_place(sxm_evaluation *run, const sxm_expression *it) {
    if (!it->in_library) run->now.place = (uint32_t)it->offset;
}

static size_t sxm_place_to_blame(const sxm_evaluation *run, const sxm_expression *it) {
    return it->in_library ? (size_t)run->now.place : it->offset;
}

static void sxm_blame(sxm_evaluation *run, const sxm_expression *it, const char *message) {
    lib_fail_at(&run->failure, LIB_INVALID, sxm_place_to_blame(run, it), "%s", message);
    sxm_meet_blind_alley(run);
}

static void sxm_blame_selection(sxm_evaluation *run, const sxm_expression *selection,
                                const sxm_datum *whole) {
    size_t place = sxm_place_to_blame(run, selection);
    int length = (int)selection->is.name->key.length;
    const char *selector = (const char *)selection->is.name->key.bytes;
    if (whole->type == SXM_NULL) {
        lib_fail_at(&run->failure, LIB_INVALID, place,
                    "the empty list has no %.*s; test the list with null first", length, selector);
    } else {
        lib_fail_at(&run->failure, LIB_INVALID, place,
                    "this value has no component %.*s; select only from a value that has one",
                    length, selector);
    }
    sxm_meet_blind_alley(run);
}

// Once sxm_goes_on is false. A lack of memory comes first, as it may have caused the rest.
static lib_status sxm_why_stopped(const sxm_evaluation *run) {
    if (run->arena->exhausted) return lib_fail_memory(run->failure.error);
    if (run->failure.status) return run->failure.status;
    return lib_fail_plain(run->failure.error, LIB_OUT_OF_STEPS, "the step budget ended");
}
