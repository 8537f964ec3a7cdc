// Working out a move: the steps of machine/machine.h, obeyed on a situation and one character,
// until something must be done to a tape.
#pragma once
#include "windows.h"

#if LIB_FAST

// A move may take this many steps. One that takes more needs remembered results.
enum { SXM_LONGEST_MOVE = 1024, SXM_LONGEST_MOVE_PER_STEP = 8 };

// A move in the making. Each function below obeys one step, and returns the next.
typedef struct sxm_foresight {
    const sxm_program *program;
    sxm_situation *now;
    uint32_t code;      // of the character under the reading head
    size_t older_calls; // made before this move. The False exit of any other has nothing to undo
    sxm_transition move;
} sxm_foresight;

static void sxm_foresee_push(sxm_foresight *sight, uint16_t recognizer) {
    sxm_situation *now = sight->now;
    LIB_ASSERT(now->call_count < SXM_MOST_CALLS);
    sxm_open_call call = {now->step, recognizer, sight->move.slot, now->marks, now->given};
    now->calls[now->call_count++] = call;
}

static void sxm_foresee_advance(sxm_foresight *sight, const sxm_step *comparator) {
    sight->move.action = SXM_ADVANCE;
    sight->move.copied = sxm_is_underlined(comparator) ? 1 : 0;
}

static uint16_t sxm_foresee_class(sxm_foresight *sight, const sxm_step *step) {
    if (!sxm_in_class(sxm_body(sight->program->pool, step->data), sight->code))
        return step->if_false;
    sxm_foresee_advance(sight, step);
    return step->if_true;
}

// A chain takes one move for each character, and is a subroutine from its first to its last.
static uint16_t sxm_foresee_chain(sxm_foresight *sight, const sxm_step *step) {
    sxm_situation *now = sight->now;
    sxm_bytes chain = sxm_body(sight->program->pool, step->data);
    size_t read = (size_t)now->chain_read;
    bool is_under_way = read > 0;
    now->chain_read = 0;
    if (sight->code != lib_decode(chain.start, chain.length, &read))
        return is_under_way ? (uint16_t)SXM_FALSE : step->if_false;

    sxm_foresee_advance(sight, step);
    if (read == chain.length) {
        if (is_under_way) now->call_count--;
        return step->if_true;
    }
    if (!is_under_way) sxm_foresee_push(sight, SXM_NO_LEVEL);
    now->chain_read = (uint32_t)read;
    return now->step;
}

static uint16_t sxm_foresee_call(sxm_foresight *sight, const sxm_step *step) {
    if (step->function == SXM_CALL) {
        sxm_foresee_push(sight, step->data);
        sight->now->marks = sight->now->given = 0;
    } else {
        sxm_foresee_push(sight, SXM_NO_LEVEL);
    }
    return step->data;
}

static uint16_t sxm_foresee_true_exit(sxm_foresight *sight) {
    sxm_situation *now = sight->now;
    const sxm_open_call *call = &now->calls[--now->call_count];
    if (call->recognizer != SXM_NO_LEVEL) {
        now->marks = call->marks | now->given;
        now->given = call->given;
    }
    if (now->call_count < sight->older_calls) {
        sight->older_calls--;
        sight->move.slot = (uint8_t)(now->calls[now->call_count - 1].slot + 1);
    }
    return sight->program->steps[call->step].if_true;
}

static uint16_t sxm_foresee_false_exit(sxm_foresight *sight) {
    sxm_situation *now = sight->now;
    const sxm_open_call *call = &now->calls[--now->call_count];
    now->marks = call->marks;
    now->given = call->given;
    if (now->call_count < sight->older_calls) {
        sight->move.action = SXM_GO_BACK;
        sight->move.call_slot = (uint8_t)call->slot;
    }
    return sight->program->steps[call->step].if_false;
}

static uint16_t sxm_foresee_exit(sxm_foresight *sight, bool holds) {
    if (sight->now->call_count > 1)
        return holds ? sxm_foresee_true_exit(sight) : sxm_foresee_false_exit(sight);

    // The next step is in the situation that waits.
    sight->move.action = holds ? SXM_LEAVE_TRUE : SXM_LEAVE_FALSE;
    sight->move.with.given = sight->now->given;
    return sight->now->step;
}

static uint16_t sxm_foresee_naming(sxm_foresight *sight, const sxm_step *step) {
    const sxm_open_call *level = &sight->now->calls[sight->now->call_count - 1];
    while (level->recognizer == SXM_NO_LEVEL) level--; // a window starts with a level
    const uint8_t *pool = sight->program->pool;
    sight->move.action = SXM_WRITE_NAMING;
    sight->move.call_slot = (uint8_t)level->slot;
    sight->move.with.naming = (uint32_t)(sxm_naming_fields(pool, step) - (const char *)pool);
    return step->if_true;
}

static uint16_t sxm_foresee_step(sxm_foresight *sight, bool writes) {
    sxm_situation *now = sight->now;
    const sxm_step *step = &sight->program->steps[now->step];
    switch ((sxm_function)step->function) {
    case SXM_CHAIN: return sxm_foresee_chain(sight, step);
    case SXM_CLASS: return sxm_foresee_class(sight, step);
    case SXM_NAME_CLASS: return step->if_false; // a text holds no internal names
    case SXM_CALL:
    case SXM_TRY: return sxm_foresee_call(sight, step);
    case SXM_TRUE: return sxm_foresee_exit(sight, true);
    case SXM_FALSE: return sxm_foresee_exit(sight, false);
    case SXM_SET_MARK: now->given |= sxm_mark_of(step); break;
    case SXM_TEST_MARK: return now->marks & sxm_mark_of(step) ? step->if_true : step->if_false;
    case SXM_NAMING: return writes ? sxm_foresee_naming(sight, step) : step->if_true;
    case SXM_EMPTY: break;
    }
    return step->if_true;
}

// Fills in the move of `row` for a character, or returns false to give up. It is not inlined, since
// it runs seldom and would take registers from the loop that calls it.
static LIB_NOINLINE bool sxm_work_out(sxm_machine *machine, const sxm_transition *row,
                                      uint32_t code, sxm_transition *result) {
    sxm_situation *now = sxm_situation_of(machine->automaton, row);
    sxm_foresight sight = {
        &machine->program, now, code, now->call_count, {NULL, {0}, SXM_NOT_WORKED_OUT, 0, 0, 0}};
    sxm_transition *move = &sight.move;
    move->slot = (uint8_t)(now->calls[now->call_count - 1].slot + 1);

    uint32_t steps_left =
        SXM_LONGEST_MOVE + SXM_LONGEST_MOVE_PER_STEP * (uint32_t)machine->program.step_count;
    for (; move->action == SXM_NOT_WORKED_OUT; steps_left--) {
        if (!steps_left || now->call_count == SXM_MOST_CALLS) return false;
        now->step = sxm_foresee_step(&sight, machine->automaton->writes);
    }
    LIB_ASSERT(move->slot <= SXM_MOST_CALLS);

    if (move->action == SXM_ADVANCE && !sxm_narrow_window(machine, move)) return false;
    if (move->action != SXM_LEAVE_TRUE && move->action != SXM_LEAVE_FALSE) {
        move->next = sxm_row_for(machine, now);
        if (!move->next) return false;
    }
    *result = *move;
    return true;
}

#endif
