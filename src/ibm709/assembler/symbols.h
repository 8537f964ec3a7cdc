// The table of symbols, in which the case of letters does not matter.
//
// A key must be in upper case, yet a name may have any length, and ibm709_symbol has no memory to
// copy it to. So a name is looked up a piece at a time, and each piece has a table of those that
// follow it. Nearly every name is one piece.
#pragma once
#include "../../common/arena.h"
#include "../../common/table.h"
#include "../../common/text.h"

#define IBM709_PIECE_LENGTH 16u

typedef struct ibm709_symbol_entry {
    lib_table_key piece;
    lib_table_key *longer; // the names that go on after this piece
    uint32_t line_number;  // that defines it; 0 if this is only the start of longer names
    int32_t value;
    bool is_known; // it has its value
    bool is_late;  // it lacked its value when its line was first read
} ibm709_symbol_entry;

// Copies the piece of the name at `at` in upper case. Returns its length.
static size_t ibm709_copy_piece(const char *name, size_t length, size_t at,
                                char piece[IBM709_PIECE_LENGTH]) {
    size_t count = length - at < IBM709_PIECE_LENGTH ? length - at : IBM709_PIECE_LENGTH;
    for (size_t i = 0; i < count; i++) piece[i] = (char)lib_upper_case((uint8_t)name[at + i]);
    return count;
}

// NULL unless a line defines it.
static const ibm709_symbol_entry *ibm709_find_symbol(lib_table_key *table, const char *name,
                                                     size_t length) {
    const ibm709_symbol_entry *entry = NULL;
    for (size_t at = 0; at < length; at += IBM709_PIECE_LENGTH) {
        char piece[IBM709_PIECE_LENGTH];
        size_t count = ibm709_copy_piece(name, length, at, piece);
        entry = (const ibm709_symbol_entry *)*lib_table_find(&table, piece, count);
        if (!entry) return NULL;
        table = entry->longer;
    }
    return entry && entry->line_number ? entry : NULL;
}

// Finds the entry for a name, or makes one that is zeroed. NULL if the arena is full.
static ibm709_symbol_entry *ibm709_enter_symbol(lib_arena *arena, lib_table_key **table,
                                                const char *name, size_t length) {
    LIB_ASSERT(length > 0);
    ibm709_symbol_entry *entry = NULL;
    for (size_t at = 0; at < length; at += IBM709_PIECE_LENGTH) {
        char piece[IBM709_PIECE_LENGTH];
        size_t count = ibm709_copy_piece(name, length, at, piece);
        lib_table_key **link = lib_table_find(table, piece, count);
        if (!*link) {
            ibm709_symbol_entry *added = LIB_TAKE(arena, ibm709_symbol_entry, 1);
            char *key = LIB_TAKE(arena, char, count);
            if (!added || !key) return NULL;
            lib_copy(key, piece, count);
            lib_table_enter(link, &added->piece, key, count);
        }
        entry = (ibm709_symbol_entry *)*link;
        table = &entry->longer;
    }
    return entry;
}
