// The caller's buffer. What lasts is taken from the bottom and scratch from the top, so only
// the memory that a job needs is ever touched.
//
//     | lasting -->      |        free        |      <-- scratch |
//                        ^ bottom             ^ top
//
// To free, note `bottom` or `top`, and later hand it to lib_release or lib_release_scratch.
#pragma once
#include "assert.h"
#include "poison.h"
#include <stdint.h>

#define LIB_ALIGNMENT 8u

typedef struct lib_arena {
    unsigned char *bottom, *top; // only this file sets them
    size_t size;                 // the free space at the start
    size_t most_used;
    bool exhausted; // some request has failed
} lib_arena;

LIB_SHARED void lib_arena_open(lib_arena *arena, void *memory, size_t size) {
    size_t padding = (size_t)(0u - (uintptr_t)memory) % LIB_ALIGNMENT;
    lib_fill(arena, 0, sizeof *arena);
    if (!memory || size < padding) return;
    arena->size = (size - padding) / LIB_ALIGNMENT * LIB_ALIGNMENT;
    arena->bottom = (unsigned char *)memory + padding;
    arena->top = arena->bottom + arena->size;
    lib_poison(arena->bottom, arena->size);
}

LIB_INLINE size_t lib_arena_room(const lib_arena *arena) {
    return (size_t)((uintptr_t)arena->top - (uintptr_t)arena->bottom);
}

// A size of buffer that is enough for the work so far, at any alignment.
LIB_SHARED size_t lib_arena_peak(const lib_arena *arena) {
    return arena->most_used + LIB_ALIGNMENT - 1;
}

LIB_INLINE size_t lib_aligned(size_t size) {
    return (size + (LIB_ALIGNMENT - 1)) / LIB_ALIGNMENT * LIB_ALIGNMENT;
}

// Takes `size` bytes that are known to be free.
LIB_INLINE void *lib_arena_cut(lib_arena *arena, size_t size, bool from_top) {
    size_t bytes = lib_aligned(size), room = lib_arena_room(arena);
    LIB_ASSERT(arena->top != NULL && bytes <= room);
    size_t used = arena->size - (room - bytes);
    if (used > arena->most_used) arena->most_used = used;

    unsigned char *start = from_top ? arena->top - bytes : arena->bottom;
    if (from_top) {
        arena->top = start;
    } else {
        arena->bottom = start + bytes;
    }
    lib_unpoison(start, size);
    return start;
}

// Room for `count` items, not zeroed, or NULL.
LIB_SHARED void *lib_arena_claim(lib_arena *arena, size_t count, size_t size, bool from_top) {
    size_t room = lib_arena_room(arena);
    // Two factors of half the width cannot overflow, which spares most requests a division.
    const size_t half_width = 4 * sizeof size;
    bool may_overflow = (count | size) >> half_width != 0;
    bool fits = may_overflow ? size == 0 || count <= room / size : count * size <= room;
    if (arena->top && fits) return lib_arena_cut(arena, count * size, from_top);
    arena->exhausted = true;
    return NULL;
}

// `count` zeroed items from the bottom, or NULL.
LIB_SHARED void *lib_take(lib_arena *arena, size_t count, size_t size) {
    void *items = lib_arena_claim(arena, count, size, false);
    if (items) lib_fill(items, 0, count * size);
    return items;
}

// `count` zeroed items from the top, or NULL.
LIB_SHARED void *lib_take_scratch(lib_arena *arena, size_t count, size_t size) {
    void *items = lib_arena_claim(arena, count, size, true);
    if (items) lib_fill(items, 0, count * size);
    return items;
}

// The same as lib_take_scratch for one small item, without a call in a fast build.
LIB_INLINE void *lib_take_quickly(lib_arena *arena, size_t size) {
    bool is_quick = LIB_FAST && lib_aligned(size) <= lib_arena_room(arena);
    if (!is_quick) return lib_take_scratch(arena, 1, size);
    void *item = lib_arena_cut(arena, size, true);
    lib_fill(item, 0, size);
    return item;
}

#define LIB_TAKE(arena, type, count) ((type *)lib_take(arena, count, sizeof(type)))
#define LIB_TAKE_SCRATCH(arena, type, count) ((type *)lib_take_scratch(arena, count, sizeof(type)))

// Frees what was taken from the bottom since it stood at `mark`.
LIB_INLINE void lib_release(lib_arena *arena, void *mark) {
    unsigned char *bottom = (unsigned char *)mark;
    LIB_ASSERT(bottom <= arena->bottom && (uintptr_t)bottom % LIB_ALIGNMENT == 0);
    lib_poison(bottom, (size_t)(arena->bottom - bottom));
    arena->bottom = bottom;
}

// Frees what was taken from the top since it stood at `mark`.
LIB_INLINE void lib_release_scratch(lib_arena *arena, void *mark) {
    unsigned char *top = (unsigned char *)mark;
    LIB_ASSERT(top >= arena->top && (uintptr_t)top % LIB_ALIGNMENT == 0);
    lib_poison(arena->top, (size_t)(top - arena->top));
    arena->top = top;
}

// Doubles an array and its `*capacity`; returns its new place, or NULL. The old place is not
// reused, so all the copies together take less than twice the last one.
LIB_SHARED void *lib_grow(lib_arena *arena, void *items, size_t *capacity, size_t size,
                          bool from_top) {
    const size_t first_capacity = 4;
    size_t wanted = *capacity ? *capacity * 2 : first_capacity;
    if (wanted < *capacity) wanted = SIZE_MAX; // an overflow, which no buffer can grant
    void *grown = lib_arena_claim(arena, wanted, size, from_top);
    if (!grown) return NULL;
    lib_copy(grown, items, *capacity * size);
    *capacity = wanted;
    return grown;
}
