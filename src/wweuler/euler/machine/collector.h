// The collector, which marks what lives and slides it together at the end of the cells. It runs
// only between instructions, so the stack is its only root.
//
// An object's `link` first chains the objects that wait to be searched, and then is its new place.
#pragma once
#include "objects.h"

// A store is kept for the sake of any slice, but its own list is seen only if a value holds that.
enum { WWE_MARK_KEPT = 1, WWE_MARK_SEEN = 2 };

// A store's `low` and `high` while none of its lists has been searched.
#define WWE_NO_SPAN 0u

// Where a value lies. Only a cell of the heap counts as the owner of a store.
typedef enum wwe_region { WWE_ON_STACK, WWE_IN_HEAP } wwe_region;

typedef struct wwe_collector {
    wwe_bits *cells;
    uint32_t waiting; // seen, and not yet searched
    uint32_t kept_size;
} wwe_collector;

// ---- Step 1: mark

LIB_INLINE void wwe_keep(wwe_collector *collector, uint32_t cell) {
    wwe_object *object = wwe_object_at(collector->cells, cell);
    if (object->marks) return;
    object->marks = WWE_MARK_KEPT;
    collector->kept_size += wwe_size_at(collector->cells, cell);
    if (object->kind != WWE_KIND_STORE) return;

    // Its owners, and the cells that its lists show, are found anew.
    wwe_store *store = wwe_store_at(collector->cells, cell);
    object->owners = 0;
    store->low = store->high = WWE_NO_SPAN;
}

LIB_INLINE void wwe_mark(wwe_collector *collector, uint32_t cell) {
    if (cell == 0) return;
    wwe_object *object = wwe_object_at(collector->cells, cell);
    if (object->marks & WWE_MARK_SEEN) return;
    wwe_keep(collector, cell);
    if (object->kind == WWE_KIND_SLICE)
        wwe_keep(collector, wwe_slice_at(collector->cells, cell)->store);

    object->marks |= WWE_MARK_SEEN;
    object->link = collector->waiting;
    collector->waiting = cell;
}

static void wwe_mark_cells(wwe_collector *collector, uint32_t from, uint32_t to,
                           wwe_region region) {
    for (; from < to; from++) {
        wwe_bits value = collector->cells[from];
        if (wwe_is_number(value)) continue;
        wwe_mark(collector, wwe_referent(value));
        if (region == WWE_IN_HEAP && wwe_is_list(value))
            wwe_add_owner(wwe_store_of(collector->cells, value));
    }
}

// A store keeps only the span that its lists show, or what `tail` drops would never be freed.
static void wwe_mark_elements(wwe_collector *collector, const wwe_list *list, wwe_store *store) {
    uint32_t first = list->first, end = first + list->length;
    if (store->high == WWE_NO_SPAN) store->low = store->high = first;
    if (first < store->low) {
        wwe_mark_cells(collector, first, store->low, WWE_IN_HEAP);
        store->low = first;
    }
    if (end > store->high) {
        wwe_mark_cells(collector, store->high, end, WWE_IN_HEAP);
        store->high = end;
    }
}

static void wwe_mark_inside(wwe_collector *collector, uint32_t cell) {
    wwe_bits *cells = collector->cells;
    switch ((wwe_kind)wwe_object_at(cells, cell)->kind) {
    case WWE_KIND_SCOPE: wwe_mark(collector, wwe_scope_at(cells, cell)->outer); break;
    case WWE_KIND_PATH:
        wwe_mark_cells(collector, cell + WWE_CELLS_OF(wwe_element_path),
                       cell + wwe_size_at(cells, cell), WWE_IN_HEAP);
        break;
    case WWE_KIND_SLICE:
    case WWE_KIND_STORE:
        wwe_mark_elements(collector, wwe_list_at(cells, cell),
                          wwe_store_of(cells, wwe_box(WWE_TAG_LIST, 0, cell)));
        break;
    case WWE_KIND_TEXT:
    case WWE_KIND_GARBAGE: break;
    }
}

// The stack ends at `top`. Returns the size of all that lives.
static uint32_t wwe_mark_all(wwe_bits *cells, uint32_t top) {
    wwe_collector collector = {cells, 0, 0};
    wwe_mark_cells(&collector, 0, top, WWE_ON_STACK);
    while (collector.waiting) {
        uint32_t cell = collector.waiting;
        collector.waiting = wwe_object_at(cells, cell)->link;
        wwe_mark_inside(&collector, cell);
    }
    return collector.kept_size;
}

// ---- Step 2: give each survivor its new place

// Makes one object of the dead ones from `start` on, for later walks to pass in one step. Returns
// where they end.
static uint32_t wwe_merge_garbage(wwe_bits *cells, uint32_t start, uint32_t end) {
    uint32_t cell = start;
    while (cell < end && !wwe_object_at(cells, cell)->marks) cell += wwe_size_at(cells, cell);
    wwe_object_at(cells, start)->kind = WWE_KIND_GARBAGE;
    wwe_garbage_at(cells, start)->size = cell - start;
    return cell;
}

static void wwe_plan_places(const wwe_euler *euler, uint32_t place) {
    uint32_t cell = euler->heap;
    while (cell < euler->end) {
        wwe_object *object = wwe_object_at(euler->cells, cell);
        if (object->marks) {
            uint32_t size = wwe_size_at(euler->cells, cell);
            object->link = place;
            place += size;
            cell += size;
        } else {
            cell = wwe_merge_garbage(euler->cells, cell, euler->end);
        }
    }
    LIB_ASSERT(cell == euler->end && place == euler->end);
}

// ---- Step 3: point everything to the new places

// How far up the survivor at `cell` will move.
LIB_INLINE uint32_t wwe_rise_of(wwe_bits *cells, uint32_t cell) {
    const wwe_object *object = wwe_object_at(cells, cell);
    LIB_ASSERT(object->marks && object->link >= cell);
    return object->link - cell;
}

static void wwe_forward_cells(wwe_bits *cells, uint32_t from, uint32_t to) {
    for (; from < to; from++) {
        uint32_t cell = wwe_referent(cells[from]);
        if (cell) cells[from] += wwe_rise_of(cells, cell); // the cell is a value's lowest field
    }
}

static void wwe_forward_scope(wwe_bits *cells, wwe_scope *scope) {
    if (scope->outer) scope->outer += wwe_rise_of(cells, scope->outer);
}

static void wwe_forward_slice(wwe_bits *cells, wwe_slice *slice) {
    uint32_t rise = wwe_rise_of(cells, slice->store);
    slice->store += rise;
    slice->list.first += rise;
}

static void wwe_forward_store(wwe_bits *cells, wwe_store *store, uint32_t rise) {
    wwe_forward_cells(cells, store->low, store->high);
    store->list.first += rise;
    store->low += rise;
    store->high += rise;
}

static void wwe_forward_inside(wwe_bits *cells, uint32_t cell) {
    switch ((wwe_kind)wwe_object_at(cells, cell)->kind) {
    case WWE_KIND_SCOPE: wwe_forward_scope(cells, wwe_scope_at(cells, cell)); break;
    case WWE_KIND_PATH:
        wwe_forward_cells(cells, cell + WWE_CELLS_OF(wwe_element_path),
                          cell + wwe_size_at(cells, cell));
        break;
    case WWE_KIND_SLICE: wwe_forward_slice(cells, wwe_slice_at(cells, cell)); break;
    case WWE_KIND_STORE:
        wwe_forward_store(cells, wwe_store_at(cells, cell), wwe_rise_of(cells, cell));
        break;
    case WWE_KIND_TEXT:
    case WWE_KIND_GARBAGE: break;
    }
}

static void wwe_forward_all(const wwe_euler *euler, uint32_t top) {
    wwe_bits *cells = euler->cells;
    wwe_forward_cells(cells, 0, top);
    for (uint32_t cell = euler->heap; cell < euler->end; cell += wwe_size_at(cells, cell))
        wwe_forward_inside(cells, cell);
}

// ---- Step 4: move

// Objects can be walked only upward. So those that must move go down first, and then up as one.
static void wwe_move_survivors(const wwe_euler *euler, uint32_t new_heap) {
    wwe_bits *cells = euler->cells;
    uint32_t packed = euler->heap;
    for (uint32_t cell = euler->heap; cell < euler->end;) {
        wwe_object *object = wwe_object_at(cells, cell);
        uint32_t size = wwe_size_at(cells, cell);
        bool moves = object->marks && object->link != cell;
        object->marks = 0;
        if (moves) {
            lib_move(cells + packed, object, wwe_bytes_in(size));
            packed += size;
        }
        cell += size;
    }
    lib_move(cells + new_heap, cells + euler->heap, wwe_bytes_in(packed - euler->heap));
}

// Leaves no room between the heap and its limit: room.h then grants some.
static void wwe_collect(wwe_euler *euler) {
    uint32_t top = wwe_first_free_cell(euler);
    LIB_ASSERT(top <= euler->heap);
    uint32_t new_heap = euler->end - wwe_mark_all(euler->cells, top);
    LIB_ASSERT(new_heap >= euler->heap);
    wwe_plan_places(euler, new_heap);
    wwe_forward_all(euler, top);
    wwe_move_survivors(euler, new_heap);

    lib_poison(euler->cells + euler->heap, wwe_bytes_in(new_heap - euler->heap));
    euler->heap = euler->heap_limit = euler->survivors = new_heap;
}
