// sxm_declare: the two passes of Part 3 over the output string.
//
// The report leaves the syntax machine at each m or i. We evaluate them, in the same order, once
// the first scan has ended, so that a failed alternative never has a declaration to take back.
#pragma once
#include "operators.h"
#include "substitution.h"

// Where the last `count` values of the push-down list start.
static sxm_item *sxm_start_of_values(sxm_item *list_end, uint32_t count) {
    sxm_item *start = list_end;
    while (count > 0) {
        start--;
        count = count - 1 + sxm_operand_count(start);
    }
    return start;
}

static void sxm_declare_item(sxm_declarer *declarer) {
    const sxm_item *item = &declarer->item;
    const sxm_operator_row *row = sxm_operator_row_of(item);
    if (!row || row->evaluator != SXM_BY_DECLARATIONS) {
        sxm_leave_item(declarer);
        return;
    }
    if (!sxm_check_operand_count(&declarer->fault, "evaluate", row, item)) return;

    // An s leaves its operands where they are. To walk over them each time would be quadratic.
    if (row->letter != 's')
        declarer->operands = sxm_start_of_values(declarer->list_end, item->value);
    switch (row->letter) {
    case 'k': sxm_operator_k(declarer); break;
    case 'm': sxm_operator_m(declarer); break;
    case 'j': sxm_operator_j(declarer); break;
    case 'i': sxm_operator_i(declarer); break;
    case 'n': sxm_operator_n(declarer); break;
    case 'p': sxm_operator_p(declarer); break;
    case 'q': sxm_operator_q(declarer); break;
    case 'r': sxm_operator_r(declarer); break;
    case 's': sxm_operator_s(declarer); break;
    default: LIB_ASSERT(false); // a row of sxm_operator_table has no case here
    }
}

LIB_API lib_status sxm_declare(sxm_machine *machine, lib_error *error) {
    lib_status status = sxm_need_output(machine, error);
    if (status != LIB_OK || machine->stage == SXM_DECLARED) return status;
    machine->compare_name = sxm_compare_name;
    machine->put_symbol = sxm_put_symbol;

    sxm_tape *string = &machine->output;
    sxm_declarer declarer;
    lib_fill(&declarer, 0, sizeof declarer);
    declarer.machine = machine;
    declarer.arena = &machine->arena;
    declarer.fault.error = error;
    declarer.fault.text = machine->text;
    declarer.list_end = string->items;

    // The first pass leaves a symbol for each statement, and the second puts their formulas in.
    for (size_t i = 0; i < string->count && !sxm_declarer_has_stopped(&declarer); i++) {
        LIB_ASSERT(declarer.list_end <= &string->items[i]);
        declarer.item = string->items[i];
        sxm_declare_item(&declarer);
    }
    sxm_tape result = sxm_substitute(&declarer, string->items, declarer.list_end);

    // After a fault the string is half rewritten, and so of no more use.
    if (sxm_declarer_has_stopped(&declarer)) {
        machine->stage = SXM_NO_OUTPUT;
        return machine->arena.exhausted ? lib_fail_memory(error) : declarer.fault.status;
    }
    sxm_settle(&machine->arena, string, result.items, result.count);
    machine->stage = SXM_DECLARED;
    return LIB_OK;
}
