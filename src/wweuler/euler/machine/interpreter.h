// What each instruction does. This is the definition; shortcuts.h is only a quicker way.
#pragma once
#include "operators.h"

static bool wwe_take_step(wwe_euler *euler) {
    if (euler->steps) {
        euler->steps--;
        return true;
    }
    euler->status = LIB_OUT_OF_STEPS;
    return false;
}

// What a native makes cannot wait for a collection, so one that is nearly due comes first.
static bool wwe_prepare_for_host(wwe_euler *euler) {
    uint32_t free_cells = euler->heap - euler->frame_limit - euler->widest;
    if (free_cells < euler->survivors - euler->heap) euler->heap_limit = euler->heap;
    return wwe_has_room(euler, 1);
}

static void wwe_call_native(wwe_euler *euler, const wwe_instruction *head,
                            const wwe_bits *arguments, uint32_t count, bool fetches_again) {
    if (!wwe_prepare_for_host(euler) || !wwe_take_step(euler)) return;
    const wwe_function *function = &euler->host.functions[wwe_operand(head)];
    wwe_value result = {WWE_UNDEF};
    const char *fault =
        function->call(euler, euler->host.context, (const wwe_value *)(const void *)arguments,
                       (size_t)count, &result);
    if (euler->starved) {
        euler->wanted_cells = 1;
        euler->status = LIB_OUT_OF_MEMORY;
    } else if (fault) {
        wwe_fault(euler, "%s: %s", function->name, fault);
    } else {
        euler->cells[euler->frame + euler->code[euler->pc].slot] = result.bits;
        euler->fetches_again = fetches_again;
        euler->pc += !fetches_again;
    }
}

// The new frame starts at the instruction's slot, where the result will be.
static void wwe_enter(wwe_euler *euler, wwe_bits procedure, const wwe_bits *arguments,
                      uint32_t count, bool fetches_again) {
    const wwe_instruction *head = &euler->code[wwe_index_in(procedure)];
    if (head->operation == WWE_NATIVE_HEAD) {
        wwe_call_native(euler, head, arguments, count, fetches_again);
        return;
    }
    uint32_t base = euler->frame + euler->code[euler->pc].slot, scope = wwe_cell_in(procedure);
    if (base > euler->frame_limit) {
        euler->wanted_frame = base;
        euler->status = LIB_OUT_OF_MEMORY;
        return;
    }
    if (!wwe_take_step(euler)) return;
    wwe_bits *frame = euler->cells + base;
    count = wwe_least(count, head->slot - WWE_FIRST_FORMAL);
    lib_move(frame + WWE_FIRST_FORMAL, arguments, (size_t)count * sizeof *frame);
    for (uint32_t i = WWE_FIRST_FORMAL + count; i < head->slot; i++) frame[i] = WWE_UNDEF;
    frame[0] = procedure;
    frame[1] = euler->pc | (fetches_again ? WWE_FETCH_AGAIN : 0) |
               (wwe_lives(euler->cells, scope, base)
                    ? (wwe_bits)wwe_frame_of(euler->cells, scope) << WWE_PARENT_SHIFT
                    : WWE_ORPHAN);
    euler->frame = base;
    euler->pc = wwe_index_in(procedure) + 1;
    euler->fetches_again = false;
}

static void wwe_return(wwe_euler *euler, wwe_bits *frame, wwe_bits result) {
    frame[0] = result;
    euler->fetches_again = (frame[1] & WWE_FETCH_AGAIN) != 0;
    euler->frame = wwe_caller(euler, euler->frame, &euler->pc);
    euler->pc += !euler->fetches_again;
}

// FETCH: follow a reference, once; if that gives a procedure, call it.
static void wwe_fetch(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    bool is_first = instruction->operation == WWE_FETCH_TWICE && !euler->fetches_again;
    wwe_bits *cell = euler->fetches_again ? wwe_follow(euler, slot, false)
                                          : wwe_designated(euler, instruction, false);
    if (cell && is_first && !wwe_has_tag(*cell, WWE_TAG_PROCEDURE)) {
        cell = wwe_follow(euler, cell, false);
        is_first = false;
    }
    if (!cell) return;
    if (wwe_has_tag(*cell, WWE_TAG_PROCEDURE)) {
        wwe_enter(euler, *cell, slot, 0, is_first);
    } else {
        *slot = wwe_lend(euler->cells, *cell);
        euler->fetches_again = false;
        euler->pc++;
    }
}

static void wwe_call_designated(wwe_euler *euler, const wwe_instruction *instruction) {
    const wwe_bits *cell = wwe_designated(euler, instruction, false);
    uint32_t first = wwe_first_subscript(instruction) + instruction->count;
    if (!cell) return;
    if (wwe_has_tag(*cell, WWE_TAG_PROCEDURE)) {
        wwe_enter(euler, *cell, euler->cells + euler->frame + first, instruction->top - first,
                  false);
    } else {
        wwe_fault(euler, "only a procedure can be called, and this is %s", wwe_type_name(*cell));
    }
}

static void wwe_goto(wwe_euler *euler, wwe_bits label) {
    if (!wwe_has_tag(label, WWE_TAG_LABEL)) {
        wwe_fault(euler, "\"goto\" needs a label, not %s", wwe_type_name(label));
    } else if (!wwe_lives(euler->cells, wwe_cell_in(label), wwe_top(euler))) {
        wwe_fault(euler, "this goes to a label whose block has ended");
    } else if (wwe_take_step(euler)) {
        euler->frame = wwe_frame_of(euler->cells, wwe_cell_in(label));
        euler->pc = euler->labels[wwe_index_in(label)];
    }
}

static void wwe_branch(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits condition) {
    if (!wwe_is_logical(condition)) {
        wwe_fault(euler, "a condition must be a logical, not %s", wwe_type_name(condition));
    } else {
        euler->pc =
            condition == WWE_FALSE + instruction->count ? wwe_operand(instruction) : euler->pc + 1;
    }
}

static void wwe_make_procedure(wwe_euler *euler, const wwe_instruction *instruction,
                               wwe_bits *slot) {
    uint32_t scope = instruction[1].count ? wwe_scope_at(euler, wwe_operand(instruction + 1)) : 0;
    if (scope == WWE_NO_SCOPE) return;
    *slot = wwe_box(WWE_TAG_PROCEDURE, euler->pc + 1, scope);
    euler->pc = wwe_operand(instruction);
}

// The operand has the marker around the block, and the number of variables.
LIB_INLINE void wwe_begin_block(wwe_bits *slot, uint32_t operand) {
    slot[0] = wwe_box(WWE_TAG_SIMPLE, operand >> 16, 0);
    for (uint32_t i = operand & 0xFFFF; i; i--) slot[i] = WWE_UNDEF;
}

static wwe_bits wwe_read_number(const wwe_host *host) {
    double number = 0;
    return host->in && host->in(host->context, &number) ? wwe_number(number) : WWE_UNDEF;
}

// Runs one instruction, or sets the status and leaves the machine at that instruction.
LIB_NOINLINE static void wwe_step(wwe_euler *euler) {
    const wwe_instruction *instruction = &euler->code[euler->pc];
    wwe_bits *frame = euler->cells + euler->frame, *slot = frame + instruction->slot;
    const wwe_bits *top = frame + instruction->top, *cell = NULL;
    unsigned operation = instruction->operation;
    switch (operation) {
    case WWE_FETCH:
    case WWE_FETCH_TWICE: wwe_fetch(euler, instruction, slot); return;
    case WWE_CALL: wwe_call_designated(euler, instruction); return;
    case WWE_MAKE_PROCEDURE: wwe_make_procedure(euler, instruction, slot); return;
    case WWE_JUMP: euler->pc = wwe_operand(instruction); return;
    case WWE_BRANCH: wwe_branch(euler, instruction, *slot); return;
    case WWE_GOTO: wwe_goto(euler, *slot); return;
    case WWE_GOTO_HERE:
        if (wwe_take_step(euler)) euler->pc = wwe_operand(instruction);
        return;
    case WWE_RETURN: wwe_return(euler, frame, top[-1]); return;
    case WWE_HALT: euler->halted = true; return;
    // The others go on to the next instruction.
    case WWE_FOLLOW:
        cell = wwe_designated(euler, instruction, false);
        if (cell) *slot = *cell; // not lent: only its type or its length is wanted
        break;
    case WWE_REFER: wwe_refer(euler, instruction, slot); break;
    case WWE_ASSIGN: wwe_assign(euler, instruction, slot); break;
    case WWE_CONSTANT: *slot = instruction->with.constant; break;
    case WWE_MAKE_LABEL: *slot = wwe_name_value(euler, instruction, WWE_TAG_LABEL); break;
    case WWE_MAKE_LIST: wwe_list_of(euler, slot, slot, (uint32_t)(top - slot)); break;
    case WWE_IN: *slot = wwe_read_number(&euler->host); break;
    case WWE_BEGIN: wwe_begin_block(slot, wwe_operand(instruction)); break;
    case WWE_END_BLOCK: *slot = top[-1]; break;
    case WWE_OUT: wwe_out(euler, *slot); break;
    case WWE_IS: *slot = wwe_logical(wwe_type_in(*slot) == instruction->count); break;
    default:
        if (operation < WWE_ADD) {
            wwe_unary(euler, operation, slot);
        } else {
            wwe_binary(euler, operation, slot);
        }
    }
    if (!euler->status) euler->pc++;
}
