// The cell that some operands name together, and the operator t, which is ours.
//
// In the report a name is always a single symbol by the time that it reaches the assembler. Joining
// lets a language do without declarations: the characters N, 1 name the cell N1.
#pragma once
#include "assembler.h"

static void sxm_spell_operands(sxm_assembler *assembler, sxm_speller *speller,
                               const sxm_block *operands, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (operands[i].made_name) {
            sxm_spell_string(speller, sxm_cell_name(operands[i].made_name));
        } else if (operands[i].name) {
            sxm_spell_item(speller, operands[i].name);
        } else {
            sxm_cannot_assemble(assembler, assembler->item,
                                "its operand is code, where a name is needed; store the value with "
                                "c, or start the data of a with @; to put the code first");
        }
    }
}

// The cell whose name is the operands' names, joined; or NULL. A name alone keeps its class.
LIB_SHARED sxm_cell *sxm_cell_named_by(sxm_assembler *assembler, const sxm_block *operands,
                                       size_t count) {
    if (count == 1 && operands->made_name) return operands->made_name;
    const char *class_name = count == 1 && operands->name ? sxm_type(operands->name) : "";
    sxm_speller speller = sxm_new_speller(assembler->arena);
    sxm_spell_operands(assembler, &speller, operands, count);
    return sxm_cell_for(&speller, class_name, &assembler->cells, assembler->item);
}

// (D:t:r) makes a name of D, with the operands' names in place of each @. With no D it joins them.
// If D has no @, the operands are dropped, even those that are code.
LIB_SHARED sxm_block sxm_operator_t(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    const char *data = assembler->item->data;
    sxm_block result = sxm_null_block();
    result.name = assembler->item;
    if (!*data || lib_same_string(data, "@")) {
        result.made_name = sxm_cell_named_by(assembler, operands, count);
        return result;
    }

    sxm_speller speller = sxm_new_speller(assembler->arena);
    for (const char *at = data; *at; at++) {
        if (*at == '@') {
            sxm_spell_operands(assembler, &speller, operands, count);
        } else {
            sxm_spell(&speller, at, 1);
        }
    }
    result.made_name = sxm_cell_for(&speller, "", &assembler->cells, assembler->item);
    return result;
}
