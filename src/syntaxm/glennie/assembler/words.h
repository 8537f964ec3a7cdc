// The words of the target, for code that has been laid out.
#pragma once
#include "layout.h"
#include "template.h"

static void sxm_address_cell(sxm_word *word, const sxm_cell *cell) {
    LIB_ASSERT(cell != NULL && cell->has_address);
    word->operand = sxm_cell_name(cell);
    word->value = cell->address;
}

static void sxm_address_as_written(sxm_assembler *assembler, sxm_word *word, const sxm_line *line,
                                   uint32_t here) {
    uint32_t address = 0;
    bool is_well_formed = sxm_read_written_address(line->address.as.written, here, &address);
    if (!is_well_formed) {
        sxm_cannot_assemble(assembler, line->item,
                            "its address must be a name, or a number such as 35, *, *+2 or *-2");
    } else if (address >= assembler->target->limit) {
        sxm_cannot_assemble(assembler, line->item, "its address is not in the target's store");
    }
    word->operand = line->address.as.written;
    word->value = address;
}

// The word of an instruction is its address plus that of its operation.
static void sxm_fill_instruction(sxm_assembler *assembler, sxm_word *word, const sxm_line *line,
                                 uint32_t here) {
    const sxm_address *address = &line->address;
    switch (address->kind) {
    case SXM_NO_ADDRESS: break;
    case SXM_CELL_ADDRESS: sxm_address_cell(word, address->as.cell); break;
    case SXM_WORKING_ADDRESS: sxm_address_cell(word, address->as.subexpression->cell); break;
    case SXM_LABEL_ADDRESS: sxm_address_cell(word, address->as.label->cell); break;
    case SXM_WRITTEN_ADDRESS: sxm_address_as_written(assembler, word, line, here); break;
    case SXM_SKIP_ADDRESS: LIB_ASSERT(false); break; // an open skip exit has been refused
    }

    const sxm_operation *operation = line->mnemonic->operation;
    if (operation) word->value += operation->word;
    word->unknown = operation == NULL;
    word->operation = sxm_record_spelling(&line->mnemonic->key);
    word->start = line->item->start;
    word->end = line->item->end;
}

// A variable or a working space starts at zero.
static void sxm_fill_cell(sxm_assembler *assembler, sxm_word *word, const sxm_cell *cell) {
    word->label = sxm_cell_name(cell);
    word->start = cell->first_use->start;
    word->end = cell->first_use->end;

    const char *constant = sxm_constant_in(cell);
    if (!constant) return;
    bool is_number = assembler->target->constant(constant, &word->value);
    if (!is_number) {
        lib_fail_at(&assembler->fault, LIB_REJECTED, (size_t)word->start,
                    "the target has no such number as %s: it is malformed, or does not fit a word",
                    constant);
    }
}

// The result counts only if the assembler has not stopped.
LIB_SHARED const sxm_code *sxm_make_words(sxm_assembler *assembler, const sxm_block *program,
                                          const sxm_layout *layout) {
    const uint32_t origin = assembler->target->origin;
    sxm_code *code = LIB_TAKE(assembler->arena, sxm_code, 1);
    sxm_word *words = LIB_TAKE(assembler->arena, sxm_word, (size_t)layout->word_count);
    if (!code || !words) return NULL;
    code->words = words;
    code->instruction_count = (size_t)layout->instruction_count;
    code->word_count = (size_t)layout->word_count;
    code->origin = origin;
    for (size_t i = 0; i < code->word_count; i++)
        words[i].label = words[i].operation = words[i].operand = "";

    uint32_t here = origin; // the report's location counter L
    for (const sxm_line *line = program->first; line; line = line->next) {
        sxm_word *word = &words[here - origin];
        if (line->is_target) word->label = sxm_cell_name(line->cell);
        if (sxm_is_point(line)) continue;
        sxm_fill_instruction(assembler, word, line, here);
        here++;
    }
    LIB_ASSERT(here - origin == layout->instruction_count);

    for (const sxm_cell *cell = layout->first_cell; cell; cell = cell->next) {
        if (sxm_assembler_has_stopped(assembler)) break;
        sxm_fill_cell(assembler, &words[cell->address - origin], cell);
    }
    return code;
}
