// What each instruction does. This is the definition; fast/shortcuts.h is only a quicker way.
//
// An instruction that fails, or lacks room or steps, changes nothing that shows, so it can be run
// again.
#pragma once
#include "operators.h"
#include "printing.h"
#include "room.h"
#include "variables.h"

// Each call and each goto takes a step of the budget, as every loop has one of them.
static bool wwe_take_step(wwe_euler *euler) {
    if (euler->steps == 0) {
        euler->status = LIB_OUT_OF_STEPS;
        return false;
    }
    euler->steps--;
    return true;
}

// ---- Calls

// The instruction has its result, or else the item for its second FETCH.
static void wwe_deliver(wwe_euler *euler, wwe_bits result, bool fetches_again) {
    euler->cells[euler->frame + euler->code[euler->pc].slot] = result;
    euler->fetches_again = fetches_again;
    if (!fetches_again) euler->pc++;
}

static void wwe_call_native(wwe_euler *euler, const wwe_instruction *head,
                            const wwe_bits *arguments, uint32_t count, bool fetches_again) {
    if (!wwe_prepare_for_native(euler)) return;
    if (!wwe_take_step(euler)) return;

    const wwe_function *function = &euler->host.functions[head->with.native.index];
    const wwe_value *values = (const wwe_value *)(const void *)arguments;
    wwe_value result = {WWE_UNDEF};
    const char *fault = function->call(euler, euler->host.context, values, (size_t)count, &result);
    if (euler->is_starved) {
        wwe_ask_for_collection(euler); // the run will fail, but the host gets its room back
    } else if (fault) {
        wwe_fail_run(euler, "%s: %s", function->name, fault);
    } else {
        wwe_deliver(euler, result.bits, fetches_again);
    }
}

static void wwe_enter(wwe_euler *euler, wwe_bits procedure, const wwe_bits *arguments,
                      uint32_t count, bool fetches_again) {
    const wwe_instruction *head = &euler->code[wwe_index_in(procedure)];
    if (head->operation == WWE_NATIVE_HEAD) {
        wwe_call_native(euler, head, arguments, count, fetches_again);
        return;
    }
    uint32_t start = euler->frame + euler->code[euler->pc].slot;
    if (start > euler->frame_limit) {
        wwe_ask_for_frame(euler, start);
        return;
    }
    if (!wwe_take_step(euler)) return;

    // Extra arguments are dropped, and missing ones are undefined.
    wwe_bits *frame = euler->cells + start, *formals = frame + WWE_FIRST_FORMAL;
    uint32_t given = wwe_least(count, wwe_formal_count(head));
    lib_move(formals, arguments, wwe_bytes_in(given));
    for (uint32_t i = given; i < wwe_formal_count(head); i++) formals[i] = WWE_UNDEF;

    uint32_t scope = wwe_cell_in(procedure), parent = 0;
    wwe_bits flags = fetches_again ? WWE_FETCH_AGAIN : 0;
    if (wwe_lives(euler->cells, scope, start)) {
        parent = wwe_frame_of(euler->cells, scope);
    } else {
        flags |= WWE_ORPHAN;
    }
    frame[WWE_PROCEDURE_SLOT] = procedure;
    frame[WWE_WAY_BACK_SLOT] = wwe_way_back(euler->pc, flags, parent);

    euler->frame = start;
    euler->pc = wwe_index_in(procedure) + 1;
    euler->fetches_again = false;
}

static void wwe_return(wwe_euler *euler, const wwe_bits *frame, wwe_bits result) {
    euler->pc = wwe_calling_instruction(frame);
    euler->frame = wwe_calling_frame(euler, euler->frame);
    wwe_deliver(euler, result, wwe_caller_fetches_again(frame));
}

// FETCH: follow a reference, once; if that gives a procedure, call it.
static void wwe_fetch(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    bool has_another = instruction->operation == WWE_FETCH_TWICE && !euler->fetches_again;
    wwe_bits *cell = euler->fetches_again ? wwe_follow(euler, slot, false)
                                          : wwe_designated(euler, instruction, false);

    // If the first of two calls nothing, the second can follow at once.
    if (cell && has_another && !wwe_is_procedure(*cell)) {
        cell = wwe_follow(euler, cell, false);
        has_another = false;
    }
    if (!cell) return;

    if (wwe_is_procedure(*cell)) {
        wwe_enter(euler, *cell, slot, 0, has_another);
    } else {
        wwe_deliver(euler, wwe_lend(euler->cells, *cell), false);
    }
}

static void wwe_call_designated(wwe_euler *euler, const wwe_instruction *instruction) {
    const wwe_bits *cell = wwe_designated(euler, instruction, false);
    if (!cell) return;
    if (!wwe_is_procedure(*cell)) {
        wwe_fail_run(euler, "only a procedure can be called, and this is %s", wwe_describe(*cell));
        return;
    }
    uint32_t first = wwe_first_argument(instruction);
    wwe_enter(euler, *cell, euler->cells + euler->frame + first, instruction->top - first, false);
}

static void wwe_make_procedure(wwe_euler *euler, const wwe_instruction *instruction,
                               wwe_bits *slot) {
    const wwe_instruction *head = instruction + 1;
    LIB_ASSERT(head->operation == WWE_HEAD);
    uint32_t scope = WWE_OUTERMOST_SCOPE;
    if (head->with.head.needs_scope) {
        if (!wwe_own_scope(euler, head->with.head.outer_marker, &scope)) return;
    }
    *slot = wwe_box(WWE_TAG_PROCEDURE, euler->pc + 1, scope);
    euler->pc = instruction->with.jump.target;
}

// ---- Branching (II.B)

static void wwe_goto(wwe_euler *euler, wwe_bits label) {
    if (!wwe_has_tag(label, WWE_TAG_LABEL)) {
        wwe_fail_run(euler, "\"goto\" needs a label, not %s", wwe_describe(label));
    } else if (!wwe_lives(euler->cells, wwe_cell_in(label), wwe_first_free_cell(euler))) {
        wwe_fail_run(euler, "this goes to a label whose block has ended");
    } else if (wwe_take_step(euler)) {
        euler->frame = wwe_frame_of(euler->cells, wwe_cell_in(label));
        euler->pc = euler->labels[wwe_index_in(label)];
    }
}

static void wwe_goto_here(wwe_euler *euler, const wwe_instruction *instruction) {
    if (wwe_take_step(euler)) euler->pc = instruction->with.jump.target;
}

static void wwe_branch(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits condition) {
    if (!wwe_is_logical(condition)) {
        wwe_fail_run(euler, "a condition must be a logical, not %s", wwe_describe(condition));
    } else if (condition == wwe_jumping_value(instruction)) {
        euler->pc = instruction->with.jump.target;
    } else {
        euler->pc++;
    }
}

// ---- The others

// The value is not lent, since only its type or its length is wanted.
static void wwe_look_at(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    const wwe_bits *cell = wwe_designated(euler, instruction, false);
    if (cell) *slot = *cell;
}

LIB_INLINE void wwe_begin_block(const wwe_instruction *instruction, wwe_bits *slot) {
    slot[0] = wwe_bare_marker(instruction->with.block.outer_marker);
    for (unsigned i = instruction->with.block.variable_count; i > 0; i--) slot[i] = WWE_UNDEF;
}

static wwe_bits wwe_in(const wwe_host *host) {
    double number = 0;
    if (!host->in || !host->in(host->context, &number)) return WWE_UNDEF;
    return wwe_number(number);
}

static void wwe_out(wwe_euler *euler, wwe_bits value) {
    if (!euler->host.out) return;
    lib_output out = {euler->host.out, euler->host.context, false};
    wwe_put_value(&out, euler, value);
    lib_put_string(&out, "\n");
    euler->status = lib_finish_output(&out, euler->error);
}

// Runs one instruction, or stops the machine at it. Not inline, so that the fast path, which calls
// it, keeps the processor's registers for itself.
LIB_NOINLINE static void wwe_run_instruction(wwe_euler *euler) {
    LIB_ASSERT(!wwe_has_stopped(euler));
    LIB_ASSERT(euler->frame <= euler->frame_limit &&
               wwe_first_free_cell(euler) <= wwe_stack_end(euler));
    const wwe_instruction *at = &euler->code[euler->pc];
    wwe_bits *frame = euler->cells + euler->frame, *slot = frame + at->slot;

    switch ((wwe_operation)at->operation) {
    // These choose the next instruction themselves.
    case WWE_FETCH:
    case WWE_FETCH_TWICE: wwe_fetch(euler, at, slot); return;
    case WWE_CALL: wwe_call_designated(euler, at); return;
    case WWE_MAKE_PROCEDURE: wwe_make_procedure(euler, at, slot); return;
    case WWE_JUMP: euler->pc = at->with.jump.target; return;
    case WWE_JUMP_IF_FALSE:
    case WWE_JUMP_IF_TRUE: wwe_branch(euler, at, *slot); return;
    case WWE_GOTO: wwe_goto(euler, *slot); return;
    case WWE_GOTO_HERE: wwe_goto_here(euler, at); return;
    case WWE_RETURN: wwe_return(euler, frame, frame[at->top - 1]); return;
    case WWE_HALT: euler->has_halted = true; return;

    // These go on to the one that follows.
    case WWE_FOLLOW: wwe_look_at(euler, at, slot); break;
    case WWE_REFER: wwe_refer(euler, at, slot); break;
    case WWE_ASSIGN: wwe_assign(euler, at, slot); break;
    case WWE_CONSTANT: *slot = at->with.constant; break;
    case WWE_MAKE_LABEL: wwe_value_of_name(euler, at, WWE_TAG_LABEL, slot); break;
    case WWE_MAKE_LIST: wwe_list_of(euler, slot, slot, wwe_operand_count(at)); break;
    case WWE_IN: *slot = wwe_in(&euler->host); break;
    case WWE_OUT: wwe_out(euler, *slot); break;
    case WWE_IS: *slot = wwe_logical(wwe_type_in(*slot) == at->with.test.type); break;
    case WWE_UNARY: wwe_apply_unary(euler, (wwe_unary)at->with.unary.name, slot); break;
    case WWE_BINARY: wwe_apply_binary(euler, (wwe_binary)at->with.binary.name, slot); break;
    case WWE_BEGIN: wwe_begin_block(at, slot); break;
    case WWE_END_BLOCK: *slot = frame[at->top - 1]; break;

    case WWE_HEAD:
    case WWE_NATIVE_HEAD: LIB_ASSERT(false); break;
    }
    if (!wwe_has_stopped(euler)) euler->pc++;
}
