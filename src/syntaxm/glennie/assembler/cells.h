// The names in assembled code: those of operations, and those of cells of the store.
#pragma once
#include "../declarations/speller.h"

// An operation as the syntax program spells it. There is one record for each spelling.
typedef struct sxm_mnemonic {
    lib_table_key key;
    const sxm_operation *operation; // NULL if the target lacks it
    bool is_looked_up;
    bool stores; // some c uses it, so subexpressions.h knows it for a store on any target
} sxm_mnemonic;

// A cell that has a name: a variable, a constant, a working space or a labeled instruction. One
// spelling can be a name in several classes (3.2), each with a cell of its own, so the key is
//
//     | the spelling | NUL | the class |
typedef struct sxm_cell {
    lib_table_key key;
    const sxm_item *first_use;

    // These are layout.h's.
    bool has_address;
    uint32_t address;
    struct sxm_cell *next;      // in the store
    struct sxm_cell *next_free; // in the list of working spaces
} sxm_cell;

// Returns the record for this spelling in the table, or NULL.
LIB_SHARED sxm_mnemonic *sxm_mnemonic_for(sxm_speller *speller, lib_table_key **table,
                                          const sxm_target *target) {
    sxm_mnemonic *mnemonic = (sxm_mnemonic *)sxm_record_for(speller, table, sizeof *mnemonic);
    if (!mnemonic || mnemonic->is_looked_up) return mnemonic;
    for (size_t i = 0; i < target->operation_count; i++) {
        const sxm_operation *operation = &target->operations[i];
        if (lib_same_string(operation->name, sxm_record_spelling(&mnemonic->key)))
            mnemonic->operation = operation;
    }
    mnemonic->is_looked_up = true;
    return mnemonic;
}

// Returns the cell for this spelling and class in the table, or NULL. `use` is what asks for it.
LIB_SHARED sxm_cell *sxm_cell_for(sxm_speller *speller, const char *class_name,
                                  lib_table_key **table, const sxm_item *use) {
    const char nul = '\0';
    sxm_spell(speller, &nul, 1);
    sxm_spell_string(speller, class_name);
    sxm_cell *cell = (sxm_cell *)sxm_record_for(speller, table, sizeof *cell);
    if (cell && !cell->first_use) cell->first_use = use;
    return cell;
}

LIB_INLINE const char *sxm_cell_name(const sxm_cell *cell) {
    return sxm_record_spelling(&cell->key);
}

// The number that a cell starts with, or NULL for a variable. The name of a constant is its number,
// such as 12 or .5, or else = and any number that the target reads, such as =O777.
LIB_SHARED const char *sxm_constant_in(const sxm_cell *cell) {
    const char *name = sxm_cell_name(cell);
    if (*name == '=') return name + 1;
    const char *first_digit = *name == '.' ? name + 1 : name;
    return lib_is_digit((uint8_t)*first_digit) ? name : NULL;
}
