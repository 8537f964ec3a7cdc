// The end of assembly: blocks get their places, names their cells, and instructions their words.
#pragma once
#include "blocks.h"
#include "../declarations/declarations.h"
#include "target709.h"

// The store that is being laid out.
typedef struct sxm_layout {
    uint32_t instruction_count, cell_count, label_count, working_count;
    sxm_cell *cells, **last_cell;
    sxm_cell *free_cells; // the list of used working spaces of 4.2
} sxm_layout;

// Moves each subexpression that the instructions after `first` wait for to just before the
// computation that uses it, where the registers hold nothing. A computation starts at a load that
// follows no unfinished one. If the target has no loads to go by, it starts after a store, a
// transfer or a label. A place that a transfer has skipped will not do, so they form a stack.
static void sxm_move_subexpressions(sxm_order *first, const sxm_order *last) {
    sxm_order *place = first;
    bool has_loads = false, is_computing = false;
    first->number = 0;
    for (sxm_order *previous = first, *order; previous != last; previous = order) {
        order = previous->next;
        order->number = previous->number + 1;
        has_loads |= order->loads;
        bool has_ended = !previous->operation || previous->transfers || previous->operation->stores;
        if ((has_loads ? order->loads && !is_computing : has_ended) && place != previous) {
            previous->earlier_place = place;
            place = previous;
        }
        while (order->first_transfer && place->number >= order->first_transfer)
            place = place->earlier_place;
        if (order->transfers && !order->target->first_transfer)
            order->target->first_transfer = order->number;
        if (order->operation || order->is_target) is_computing = sxm_role_of(order) != SXM_ACTS;
        sxm_stored *stored = order->stored;
        if (!stored || !stored->first || stored->moved || stored->first == first) continue;
        stored->moved = true;
        stored->last->next = place->next;
        stored->last->number = place->number;
        stored->last->earlier_place = place->earlier_place;
        place->next = stored->first;
        place = stored->last;
    }
}

static sxm_cell *sxm_generated_cell(sxm_assembler *assembler, const char *prefix, uint32_t number) {
    sxm_speller speller = sxm_new_speller(&assembler->machine->arena);
    sxm_spell_numbered(&speller, prefix, number);
    return sxm_cell_for(assembler, &speller, ":generated");
}

// A working cell is taken at its store, and goes back to the list after its last use.
static sxm_cell *sxm_working_cell(sxm_assembler *assembler, sxm_layout *layout,
                                  sxm_stored *stored) {
    if (!stored->cell && layout->free_cells) {
        stored->cell = layout->free_cells;
        layout->free_cells = stored->cell->next_free;
    } else if (!stored->cell) {
        stored->cell = sxm_generated_cell(assembler, "W.", ++layout->working_count);
    }
    if (!--stored->uses) {
        stored->cell->next_free = layout->free_cells;
        layout->free_cells = stored->cell;
    }
    return stored->cell;
}

static void sxm_lay_out(sxm_assembler *assembler, sxm_block *program, sxm_layout *layout) {
    sxm_cell *label = NULL;
    for (sxm_order *order = program->first; order; order = order->next) {
        assembler->item = order->item;
        if (order->is_target) {
            if (!label) label = sxm_generated_cell(assembler, "L.", ++layout->label_count);
            label->address = assembler->target->origin + layout->instruction_count;
            order->operand = label;
        }
        if (label && !order->operation && !order->next) {
            const char *idle = assembler->target->operations->name;
            sxm_new_order(assembler, program)->operation =
                sxm_operation_named(assembler, idle, idle + lib_string_length(idle));
        }
        if (!order->operation) continue;
        label = NULL;
        layout->instruction_count++;
        if (order->stored) order->operand = sxm_working_cell(assembler, layout, order->stored);
        sxm_cell *cell = order->operand;
        if (!cell || cell->is_address || cell->is_known) continue;
        cell->is_known = true;
        cell->address = ++layout->cell_count; // counted from the zero after the instructions
        *layout->last_cell = cell;
        layout->last_cell = &cell->next;
    }
}

// An address written in an operator's data: a decimal number, or * for here, with + or - a number.
static uint32_t sxm_written_address(sxm_assembler *assembler, const char *text, uint32_t here) {
    bool relative = *text == '*', backward = relative && text[1] == '-';
    uint32_t number = 0, limit = assembler->target->limit;
    text += relative + (backward || (relative && text[1] == '+'));
    for (; lib_is_digit((uint8_t)*text) && number < UINT32_MAX / 10; text++)
        number = number * 10 + (uint32_t)(*text - '0');
    uint32_t address = !relative ? number : backward ? here - number : here + number;
    if (*text || address >= limit) sxm_malformed(assembler, "its address is not in the store");
    return address;
}

static void sxm_fill_words(sxm_assembler *assembler, const sxm_order *order,
                           const sxm_layout *layout, sxm_word *words) {
    uint32_t here = assembler->target->origin, cells = here + layout->instruction_count;
    sxm_word *word = words;
    for (uint32_t i = 0; i <= layout->instruction_count + layout->cell_count; i++)
        words[i].label = words[i].operation = words[i].operand = "";
    for (; order; order = order->next) {
        if (order->is_target) word->label = sxm_cell_name(order->operand);
        if (!order->operation) continue;
        const sxm_cell *cell = order->transfers ? order->target->operand : order->operand;
        const sxm_operation *operation = order->operation->operation;
        assembler->item = order->item;
        word->operation = sxm_cell_name(order->operation);
        word->operand = sxm_cell_name(cell);
        if (cell && cell->is_address) {
            word->value = sxm_written_address(assembler, word->operand, here);
        } else if (cell) {
            word->value = order->transfers ? cell->address : cells + cell->address;
        }
        if (operation) word->value += operation->word;
        word->unknown = !operation;
        word->start = order->item->start;
        word->end = order->item->end;
        word++, here++;
    }
    for (const sxm_cell *cell = layout->cells; cell && !assembler->fault.status;
         cell = cell->next) {
        const char *name = (++word)->label = sxm_cell_name(cell);
        word->start = cell->first_use->start;
        word->end = cell->first_use->end;
        name += *name == '=';
        if (!cell->is_constant || assembler->target->constant(name, &word->value)) continue;
        lib_fail_at(&assembler->fault, LIB_REJECTED, (size_t)cell->first_use->start,
                    "the target has no such number as %s", name);
    }
}

static const sxm_code *sxm_place_program(sxm_assembler *assembler, sxm_block *program) {
    lib_arena *arena = &assembler->machine->arena;
    const sxm_target *target = assembler->target;
    // Outer subexpressions first, so that each instruction is passed only once.
    sxm_move_subexpressions(program->first, program->last);
    for (const sxm_stored *stored = assembler->waiting; stored; stored = stored->next)
        sxm_move_subexpressions(stored->first, stored->last);
    sxm_layout layout = {0, 0, 0, 0, NULL, NULL, NULL};
    layout.last_cell = &layout.cells;
    sxm_lay_out(assembler, program, &layout);
    uint32_t count = layout.instruction_count + 1 + layout.cell_count;
    if (count > target->limit - target->origin) {
        assembler->fault.status = lib_fail(
            assembler->fault.error, LIB_LIMIT, "the code needs %lu words, and the target has %lu",
            (unsigned long)count, (unsigned long)(target->limit - target->origin));
        return NULL;
    }
    sxm_code *code = LIB_TAKE(arena, sxm_code, 1);
    sxm_word *words = LIB_TAKE(arena, sxm_word, (size_t)count);
    if (!code || !words || arena->exhausted) return NULL;
    sxm_fill_words(assembler, program->first, &layout, words);
    code->words = words;
    code->instruction_count = (size_t)layout.instruction_count;
    code->word_count = (size_t)count;
    code->origin = target->origin;
    return code;
}

// Not inlined, so that its stack frame is not under those of the declarations.
static LIB_NOINLINE const sxm_code *
sxm_assemble_string(sxm_machine *machine, const sxm_target *target, lib_error *error) {
    const lib_arena *arena = &machine->arena;
    sxm_assembler assembler;
    sxm_block program;
    lib_fill(&assembler, 0, sizeof assembler);
    lib_fill(&program, 0, sizeof program);
    assembler.machine = machine;
    assembler.target = target ? target : &sxm_709;
    assembler.fault.error = error;
    assembler.fault.text = machine->text;
    sxm_new_order(&assembler, &program); // so that there is a place before the first instruction
    sxm_block *list = (sxm_block *)sxm_take_push_down_list(machine, sizeof *list), *end = list;
    for (size_t i = 0; i < machine->output.count && !assembler.fault.status && !arena->exhausted;
         i++) {
        assembler.item = &machine->output.items[i];
        end = sxm_assemble_item(&assembler, list, end);
    }
    for (sxm_block *block = list; block != end && !arena->exhausted; block++) {
        block->label = NULL;
        sxm_combine(&assembler, &program, block, 1);
    }
    if (program.skip_exit && !arena->exhausted) {
        assembler.item = program.skip_exit->item;
        sxm_malformed(&assembler, "its skip exit is left open; join it to a label with w or y");
    }
    const sxm_code *code = NULL;
    if (!assembler.fault.status && !arena->exhausted && program.first)
        code = sxm_place_program(&assembler, &program);
    if (arena->exhausted) assembler.fault.status = lib_fail_memory(error);
    return assembler.fault.status ? NULL : code;
}

LIB_API const sxm_code *sxm_assemble(sxm_machine *machine, const sxm_target *target,
                                     lib_error *error) {
    return sxm_declare(machine, error) ? NULL : sxm_assemble_string(machine, target, error);
}

LIB_API lib_status sxm_write_code(const sxm_code *code, bool octal, lib_write write, void *context,
                                  lib_error *error) {
    lib_output out = {write, context, false};
    const size_t label_width = 8;
    for (size_t i = 0; i < (octal ? code->word_count : code->instruction_count); i++) {
        const sxm_word *word = &code->words[i];
        size_t length = lib_string_length(word->label);
        if (octal && word->unknown)
            return lib_fail(error, LIB_INVALID, "the target has no word for %s", word->operation);
        if (octal) {
            lib_print(&out, "%05lo  %06lo%06lo%s", (unsigned long)(code->origin + i),
                      (unsigned long)(word->value >> 18), (unsigned long)(word->value & 0777777),
                      length || *word->operation ? "  " : "");
        }
        lib_put_escaped(&out, word->label, length, LIB_ESCAPE_MESSAGE);
        if (*word->operation)
            lib_put_repeated(&out, ' ', length < label_width ? label_width - length : 1);
        lib_print(&out, "%s%s", word->operation, *word->operand ? " " : "");
        lib_put_escaped(&out, word->operand, lib_string_length(word->operand), LIB_ESCAPE_MESSAGE);
        lib_put_string(&out, "\n");
    }
    return lib_finish_output(&out, error);
}
