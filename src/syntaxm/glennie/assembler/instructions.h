// Forming the instructions of a, c and d: the operator's data combined with an address.
#pragma once
#include "assembler.h"
#include "template.h"

// An address that the data itself gives: a number, or the name of a cell of no class.
static sxm_address sxm_address_in_data(sxm_assembler *assembler,
                                       const sxm_template_instruction *instruction) {
    sxm_speller speller = sxm_new_speller(assembler->arena);
    sxm_spell(&speller, instruction->address.start, instruction->address.length);
    if (instruction->form == SXM_NAMES_ADDRESS) {
        sxm_address address = sxm_address_of_kind(SXM_CELL_ADDRESS);
        address.as.cell = sxm_cell_for(&speller, "", &assembler->cells, assembler->item);
        return address;
    }

    const lib_table_key *record =
        sxm_record_for(&speller, &assembler->written_addresses, sizeof *record);
    sxm_address address = sxm_address_of_kind(SXM_WRITTEN_ADDRESS);
    address.as.written = record ? sxm_record_spelling(record) : NULL;
    return address;
}

// Gives an instruction of the block the address that its operator supplies.
static void sxm_supply_address(sxm_block *block, sxm_line *line, sxm_address address) {
    line->address = address;
    if (address.kind == SXM_SKIP_ADDRESS) sxm_append_skips(block, line, line);
    if (address.kind == SXM_WORKING_ADDRESS) address.as.subexpression->uses++;
    if (sxm_operator_letter(line->item) == 'c') line->mnemonic->stores = true;
}

// Has the operator any data? If not, that is reported.
LIB_SHARED bool sxm_check_data(sxm_assembler *assembler) {
    if (*assembler->item->data) return true;
    sxm_cannot_assemble(assembler, assembler->item,
                        "its data names no instruction; write one in place of the 0");
    return false;
}

// Adds the instructions of the operator's data at the bottom of the block. `address` is the one
// that the operator supplies, which may be SXM_NO_ADDRESS.
LIB_SHARED void sxm_form_instructions(sxm_assembler *assembler, sxm_block *block,
                                      sxm_address address) {
    const sxm_item *item = assembler->item;
    const bool has_address = address.kind != SXM_NO_ADDRESS;
    bool is_address_used = false, is_first = true;
    block->stored = NULL; // the block no longer ends with a c

    sxm_template reader = sxm_open_template(item->data);
    while (sxm_has_instruction(&reader) && !sxm_assembler_has_stopped(assembler)) {
        sxm_template_instruction instruction = sxm_read_instruction(&reader);
        sxm_line *line = sxm_add_instruction(assembler, block, instruction.mnemonic.start,
                                             instruction.mnemonic.length);
        if (!line) return;
        line->is_leading_load = is_first && sxm_role_of(line) == SXM_LOADS;
        is_first = false;

        if (instruction.form == SXM_TAKES_ADDRESS && !has_address) {
            sxm_cannot_assemble(assembler, item,
                                "it has too few operands, as no name is there to be its @");
        }
        switch (instruction.form) {
        case SXM_HAS_NO_ADDRESS: break;
        case SXM_TAKES_ADDRESS:
        case SXM_TAKES_ADDRESS_IF_ANY:
            sxm_supply_address(block, line, address);
            is_address_used = true;
            break;
        case SXM_WRITES_ADDRESS:
        case SXM_NAMES_ADDRESS: line->address = sxm_address_in_data(assembler, &instruction); break;
        }
    }

    if (has_address && !is_address_used) {
        sxm_cannot_assemble(assembler, item,
                            "its data has no @; put one after the mnemonic that takes the address");
    }
}
