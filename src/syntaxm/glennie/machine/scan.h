// The parts of the machine during one run: its input tape, its output tape, and its control
// push-down list. machine.h says what each step does with them.
#pragma once
#include "../../../common/table.h"
#include "buffer.h"

// All that a False exit puts back. A level is one call of a recognizer.
typedef struct sxm_state {
    size_t position;         // of the reading head, on the input tape
    size_t written;          // the items on the output tape
    size_t values;           // what those would leave in the push-down list of 1.8
    uint32_t marks;          // of this level, which K tests
    uint32_t given;          // the marks that M has set for the caller's level
    struct sxm_frame *level; // the call that made this level
} sxm_state;

// An entry of the control push-down list.
typedef struct sxm_frame {
    struct sxm_frame *below;
    sxm_state before;
    uint32_t work_before; // for memo.h
    uint16_t call;        // the step that made it, which has the AT and AF to go on with
    bool may_repeat;      // for memo.h
} sxm_frame;

// What memo.h keeps.
typedef struct sxm_memo {
    lib_table_key *results;
    uint32_t work;   // the steps so far, with a remembered call as one; it may wrap around
    size_t frontier; // every costly call has started before this position
    size_t pinned;   // results refer to the output up to here, so that cannot be written over
} sxm_memo;

enum { SXM_MOST_EXPECTED = 48 };

// What errors.h keeps: the farthest position of a failure, and the comparators that failed there.
typedef struct sxm_failures {
    size_t position, count;
    uint16_t expected[SXM_MOST_EXPECTED]; // entries of the pool; SXM_NO_ENTRY is the input's end
} sxm_failures;

// The input is the machine's text, or else in a second scan (3.2) a string of characters and names.
typedef struct sxm_scan {
    sxm_machine *machine;
    const sxm_item *symbols; // NULL for the text. One more than `length`, to give the end a place
    size_t length;
    bool writes; // false if only the verdict is wanted
    sxm_state now;
    sxm_tape tape;
    sxm_frame *top, *spare; // the push-down list, and the entries that have left it
    size_t depth;
    sxm_memo memo;
    sxm_failures farthest;
} sxm_scan;

// ---- The input tape

// The same as lib_decode, but a fast build makes no call for ASCII.
LIB_INLINE uint32_t sxm_decode_quickly(const char *text, size_t length, size_t *at) {
    if (!LIB_FAST) return lib_decode(text, length, at);
    if ((uint8_t)text[*at] < SXM_ASCII_END) return (uint8_t)text[(*at)++];
    size_t after = *at; // a copy, so that `*at` can stay in a register
    uint32_t code = lib_decode(text, length, &after);
    *at = after;
    return code;
}

// Steps over the symbol at `*position`. Gives a character's code, SXM_NAME_CODE or SXM_END_CODE.
LIB_INLINE uint32_t sxm_read(const sxm_scan *scan, size_t *position) {
    LIB_ASSERT(*position <= scan->length);
    if (*position == scan->length) return SXM_END_CODE;
    if (!scan->symbols) return sxm_decode_quickly(scan->machine->text, scan->length, position);
    const sxm_item *symbol = &scan->symbols[(*position)++];
    return symbol->kind == SXM_NAME ? SXM_NAME_CODE : symbol->value;
}

// The byte of the text at which the symbol at `position` starts.
LIB_INLINE uint32_t sxm_place(const sxm_scan *scan, size_t position) {
    return scan->symbols ? scan->symbols[position].start : (uint32_t)position;
}

// The byte at which the input from `first` up to the reading head ends.
LIB_INLINE uint32_t sxm_end_place(const sxm_scan *scan, size_t first) {
    size_t head = scan->now.position;
    if (!scan->symbols || head == first) return sxm_place(scan, head);

    // The last symbol may come from the body of a macro, which stands earlier in the text.
    uint32_t start = scan->symbols[first].start, end = scan->symbols[head - 1].end;
    return end < start ? start : end;
}

// A match may leave a last line end unread.
LIB_SHARED bool sxm_ends_text(const sxm_machine *machine, size_t position) {
    if (position < machine->length && machine->text[position] == '\r') position++;
    if (position < machine->length && machine->text[position] == '\n') position++;
    return position == machine->length;
}

// ---- The output tape

LIB_SHARED void sxm_emit(sxm_scan *scan, const sxm_item *item) {
    LIB_ASSERT(scan->now.written <= scan->tape.capacity);
    scan->tape.count = scan->now.written;
    sxm_append(&scan->machine->arena, &scan->tape, item);
    scan->now.written = scan->tape.count;
}

// ---- The control push-down list

// Returns the new entry, which holds the present state; or NULL if memory has run out.
LIB_INLINE sxm_frame *sxm_push(sxm_scan *scan, uint16_t call) {
    sxm_frame *frame = scan->spare;
    if (frame) {
        scan->spare = frame->below;
    } else {
        frame = LIB_TAKE_SCRATCH(&scan->machine->arena, sxm_frame, 1);
        if (!frame) return NULL;
    }
    frame->below = scan->top;
    frame->before = scan->now;
    frame->call = call;
    scan->top = frame;
    scan->depth++;
    return frame;
}

// The entry that this returns can be read until the next push.
LIB_INLINE const sxm_frame *sxm_pop(sxm_scan *scan) {
    sxm_frame *frame = scan->top;
    LIB_ASSERT(frame != NULL && scan->depth > 0);
    scan->top = frame->below;
    scan->depth--;
    frame->below = scan->spare;
    scan->spare = frame;
    return frame;
}

LIB_INLINE const sxm_step *sxm_step_numbered(const sxm_scan *scan, uint16_t number) {
    LIB_ASSERT(number < scan->machine->program.step_count);
    return &scan->machine->program.steps[number];
}
