// The objects of the heap. Each is a whole number of cells, and is known by the first of them.
// Every field that names a cell counts from the start of all the cells, not from its own object.
//
//     scope   | object | outer, frame, marker |
//     text    | object | length |  bytes ...  |
//     path    | object | length |  root | subscripts ...  |
//     slice   | list | store |
//     store   | list | size, low, high |  free  |  values ...  |  free  |
//                                               ^ low          ^ high
//
// A new kind needs a line in wwe_size_at, and a case in each of the two switches of collector.h.
#pragma once
#include "../../../common/poison.h"
#include "state.h"

typedef enum wwe_kind {
    WWE_KIND_SCOPE,
    WWE_KIND_TEXT,
    WWE_KIND_PATH,
    WWE_KIND_SLICE,
    WWE_KIND_STORE,
    WWE_KIND_GARBAGE
} wwe_kind;

// What every object starts with.
typedef struct wwe_object {
    uint32_t link; // scratch for a walk through the heap; it means nothing between walks
    uint8_t kind;
    uint8_t marks; // the collector's, and 0 between collections
    // These two are a store's, and stand here to fill out the cell. lists.h explains them.
    bool is_lent;
    uint8_t owners;
} wwe_object;

// A block or a call that a reference, a label or a procedure refers to.
typedef struct wwe_scope {
    wwe_object object;
    uint32_t outer;         // the scope around it
    uint32_t frame, marker; // cells of the stack
} wwe_scope;

// A symbol that the host has made.
typedef struct wwe_text {
    wwe_object object;
    uint32_t length; // in bytes
} wwe_text;

// A reference to an element. Its root is a reference to a variable, or a list that is in none.
typedef struct wwe_element_path {
    wwe_object object;
    uint32_t length; // in cells, with the root
} wwe_element_path;

// What slices and stores start with: the cells of a store that are the elements of a list.
typedef struct wwe_list {
    wwe_object object;
    uint32_t first, length;
    uint32_t cursor; // scratch for printing.h
} wwe_list;

// A list that shows cells of another list's store.
typedef struct wwe_slice {
    wwe_list list;
    uint32_t store;
} wwe_slice;

// Cells for lists, and the list that they were made for.
typedef struct wwe_store {
    wwe_list list;
    uint32_t size;      // of the whole object
    uint32_t low, high; // the cells that hold values
} wwe_store;

// In a collection, a run of dead objects. No other object is smaller.
typedef struct wwe_garbage {
    wwe_object object;
    uint32_t size;
} wwe_garbage;

#define WWE_CELLS_OF(type) ((uint32_t)((sizeof(type) + sizeof(wwe_bits) - 1) / sizeof(wwe_bits)))

// ---- Finding them

LIB_INLINE wwe_object *wwe_object_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_object *)(void *)(cells + cell);
}

LIB_INLINE void *wwe_object_of_kind(wwe_bits *cells, uint32_t cell, wwe_kind kind) {
    LIB_ASSERT(cell != 0 && wwe_object_at(cells, cell)->kind == kind);
    return cells + cell;
}

LIB_INLINE wwe_scope *wwe_scope_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_scope *)wwe_object_of_kind(cells, cell, WWE_KIND_SCOPE);
}

LIB_INLINE wwe_text *wwe_text_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_text *)wwe_object_of_kind(cells, cell, WWE_KIND_TEXT);
}

LIB_INLINE wwe_element_path *wwe_path_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_element_path *)wwe_object_of_kind(cells, cell, WWE_KIND_PATH);
}

LIB_INLINE wwe_slice *wwe_slice_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_slice *)wwe_object_of_kind(cells, cell, WWE_KIND_SLICE);
}

LIB_INLINE wwe_store *wwe_store_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_store *)wwe_object_of_kind(cells, cell, WWE_KIND_STORE);
}

LIB_INLINE wwe_garbage *wwe_garbage_at(wwe_bits *cells, uint32_t cell) {
    return (wwe_garbage *)wwe_object_of_kind(cells, cell, WWE_KIND_GARBAGE);
}

LIB_INLINE wwe_list *wwe_list_at(wwe_bits *cells, uint32_t cell) {
    wwe_list *list = (wwe_list *)(void *)(cells + cell);
    LIB_ASSERT(list->object.kind == WWE_KIND_SLICE || list->object.kind == WWE_KIND_STORE);
    return list;
}

// ---- The objects of values

LIB_INLINE wwe_list *wwe_list_in(wwe_bits *cells, wwe_bits list) {
    LIB_ASSERT(wwe_is_list(list));
    return wwe_list_at(cells, wwe_cell_in(list));
}

// The cell of the store that has a list's elements.
LIB_INLINE uint32_t wwe_store_cell(wwe_bits *cells, wwe_bits list) {
    uint32_t cell = wwe_cell_in(list);
    if (wwe_list_in(cells, list)->object.kind == WWE_KIND_STORE) return cell;
    return wwe_slice_at(cells, cell)->store;
}

LIB_INLINE wwe_store *wwe_store_of(wwe_bits *cells, wwe_bits list) {
    return wwe_store_at(cells, wwe_store_cell(cells, list));
}

LIB_INLINE uint32_t wwe_path_length(wwe_bits *cells, wwe_bits path) {
    return wwe_path_at(cells, wwe_cell_in(path))->length;
}

// The root, which the subscripts follow.
LIB_INLINE wwe_bits *wwe_path_root(wwe_bits *cells, wwe_bits path) {
    LIB_ASSERT(wwe_is_path(path));
    return cells + wwe_cell_in(path) + WWE_CELLS_OF(wwe_element_path);
}

static const char *wwe_symbol_text(const wwe_euler *euler, wwe_bits symbol, size_t *length) {
    uint32_t cell = wwe_cell_in(symbol);
    if (wwe_is_host_symbol(symbol)) {
        *length = (size_t)wwe_text_at(euler->cells, cell)->length;
        return (const char *)(euler->cells + cell + WWE_CELLS_OF(wwe_text));
    }
    *length = (size_t)(wwe_index_in(symbol) - 1);
    LIB_ASSERT(cell + *length <= euler->length);
    return euler->text + cell;
}

// ---- Sizes and allocation

// Sometimes one too many, but rounding up exactly could overflow.
LIB_INLINE size_t wwe_cells_for_bytes(size_t length) {
    return length / sizeof(wwe_bits) + 1;
}

// In cells. Lists come first, as most objects are lists.
LIB_INLINE uint32_t wwe_size_at(wwe_bits *cells, uint32_t cell) {
    unsigned kind = wwe_object_at(cells, cell)->kind;
    if (kind == WWE_KIND_STORE) return wwe_store_at(cells, cell)->size;
    if (kind == WWE_KIND_SLICE) return WWE_CELLS_OF(wwe_slice);
    if (kind == WWE_KIND_SCOPE) return WWE_CELLS_OF(wwe_scope);
    if (kind == WWE_KIND_GARBAGE) return wwe_garbage_at(cells, cell)->size;
    if (kind == WWE_KIND_PATH)
        return WWE_CELLS_OF(wwe_element_path) + wwe_path_at(cells, cell)->length;
    size_t length = (size_t)wwe_text_at(cells, cell)->length;
    return WWE_CELLS_OF(wwe_text) + (uint32_t)wwe_cells_for_bytes(length);
}

LIB_INLINE bool wwe_heap_has(const wwe_euler *euler, uint32_t size) {
    LIB_ASSERT(wwe_stack_end(euler) <= euler->heap_limit && euler->heap_limit <= euler->heap);
    return euler->heap - euler->heap_limit >= size;
}

LIB_INLINE void wwe_ask_for_cells(wwe_euler *euler, uint32_t size) {
    euler->needs_room = true;
    euler->wanted_cells = size;
}

// Is there room for so many cells? If not, it is asked for.
LIB_INLINE bool wwe_find_room(wwe_euler *euler, uint32_t size) {
    if (LIB_LIKELY(wwe_heap_has(euler, size))) return true;
    wwe_ask_for_cells(euler, size);
    return false;
}

// A new object at euler->heap, for which there is room. The caller fills in all after wwe_object.
// This never collects, so a pointer into the heap is good until its instruction ends.
LIB_INLINE void *wwe_allocate(wwe_euler *euler, wwe_kind kind, uint32_t size) {
    LIB_ASSERT(wwe_heap_has(euler, size) && size >= WWE_CELLS_OF(wwe_garbage));
    euler->heap -= size;
    lib_unpoison(euler->cells + euler->heap, wwe_bytes_in(size));

    // A store is lent from the start, as an assignment leaves its list in two places.
    const bool is_lent = true;
    const wwe_object fresh = {0, (uint8_t)kind, 0, is_lent, 0};
    wwe_object *object = wwe_object_at(euler->cells, euler->heap);
    *object = fresh;
    return object;
}

LIB_INLINE wwe_bits wwe_newest(const wwe_euler *euler, wwe_tag tag) {
    return wwe_box(tag, 0, euler->heap);
}

// ---- Owners

#define WWE_MANY_OWNERS 255 // a count that has got this far stays until the next collection

LIB_INLINE void wwe_add_owner(wwe_store *store) {
    if (store->list.object.owners < WWE_MANY_OWNERS) store->list.object.owners++;
}

LIB_INLINE void wwe_remove_owner(wwe_store *store) {
    LIB_ASSERT(store->list.object.owners > 0);
    if (store->list.object.owners < WWE_MANY_OWNERS) store->list.object.owners--;
}
