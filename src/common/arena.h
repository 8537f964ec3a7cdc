// The caller's buffer. What lasts is taken from the bottom and scratch from the top, so only
// the memory that a job needs is ever touched. To free, put `bottom` or `top` back.
#pragma once
#include "assert.h"
#include "compiler.h"
#include <stdint.h>

#define LIB_ALIGNMENT 8u

typedef struct lib_arena {
    unsigned char *bottom, *top; // the free space lies between them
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

LIB_SHARED void *lib_arena_claim(lib_arena *arena, size_t count, size_t size, bool from_top) {
    size_t room = lib_arena_room(arena);
    // Two factors of half the width cannot overflow, which spares most requests a division.
    bool narrow = (count | size) >> (4 * sizeof size) == 0;
    if (!arena->top || (narrow ? count * size > room : size && count > room / size)) {
        arena->exhausted = true;
        return NULL;
    }
    size_t bytes = lib_aligned(count * size), used = arena->size - (room - bytes);
    if (used > arena->most_used) arena->most_used = used;
    if (from_top) return arena->top -= bytes;
    arena->bottom += bytes;
    return arena->bottom - bytes;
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
    size_t bytes = lib_aligned(size), room = lib_arena_room(arena);
    if (!LIB_FAST || room < bytes) return lib_take_scratch(arena, 1, size);
    if (arena->size - (room - bytes) > arena->most_used)
        arena->most_used = arena->size - (room - bytes);
    LIB_ASSERT(arena->top != NULL);
    unsigned char *item = arena->top -= bytes;
    lib_fill(item, 0, size);
    return item;
}

#define LIB_TAKE(arena, type, count) ((type *)lib_take(arena, count, sizeof(type)))
#define LIB_TAKE_SCRATCH(arena, type, count) ((type *)lib_take_scratch(arena, count, sizeof(type)))

// Doubles an array and its `*capacity`; returns its new place, or NULL. The old place is not
// reused, so all the copies together take less than twice the last one.
LIB_SHARED void *lib_grow(lib_arena *arena, void *items, size_t *capacity, size_t size,
                          bool from_top) {
    size_t wanted = *capacity ? *capacity * 2 : 4;
    void *grown = lib_arena_claim(arena, wanted < *capacity ? SIZE_MAX : wanted, size, from_top);
    if (!grown) return NULL;
    lib_copy(grown, items, *capacity * size);
    *capacity = wanted;
    return grown;
}
