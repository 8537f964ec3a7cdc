// Lists (II.A.2) are values, copied on write.
//
// A list shows some cells of a store. `tail` makes a shorter slice of them, and `&` a longer one if
// the store is free at that end, so both take constant time as a rule.
//
// Reading a list marks its store as lent. A store that is not lent has one holder, who may write to
// it. Before a lent one is copied, we look whether the others have gone: `owners` is at least the
// number of cells in the heap that hold it, and the stack can be searched.
#pragma once
#include "objects.h"

// ---- Holders

LIB_INLINE wwe_bits wwe_lend(wwe_bits *cells, wwe_bits value) {
    if (wwe_is_list(value)) wwe_store_of(cells, value)->list.object.is_lent = true;
    return value;
}

LIB_INLINE bool wwe_is_lent(wwe_bits *cells, wwe_bits list) {
    return wwe_store_of(cells, list)->list.object.is_lent;
}

LIB_INLINE bool wwe_is_in_heap(const wwe_euler *euler, const wwe_bits *cell) {
    return cell >= euler->cells + euler->heap;
}

// Copies values into the heap.
LIB_INLINE void wwe_adopt(wwe_bits *cells, wwe_bits *to, const wwe_bits *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        wwe_bits value = values[i];
        to[i] = value;
        if (!wwe_is_list(value)) continue;
        wwe_store *store = wwe_store_of(cells, value);
        store->list.object.is_lent = true;
        wwe_add_owner(store);
    }
}

// For a value that a cell of the heap no longer holds.
static void wwe_disown(wwe_bits *cells, wwe_bits value) {
    if (wwe_is_list(value)) wwe_remove_owner(wwe_store_of(cells, value));
}

// Is it certain that no list but the holder's shows a cell of its store below `first`?
static bool wwe_others_start_from(const wwe_euler *euler, const wwe_bits *holder, uint32_t first) {
    const uint32_t looks_per_copied_cell = 4, cost_of_any_copy = 8;
    wwe_bits *cells = euler->cells;
    const wwe_store *store = wwe_store_of(cells, *holder);
    unsigned own_count = wwe_is_in_heap(euler, holder) ? 1 : 0;
    if (store->list.object.owners > own_count) return false;

    // The search must not cost much more than the copy that it may save.
    uint32_t top = wwe_first_free_cell(euler), length = wwe_list_in(cells, *holder)->length;
    if (top / looks_per_copied_cell > length + cost_of_any_copy) return false;
    for (const wwe_bits *cell = cells; cell < cells + top; cell++) {
        if (!wwe_is_list(*cell) || cell == holder || wwe_store_of(cells, *cell) != store) continue;
        if (wwe_list_in(cells, *cell)->first < first) return false;
    }
    return true;
}

// ---- New lists. Each function leaves one in `*slot`, or else sets `needs_room` and does nothing.

// The elements of a new store, to be filled in, with free cells before and after; or NULL.
LIB_INLINE wwe_bits *wwe_new_store(wwe_euler *euler, uint32_t before, uint32_t length,
                                   uint32_t after) {
    uint32_t size = WWE_CELLS_OF(wwe_store) + before + length + after;
    if (!wwe_find_room(euler, size)) return NULL;
    wwe_store *store = (wwe_store *)wwe_allocate(euler, WWE_KIND_STORE, size);
    uint32_t first = euler->heap + WWE_CELLS_OF(wwe_store) + before;
    store->list.first = first;
    store->list.length = length;
    store->size = size;
    store->low = first;
    store->high = first + length;
    return euler->cells + first;
}

LIB_INLINE bool wwe_list_of(wwe_euler *euler, wwe_bits *slot, const wwe_bits *items,
                            uint32_t count) {
    wwe_bits *elements = wwe_new_store(euler, 0, count, 0);
    if (!elements) return false;
    wwe_adopt(euler->cells, elements, items, count);
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

static void wwe_undefined_list(wwe_euler *euler, wwe_bits *slot, uint32_t count) {
    wwe_bits *elements = wwe_new_store(euler, 0, count, 0);
    if (!elements) return;
    for (uint32_t i = 0; i < count; i++) elements[i] = WWE_UNDEF;
    *slot = wwe_newest(euler, WWE_TAG_LIST);
}

LIB_INLINE bool wwe_new_slice(wwe_euler *euler, wwe_bits *slot, uint32_t store, uint32_t first,
                              uint32_t length) {
    LIB_ASSERT(first >= store + WWE_CELLS_OF(wwe_store));
    LIB_ASSERT(first + length <= store + wwe_store_at(euler->cells, store)->size);
    if (!wwe_find_room(euler, WWE_CELLS_OF(wwe_slice))) return false;
    wwe_slice *slice = (wwe_slice *)wwe_allocate(euler, WWE_KIND_SLICE, WWE_CELLS_OF(wwe_slice));
    slice->list.first = first;
    slice->list.length = length;
    slice->store = store;
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

// ---- Joining

// The free cells of a list's store that touch the list.
LIB_INLINE uint32_t wwe_room_after(wwe_bits *cells, wwe_bits value) {
    const wwe_list *list = wwe_list_in(cells, value);
    uint32_t cell = wwe_store_cell(cells, value);
    const wwe_store *store = wwe_store_at(cells, cell);
    bool touches = list->first + list->length == store->high;
    return touches ? cell + store->size - store->high : 0;
}

static uint32_t wwe_room_before(wwe_bits *cells, wwe_bits value) {
    uint32_t cell = wwe_store_cell(cells, value);
    const wwe_store *store = wwe_store_at(cells, cell);
    bool touches = wwe_list_in(cells, value)->first == store->low;
    return touches ? store->low - (cell + WWE_CELLS_OF(wwe_store)) : 0;
}

// `value` with items after it, for which its store has room.
LIB_INLINE void wwe_append(wwe_euler *euler, wwe_bits *slot, wwe_bits value, const wwe_bits *items,
                           uint32_t count) {
    wwe_bits *cells = euler->cells;
    const wwe_list *list = wwe_list_in(cells, value);
    uint32_t cell = wwe_store_cell(cells, value);
    LIB_ASSERT(wwe_room_after(cells, value) >= count);
    if (!wwe_new_slice(euler, slot, cell, list->first, list->length + count)) return;

    wwe_store *store = wwe_store_at(cells, cell);
    wwe_adopt(cells, cells + store->high, items, count);
    store->high += count;
}

// The same with items before it.
static void wwe_prepend(wwe_euler *euler, wwe_bits *slot, wwe_bits value, const wwe_bits *items,
                        uint32_t count) {
    wwe_bits *cells = euler->cells;
    const wwe_list *list = wwe_list_in(cells, value);
    uint32_t cell = wwe_store_cell(cells, value);
    LIB_ASSERT(wwe_room_before(cells, value) >= count);
    if (!wwe_new_slice(euler, slot, cell, list->first - count, list->length + count)) return;

    wwe_store *store = wwe_store_at(cells, cell);
    store->low -= count;
    wwe_adopt(cells, cells + store->low, items, count);
}

// Frees the cells that `tail` has dropped, if no list shows them, so that a list serves as a stack.
static void wwe_free_dropped_cells(const wwe_euler *euler, const wwe_bits *holder) {
    wwe_store *store = wwe_store_of(euler->cells, *holder);
    uint32_t first = wwe_list_in(euler->cells, *holder)->first;
    if (first > store->low && wwe_others_start_from(euler, holder, first)) store->low = first;
}

static void wwe_join_in_new_store(wwe_euler *euler, wwe_bits *slot) {
    const uint32_t least_slack = 2, most_part_of_free_cells = 8;
    wwe_bits *cells = euler->cells;
    const wwe_list *left = wwe_list_in(cells, slot[0]), *right = wwe_list_in(cells, slot[1]);
    uint32_t length = left->length + right->length;

    // Leave room at the end that grows, and keep what the other had, in case both do.
    uint32_t most_slack = (euler->heap - euler->frame_limit) / most_part_of_free_cells;
    uint32_t slack = wwe_least(length / 2 + least_slack, most_slack);
    bool grows_at_end = left->length >= right->length;
    uint32_t before = grows_at_end ? wwe_least(wwe_room_before(cells, slot[0]), slack) : slack;
    uint32_t after = grows_at_end ? slack : wwe_least(wwe_room_after(cells, slot[1]), slack);

    wwe_bits *elements = wwe_new_store(euler, before, length, after);
    if (!elements) return;
    wwe_adopt(cells, elements, cells + left->first, left->length);
    wwe_adopt(cells, elements + left->length, cells + right->first, right->length);
    *slot = wwe_newest(euler, WWE_TAG_LIST);
}

// slot[0] & slot[1], in the cheapest way that is open.
static void wwe_join_lists(wwe_euler *euler, wwe_bits *slot) {
    wwe_bits *cells = euler->cells;
    const wwe_list *left = wwe_list_in(cells, slot[0]), *right = wwe_list_in(cells, slot[1]);
    if (left->length == 0) slot[0] = slot[1];
    if (left->length == 0 || right->length == 0) return;

    if (wwe_room_after(cells, slot[0]) >= right->length) {
        wwe_append(euler, slot, slot[0], cells + right->first, right->length);
        return;
    }
    wwe_free_dropped_cells(euler, &slot[1]);
    if (wwe_room_before(cells, slot[1]) >= left->length) {
        wwe_prepend(euler, slot, slot[1], cells + left->first, left->length);
        return;
    }
    wwe_join_in_new_store(euler, slot);
}

// ---- Writing

// Makes the list in a variable or an element safe to write to. False for want of room.
static bool wwe_unshare(wwe_euler *euler, wwe_bits *holder) {
    wwe_bits *cells = euler->cells, shared = *holder;
    if (!wwe_is_lent(cells, shared)) return true;

    bool is_last_holder = wwe_others_start_from(euler, holder, UINT32_MAX);
    if (!is_last_holder) {
        const wwe_list *list = wwe_list_in(cells, shared);
        if (!wwe_list_of(euler, holder, cells + list->first, list->length)) return false;
        if (wwe_is_in_heap(euler, holder)) {
            wwe_disown(cells, shared);
            wwe_add_owner(wwe_store_of(cells, *holder));
        }
    }
    wwe_store_of(cells, *holder)->list.object.is_lent = false;
    return true;
}
