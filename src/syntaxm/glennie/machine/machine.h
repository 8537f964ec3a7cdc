// The syntax machine (1.3), with output (1.7). This is the definition; fast/ is only a quicker way.
//
// Two things are not the report's, and change no verdict and no output. The calls of sxm_note_...
// tell errors.h what a rejection should say. Those of sxm_memo_... let memo.h spare the machine a
// second scan of the same phrase. A reader with the report open can pass over both.
#pragma once
#include "errors.h"
#include "memo.h"
#include "scan.h"

// ---- Comparators (1.3)

// Tests the input at `*position`, and moves that past what was read.
LIB_INLINE bool sxm_compare(const sxm_scan *scan, const sxm_step *step, size_t *position) {
    sxm_bytes body = sxm_body(scan->machine->program.pool, step->data);
    uint32_t code = sxm_read(scan, position);
    if (step->function == SXM_CLASS) return sxm_in_class(body, code);

    // An internal name (3.2) is one symbol. It may be of a class, or a word such as 'if'.
    if (code == SXM_NAME_CODE)
        return scan->machine->compare_name(step, body, &scan->symbols[*position - 1]);
    if (step->function == SXM_NAME_CLASS) return false;

    // A chain is a comparator for each of its characters.
    size_t at = 0;
    while (code == sxm_decode_quickly(body.start, body.length, &at)) {
        if (at == body.length) return true;
        code = sxm_read(scan, position);
    }
    return false;
}

// An underlined comparator writes what it has read, which ends at `end` (1.7, 1).
static void sxm_copy_input(sxm_scan *scan, size_t end) {
    for (size_t at = scan->now.position; at < end;) {
        size_t start = at;
        uint32_t code = sxm_read(scan, &at);
        sxm_item character = sxm_character_item(code, start, at);
        sxm_emit(scan, scan->symbols ? &scan->symbols[start] : &character);
        scan->now.values++;
    }
}

// The input tape moves only if the comparator holds.
LIB_INLINE sxm_step_outcome sxm_comparator(sxm_scan *scan, const sxm_step *step) {
    size_t end = scan->now.position;
    if (!sxm_compare(scan, step, &end)) {
        sxm_note_mismatch(scan, step);
        return SXM_GOES_TO_AF;
    }
    sxm_note_match(scan, step);
    if (sxm_is_underlined(step) && scan->writes) sxm_copy_input(scan, end);
    scan->now.position = end;
    return SXM_GOES_TO_AT;
}

// ---- Recognizers (1.3)

// Puts the places of the tapes, and the step `call`, on the push-down list. A level has no marks
// at first.
LIB_INLINE void sxm_enter_level(sxm_scan *scan, uint16_t call) {
    sxm_frame *frame = sxm_push(scan, call);
    if (!frame) return;
    sxm_memo_enter(scan, frame);
    scan->now.level = frame;
    scan->now.marks = scan->now.given = 0;
}

// The report's S*, as step number `call`.
LIB_INLINE sxm_step_outcome sxm_recognizer(sxm_scan *scan, uint16_t call) {
    const sxm_memo_result *known = sxm_memo_recall(scan, sxm_step_numbered(scan, call)->data);
    if (known) return known->holds ? SXM_GOES_TO_AT : SXM_GOES_TO_AF;
    sxm_enter_level(scan, call);
    return SXM_ENTERS;
}

// The subroutine around a bracket (1.9) is there for its False exit alone, so it makes no level.
LIB_INLINE sxm_step_outcome sxm_subroutine(sxm_scan *scan, uint16_t call) {
    sxm_push(scan, call);
    return SXM_ENTERS;
}

// True goes back to the caller's level, with the marks that M has set for it. Returns the call.
LIB_INLINE const sxm_step *sxm_true_exit(sxm_scan *scan) {
    const sxm_frame *frame = sxm_pop(scan);
    const sxm_step *call = sxm_step_numbered(scan, frame->call);
    if (call->function == SXM_CALL) {
        sxm_memo_leave(scan, frame, true);
        scan->now.marks = frame->before.marks | scan->now.given;
        scan->now.given = frame->before.given;
        scan->now.level = frame->before.level;
    }
    return call;
}

// False repositions the input tape, and the output tape too (1.7, 5). Returns the call.
LIB_INLINE const sxm_step *sxm_false_exit(sxm_scan *scan) {
    const sxm_frame *frame = sxm_pop(scan);
    const sxm_step *call = sxm_step_numbered(scan, frame->call);
    if (call->function == SXM_CALL) sxm_memo_leave(scan, frame, false);
    scan->now = frame->before;
    sxm_memo_spare_output(scan);
    return call;
}

// ---- Marks (1.3)

// M(X) sets a mark of the caller's level. That happens at the True exit, so a failure leaves none.
LIB_INLINE sxm_step_outcome sxm_set_mark(sxm_scan *scan, const sxm_step *step) {
    scan->now.given |= sxm_mark_of(step);
    return SXM_GOES_TO_AT;
}

// K(X) tests a mark of this level.
LIB_INLINE sxm_step_outcome sxm_test_mark(const sxm_scan *scan, const sxm_step *step) {
    return scan->now.marks & sxm_mark_of(step) ? SXM_GOES_TO_AT : SXM_GOES_TO_AF;
}

// ---- Naming (1.7, 2 and 3)

// Writes (p:q:r), where r counts what this level has written. From then on all that counts as one.
static sxm_step_outcome sxm_naming(sxm_scan *scan, const sxm_step *step) {
    if (!scan->writes) return SXM_GOES_TO_AT;
    const sxm_state *entry = &scan->now.level->before;
    LIB_ASSERT(entry->values <= scan->now.values && entry->position <= scan->now.position);
    sxm_item pattern = {sxm_naming_fields(scan->machine->program.pool, step),
                        (uint32_t)(scan->now.values - entry->values),
                        sxm_place(scan, entry->position), sxm_end_place(scan, entry->position),
                        SXM_OPERATOR};
    sxm_emit(scan, &pattern);
    scan->now.values = entry->values + 1;
    return SXM_GOES_TO_AT;
}

// ---- The cycle of the machine

// Obeys the program from step `next` until that recognizer exits. True gives LIB_OK, and False
// LIB_REJECTED.
static lib_status sxm_obey(sxm_scan *scan, uint16_t next) {
    sxm_machine *machine = scan->machine;
    sxm_enter_level(scan, SXM_FALSE); // no step calls the first recognizer, so any will do
    if (machine->arena.exhausted) return LIB_OUT_OF_MEMORY;

    for (;;) {
        if (!machine->steps_left) return LIB_OUT_OF_STEPS;
        machine->steps_left--;

        // An exit finishes the step that made the call, whose AT or AF is then the one to take.
        const sxm_step *step = sxm_step_numbered(scan, next);
        sxm_step_outcome outcome = SXM_GOES_TO_AT;
        switch ((sxm_function)step->function) {
        case SXM_CHAIN:
        case SXM_CLASS:
        case SXM_NAME_CLASS: outcome = sxm_comparator(scan, step); break;
        case SXM_CALL: outcome = sxm_recognizer(scan, next); break;
        case SXM_TRY: outcome = sxm_subroutine(scan, next); break;
        case SXM_TRUE: step = sxm_true_exit(scan); break;
        case SXM_FALSE:
            step = sxm_false_exit(scan);
            outcome = SXM_GOES_TO_AF;
            break;
        case SXM_SET_MARK: outcome = sxm_set_mark(scan, step); break;
        case SXM_TEST_MARK: outcome = sxm_test_mark(scan, step); break;
        case SXM_NAMING: outcome = sxm_naming(scan, step); break;
        case SXM_EMPTY: break;
        }
        if (machine->arena.exhausted) return LIB_OUT_OF_MEMORY;
        if (!scan->top) return outcome == SXM_GOES_TO_AT ? LIB_OK : LIB_REJECTED;

        sxm_memo_count_step(scan);
        if (LIB_UNLIKELY(machine->trace_step) && !machine->trace_step(scan, step, outcome))
            return LIB_IO_FAILED;

        switch (outcome) {
        case SXM_GOES_TO_AT: next = step->if_true; break;
        case SXM_GOES_TO_AF: next = step->if_false; break;
        case SXM_ENTERS: next = step->data; break;
        }
    }
}
