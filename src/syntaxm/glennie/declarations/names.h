// Joining characters into names, and keeping one record for each.
#pragma once
#include "../../../common/output.h"
#include "../../../common/table.h"
#include "../machine/tape.h"

// A name in the making, at the bottom of the arena.
typedef struct sxm_speller {
    lib_arena *arena;
    char *text;
    size_t length;
} sxm_speller;

static sxm_speller sxm_new_speller(lib_arena *arena) {
    sxm_speller speller = {arena, (char *)arena->bottom, 0};
    return speller;
}

// A lib_write.
static bool sxm_write_spelling(void *context, const char *text, size_t length) {
    sxm_speller *speller = (sxm_speller *)context;
    size_t room = (size_t)((char *)speller->arena->bottom - speller->text) - speller->length;
    if (length > room && !lib_arena_claim(speller->arena, length - room, 1, false)) return false;
    lib_copy(speller->text + speller->length, text, length);
    speller->length += length;
    return true;
}

static void sxm_spell_string(sxm_speller *speller, const char *string) {
    sxm_write_spelling(speller, string, lib_string_length(string));
}

static void sxm_spell_numbered(sxm_speller *speller, const char *prefix, uint32_t number) {
    lib_output out = {sxm_write_spelling, speller, false};
    lib_print(&out, "%s%lu", prefix, (unsigned long)number);
}

// Adds a character or a name.
static void sxm_spell_item(sxm_speller *speller, const sxm_item *item) {
    char bytes[4];
    if (item->kind != SXM_CHARACTER || !item->value) {
        sxm_spell_string(speller, item->kind == SXM_CHARACTER ? "\\0" : item->data);
    } else {
        sxm_write_spelling(speller, bytes, lib_encode(item->value, bytes));
    }
}

// Puts a new record of `size` bytes at `link`, in place of any that is there. Its key, with a NUL,
// follows it in memory.
static lib_table_key *sxm_new_record(lib_arena *arena, lib_table_key **link, size_t size,
                                     const void *key, size_t length) {
    lib_table_key *record = (lib_table_key *)lib_take_scratch(arena, size + length + 1, 1);
    if (!record) return NULL;
    if (*link) *record = **link;
    lib_copy((char *)record + size, key, length);
    lib_table_enter(link, record, (char *)record + size, length);
    return record;
}

// Ends the spelling, and returns its record in the table, which is zeroed if new; or NULL.
static lib_table_key *sxm_record_for(sxm_speller *speller, lib_table_key **table, size_t size) {
    lib_table_key **link = lib_table_find(table, speller->text, speller->length);
    if (!*link) sxm_new_record(speller->arena, link, size, speller->text, speller->length);
    speller->arena->bottom = (unsigned char *)speller->text;
    return speller->arena->exhausted ? NULL : *link;
}

// The type of an operator if that is one letter, as all of Glennie's are; otherwise 0.
static char sxm_operator_letter(const sxm_item *item) {
    if (item->kind != SXM_OPERATOR) return '\0';
    const char *type = sxm_operator_type(item);
    return (char)(type[1] ? '\0' : type[0]);
}
