// Why a text was rejected. The report's machine says only False. Ours gives the farthest position
// at which a comparator failed, and lists those that failed there.
#pragma once
#include "scan.h"

// ---- Noting failures

// Is this entry among the first `count` that were expected?
static bool sxm_is_expected(const sxm_failures *farthest, uint16_t entry, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (farthest->expected[i] == entry) return true;
    }
    return false;
}

// Notes a failure at the reading head, unless an earlier one came farther.
LIB_INLINE void sxm_note_failure(sxm_scan *scan) {
    if (scan->now.position <= scan->farthest.position) return;
    scan->farthest.position = scan->now.position;
    scan->farthest.count = 0;
}

// The same, with what would have been accepted there.
LIB_INLINE void sxm_note_expected(sxm_scan *scan, uint16_t entry) {
    sxm_failures *farthest = &scan->farthest;
    if (scan->now.position < farthest->position) return;
    sxm_note_failure(scan);

    // Most lists are soon dropped, so repeats are looked for only when room is short.
    if (farthest->count >= SXM_MOST_EXPECTED / 2) {
        if (farthest->count == SXM_MOST_EXPECTED) return;
        if (sxm_is_expected(farthest, entry, farthest->count)) return;
    }
    farthest->expected[farthest->count++] = entry;
}

// A comparator whose AT is False looks ahead for what must not come. So it is no fault that it
// finds something else, and it is one that it matches.
LIB_INLINE bool sxm_forbids(const sxm_step *comparator) {
    return comparator->if_true == SXM_FALSE;
}

LIB_INLINE void sxm_note_mismatch(sxm_scan *scan, const sxm_step *comparator) {
    if (!sxm_forbids(comparator)) sxm_note_expected(scan, comparator->data);
}

LIB_INLINE void sxm_note_match(sxm_scan *scan, const sxm_step *comparator) {
    if (sxm_forbids(comparator)) sxm_note_failure(scan);
}

// ---- The message

static void sxm_put_end_of_input(const sxm_scan *scan, lib_output *out) {
    lib_put_string(out, scan->symbols ? "end of the statement" : "end of the text");
}

static void sxm_put_unexpected(const sxm_scan *scan, lib_output *out) {
    const sxm_machine *machine = scan->machine;
    size_t position = scan->farthest.position;
    if (position == scan->length) {
        sxm_put_end_of_input(scan, out);
    } else if (scan->symbols) {
        machine->put_symbol(machine, out, &scan->symbols[position]);
    } else {
        lib_put_character_name(out, machine->text, scan->length, position);
    }
    if (lib_is_utf16(machine->text, machine->length))
        lib_put_string(out, " (this is UTF-16: save it as UTF-8)");
}

static void sxm_drop_repeats(sxm_failures *farthest) {
    size_t kept = 0;
    for (size_t i = 0; i < farthest->count; i++) {
        uint16_t entry = farthest->expected[i];
        if (!sxm_is_expected(farthest, entry, kept)) farthest->expected[kept++] = entry;
    }
    farthest->count = kept;
}

static void sxm_put_expected(const sxm_scan *scan, lib_output *out) {
    const sxm_failures *farthest = &scan->farthest;
    for (size_t i = 0; i < farthest->count; i++) {
        const char *joint = i + 1 < farthest->count ? ", " : " or ";
        lib_put_string(out, i == 0 ? "; expected " : joint);
        if (farthest->expected[i] == SXM_NO_ENTRY) {
            lib_put_string(out, "the ");
            sxm_put_end_of_input(scan, out);
        } else {
            lib_put_string(out, sxm_spelling(scan->machine->program.pool, farthest->expected[i]));
        }
    }
}

// It uses no format, so that a program run from tables does not link lib_print.
static lib_status sxm_explain_rejection(sxm_scan *scan, lib_error *error) {
    lib_output message = lib_message(error);
    lib_fail_plain(error, LIB_REJECTED, "unexpected ");
    lib_locate(error, scan->machine->text, (size_t)sxm_place(scan, scan->farthest.position));
    sxm_put_unexpected(scan, &message);
    sxm_drop_repeats(&scan->farthest);
    sxm_put_expected(scan, &message);
    return LIB_REJECTED;
}
