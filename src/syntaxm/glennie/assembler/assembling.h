// sxm_assemble: the output string is evaluated on a push-down list (1.8), and what is left there
// becomes the words of one program.
#pragma once
#include "../declarations/declaring.h"
#include "../machine/postfix.h"
#include "operators.h"
#include "target709.h"
#include "words.h"

// The item is an operator, and `row` is not one of the assembler's.
static void sxm_refuse_operator(sxm_assembler *assembler, const sxm_operator_row *row) {
    lib_output reason = sxm_fail_at_item(&assembler->fault, "assemble", assembler->item);
    if (row) {
        lib_put_string(&reason, "it is an operator of the declarations, so only the first scan may "
                                "write it, and an s only among the operands of i or m");
        return;
    }
    const char *separator = "its type must be one of the assembler's: ";
    for (size_t i = 0; i < LIB_COUNT(sxm_operator_table); i++) {
        if (sxm_operator_table[i].evaluator != SXM_BY_ASSEMBLER) continue;
        lib_print(&reason, "%s%c", separator, sxm_operator_table[i].letter);
        separator = ", ";
    }
}

// What the item leaves on `level` of the list, where its operands start if it has any.
static sxm_block sxm_assemble_item(sxm_assembler *assembler, sxm_block *list, size_t level) {
    const sxm_item *item = assembler->item;
    sxm_block result = sxm_null_block();
    if (item->kind != SXM_OPERATOR) {
        result.name = item;
        return result;
    }

    const sxm_operator_row *row = sxm_operator_row_of(item);
    if (!row || row->evaluator != SXM_BY_ASSEMBLER) {
        sxm_refuse_operator(assembler, row);
        return result;
    }
    if (!sxm_check_operand_count(&assembler->fault, "assemble", row, item)) return result;

    sxm_block *operands = &list[level];
    size_t count = (size_t)item->value;
    switch (row->letter) {
    case 'a': return sxm_operator_a(assembler, operands, count);
    case 'c': return sxm_operator_c(assembler, operands, count);
    case 'd': return sxm_operator_d(assembler, operands, count);
    case 'x': return sxm_operator_x(assembler, operands, count);
    case 'v': return sxm_operator_v(assembler, operands, count);
    case 'w': return sxm_operator_w(assembler, operands);
    case 'y': return sxm_operator_y(assembler, operands);
    case 'e': return sxm_operator_e(assembler, list, level);
    case 'b': return sxm_operator_b(assembler, operands);
    case 't': return sxm_operator_t(assembler, operands, count);
    default: LIB_ASSERT(false); return result; // a row of sxm_operator_table has no case here
    }
}

// Combines all the levels that are left, as a last v would.
static sxm_block sxm_whole_program(sxm_assembler *assembler, sxm_block *list, size_t height) {
    // No w or y can use a label now, and v would refuse a second one.
    for (size_t level = 0; level < height; level++) list[level].label = NULL;
    sxm_block all = sxm_operator_v(assembler, list, height);
    if (all.skip_exit) {
        sxm_cannot_assemble(assembler, all.skip_exit->item,
                            "its skip exit is left open; join it to a label with w or y");
    }

    return sxm_with_first_gap(assembler, &all);
}

// The result counts only if the assembler has not stopped.
static const sxm_code *sxm_assemble_string(sxm_assembler *assembler, sxm_machine *machine) {
    const sxm_tape *string = &machine->output;
    sxm_block *list = (sxm_block *)sxm_take_push_down_list(machine, sizeof *list);
    if (!list) return NULL;

    // Each item's result takes the level of its first operand, or with none a new level.
    size_t height = 0;
    for (size_t i = 0; i < string->count; i++) {
        assembler->item = &string->items[i];
        LIB_ASSERT(sxm_operand_count(assembler->item) <= height);
        size_t level = height - (size_t)sxm_operand_count(assembler->item);
        sxm_block result = sxm_assemble_item(assembler, list, level);
        if (sxm_assembler_has_stopped(assembler)) return NULL;
        list[level] = result;
        height = level + 1;
    }

    // Now the order of the lines can be settled, then their addresses, and then their words.
    sxm_block program = sxm_whole_program(assembler, list, height);
    if (sxm_assembler_has_stopped(assembler)) return NULL;
    sxm_place_subexpressions(assembler, &program);
    sxm_layout layout = sxm_lay_out(assembler, &program);
    if (sxm_assembler_has_stopped(assembler)) return NULL;
    return sxm_make_words(assembler, &program, &layout);
}

// Not inlined, so that its part of the stack is not in use during the declarations' second scans.
static LIB_NOINLINE const sxm_code *sxm_run_assembler(sxm_machine *machine,
                                                      const sxm_target *target, lib_error *error) {
    sxm_assembler assembler;
    lib_fill(&assembler, 0, sizeof assembler);
    assembler.arena = &machine->arena;
    assembler.target = target;
    assembler.fault.error = error;
    assembler.fault.text = machine->text;

    const sxm_code *code = sxm_assemble_string(&assembler, machine);
    if (machine->arena.exhausted) lib_fail_memory(error);
    return sxm_assembler_has_stopped(&assembler) ? NULL : code;
}

LIB_API const sxm_code *sxm_assemble(sxm_machine *machine, const sxm_target *target,
                                     lib_error *error) {
    lib_status status = sxm_declare(machine, error);
    if (status != LIB_OK) return NULL;
    return sxm_run_assembler(machine, target ? target : &sxm_709, error);
}
