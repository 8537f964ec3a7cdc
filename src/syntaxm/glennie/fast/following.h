// Following the moves of the table along a text.
//
// The functions that take `writes` are inlined into two loops, one for each value, so that matching
// pays nothing for the output.
#pragma once
#include "../machine/scan.h"
#include "moves.h"

#if LIB_FAST

// The bytes that a machine must have been given before the table is worth building. Tests lower it.
#ifndef SXM_AUTOMATON_FROM
#define SXM_AUTOMATON_FROM 2048
#endif

enum {
    SXM_MOST_REREADING = 16, // times the text; beyond that, results must be remembered
    SXM_TAPE_HEADROOM = 256, // items that the tape has room for before each stretch of moves
    SXM_RUN_CHECK = 16       // bytes between two looks at whether the row has stayed the same
};

typedef enum sxm_automaton_verdict {
    SXM_AUTOMATON_GOES_ON,
    SXM_AUTOMATON_ACCEPTS,
    SXM_AUTOMATON_REJECTS,
    SXM_AUTOMATON_GIVES_UP
} sxm_automaton_verdict;

typedef struct sxm_follower {
    sxm_machine *machine;
    sxm_automaton *automaton;
    const uint8_t *text;
    size_t length;
    sxm_transition *row;
    sxm_call_slot *window;
    size_t position, written, values; // as in sxm_state
    uint64_t reread;                  // bytes and items that False exits have undone
} sxm_follower;

// ---- Room

// Takes, under the window, all the slots that a situation can use.
LIB_INLINE bool sxm_reserve_slots(const sxm_follower *run) {
    const size_t size = lib_aligned((SXM_MOST_CALLS + 1) * sizeof(sxm_call_slot));
    lib_arena *arena = &run->machine->arena;
    if ((size_t)((unsigned char *)run->window - arena->top) >= size) return true;
    return lib_arena_claim(arena, size, 1, true) != NULL;
}

LIB_INLINE bool sxm_reserve_items(const sxm_follower *run) {
    sxm_tape *tape = &run->machine->output;
    if (tape->capacity - run->written >= SXM_TAPE_HEADROOM) return true;
    return sxm_lengthen(&run->machine->arena, tape, SXM_TAPE_HEADROOM);
}

// ---- The inner loop: characters of ASCII that are simply taken

LIB_INLINE void sxm_fill_slot(const sxm_follower *run, const sxm_transition *move, bool writes) {
    sxm_call_slot *slot = run->window - move->slot;
    slot->position = (uint32_t)run->position;
    if (!writes) return;
    slot->written = (uint32_t)run->written;
    slot->values = (uint32_t)run->values;
}

// Takes the characters that keep to one row, as in a long string. No look-up then waits for the
// one before it.
LIB_INLINE void sxm_pass_run(sxm_follower *run, size_t stop) {
    for (; run->position < stop; run->position++) {
        const sxm_transition *move =
            sxm_move_for_byte(run->automaton, run->row, run->text[run->position]);
        if (move->next != run->row || move->action != SXM_ADVANCE) break;
        sxm_fill_slot(run, move, false);
    }
}

// The item is stored in any case, and counted only if it is copied, which saves a branch.
LIB_INLINE void sxm_follow_copy(sxm_follower *run, sxm_item *items, const sxm_transition *move,
                                uint32_t code, size_t end) {
    size_t copied = move->copied;
    items[run->written] = sxm_character_item(code, run->position, end);
    run->written += copied;
    run->values += copied;
}

LIB_INLINE void sxm_follow_advances(sxm_follower *run, bool writes) {
    // One item of the headroom is left for the move that ends this stretch.
    size_t stop = run->length;
    if (writes && stop - run->position >= SXM_TAPE_HEADROOM)
        stop = run->position + SXM_TAPE_HEADROOM - 1;

    sxm_item *items = run->machine->output.items;
    const sxm_transition *earlier_row = run->automaton->first_row;
    for (; run->position < stop; run->position++) {
        if (!writes && run->position % SXM_RUN_CHECK == 0) {
            if (run->row == earlier_row) sxm_pass_run(run, stop - 1);
            earlier_row = run->row;
        }
        uint8_t byte = run->text[run->position];
        const sxm_transition *move = sxm_move_for_byte(run->automaton, run->row, byte);
        if (LIB_UNLIKELY(move->action != SXM_ADVANCE)) break;
        run->row = move->next;
        sxm_fill_slot(run, move, writes);
        if (writes) sxm_follow_copy(run, items, move, byte, run->position + 1);
    }
}

// ---- All other moves

LIB_INLINE sxm_automaton_verdict sxm_follow_narrowing(sxm_follower *run,
                                                      const sxm_transition *move) {
    run->window -= move->call_slot;
    run->window->outer_row = move->with.outer_row;
    run->window->outer_slot = move->call_slot;
    return sxm_reserve_slots(run) ? SXM_AUTOMATON_GOES_ON : SXM_AUTOMATON_GIVES_UP;
}

LIB_INLINE void sxm_follow_naming(sxm_follower *run, const sxm_transition *move) {
    const sxm_call_slot *entry = run->window - move->call_slot;
    sxm_item pattern = {(const char *)run->machine->program.pool + move->with.naming,
                        (uint32_t)(run->values - entry->values), entry->position,
                        (uint32_t)run->position, SXM_OPERATOR};
    run->values = (size_t)entry->values + 1;
    run->machine->output.items[run->written++] = pattern;
}

LIB_INLINE sxm_automaton_verdict sxm_follow_going_back(sxm_follower *run,
                                                       const sxm_transition *move, bool writes) {
    const sxm_call_slot *entry = run->window - move->call_slot;
    LIB_ASSERT(entry->position <= run->position);
    run->reread += run->position - entry->position + 1;
    run->position = (size_t)entry->position;
    if (writes) {
        run->reread += run->written - entry->written;
        run->written = (size_t)entry->written;
        run->values = (size_t)entry->values;
    }
    bool is_too_slow = run->reread / SXM_MOST_REREADING > run->length;
    return is_too_slow ? SXM_AUTOMATON_GIVES_UP : SXM_AUTOMATON_GOES_ON;
}

LIB_INLINE sxm_automaton_verdict sxm_follow_leaving(sxm_follower *run, const sxm_transition *move) {
    bool holds = move->action == SXM_LEAVE_TRUE;
    if (!run->window->outer_row) {
        bool matches = holds && sxm_ends_text(run->machine, run->position);
        return matches ? SXM_AUTOMATON_ACCEPTS : SXM_AUTOMATON_REJECTS;
    }

    run->row = sxm_row_at(run->automaton, run->window->outer_row);
    run->window += run->window->outer_slot;
    if (holds && !move->with.given) return SXM_AUTOMATON_GOES_ON; // as that row expects
    run->row = sxm_row_after_exit(run->machine, run->row, move);
    return run->row ? SXM_AUTOMATON_GOES_ON : SXM_AUTOMATON_GIVES_UP;
}

// Makes one move of any kind, for any character or for the end of the text.
LIB_INLINE sxm_automaton_verdict sxm_follow_move(sxm_follower *run, bool writes) {
    sxm_machine *machine = run->machine;
    size_t end = run->position;
    uint32_t code = SXM_END_CODE;
    if (end < run->length) code = sxm_decode_quickly((const char *)run->text, run->length, &end);

    // A new row may move the tape, which must then know its length.
    if (writes) machine->output.count = run->written;
    sxm_transition *move = sxm_move_for_code(run->automaton, run->row, code);
    if (move->action == SXM_NOT_WORKED_OUT && !sxm_work_out(machine, run->row, code, move))
        return SXM_AUTOMATON_GIVES_UP;
    run->row = move->next;
    sxm_fill_slot(run, move, writes);

    switch ((sxm_move_action)move->action) {
    case SXM_ADVANCE:
    case SXM_NARROW:
        if (writes) sxm_follow_copy(run, machine->output.items, move, code, end);
        run->position = end;
        return move->action == SXM_NARROW ? sxm_follow_narrowing(run, move) : SXM_AUTOMATON_GOES_ON;
    case SXM_WRITE_NAMING:
        if (writes) sxm_follow_naming(run, move);
        break;
    case SXM_GO_BACK: return sxm_follow_going_back(run, move, writes);
    case SXM_LEAVE_TRUE:
    case SXM_LEAVE_FALSE: return sxm_follow_leaving(run, move);
    case SXM_NOT_WORKED_OUT: LIB_ASSERT(false); break;
    }
    return SXM_AUTOMATON_GOES_ON;
}

// ---- A whole text

LIB_INLINE sxm_automaton_verdict sxm_follow_text(sxm_machine *machine, bool writes) {
    sxm_follower run;
    run.machine = machine;
    run.automaton = machine->automaton;
    run.text = (const uint8_t *)machine->text;
    run.length = machine->length;
    run.row = machine->automaton->first_row;
    run.position = run.written = run.values = 0;
    run.reread = 0;
    run.window = LIB_TAKE_SCRATCH(&machine->arena, sxm_call_slot, 1);
    if (!run.window || !sxm_reserve_slots(&run)) return SXM_AUTOMATON_GIVES_UP;

    for (;;) {
        if (writes && !sxm_reserve_items(&run)) return SXM_AUTOMATON_GIVES_UP;
        sxm_follow_advances(&run, writes);
        sxm_automaton_verdict verdict = sxm_follow_move(&run, writes);
        if (verdict != SXM_AUTOMATON_GOES_ON) return verdict;
    }
}

// Runs the machine's text, on clear tapes, if that is worth while.
static sxm_automaton_verdict sxm_run_automaton(sxm_machine *machine, bool writes) {
    machine->bytes_seen += (uint64_t)machine->length + 1; // even an empty text is some work
    if (machine->bytes_seen < SXM_AUTOMATON_FROM) return SXM_AUTOMATON_GIVES_UP;

    if (machine->automaton && machine->automaton->writes != writes) sxm_drop_automaton(machine);
    if (!machine->automaton) sxm_make_automaton(machine, writes);
    if (!machine->automaton || !machine->automaton->first_row) return SXM_AUTOMATON_GIVES_UP;

    machine->output = sxm_new_tape(&machine->arena);
    sxm_automaton_verdict verdict =
        writes ? sxm_follow_text(machine, true) : sxm_follow_text(machine, false);
    lib_release_scratch(&machine->arena, machine->ceiling);
    return verdict;
}

#endif
