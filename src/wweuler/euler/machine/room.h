// Moving the limits of the stack and the heap, which state.h draws, and deciding when to collect.
// The limits stay near to what is in use, so the memory touched follows the job, not the buffer.
#pragma once
#include "collector.h"

// The heap may grow by at least so many cells between collections, if the buffer has them.
#define WWE_LEAST_HEAP_GROWTH 256u
// The stack's limit is set a quarter beyond its frames, and so many cells more.
#define WWE_STACK_GROWTH_PART 4u
#define WWE_LEAST_STACK_GROWTH 16u
// A heap is full if a collection leaves less free than this part of what lives, since it would
// spend its time on collections.
#define WWE_LEAST_FREE_PART 32u

static void wwe_note_peak(wwe_euler *euler) {
    uint32_t used = wwe_stack_end(euler) + (euler->end - euler->heap_limit);
    euler->most_cells = wwe_greatest(euler->most_cells, used);
}

// All from the stack's end to the heap is poisoned.
static void wwe_set_frame_limit(wwe_euler *euler, uint32_t limit) {
    uint32_t old_end = wwe_stack_end(euler), end = limit + euler->widest;
    LIB_ASSERT(end <= euler->heap);
    if (end > old_end) lib_unpoison(euler->cells + old_end, wwe_bytes_in(end - old_end));
    if (end < old_end) lib_poison(euler->cells + end, wwe_bytes_in(old_end - end));
    euler->frame_limit = limit;
}

static void wwe_ask_for_frame(wwe_euler *euler, uint32_t frame) {
    euler->needs_room = true;
    euler->wanted_frame = frame;
}

// wwe_grant_room collects before it grants any cells, so the least request will do.
static void wwe_ask_for_collection(wwe_euler *euler) {
    wwe_ask_for_cells(euler, 1);
}

// Grants what was asked for, or returns false if the buffer is too small.
static bool wwe_grant_room(wwe_euler *euler) {
    LIB_ASSERT(euler->needs_room);
    uint32_t wanted = euler->wanted_cells;
    uint32_t frame = wwe_greatest(euler->wanted_frame, euler->frame);
    euler->needs_room = false;
    euler->wanted_cells = euler->wanted_frame = 0;

    // The host may pass more arguments than any call in the program does.
    if (wwe_first_free_cell(euler) > frame + euler->widest) frame = wwe_first_free_cell(euler);
    uint32_t least_stack_end = frame + euler->widest;

    bool collects = wanted > 0 || least_stack_end > euler->heap;
    if (collects) wwe_collect(euler);
    uint32_t live = euler->end - euler->heap;
    uint32_t reserve = collects ? live / WWE_LEAST_FREE_PART : 0;
    if (least_stack_end + wanted + reserve > euler->heap) return false;

    // Share out the rest. The heap may grow by as much as a collection costs, which keeps the time
    // linear.
    uint32_t spare = euler->heap - least_stack_end - wanted;
    uint32_t for_stack = frame / WWE_STACK_GROWTH_PART + WWE_LEAST_STACK_GROWTH;
    uint32_t for_heap = live + frame + WWE_LEAST_HEAP_GROWTH;
    wwe_set_frame_limit(euler, frame + wwe_least(for_stack, spare / 2));
    if (collects) euler->heap_limit = euler->heap - wanted - wwe_least(for_heap, spare);

    // Where the two shares overlap, the stack has its way.
    euler->heap_limit = wwe_greatest(euler->heap_limit, wwe_stack_end(euler));

    LIB_ASSERT(wwe_heap_has(euler, wanted));
    wwe_note_peak(euler);
    return true;
}

// ---- For the host's values. They are no roots, so they get their room without a collection.

// Before one of the host's functions is called, a collection that is nearly due comes first. False
// until it has.
static bool wwe_prepare_for_native(wwe_euler *euler) {
    uint32_t free_cells = euler->heap - wwe_stack_end(euler);
    uint32_t made_since_collection = euler->survivors - euler->heap;
    if (free_cells >= made_since_collection && wwe_heap_has(euler, 1)) return true;
    wwe_ask_for_collection(euler);
    return false;
}

// Room for an object with `count` cells after its header. Without it, the instance is starved.
static bool wwe_room_for_host(wwe_euler *euler, uint32_t header, uint64_t count) {
    if (!euler->is_running && !euler->is_paused) {
        // The frames of a run that failed are of no more use.
        euler->frame = 0;
        wwe_set_frame_limit(euler, 0);
    }
    if (count > WWE_MOST_CELLS || header + count > euler->heap - wwe_stack_end(euler)) {
        euler->is_starved = true;
        return false;
    }
    euler->heap_limit = wwe_least(euler->heap_limit, euler->heap - header - (uint32_t)count);
    wwe_note_peak(euler);
    return true;
}

// Does what the host has made, or passed as arguments, call for a collection before a run?
static bool wwe_host_has_used_room(const wwe_euler *euler) {
    bool has_filled_heap = euler->heap == euler->heap_limit && euler->heap != euler->survivors;
    return euler->is_starved || has_filled_heap ||
           wwe_first_free_cell(euler) > wwe_stack_end(euler);
}
