// Joining characters into a spelling, and keeping one record for each spelling.
//
//     a record      | lib_table_key | the rest of its type | the spelling | NUL |
#pragma once
#include "../../../common/arena.h"
#include "../../../common/output.h"
#include "../../../common/table.h"
#include "../api.h"

// A spelling in the making. It grows at the bottom of the arena, where nothing else may be taken
// until sxm_record_for ends it.
typedef struct sxm_speller {
    lib_arena *arena;
    char *text;
    size_t length;
} sxm_speller;

LIB_SHARED sxm_speller sxm_new_speller(lib_arena *arena) {
    sxm_speller speller = {arena, (char *)arena->bottom, 0};
    return speller;
}

// A shortage of memory loses the text, and shows in arena->exhausted.
LIB_SHARED void sxm_spell(sxm_speller *speller, const char *text, size_t length) {
    size_t taken = (size_t)((char *)speller->arena->bottom - speller->text);
    LIB_ASSERT(speller->length <= taken);
    size_t room = taken - speller->length;
    if (length > room) {
        void *more = lib_arena_claim(speller->arena, lib_aligned(length - room), 1, false);
        if (!more) return;
    }
    lib_copy(speller->text + speller->length, text, length);
    speller->length += length;
}

LIB_SHARED void sxm_spell_string(sxm_speller *speller, const char *string) {
    sxm_spell(speller, string, lib_string_length(string));
}

// Adds a generated name, such as G1 or W.2.
LIB_SHARED void sxm_spell_numbered(sxm_speller *speller, const char *prefix, uint32_t number) {
    char digits[LIB_MOST_DIGITS], *end = digits + sizeof digits;
    const char *start = lib_digits_before(end, number, 10);
    sxm_spell_string(speller, prefix);
    sxm_spell(speller, start, (size_t)(end - start));
}

// Adds a character or an internal name.
LIB_SHARED void sxm_spell_item(sxm_speller *speller, const sxm_item *item) {
    char bytes[4];
    if (item->kind != SXM_CHARACTER) {
        sxm_spell_string(speller, item->data);
    } else if (item->value == '\0') {
        sxm_spell_string(speller, "\\0"); // a NUL would end the spelling
    } else {
        sxm_spell(speller, bytes, lib_encode(item->value, bytes));
    }
}

// Puts a zeroed record, whose type has `size` bytes, at the empty `link`. Returns it, or NULL.
LIB_SHARED lib_table_key *sxm_new_record(lib_arena *arena, lib_table_key **link, size_t size,
                                         const void *spelling, size_t length) {
    lib_table_key *record = (lib_table_key *)lib_take_scratch(arena, size + length + 1, 1);
    if (!record) return NULL;
    char *own_spelling = (char *)record + size;
    lib_copy(own_spelling, spelling, length);
    lib_table_enter(link, record, own_spelling, length);
    return record;
}

// Ends the spelling. Returns its record in the table, which is zeroed if it is new; or NULL.
LIB_SHARED lib_table_key *sxm_record_for(sxm_speller *speller, lib_table_key **table, size_t size) {
    lib_table_key **link = lib_table_find(table, speller->text, speller->length);
    if (!*link) sxm_new_record(speller->arena, link, size, speller->text, speller->length);
    lib_release(speller->arena, speller->text);
    return speller->arena->exhausted ? NULL : *link;
}

// Gives the spelling of `old` a new, zeroed record. The old one lives on for those who hold it.
LIB_SHARED lib_table_key *sxm_replace_record(lib_arena *arena, lib_table_key **table,
                                             const lib_table_key *old, size_t size) {
    lib_table_key **link = lib_table_find(table, old->bytes, old->length);
    LIB_ASSERT(*link == old);
    *link = NULL;
    lib_table_key *record = sxm_new_record(arena, link, size, old->bytes, old->length);
    if (record) lib_copy(record->branches, old->branches, sizeof old->branches);
    return record;
}

LIB_INLINE const char *sxm_record_spelling(const lib_table_key *record) {
    return (const char *)record->bytes;
}
