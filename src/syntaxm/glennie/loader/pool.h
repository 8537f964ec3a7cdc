// Building a program's pool, whose format machine/steps.h draws. Equal entries are kept once.
//
// An entry is made by sxm_begin_entry, then its bytes, and then sxm_end_word or sxm_end_body.
#pragma once
#include "../../../common/table.h"
#include "../machine/steps.h"
#include "source.h"

// What the loader knows of an entry.
typedef struct sxm_pool_entry {
    lib_table_key key;
    uint16_t number;
    // A word may be the name of a mark, and of a label too.
    bool is_mark;
    uint8_t mark_bit;
    struct sxm_draft *label;
} sxm_pool_entry;

// The pool grows in place, so nothing else is taken from the bottom of the arena meanwhile.
typedef struct sxm_pool {
    sxm_source *source;
    uint8_t *bytes;
    size_t size;
    size_t entry_start; // of the entry in the making
    lib_table_key *entries;
} sxm_pool;

static void sxm_pool_byte(sxm_pool *pool, uint8_t byte) {
    sxm_source *source = pool->source;
    if (pool->bytes + pool->size == source->arena->bottom)
        sxm_take_lasting(source, LIB_ALIGNMENT, 1);
    if (sxm_is_sound(source)) pool->bytes[pool->size++] = byte;
}

static void sxm_pool_text(sxm_pool *pool, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) sxm_pool_byte(pool, (uint8_t)text[i]);
}

static void sxm_pool_character(sxm_pool *pool, uint32_t code) {
    char bytes[4];
    sxm_pool_text(pool, bytes, lib_encode(code, bytes));
}

// One end of a range.
static void sxm_pool_code(sxm_pool *pool, uint32_t code) {
    for (unsigned i = 0; i < SXM_CODE_BYTES; i++) sxm_pool_byte(pool, (uint8_t)(code >> 8 * i));
}

// The length stays 0 unless sxm_end_body fills it in.
static void sxm_begin_entry(sxm_pool *pool) {
    while (pool->size % SXM_POOL_UNIT && sxm_is_sound(pool->source)) sxm_pool_byte(pool, 0);
    pool->entry_start = pool->size;
    for (unsigned i = 0; i < SXM_LENGTH_BYTES; i++) sxm_pool_byte(pool, 0);
}

// The bytes that the entry in the making has been given. These two are for a sound source.
static uint8_t *sxm_entry_so_far(const sxm_pool *pool) {
    return pool->bytes + pool->entry_start + SXM_LENGTH_BYTES;
}

static size_t sxm_length_so_far(const sxm_pool *pool) {
    LIB_ASSERT(sxm_is_sound(pool->source));
    return pool->size - pool->entry_start - SXM_LENGTH_BYTES;
}

static bool sxm_entry_is_empty(const sxm_pool *pool) {
    return pool->size == pool->entry_start + SXM_LENGTH_BYTES;
}

// Ends the spelling. Returns the one entry with these contents, or NULL after a fault.
static sxm_pool_entry *sxm_end_word(sxm_pool *pool) {
    sxm_source *source = pool->source;
    uint32_t number = (uint32_t)(pool->entry_start / SXM_POOL_UNIT);
    sxm_pool_byte(pool, 0);
    if (number > UINT16_MAX) sxm_too_large(source, "256 KiB of names and comparators");
    if (!sxm_is_sound(source)) return NULL;

    const uint8_t *contents = pool->bytes + pool->entry_start;
    size_t length = pool->size - pool->entry_start;
    lib_table_key **link = lib_table_find(&pool->entries, contents, length);
    if (*link) {
        pool->size = pool->entry_start;
        return (sxm_pool_entry *)*link;
    }

    sxm_pool_entry *entry = (sxm_pool_entry *)sxm_take_for_loading(source, sizeof *entry);
    if (!entry) return NULL;
    lib_table_enter(link, &entry->key, contents, length);
    entry->number = (uint16_t)number;
    return entry;
}

// The bytes so far are the body, and the source that has been read since `start` is the spelling.
// Returns the entry's number.
static uint16_t sxm_end_body(sxm_pool *pool, size_t start) {
    sxm_source *source = pool->source;
    if (!sxm_is_sound(source)) return SXM_NO_ENTRY;
    uint32_t length = (uint32_t)sxm_length_so_far(pool);
    if (length > UINT16_MAX) sxm_too_large(source, "64 KiB in one comparator or naming");
    pool->bytes[pool->entry_start] = (uint8_t)length;
    pool->bytes[pool->entry_start + 1] = (uint8_t)(length >> 8);

    sxm_pool_text(pool, source->text + start, source->at - start);
    const sxm_pool_entry *entry = sxm_end_word(pool);
    return entry ? entry->number : (uint16_t)SXM_NO_ENTRY;
}

static void sxm_open_pool(sxm_pool *pool, sxm_source *source) {
    lib_fill(pool, 0, sizeof *pool);
    pool->source = source;
    pool->bytes = source->arena->bottom;
    sxm_begin_entry(pool); // SXM_NO_ENTRY; the padding after it ends its spelling
}
