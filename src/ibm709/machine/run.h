// Running the machine: the order of channel events, traps, halts, breakpoints and instructions.
#pragma once
#include "../cpu/processor.h"
#include "../io/channels.h"
#include "control.h"
#include "points.h"
#include "traps.h"

// Replaces an XEC by the instruction that it leads to. False, with a stop, if there is none.
static bool ibm709_follow_xec(ibm709_session *session, uint64_t *word) {
    const ibm709_machine *machine = session->machine;
    for (uint32_t links = 0; ibm709_code_of(*word) == IBM709_XEC; links++) {
        if (links > machine->last_address) {
            ibm709_stop_for(session, IBM709_ENDLESS_WAIT,
                            "this chain of XEC instructions never ends");
            return false;
        }
        *word = *ibm709_operand_at(machine, ibm709_effective_address(machine, *word));
    }
    return true;
}

// Must something be done between any two instructions?
LIB_INLINE bool ibm709_needs_single_steps(const ibm709_machine *machine) {
    return machine->nullifies || machine->traps_transfers || machine->holds_traps ||
           machine->point_count;
}

// Runs the instruction in `word`, and if it is an ordinary one then more, up to `most` in all.
// Returns the steps taken.
static uint32_t ibm709_execute(ibm709_session *session, uint64_t word, uint32_t most) {
    ibm709_machine *machine = session->machine;
    if (!ibm709_follow_xec(session, &word)) return 1;
    if (machine->nullifies) word = ibm709_nullify(machine, word);
    if (machine->traps_transfers) word = ibm709_trap_transfer(machine, word);
    if (ibm709_needs_single_steps(machine)) most = 1;
    machine->holds_traps = false;

    uint32_t count = ibm709_process(machine, word, most);
    if (count == 0) {
        bool is_done = ibm709_control(session, word);
        if (!is_done) return 1;
        count = 1;
    }
    machine->instructions += count;
    machine->passes_breakpoint = false;
    return count;
}

// The instruction at a trap's location stands in for one before the interrupted one, as with XEC.
static void ibm709_execute_trap(ibm709_session *session, unsigned location) {
    ibm709_machine *machine = session->machine;
    machine->ic = ibm709_wrap(machine->ic - 1u);
    machine->stopped_at = (uint16_t)location;
    ibm709_execute(session, *ibm709_word_at(machine, location), 1);
    if (machine->is_halting) machine->halted_at = (uint16_t)location;
}

// Does what is next. Returns the steps taken, which are at most `most`.
static uint32_t ibm709_proceed(ibm709_session *session, uint32_t most) {
    ibm709_machine *machine = session->machine;
    machine->stopped_at = machine->is_halting ? machine->halted_at : machine->ic;

    // A channel's event comes first, and no run of instructions goes past the next one.
    ibm709_channel *channel = ibm709_next_due(machine);
    uint64_t now = ibm709_now(machine);
    if (channel && channel->due <= now) {
        channel->due = now;
        ibm709_channel_event(session, channel);
        return 0;
    }
    if (channel && channel->due - now < most) most = (uint32_t)(channel->due - now);

    unsigned location = ibm709_channel_trap(machine);
    if (location != IBM709_NO_TRAP) {
        ibm709_execute_trap(session, location);
        return 1;
    }

    // A halt waits for the channels.
    if (machine->is_halting && channel) {
        ibm709_wait(machine);
        return 1;
    }
    if (machine->is_halting) {
        machine->is_halting = false;
        ibm709_stop_for(session, IBM709_HALTED, "halt");
        return 0;
    }

    if (ibm709_is_at_breakpoint(machine)) {
        ibm709_stop_for(session, IBM709_BREAKPOINT, "breakpoint");
        machine->passes_breakpoint = true;
        return 0;
    }
    return ibm709_execute(session, *ibm709_operand_at(machine, machine->ic), most);
}

// A halt with nothing to wait for takes no further step.
static bool ibm709_halts_at_once(ibm709_machine *machine) {
    return machine->is_halting && !machine->enabled_traps && !ibm709_next_due(machine);
}

static void ibm709_end_printed_lines(ibm709_machine *machine) {
    ibm709_session quiet = {machine, NULL, IBM709_STEPS_SPENT}; // the cause of the stop stays
    for (unsigned number = 0; number < IBM709_CHANNELS; number++) {
        unsigned address = ibm709_on_channel(number, IBM709_PRINTER_ADDRESS);
        ibm709_unit *printer = ibm709_find_unit(machine, address);
        if (printer) ibm709_end_line(&quiet, printer, &machine->channels[number]);
    }
}

LIB_API ibm709_stop ibm709_run(ibm709_machine *machine, uint64_t steps, lib_error *error) {
    // The host may have changed the machine since the last run.
    machine->xr[0] = 0;
    if (machine->ic != machine->stopped_at) machine->passes_breakpoint = false;
    ibm709_note_watched_words(machine);

    ibm709_session session = {machine, error, IBM709_STEPS_SPENT};
    while (!ibm709_has_stopped(&session) && (steps || ibm709_halts_at_once(machine))) {
        uint32_t most = steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX;
        uint32_t taken = ibm709_proceed(&session, most);
        LIB_ASSERT(taken <= most);
        steps -= taken;
        if (machine->point_count) ibm709_check_watches(&session);
    }

    if (!ibm709_has_stopped(&session)) {
        lib_fail_plain(error, LIB_OUT_OF_STEPS, "the machine has used all its steps");
        machine->stopped_at = machine->ic;
    } else if (session.stop != IBM709_BREAKPOINT && session.stop != IBM709_WATCHPOINT) {
        ibm709_end_printed_lines(machine);
    }
    machine->stop = (uint8_t)session.stop;
    return session.stop;
}
