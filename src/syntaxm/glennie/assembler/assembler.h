// What the assembler keeps while it works, how it reports a fault, and how it makes a line.
//
// After a fault, or a shortage of memory, an operator still returns some block. The assembly then
// stops, so no operator is ever given such a block.
#pragma once
#include "../declarations/operator_table.h"
#include "blocks.h"

typedef struct sxm_assembler {
    lib_arena *arena;
    const sxm_target *target;
    lib_first_fault fault;
    const sxm_item *item; // the one being assembled

    // Tables with one record for each spelling.
    lib_table_key *mnemonics, *written_addresses;
    lib_table_key *cells;           // those that the program names
    lib_table_key *generated_cells; // labels and working spaces, apart so that no name can clash

    // All whose code an a has taken out of its block, the latest first.
    sxm_subexpression *set_aside;
} sxm_assembler;

LIB_INLINE bool sxm_assembler_has_stopped(const sxm_assembler *assembler) {
    return assembler->fault.status != LIB_OK || assembler->arena->exhausted;
}

LIB_SHARED void sxm_cannot_assemble(sxm_assembler *assembler, const sxm_item *item,
                                    const char *why) {
    lib_output reason = sxm_fail_at_item(&assembler->fault, "assemble", item);
    lib_put_string(&reason, why);
}

// Adds a point at the bottom of the block. Returns it, or NULL.
LIB_SHARED sxm_line *sxm_add_point(sxm_assembler *assembler, sxm_block *block) {
    sxm_line *line = LIB_TAKE_SCRATCH(assembler->arena, sxm_line, 1);
    if (!line) return NULL;
    line->item = assembler->item;
    sxm_append_lines(block, line, line);
    return line;
}

// The same for an instruction, which has no address yet.
LIB_SHARED sxm_line *sxm_add_instruction(sxm_assembler *assembler, sxm_block *block,
                                         const char *spelling, size_t length) {
    sxm_speller speller = sxm_new_speller(assembler->arena);
    sxm_spell(&speller, spelling, length);
    sxm_mnemonic *mnemonic = sxm_mnemonic_for(&speller, &assembler->mnemonics, assembler->target);
    sxm_line *line = mnemonic ? sxm_add_point(assembler, block) : NULL;
    if (line) line->mnemonic = mnemonic;
    return line;
}

// A point, and an operation that the target lacks, count as SXM_ACTS.
LIB_SHARED sxm_role sxm_role_of(const sxm_line *line) {
    if (sxm_is_point(line) || !line->mnemonic->operation) return SXM_ACTS;
    return (sxm_role)line->mnemonic->operation->role;
}
