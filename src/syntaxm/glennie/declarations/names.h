// Internal names (3.2): what is known of each, and the items that stand for them.
//
// The report's internal name is a generated symbol such as I1. Ours is a record, and an item stands
// for it by pointing at the spelling that follows the record in memory:
//
//     | sxm_name | the external name | NUL |
//                ^ item->data
#pragma once
#include "../machine/tape.h"
#include "speller.h"

typedef struct sxm_name {
    lib_table_key key;

    // The table of processed strings. A name stands for a formula in the output (3.3), or for a
    // macro's body in the input (3.4), or for neither; then both are NULL.
    const sxm_item *formula, *formula_end;
    const struct sxm_symbol *body, *body_end;
    uint32_t parameter_count;

    // The temporary table of 3.4.
    uint32_t macro_number;     // of the latest macro that has this name as a parameter; or 0
    uint32_t parameter_number; // which of its parameters, from 0

    // While its formula is being substituted: where to go on afterwards, and in whose formula.
    const sxm_item *return_address;
    struct sxm_name *user;

    const char *class_name; // "" until it is declared. Last, for sxm_name_class in tape.h
} sxm_name;

// Kinds of item that are only in the push-down list of the declarations. Each stands for a name.
enum {
    SXM_FORMULA_HEAD = SXM_FIRST_FREE_KIND, // the result of j
    SXM_STATEMENT_HEAD,                     // of n
    SXM_MACRO_HEAD,                         // of p
    SXM_PARAMETER                           // of r; its `value` says which, from 0
};

LIB_SHARED sxm_name *sxm_name_of(const sxm_item *item) {
    LIB_ASSERT(item->kind != SXM_CHARACTER && item->kind != SXM_OPERATOR);
    // The spelling is const only to the user, who sees it through the item.
    union {
        const void *read_only;
        sxm_name *after_record;
    } spelling = {item->data};
    sxm_name *name = spelling.after_record - 1;
    LIB_ASSERT((const char *)(&name->class_name + 1) == item->data);
    return name;
}

// An item for the name, which stands for the bytes of the text from `start` to `end`.
LIB_SHARED sxm_item sxm_name_item(const sxm_name *name, uint32_t start, uint32_t end) {
    sxm_item item = {sxm_record_spelling(&name->key), 0, start, end, SXM_NAME};
    return item;
}

// Ends the spelling, and returns its name in the table, which has no class if it is new; or NULL.
LIB_SHARED sxm_name *sxm_name_for(sxm_speller *speller, lib_table_key **table) {
    sxm_name *name = (sxm_name *)sxm_record_for(speller, table, sizeof *name);
    if (name && !name->class_name) name->class_name = "";
    return name;
}
