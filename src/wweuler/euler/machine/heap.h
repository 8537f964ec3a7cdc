// The heap and its collector, which marks and then slides the survivors together.
//
// Allocation never collects. An instruction that finds no room gives up before it has changed
// anything that shows, and runs again after wwe_make_room. So the stack is the only root.
#pragma once
#include "machine.h"

typedef enum wwe_kind {
    WWE_KIND_SCOPE, // `outer` is the scope around it, `first` its frame, `length` its marker's slot
    WWE_KIND_TEXT,  // `length` bytes follow
    WWE_KIND_PATH,  // `length` cells follow: a variable's reference or a list, then subscripts
    WWE_KIND_VIEW,  // a list: `length` cells from `first` on, in the store `outer`
    WWE_KIND_STORE  // cells for lists, and the first view of them
} wwe_kind;

typedef struct wwe_object {
    uint32_t size; // in cells
    uint32_t link; // the collector's queue, then the new place
    uint32_t outer, first, length;
    uint8_t kind, marks;
    uint8_t lent, owners; // of a store; see lists.h
} wwe_object;

typedef struct wwe_store {
    wwe_object view;
    uint32_t low, high; // the cells that hold values
} wwe_store;

enum { WWE_OBJECT_CELLS = 3, WWE_STORE_CELLS = 4, WWE_MANY_OWNERS = 255 };
enum { WWE_MARK_KEPT = 1, WWE_MARK_SEEN = 2 };

LIB_INLINE wwe_object *wwe_object_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_object *)(void *)(cells + cell);
}

LIB_INLINE wwe_object *wwe_object_in(wwe_bits *cells, wwe_bits value) {
    return wwe_object_at(cells, wwe_cell_in(value));
}

LIB_INLINE wwe_store *wwe_store_of(wwe_bits *cells, wwe_bits list) {
    return (wwe_store *)(void *)(cells + wwe_object_in(cells, list)->outer);
}

LIB_INLINE bool wwe_has_room(wwe_euler *euler, uint32_t size) {
    if (LIB_LIKELY(euler->heap - euler->heap_limit >= size)) return true;
    euler->wanted_cells = size;
    euler->status = LIB_OUT_OF_MEMORY;
    return false;
}

// A new object at euler->heap, or NULL.
LIB_INLINE wwe_object *wwe_allocate(wwe_euler *euler, wwe_kind kind, uint32_t size) {
    if (!wwe_has_room(euler, size)) return NULL;
    wwe_object *object = wwe_object_at(euler->cells, euler->heap -= size);
    wwe_object fresh = {size, 0, 0, 0, 0, (uint8_t)kind, 0, 1, 0};
    *object = fresh;
    return object;
}

// The object that a value keeps alive, or 0.
LIB_INLINE uint32_t wwe_referent(wwe_bits value) {
    bool has_cell =
        value >= WWE_TAGGED(WWE_TAG_SCOPE) || value >> 28 == WWE_TAGGED(WWE_TAG_SYMBOL) >> 28;
    return has_cell ? wwe_cell_in(value) : 0;
}

typedef struct wwe_collector {
    wwe_bits *cells;
    uint32_t queue, kept_size;
} wwe_collector;

LIB_INLINE void wwe_keep(wwe_collector *collector, wwe_object *object) {
    if (object->marks) return;
    object->marks = WWE_MARK_KEPT;
    object->owners = 0;
    collector->kept_size += object->size;
    if (object->kind != WWE_KIND_STORE) return;
    wwe_store *store = (wwe_store *)(void *)object;
    store->low = store->high = 0;
}

LIB_INLINE void wwe_mark(wwe_collector *collector, uint32_t cell) {
    wwe_object *object = wwe_object_at(collector->cells, cell);
    if (!cell || object->marks & WWE_MARK_SEEN) return;
    wwe_keep(collector, object);
    if (object->kind == WWE_KIND_VIEW)
        wwe_keep(collector, wwe_object_at(collector->cells, object->outer));
    object->marks |= WWE_MARK_SEEN;
    object->link = collector->queue;
    collector->queue = cell;
}

static void wwe_mark_cells(wwe_collector *collector, uint32_t from, uint32_t to, bool in_heap) {
    for (; from < to; from++) {
        wwe_bits value = collector->cells[from];
        if (wwe_is_number(value)) continue;
        wwe_mark(collector, wwe_referent(value));
        if (!in_heap || !wwe_has_tag(value, WWE_TAG_LIST)) continue;
        wwe_object *store = &wwe_store_of(collector->cells, value)->view;
        if (store->owners < WWE_MANY_OWNERS) store->owners++;
    }
}

// A store keeps only the cells that some list shows, or what `tail` drops would never be freed.
static void wwe_mark_list(wwe_collector *collector, const wwe_object *list) {
    wwe_store *store = (wwe_store *)(void *)(collector->cells + list->outer);
    uint32_t end = list->first + list->length;
    if (!store->high) store->low = store->high = list->first;
    wwe_mark_cells(collector, list->first, store->low, true);
    wwe_mark_cells(collector, store->high, end, true);
    if (list->first < store->low) store->low = list->first;
    if (end > store->high) store->high = end;
}

// Returns the size of all that lives.
static uint32_t wwe_mark_all(wwe_bits *cells, uint32_t top) {
    wwe_collector collector = {cells, 0, 0};
    wwe_mark_cells(&collector, 0, top, false);
    while (collector.queue) {
        uint32_t cell = collector.queue;
        const wwe_object *object = wwe_object_at(cells, cell);
        collector.queue = object->link;
        if (object->kind == WWE_KIND_SCOPE) wwe_mark(&collector, object->outer);
        if (object->kind == WWE_KIND_PATH)
            wwe_mark_cells(&collector, cell + WWE_OBJECT_CELLS, cell + object->size, true);
        if (object->kind >= WWE_KIND_VIEW) wwe_mark_list(&collector, object);
    }
    return collector.kept_size;
}

// Gives each survivor its new place, and makes one object of each run of garbage.
static void wwe_plan_places(const wwe_euler *euler, uint32_t place) {
    wwe_object *garbage = NULL;
    for (uint32_t cell = euler->heap; cell < euler->end;) {
        wwe_object *object = wwe_object_at(euler->cells, cell);
        cell += object->size;
        if (object->marks) {
            object->link = place;
            place += object->size;
            garbage = NULL;
        } else if (garbage) {
            garbage->size += object->size;
        } else {
            garbage = object;
        }
    }
}

static void wwe_forward_cells(wwe_bits *cells, uint32_t from, uint32_t to) {
    for (; from < to; from++) {
        uint32_t cell = wwe_referent(cells[from]);
        if (cell) cells[from] += wwe_object_at(cells, cell)->link - cell;
    }
}

static void wwe_forward_object(wwe_bits *cells, uint32_t cell) {
    wwe_object *object = wwe_object_at(cells, cell);
    uint32_t shift = object->outer ? wwe_object_at(cells, object->outer)->link - object->outer : 0;
    object->outer += shift;
    if (object->kind >= WWE_KIND_VIEW) object->first += shift;
    if (object->kind == WWE_KIND_PATH)
        wwe_forward_cells(cells, cell + WWE_OBJECT_CELLS, cell + object->size);
    if (object->kind != WWE_KIND_STORE) return;
    wwe_store *store = (wwe_store *)(void *)object;
    wwe_forward_cells(cells, store->low, store->high);
    store->low += shift;
    store->high += shift;
}

LIB_NOINLINE static void wwe_collect(wwe_euler *euler, uint32_t top) {
    wwe_bits *cells = euler->cells;
    uint32_t survivors = euler->end - wwe_mark_all(cells, top), packed = euler->heap;
    wwe_plan_places(euler, survivors);
    wwe_forward_cells(cells, 0, top);
    for (uint32_t cell = euler->heap; cell < euler->end; cell += wwe_object_at(cells, cell)->size) {
        if (wwe_object_at(cells, cell)->marks) wwe_forward_object(cells, cell);
    }
    // Objects can be walked only upward. So those that must move go down first, and then up as one.
    for (uint32_t cell = euler->heap, size = 0; cell < euler->end; cell += size) {
        wwe_object *object = wwe_object_at(cells, cell);
        bool moves = object->marks && object->link != cell;
        size = object->size;
        object->marks = 0;
        if (!moves) continue;
        lib_move(cells + packed, object, (size_t)size * sizeof *cells);
        packed += size;
    }
    lib_move(cells + survivors, cells + euler->heap,
             (size_t)(packed - euler->heap) * sizeof *cells);
    euler->heap = euler->heap_limit = euler->survivors = survivors;
}

LIB_INLINE uint32_t wwe_least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static void wwe_note_peak(wwe_euler *euler) {
    uint32_t used = euler->frame_limit + euler->widest + (euler->end - euler->heap_limit);
    if (used > euler->most_cells) euler->most_cells = used;
}

// Moves the two limits so that what was wanted fits. The heap may then grow by as much as a
// collection costs, so the memory touched follows the job, and the time stays linear.
static bool wwe_make_room(wwe_euler *euler) {
    const uint32_t least_growth = 256;
    uint32_t frame = euler->wanted_frame > euler->frame ? euler->wanted_frame : euler->frame;
    uint32_t top = wwe_top(euler);
    if (top > frame + euler->widest) frame = top; // the host passes more arguments than any call
    uint32_t wanted = euler->wanted_cells, floor = frame + euler->widest;
    bool collects = wanted || floor > euler->heap;
    euler->wanted_cells = euler->wanted_frame = 0;
    if (collects) wwe_collect(euler, top);
    uint32_t live = euler->end - euler->heap;
    // A heap that is all but full would spend its time on collections.
    if (floor + wanted + (collects ? live / 32 : 0) > euler->heap) return false;
    uint32_t spare = euler->heap - floor - wanted, for_stack = wwe_least(spare / 2, frame / 4 + 16);
    euler->frame_limit = frame + for_stack;
    if (collects) euler->heap_limit -= wanted + wwe_least(spare, live + frame + least_growth);
    if (euler->heap_limit < floor + for_stack) euler->heap_limit = floor + for_stack;
    wwe_note_peak(euler);
    return true;
}
