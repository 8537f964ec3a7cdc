// Remembered results, which are not in the report. Without them a program that scans a phrase again
// for each alternative, as those of 3.5 and 3.6 do, takes time exponential in the nesting.
//
// A level starts with no marks, so what a recognizer does depends only on the position at which it
// is called. To keep every result would cost memory for every character, so one is kept only if
// the call was costly and lies before the frontier, where it may be a repetition. A text that is
// read straight through has no such call.
//
// A result does not copy its output, but refers to it on the tape, which is pinned up to there.
// Two kinds of item then come onto the tape, and sxm_straighten takes them out at the end:
//
//     0   1   2   3                  4   5                the string is: x, y, a, b
//     x   a   b   gap, back to 1     y   replay 1 to 3
#pragma once
#include "scan.h"

// A call that took no more steps than this is cheaper to repeat than to remember. Tests lower it.
#ifndef SXM_COSTLY
#define SXM_COSTLY 48
#endif

// Its bytes are a key, so it has no padding.
typedef struct sxm_memo_question {
    uint32_t position, recognizer;
} sxm_memo_question;

typedef struct sxm_memo_result {
    lib_table_key key;
    sxm_memo_question question;
    uint32_t position, first_item, end_item, values, given; // the effect of a call that holds
    bool holds;
} sxm_memo_result;

// ---- Gaps and replays

// The string goes on before this item with the one at `written` - 1.
static void sxm_emit_gap(sxm_scan *scan, size_t written) {
    sxm_item gap = {NULL, 0, (uint32_t)written, 0, SXM_GAP};
    sxm_emit(scan, &gap);
}

// This item stands for those from `first` up to `end`, which may be gaps and replays themselves.
static void sxm_emit_replay(sxm_scan *scan, size_t first, size_t end) {
    LIB_ASSERT(first <= end && end <= scan->now.written);
    sxm_item replay = {NULL, 0, (uint32_t)first, (uint32_t)end, SXM_REPLAY};
    sxm_emit(scan, &replay);
}

// Makes a plain string of a tape that has gaps and replays. They point backwards, so the string is
// gathered from its end, at the top of the arena.
static void sxm_straighten(sxm_scan *scan) {
    lib_arena *arena = &scan->machine->arena;
    sxm_tape *tape = &scan->tape;
    sxm_item *end = (sxm_item *)(void *)arena->top, *first = end;

    // The stretch from `stop` up to `at` is being read. Those that a replay has interrupted are
    // stacked on the tape, beyond `length`, as replays of what is left of them.
    const size_t length = scan->now.written;
    size_t stop = 0, at = length;
    while (at != stop || scan->now.written > length) {
        LIB_ASSERT(stop <= at);
        if (at == stop) {
            const sxm_item *rest = &tape->items[--scan->now.written];
            stop = (size_t)rest->start;
            at = (size_t)rest->end;
            continue;
        }
        sxm_item item = tape->items[--at];
        if (item.kind == SXM_GAP) {
            at = (size_t)item.start;
        } else if (item.kind == SXM_REPLAY) {
            sxm_emit_replay(scan, stop, at);
            stop = (size_t)item.start;
            at = (size_t)item.end;
        } else {
            if ((void *)first == arena->top) lib_take_scratch(arena, LIB_ALIGNMENT, sizeof item);
            if (!arena->exhausted) *--first = item;
        }
        if (arena->exhausted) return;
    }

    // A call that reads nothing can be replayed many times, and so outgrow the tape.
    size_t count = (size_t)(end - first);
    if (count > tape->capacity) sxm_lengthen(arena, tape, lib_aligned(count - tape->capacity));
    if (!arena->exhausted) sxm_settle(arena, tape, first, count);
    lib_release_scratch(arena, end);
}

// ---- Results

// Keeps the result of the costly call that has just ended, if it may be asked for again.
static void sxm_remember(sxm_scan *scan, const sxm_frame *frame, bool holds) {
    sxm_memo *memo = &scan->memo;
    size_t start = frame->before.position;
    if (memo->frontier <= start) memo->frontier = start + 1;
    if (!frame->may_repeat) return;

    sxm_memo_result *result = LIB_TAKE_SCRATCH(&scan->machine->arena, sxm_memo_result, 1);
    if (!result) return;
    sxm_memo_question *question = &result->question;
    question->position = (uint32_t)start;
    question->recognizer = sxm_step_numbered(scan, frame->call)->data;
    lib_table_key **link = lib_table_find(&memo->results, question, sizeof *question);
    lib_table_enter(link, &result->key, question, sizeof *question);
    memo->work = frame->work_before; // to its callers, the call is from now on one step

    result->holds = holds;
    if (!holds) return;
    result->position = (uint32_t)scan->now.position;
    result->first_item = (uint32_t)frame->before.written;
    result->end_item = (uint32_t)scan->now.written;
    result->values = (uint32_t)(scan->now.values - frame->before.values);
    result->given = scan->now.given;
    memo->pinned = scan->now.written;
}

static const sxm_memo_result *sxm_recall(sxm_scan *scan, uint16_t recognizer) {
    sxm_memo_question question = {(uint32_t)scan->now.position, recognizer};
    lib_table_key **link = lib_table_find(&scan->memo.results, &question, sizeof question);
    const sxm_memo_result *result = (const sxm_memo_result *)*link;
    if (!result || !result->holds) return result;

    if (result->values) sxm_emit_replay(scan, (size_t)result->first_item, (size_t)result->end_item);
    scan->now.position = (size_t)result->position;
    scan->now.values += (size_t)result->values;
    scan->now.marks |= result->given;
    return result;
}

// ---- What the machine calls

LIB_INLINE void sxm_memo_count_step(sxm_scan *scan) {
    scan->memo.work++;
}

// If the result of calling `recognizer` here is known, this has the call's effect and returns it.
LIB_INLINE const sxm_memo_result *sxm_memo_recall(sxm_scan *scan, uint16_t recognizer) {
    return scan->now.position < scan->memo.frontier ? sxm_recall(scan, recognizer) : NULL;
}

LIB_INLINE void sxm_memo_enter(const sxm_scan *scan, sxm_frame *frame) {
    frame->work_before = scan->memo.work;
    frame->may_repeat = scan->now.position < scan->memo.frontier;
}

LIB_INLINE void sxm_memo_leave(sxm_scan *scan, const sxm_frame *frame, bool holds) {
    if (scan->memo.work - frame->work_before > SXM_COSTLY) sxm_remember(scan, frame, holds);
}

// If a False exit has gone back into the pinned output, writing goes on beyond that, after a gap.
LIB_INLINE void sxm_memo_spare_output(sxm_scan *scan) {
    size_t written = scan->now.written;
    if (written >= scan->memo.pinned) return;
    scan->now.written = scan->memo.pinned;
    sxm_emit_gap(scan, written);
}
