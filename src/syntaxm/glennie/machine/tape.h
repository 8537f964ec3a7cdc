// The output tape (1.7): a string of items, which grows in the caller's buffer.
#pragma once
#include "../../../common/arena.h"
#include "../api.h"

// ---- Items

// Kinds of item beyond the public sxm_kind. The user never sees them.
enum {
    SXM_GAP = SXM_NAME + 1, // these two are memo.h's
    SXM_REPLAY,
    SXM_FIRST_FREE_KIND // for the declarations
};

LIB_INLINE uint32_t sxm_operand_count(const sxm_item *item) {
    return item->kind == SXM_OPERATOR ? item->value : 0;
}

LIB_INLINE sxm_item sxm_character_item(uint32_t code, size_t start, size_t end) {
    sxm_item character = {"", code, (uint32_t)start, (uint32_t)end, SXM_CHARACTER};
    return character;
}

// The `data` of an item has a neighbour in memory, which is what sxm_type gives:
//
//     an operator                            | data | NUL | type | NUL |
//     a name       | a pointer to its class  | data | NUL |

LIB_INLINE const char *sxm_operator_type(const sxm_item *item) {
    return item->data + lib_string_length(item->data) + 1;
}

LIB_INLINE const char *sxm_name_class(const sxm_item *item) {
    return ((const char *const *)(const void *)item->data)[-1];
}

// ---- Tapes

// A tape grows in place, so while it does it must be the last thing at the bottom of the arena.
typedef struct sxm_tape {
    sxm_item *items;
    size_t count, capacity;
} sxm_tape;

LIB_INLINE sxm_tape sxm_new_tape(const lib_arena *arena) {
    sxm_tape tape = {(sxm_item *)(void *)arena->bottom, 0, 0};
    return tape;
}

// Where the arena's bottom stands when a tape with room for `count` items is the last thing there.
LIB_INLINE unsigned char *sxm_tape_end(const sxm_tape *tape, size_t count) {
    return (unsigned char *)tape->items + lib_aligned(count * sizeof(sxm_item));
}

// Makes room for `more` items, which is a multiple of LIB_ALIGNMENT so that no padding comes in.
LIB_SHARED bool sxm_lengthen(lib_arena *arena, sxm_tape *tape, size_t more) {
    LIB_ASSERT(more % LIB_ALIGNMENT == 0);
    LIB_ASSERT(arena->exhausted || sxm_tape_end(tape, tape->capacity) == arena->bottom);
    if (!lib_arena_claim(arena, more, sizeof(sxm_item), false)) return false;
    tape->capacity += more;
    return true;
}

// A shortage of memory loses the item, and shows in arena->exhausted.
LIB_SHARED void sxm_append(lib_arena *arena, sxm_tape *tape, const sxm_item *item) {
    if (tape->count == tape->capacity && !sxm_lengthen(arena, tape, LIB_ALIGNMENT)) return;
    tape->items[tape->count++] = *item;
}

// Makes `tape` a copy of some items, and frees all that lies beyond them at the bottom of the
// arena. The space that they need must have been taken, as it has if they lie beyond the tape.
LIB_SHARED void sxm_settle(lib_arena *arena, sxm_tape *tape, const sxm_item *items, size_t count) {
    if (items != tape->items) lib_move(tape->items, items, count * sizeof *items);
    tape->count = tape->capacity = count;
    lib_release(arena, sxm_tape_end(tape, count));
}
