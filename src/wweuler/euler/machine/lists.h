// Lists are values, copied on write.
//
// A list is a view of some cells of a store. `tail` makes a shorter view, and `&` a longer one if
// the store is free at that end, so both take constant time as a rule.
//
// Reading a list marks its store as `lent`. A store that is not lent has one holder, who may write
// to it. Before a lent one is copied, we look whether the others have gone: `owners` is at least
// the number of cells in the heap that hold it, and the stack can be searched.
#pragma once
#include "heap.h"

LIB_INLINE wwe_bits wwe_lend(wwe_bits *cells, wwe_bits value) {
    if (wwe_has_tag(value, WWE_TAG_LIST)) wwe_store_of(cells, value)->view.lent = 1;
    return value;
}

// Copies values into the heap.
LIB_INLINE void wwe_adopt(wwe_bits *cells, uint32_t to, const wwe_bits *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        wwe_bits value = cells[to + i] = values[i];
        if (!wwe_has_tag(value, WWE_TAG_LIST)) continue;
        wwe_object *store = &wwe_store_of(cells, value)->view;
        store->lent = 1;
        if (store->owners < WWE_MANY_OWNERS) store->owners++;
    }
}

// For a value that a cell of the heap no longer holds.
static void wwe_disown(wwe_bits *cells, wwe_bits value) {
    if (!wwe_has_tag(value, WWE_TAG_LIST)) return;
    wwe_object *store = &wwe_store_of(cells, value)->view;
    if (store->owners < WWE_MANY_OWNERS) store->owners--;
}

// A list whose cells are yet to be filled, with free ones before and after; or NULL.
LIB_INLINE wwe_object *wwe_new_list(wwe_euler *euler, uint32_t before, uint32_t length,
                                    uint32_t after) {
    wwe_object *list =
        wwe_allocate(euler, WWE_KIND_STORE, WWE_STORE_CELLS + before + length + after);
    if (!list) return NULL;
    wwe_store *store = (wwe_store *)(void *)list;
    list->outer = euler->heap;
    list->length = length;
    store->low = list->first = euler->heap + WWE_STORE_CELLS + before;
    store->high = store->low + length;
    return list;
}

LIB_INLINE wwe_bits wwe_newest(const wwe_euler *euler, wwe_tag tag) {
    return wwe_box(tag, 0, euler->heap);
}

// This and the next four leave a list in `*slot`, or return false for want of room.
LIB_INLINE bool wwe_list_of(wwe_euler *euler, wwe_bits *slot, const wwe_bits *items,
                            uint32_t count) {
    const wwe_object *list = wwe_new_list(euler, 0, count, 0);
    if (!list) return false;
    wwe_adopt(euler->cells, list->first, items, count);
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

static bool wwe_undefined_list(wwe_euler *euler, wwe_bits *slot, uint32_t count) {
    const wwe_object *list = wwe_new_list(euler, 0, count, 0);
    if (!list) return false;
    for (wwe_bits *item = euler->cells + list->first; count--;) *item++ = WWE_UNDEF;
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

LIB_INLINE bool wwe_new_view(wwe_euler *euler, wwe_bits *slot, uint32_t store, uint32_t first,
                             uint32_t length) {
    wwe_object *view = wwe_allocate(euler, WWE_KIND_VIEW, WWE_OBJECT_CELLS);
    if (!view) return false;
    view->outer = store;
    view->first = first;
    view->length = length;
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

// The free cells of a list's store that touch the list.
LIB_INLINE uint32_t wwe_room_after(const wwe_bits *cells, const wwe_object *list) {
    const wwe_store *store = (const wwe_store *)(const void *)(cells + list->outer);
    bool touches = list->first + list->length == store->high;
    return touches ? list->outer + store->view.size - store->high : 0;
}

LIB_INLINE uint32_t wwe_room_before(const wwe_bits *cells, const wwe_object *list) {
    const wwe_store *store = (const wwe_store *)(const void *)(cells + list->outer);
    return list->first == store->low ? store->low - list->outer - WWE_STORE_CELLS : 0;
}

// Adds items at the end of the list in `*slot`, which has room for them.
LIB_INLINE bool wwe_append(wwe_euler *euler, wwe_bits *slot, const wwe_bits *items,
                           uint32_t count) {
    const wwe_object *list = wwe_object_in(euler->cells, *slot);
    wwe_store *store = wwe_store_of(euler->cells, *slot);
    if (!wwe_new_view(euler, slot, list->outer, list->first, list->length + count)) return false;
    wwe_adopt(euler->cells, store->high, items, count);
    store->high += count;
    return true;
}

// Is every other list that shows this store on the stack, and does it start at `first` or later?
static bool wwe_others_start_from(wwe_euler *euler, const wwe_bits *holder, bool in_heap,
                                  uint32_t first) {
    wwe_bits *cells = euler->cells;
    const wwe_store *store = wwe_store_of(cells, *holder);
    uint32_t top = wwe_top(euler);
    // The search must not cost much more than the copy that it may save.
    if (store->view.owners > in_heap || top / 4 > wwe_object_in(cells, *holder)->length + 8)
        return false;
    for (const wwe_bits *cell = cells; cell < cells + top; cell++) {
        if (wwe_has_tag(*cell, WWE_TAG_LIST) && cell != holder &&
            wwe_store_of(cells, *cell) == store && wwe_object_in(cells, *cell)->first < first)
            return false;
    }
    return true;
}

static bool wwe_join_lists(wwe_euler *euler, wwe_bits *slot) {
    wwe_bits *cells = euler->cells;
    const wwe_object *left = wwe_object_in(cells, slot[0]), *right = wwe_object_in(cells, slot[1]);
    uint32_t length = left->length + right->length;
    if (!left->length) slot[0] = slot[1];
    if (!left->length || !right->length) return true;
    if (wwe_room_after(cells, left) >= right->length)
        return wwe_append(euler, slot, cells + right->first, right->length);
    // What `tail` has dropped can be used again, so that a list serves as a stack.
    wwe_store *store = wwe_store_of(cells, slot[1]);
    if (right->first > store->low && wwe_others_start_from(euler, slot + 1, false, right->first))
        store->low = right->first;
    if (wwe_room_before(cells, right) >= left->length) {
        uint32_t first = right->first - left->length;
        if (!wwe_new_view(euler, slot, right->outer, first, length)) return false;
        wwe_adopt(cells, first, cells + left->first, left->length);
        store->low = first;
        return true;
    }
    // Leave room at the end that grows, and keep what the other had, in case both do.
    uint32_t slack = wwe_least(length / 2 + 2, (euler->heap - euler->frame_limit) / 8);
    bool grows_at_end = left->length >= right->length;
    uint32_t before = grows_at_end ? wwe_least(wwe_room_before(cells, left), slack) : slack;
    uint32_t after = grows_at_end ? slack : wwe_least(wwe_room_after(cells, right), slack);
    const wwe_object *list = wwe_new_list(euler, before, length, after);
    if (!list) return false;
    wwe_adopt(cells, list->first, cells + left->first, left->length);
    wwe_adopt(cells, list->first + left->length, cells + right->first, right->length);
    *slot = wwe_newest(euler, WWE_TAG_LIST);
    return true;
}

// Makes the list in a variable or an element safe to write to. False for want of room.
static bool wwe_unshare(wwe_euler *euler, wwe_bits *holder) {
    wwe_bits *cells = euler->cells, shared = *holder;
    bool in_heap = holder >= cells + euler->heap;
    if (!wwe_store_of(cells, shared)->view.lent) return true;
    if (!wwe_others_start_from(euler, holder, in_heap, UINT32_MAX)) {
        const wwe_object *list = wwe_object_in(cells, shared);
        if (!wwe_list_of(euler, holder, cells + list->first, list->length)) return false;
        if (in_heap) wwe_disown(cells, shared);
        wwe_store_of(cells, *holder)->view.owners = in_heap;
    }
    wwe_store_of(cells, *holder)->view.lent = 0;
    return true;
}
