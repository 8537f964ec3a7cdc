// The syntax machine (1.3 and 1.7): comparators, recognizers, two tapes and a push-down list.
#pragma once
#include "../../../common/table.h"
#include "buffer.h"

// What a False exit puts back.
typedef struct sxm_state {
    size_t position;       // on the input tape
    size_t written;        // on the output tape
    size_t values;         // what the output would leave in the push-down list of 1.8
    uint32_t marks, given; // those of this level, and those that M has set for the caller's
    struct sxm_frame *level;
} sxm_state;

// An entry of the control push-down list.
typedef struct sxm_frame {
    struct sxm_frame *below;
    sxm_state before;
    uint32_t work;
    uint16_t call;
    bool may_repeat;
} sxm_frame;

// A remembered result of a recognizer.
typedef struct sxm_result {
    lib_table_key key;
    uint32_t question[2]; // the position and the recognizer
    uint32_t position, first_item, end_item, values, given;
    bool holds;
} sxm_result;

// A call that took fewer steps than this is cheaper to repeat than to remember.
#ifndef SXM_COSTLY
#define SXM_COSTLY 48
#endif
enum { SXM_MOST_EXPECTED = 48 };

// One run over the text, or over a string of symbols that the operator i has made.
typedef struct sxm_scan {
    sxm_machine *machine;
    const sxm_item *symbols; // NULL for the text. One more than `length`, to give the end a place
    size_t length;
    bool writes;
    lib_error *error;
    sxm_state now;
    sxm_tape tape;
    sxm_frame *top, *spare;
    size_t depth;
    uint32_t work;
    // Only a call before the frontier can repeat a costly one, so only such calls are looked up
    // and remembered. A text that is read straight through never makes one.
    size_t frontier;
    lib_table_key *results;
    size_t pinned; // results refer to the output up to here, so it cannot be written over
    size_t farthest, expected_count;
    uint16_t expected[SXM_MOST_EXPECTED];
} sxm_scan;

LIB_INLINE uint32_t sxm_read(const sxm_scan *scan, size_t *position) {
    if (*position == scan->length) return SXM_END_CODE;
    if (scan->symbols) {
        const sxm_item *symbol = &scan->symbols[(*position)++];
        return symbol->kind == SXM_NAME ? SXM_NAME_CODE : symbol->value;
    }
    const char *text = scan->machine->text;
    if (LIB_FAST && (uint8_t)text[*position] < 0x80) return (uint8_t)text[(*position)++];
    return lib_decode(text, scan->length, position);
}

static uint32_t sxm_place(const sxm_scan *scan, size_t position) {
    return scan->symbols ? scan->symbols[position].start : (uint32_t)position;
}

static void sxm_emit(sxm_scan *scan, const sxm_item *item) {
    scan->tape.count = scan->now.written;
    sxm_append(&scan->machine->arena, &scan->tape, item);
    scan->now.written = scan->tape.count;
}

static void sxm_emit_reference(sxm_scan *scan, uint8_t kind, uint32_t start, uint32_t end) {
    sxm_item item = {NULL, 0, start, end, kind};
    sxm_emit(scan, &item);
}

// ---- Comparators

static bool sxm_is_expected(const sxm_scan *scan, uint16_t entry, size_t among) {
    while (among--) {
        if (scan->expected[among] == entry) return true;
    }
    return false;
}

// Notes a failure at the reading head. False if an earlier one came farther.
LIB_INLINE bool sxm_reach(sxm_scan *scan) {
    if (scan->now.position < scan->farthest) return false;
    if (scan->now.position > scan->farthest) scan->expected_count = 0;
    scan->farthest = scan->now.position;
    return true;
}

LIB_INLINE void sxm_expect(sxm_scan *scan, uint16_t entry) {
    if (!sxm_reach(scan)) return;
    // Most lists are soon dropped, so repeats are looked for only when room is short.
    size_t count = scan->expected_count;
    if (count >= SXM_MOST_EXPECTED / 2 &&
        (count == SXM_MOST_EXPECTED || sxm_is_expected(scan, entry, count)))
        return;
    scan->expected[scan->expected_count++] = entry;
}

// Tests the input at `*position`, and moves that past what was read.
LIB_INLINE bool sxm_compare(const sxm_scan *scan, const sxm_step *step, size_t *position) {
    sxm_bytes body = sxm_body(scan->machine->program.pool, step->data);
    uint32_t code = sxm_read(scan, position);
    if (step->function == SXM_CLASS) return sxm_in_class(body, code);
    if (code == SXM_NAME_CODE)
        return scan->machine->compare_name(step, body, &scan->symbols[*position - 1]);
    if (step->function != SXM_CHAIN) return false;
    if (LIB_FAST && code < 0x80 && code != (uint8_t)body.start[0]) return false;
    for (size_t at = 0; code == lib_decode(body.start, body.length, &at);) {
        if (at == body.length) return true;
        code = sxm_read(scan, position);
    }
    return false;
}

LIB_INLINE bool sxm_comparator(sxm_scan *scan, const sxm_step *step) {
    size_t end = scan->now.position;
    if (!sxm_compare(scan, step, &end)) {
        if (step->if_true != SXM_FALSE) sxm_expect(scan, step->data);
        return false;
    }
    if (step->if_true == SXM_FALSE) sxm_reach(scan); // a look ahead has found what it forbids
    for (size_t at = scan->now.position; step->flag && scan->writes && at < end;) {
        size_t start = at;
        uint32_t code = sxm_read(scan, &at);
        sxm_item character = {"", code, (uint32_t)start, (uint32_t)at, SXM_CHARACTER};
        sxm_emit(scan, scan->symbols ? &scan->symbols[start] : &character);
        scan->now.values++;
    }
    scan->now.position = end;
    return true;
}

// All that the recognizer has written becomes the operands of one value (1.7).
static void sxm_naming(sxm_scan *scan, const sxm_step *step) {
    const sxm_state *entry = &scan->now.level->before;
    size_t position = scan->now.position;
    sxm_item item = {sxm_body(scan->machine->program.pool, step->data).start + step->flag,
                     (uint32_t)(scan->now.values - entry->values), sxm_place(scan, entry->position),
                     sxm_place(scan, position), SXM_OPERATOR};
    if (scan->symbols && position > entry->position) item.end = scan->symbols[position - 1].end;
    if (item.end < item.start) item.end = item.start; // it ends inside a macro
    sxm_emit(scan, &item);
    scan->now.values = entry->values + 1;
}

// ---- Recognizers

LIB_INLINE void sxm_push(sxm_scan *scan, uint16_t call, bool new_level) {
    sxm_frame *frame = scan->spare;
    if (frame) {
        scan->spare = frame->below;
    } else if ((frame = LIB_TAKE_SCRATCH(&scan->machine->arena, sxm_frame, 1)) == NULL) {
        return;
    }
    frame->below = scan->top;
    frame->before = scan->now;
    frame->work = scan->work;
    frame->call = call;
    frame->may_repeat = scan->now.position < scan->frontier;
    scan->top = frame;
    scan->depth++;
    if (!new_level) return;
    scan->now.level = frame;
    scan->now.marks = scan->now.given = 0;
}

static void sxm_remember(sxm_scan *scan, const sxm_frame *frame, uint16_t recognizer, bool holds) {
    size_t start = frame->before.position;
    if (scan->frontier <= start) scan->frontier = start + 1;
    if (!frame->may_repeat) return;
    sxm_result *result = LIB_TAKE_SCRATCH(&scan->machine->arena, sxm_result, 1);
    if (!result) return;
    result->question[0] = (uint32_t)start;
    result->question[1] = recognizer;
    lib_table_enter(lib_table_find(&scan->results, result->question, sizeof result->question),
                    &result->key, result->question, sizeof result->question);
    scan->work = frame->work; // to its callers, it is from now on one step
    result->holds = holds;
    if (!holds) return;
    result->position = (uint32_t)scan->now.position;
    result->first_item = (uint32_t)frame->before.written;
    result->end_item = (uint32_t)(scan->pinned = scan->now.written);
    result->values = (uint32_t)(scan->now.values - frame->before.values);
    result->given = scan->now.given;
}

// Has the effect of the call again, if it is remembered.
static const sxm_result *sxm_recall(sxm_scan *scan, uint16_t recognizer) {
    uint32_t question[2] = {(uint32_t)scan->now.position, recognizer};
    const sxm_result *result =
        (sxm_result *)*lib_table_find(&scan->results, question, sizeof question);
    if (!result || !result->holds) return result;
    if (result->values) sxm_emit_reference(scan, SXM_REPLAY, result->first_item, result->end_item);
    scan->now.position = (size_t)result->position;
    scan->now.values += (size_t)result->values;
    scan->now.marks |= result->given;
    return result;
}

// The True and False exits. Returns the step that made the call.
LIB_INLINE const sxm_step *sxm_pop(sxm_scan *scan, bool holds) {
    sxm_frame *frame = scan->top;
    const sxm_step *call = &scan->machine->program.steps[frame->call];
    scan->top = frame->below;
    scan->depth--;
    frame->below = scan->spare;
    scan->spare = frame;
    if (call->function == SXM_CALL) {
        if (scan->work - frame->work > SXM_COSTLY) sxm_remember(scan, frame, call->data, holds);
        scan->now.marks = frame->before.marks | scan->now.given;
        scan->now.given = frame->before.given;
        scan->now.level = frame->before.level;
    }
    if (holds) return call;
    scan->now = frame->before;
    if (scan->now.written < scan->pinned) {
        scan->now.written = scan->pinned;
        sxm_emit_reference(scan, SXM_GAP, (uint32_t)frame->before.written, 0);
    }
    return call;
}

// Makes a plain string of a tape that has gaps and replays. They point backwards, so it is
// gathered from its end, at the top of the arena; what is left to do is stacked on the tape.
static void sxm_straighten(sxm_scan *scan) {
    lib_arena *arena = &scan->machine->arena;
    sxm_item *end = (sxm_item *)(void *)arena->top, *first = end;
    size_t base = scan->now.written, at = base, stop = 0;
    while (!arena->exhausted && (at != stop || scan->now.written > base)) {
        bool resuming = at == stop;
        sxm_item item = scan->tape.items[resuming ? --scan->now.written : --at];
        if (item.kind == SXM_GAP) {
            at = (size_t)item.start;
        } else if (item.kind == SXM_REPLAY) {
            if (!resuming) sxm_emit_reference(scan, SXM_REPLAY, (uint32_t)stop, (uint32_t)at);
            stop = (size_t)item.start;
            at = (size_t)item.end;
        } else if ((unsigned char *)first - arena->top >= (ptrdiff_t)sizeof item ||
                   lib_arena_claim(arena, 1, sizeof item, true)) {
            *--first = item;
        }
    }
    size_t count = (size_t)(end - first);
    while (!arena->exhausted && scan->tape.capacity < count)
        sxm_lengthen(arena, &scan->tape, LIB_ALIGNMENT);
    if (!arena->exhausted) sxm_settle(arena, &scan->tape, first, count);
}

// ---- The verdict

// A match may leave a last line end unread.
static bool sxm_ends_text(const sxm_machine *machine, size_t position) {
    if (position < machine->length && machine->text[position] == '\r') position++;
    if (position < machine->length && machine->text[position] == '\n') position++;
    return position == machine->length;
}

static lib_status sxm_explain_rejection(sxm_scan *scan, lib_error *error) {
    const sxm_machine *machine = scan->machine;
    lib_output message = lib_message(error);
    lib_fail_plain(error, LIB_REJECTED, "unexpected ");
    lib_locate(error, machine->text, (size_t)sxm_place(scan, scan->farthest));
    const char *end = scan->symbols ? "the end of the statement" : "the end of the text";
    if (scan->farthest == scan->length) {
        lib_put_string(&message, end + sizeof "the");
    } else if (scan->symbols) {
        machine->put_symbol(machine, &message, &scan->symbols[scan->farthest]);
    } else {
        lib_put_character_name(&message, machine->text, scan->length, scan->farthest);
    }
    if (lib_is_utf16(machine->text, machine->length)) lib_put_string(&message, " (this is UTF-16)");
    size_t count = 0;
    for (size_t i = 0; i < scan->expected_count; i++) {
        uint16_t entry = scan->expected[i];
        if (!sxm_is_expected(scan, entry, count)) scan->expected[count++] = entry;
    }
    for (size_t i = 0; i < count; i++) {
        uint16_t entry = scan->expected[i];
        lib_put_string(&message, i == 0 ? "; expected " : i + 1 < count ? ", " : " or ");
        lib_put_string(&message, entry ? sxm_spelling(machine->program.pool, entry) : end);
    }
    return LIB_REJECTED;
}

// Obeys the program from step `next` until that recognizer exits, which gives LIB_OK for True.
static lib_status sxm_obey(sxm_scan *scan, uint16_t next) {
    sxm_machine *machine = scan->machine;
    const sxm_step *steps = machine->program.steps;
    for (sxm_push(scan, SXM_FALSE, true); scan->top && !machine->arena.exhausted; scan->work++) {
        const sxm_step *step = &steps[next], *exits = step;
        const sxm_result *result = NULL;
        bool holds = true, enters = false;
        if (!machine->steps_left) return LIB_OUT_OF_STEPS;
        machine->steps_left--;
        if (step->function >= SXM_CHAIN) {
            holds = sxm_comparator(scan, step);
        } else if (step->function <= SXM_TRUE) {
            holds = step->function == SXM_TRUE;
            exits = sxm_pop(scan, holds);
        } else if (step->function == SXM_CALL || step->function == SXM_TRY) {
            bool is_call = step->function == SXM_CALL;
            if (is_call && scan->now.position < scan->frontier)
                result = sxm_recall(scan, step->data);
            enters = !result;
            holds = enters || result->holds;
            if (enters) sxm_push(scan, next, is_call);
        } else if (step->function == SXM_NAMING) {
            if (scan->writes) sxm_naming(scan, step);
        } else if (step->function == SXM_SET_MARK) {
            scan->now.given |= (uint32_t)1 << step->flag;
        } else if (step->function == SXM_TEST_MARK) {
            holds = scan->now.marks >> step->flag & 1;
        }
        if (LIB_UNLIKELY(machine->trace_step != NULL) &&
            !machine->trace_step(scan, exits, enters, holds))
            return LIB_IO_FAILED;
        if (!scan->top) return holds ? LIB_OK : LIB_REJECTED;
        next = enters ? step->data : holds ? exits->if_true : exits->if_false;
    }
    return LIB_OUT_OF_MEMORY;
}
