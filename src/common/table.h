// Records found by a key of bytes. A table is a tree that branches on the bits of a hash: it needs
// no balancing and never moves, which suits an arena. An empty table is a NULL lib_table_key *.
#pragma once
#include "assert.h"
#include "compiler.h"
#include <stdint.h>

// The first field of every record in a table.
typedef struct lib_table_key {
    struct lib_table_key *branches[2];
    const void *bytes;
    size_t length;
} lib_table_key;

LIB_INLINE uint32_t lib_table_hash(const void *bytes, size_t length) {
    const uint32_t golden_ratio = 0x9E3779B1ul; // of 2 to the 32nd; it mixes the top bits best
    uint32_t hash = 1;
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it misreads a word's bytes
    for (size_t i = 0; i < length; i++) hash = (hash + ((const uint8_t *)bytes)[i]) * golden_ratio;
    return hash;
}

// The link that holds the record with this key, or else the empty one where it belongs.
LIB_SHARED lib_table_key **lib_table_find(lib_table_key **link, const void *bytes, size_t length) {
    uint32_t hash = lib_table_hash(bytes, length);
    while (*link && !((*link)->length == length && lib_same((*link)->bytes, bytes, length))) {
        uint32_t top_bit = hash >> 31;
        link = &(*link)->branches[top_bit];
        hash = hash << 1 | top_bit;
    }
    return link;
}

// Puts a zeroed record at the empty link that lib_table_find gave. The bytes are not copied.
LIB_SHARED void lib_table_enter(lib_table_key **link, lib_table_key *record, const void *bytes,
                                size_t length) {
    LIB_ASSERT(*link == NULL);
    record->bytes = bytes;
    record->length = length;
    *link = record;
}
