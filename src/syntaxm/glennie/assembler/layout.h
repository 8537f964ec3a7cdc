// Giving out the addresses, once the order of the lines is final.
//
//     | the instructions | a zero | the cells, in the order of their first use |
//     ^ the target's origin
//
// The zero halts a 709 that runs off the end. The report keeps a block of cells for each class of
// name, but nothing depends on that, so we have one block for all.
#pragma once
#include "assembler.h"

typedef struct sxm_layout {
    uint32_t instruction_count, word_count;
    sxm_cell *first_cell, *last_cell;

    // The "list of used working spaces" of 4.2, which holds those that have been sent back, and the
    // counter that constructs new ones.
    sxm_cell *free_spaces;
    uint32_t space_count;
} sxm_layout;

static sxm_cell *sxm_generate_cell(sxm_assembler *assembler, const char *prefix, uint32_t number,
                                   const sxm_item *use) {
    sxm_speller speller = sxm_new_speller(assembler->arena);
    sxm_spell_numbered(&speller, prefix, number);
    return sxm_cell_for(&speller, "", &assembler->generated_cells, use);
}

// Counts the instructions, and names those that transfers go to L.1, L.2 and so on.
static void sxm_lay_out_instructions(sxm_assembler *assembler, sxm_block *program,
                                     sxm_layout *layout) {
    uint32_t label_count = 0;
    sxm_cell *label = NULL; // of the next instruction; all the points before that share it
    for (sxm_line *line = program->first; line; line = line->next) {
        if (!sxm_is_point(line)) {
            layout->instruction_count++;
            label = NULL;
        } else if (line->is_target) {
            if (!label) {
                label_count++;
                label = sxm_generate_cell(assembler, "L.", label_count, line->item);
                if (!label) return;
                label->address = assembler->target->origin + layout->instruction_count;
                label->has_address = true;
            }
            line->cell = label;
        }
    }

    // A label at the very end needs an instruction to stand on. The target's first does nothing.
    if (label) {
        const char *idle = assembler->target->operations[0].name;
        assembler->item = program->last->item;
        sxm_add_instruction(assembler, program, idle, lib_string_length(idle));
        layout->instruction_count++;
    }
}

// 4.2: selects a working space from the list, or constructs one if the list is empty; or NULL.
static sxm_cell *sxm_take_working_space(sxm_assembler *assembler, sxm_layout *layout,
                                        const sxm_item *use) {
    sxm_cell *space = layout->free_spaces;
    if (space) {
        layout->free_spaces = space->next_free;
        return space;
    }
    layout->space_count++;
    return sxm_generate_cell(assembler, "W.", layout->space_count, use);
}

// The working space that the line addresses, or NULL. The first such line is the store, from c,
// which takes the space. The last, from a, sends it back to the list (4.1).
static sxm_cell *sxm_working_space(sxm_assembler *assembler, sxm_layout *layout,
                                   const sxm_line *line) {
    sxm_subexpression *subexpression = line->address.as.subexpression;
    if (!subexpression->cell)
        subexpression->cell = sxm_take_working_space(assembler, layout, line->item);
    if (!subexpression->cell) return NULL;

    LIB_ASSERT(subexpression->uses > 0);
    subexpression->uses--;
    if (subexpression->uses == 0 && subexpression->frees_space) {
        subexpression->cell->next_free = layout->free_spaces;
        layout->free_spaces = subexpression->cell;
    }
    return subexpression->cell;
}

// Gives the next address to each cell, at the first instruction that uses it.
static void sxm_lay_out_cells(sxm_assembler *assembler, const sxm_block *program,
                              sxm_layout *layout) {
    for (const sxm_line *line = program->first; line; line = line->next) {
        sxm_cell *cell = NULL;
        if (line->address.kind == SXM_CELL_ADDRESS) cell = line->address.as.cell;
        if (line->address.kind == SXM_WORKING_ADDRESS)
            cell = sxm_working_space(assembler, layout, line);
        if (!cell || cell->has_address) continue;

        cell->address = assembler->target->origin + layout->word_count;
        cell->has_address = true;
        layout->word_count++;
        if (layout->last_cell) {
            layout->last_cell->next = cell;
        } else {
            layout->first_cell = cell;
        }
        layout->last_cell = cell;
    }
}

// The result counts only if the assembler has not stopped.
LIB_SHARED sxm_layout sxm_lay_out(sxm_assembler *assembler, sxm_block *program) {
    sxm_layout layout = {0, 0, NULL, NULL, NULL, 0};
    sxm_lay_out_instructions(assembler, program, &layout);
    layout.word_count = layout.instruction_count + 1; // the zero
    sxm_lay_out_cells(assembler, program, &layout);

    uint32_t room = assembler->target->limit - assembler->target->origin;
    if (layout.word_count > room) {
        assembler->fault.status =
            lib_fail(assembler->fault.error, LIB_LIMIT,
                     "the code needs %lu words, and the target has %lu: shorten the program",
                     (unsigned long)layout.word_count, (unsigned long)room);
    }
    return layout;
}
