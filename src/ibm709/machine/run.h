// Running the machine: the order of channel events, traps, halts, breakpoints and instructions.
#pragma once
#include "control.h"

#define IBM709_WATCHES 0100000u // in a point, beside its address

LIB_API lib_status ibm709_power_on(ibm709_machine *machine, uint64_t *core, size_t words) {
    lib_fill(machine, 0, sizeof *machine);
    if (!core || !words || words > 0100000 || (words & (words - 1))) return LIB_INVALID;
    machine->core = core;
    machine->last_address = (uint16_t)(words - 1);
    machine->traps_floating = true;
    return LIB_OK;
}

LIB_API bool ibm709_set_point(ibm709_machine *machine, ibm709_stop kind, unsigned address,
                              bool on) {
    unsigned point = (address & machine->last_address) |
                     (kind == IBM709_WATCHPOINT ? IBM709_WATCHES : 0),
             at = 0;
    while (at < machine->point_count && machine->points[at] != point) at++;
    if (on && at == IBM709_MOST_POINTS) return false;
    if (on && at == machine->point_count) machine->points[machine->point_count++] = (uint16_t)point;
    if (!on && at < machine->point_count)
        machine->points[at] = machine->points[--machine->point_count];
    return true;
}

// Stops if a watched word has changed; but what the host has changed is only noted.
static void ibm709_check_watches(ibm709_session *session, bool by_program) {
    ibm709_machine *machine = session->machine;
    for (unsigned i = 0; i < machine->point_count; i++) {
        uint64_t word = *ibm709_word_at(machine, machine->points[i]);
        if (by_program && machine->points[i] & IBM709_WATCHES && word != machine->watched[i]) {
            lib_output out = ibm709_stop_for(session, IBM709_WATCHPOINT, "watchpoint: ");
            lib_print(&out, "the word at %05o has changed", machine->points[i] - IBM709_WATCHES);
        }
        machine->watched[i] = word;
    }
}

static bool ibm709_is_at_breakpoint(const ibm709_machine *machine) {
    for (unsigned i = 0; i < machine->point_count; i++) {
        if (machine->points[i] == (machine->ic & machine->last_address))
            return !machine->passes_breakpoint;
    }
    return false;
}

// The first channel that asks for a trap stores its causes and the way back. Returns the location
// of the instruction that is to run, or 0.
static unsigned ibm709_channel_trap(ibm709_machine *machine) {
    if (!machine->traps_allowed || machine->holds_traps) return 0;
    for (unsigned number = 0; number < IBM709_CHANNELS; number++) {
        ibm709_channel *channel = &machine->channels[number];
        uint64_t causes = 0;
        if (channel->unit) continue;
        if (machine->enabled_traps >> number & 1) {
            causes = ibm709_test_and_clear(&channel->wants_trap);
            if (ibm709_test_and_clear(&channel->end_of_file)) causes |= 4;
        }
        if (machine->enabled_traps >> (18 + number) & 1 &&
            ibm709_test_and_clear(&channel->tape_check))
            causes |= 2;
        if (!causes) continue;
        if (ibm709_test_and_clear(&machine->is_halting)) machine->ic = machine->ic_if_trapped;
        ibm709_store_part(ibm709_word_at(machine, 012 + 2 * number),
                          IBM709_DECREMENT | IBM709_ADDRESS, causes << 18 | machine->ic);
        machine->traps_allowed = machine->nullifies = false;
        return 013 + 2 * number;
    }
    return 0;
}

// While the upper half of the core is nullified, addresses and index registers lose their top bit.
static uint64_t ibm709_nullify(ibm709_machine *machine, uint64_t word) {
    unsigned mask = ibm709_address_mask(machine);
    machine->ic = (uint16_t)(machine->ic & mask);
    for (unsigned tag = 1; tag <= 4; tag *= 2)
        machine->xr[tag] = (uint16_t)(machine->xr[tag] & mask);
    return ibm709_code_of(word) & 03000 ? word & ~((uint64_t)(077777 & ~mask) << 18) : word;
}

// Runs the instruction in `word`, and if it is an ordinary one then more, up to `most` in all.
// Returns the steps taken.
static uint32_t ibm709_execute(ibm709_session *session, uint64_t word, uint32_t most) {
    ibm709_machine *machine = session->machine;
    for (uint32_t links = 0; ibm709_code_of(word) == IBM709_XEC; links++) {
        if (links > machine->last_address) {
            ibm709_stop_for(session, IBM709_ENDLESS_WAIT,
                            "this chain of XEC instructions never ends");
            return 1;
        }
        word =
            machine->core[ibm709_effective_address(machine, word) & ibm709_address_mask(machine)];
    }
    if (machine->nullifies) word = ibm709_nullify(machine, word);
    if (machine->traps_transfers) word = ibm709_trap_transfer(machine, word);
    if (machine->nullifies || machine->traps_transfers || machine->holds_traps ||
        machine->point_count)
        most = 1;
    machine->holds_traps = false;
    uint32_t count = ibm709_process(machine, word, most);
    if (!count) {
        uint32_t next = ibm709_control(session, word);
        if (next == IBM709_NOT_DONE) return 1;
        machine->ic = next & 077777;
        count = 1;
    }
    machine->instructions += count;
    machine->passes_breakpoint = false;
    return count;
}

// Does what is next. Returns the steps taken.
static uint32_t ibm709_proceed(ibm709_session *session, uint32_t most) {
    ibm709_machine *machine = session->machine;
    ibm709_channel *channel = ibm709_next_due(machine);
    uint64_t now = ibm709_now(machine);
    machine->stopped_at = machine->is_halting ? machine->halted_at : machine->ic;
    if (channel && channel->due <= now) {
        channel->due = now;
        ibm709_channel_event(session, channel);
        return 0;
    }
    if (channel && channel->due - now < most) most = (uint32_t)(channel->due - now);
    unsigned location = ibm709_channel_trap(machine);
    if (location) {
        // The instruction there stands in for one before the interrupted one, as with XEC.
        machine->ic = (machine->ic - 1u) & 077777;
        machine->stopped_at = (uint16_t)location;
        ibm709_execute(session, *ibm709_word_at(machine, location), 1);
        if (machine->is_halting) machine->halted_at = (uint16_t)location;
        return 1;
    }
    if (machine->is_halting) {
        machine->is_halting = channel != NULL;
        if (!channel) ibm709_stop_for(session, IBM709_HALTED, "halt");
        ibm709_wait(machine);
        return channel != NULL;
    }
    if (!ibm709_is_at_breakpoint(machine))
        return ibm709_execute(session, machine->core[machine->ic & ibm709_address_mask(machine)],
                              most);
    ibm709_stop_for(session, IBM709_BREAKPOINT, "breakpoint");
    machine->passes_breakpoint = true;
    return 0;
}

static void ibm709_end_printed_lines(ibm709_machine *machine) {
    ibm709_session quiet = {machine, NULL, IBM709_STEPS_SPENT};
    for (unsigned number = 0; number < IBM709_CHANNELS; number++) {
        ibm709_unit *printer = ibm709_find_unit(machine, IBM709_PRINTER('A') + number * 01000);
        if (printer) ibm709_end_line(&quiet, printer, &machine->channels[number]);
    }
}

LIB_API ibm709_stop ibm709_run(ibm709_machine *machine, uint64_t steps, lib_error *error) {
    ibm709_session session = {machine, error, IBM709_STEPS_SPENT};
    machine->xr[0] = 0;
    if (machine->ic != machine->stopped_at) machine->passes_breakpoint = false; // the host moved it
    ibm709_check_watches(&session, false);
    // A halt with nothing to wait for takes no further step.
    while (!session.stop && (steps || (machine->is_halting && !machine->enabled_traps &&
                                       !ibm709_next_due(machine)))) {
        steps -= ibm709_proceed(&session, steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX);
        if (machine->point_count) ibm709_check_watches(&session, true);
    }
    if (!session.stop) {
        lib_fail_plain(error, LIB_OUT_OF_STEPS, "the machine has used all its steps");
        machine->stopped_at = machine->ic;
    } else if (session.stop != IBM709_BREAKPOINT && session.stop != IBM709_WATCHPOINT) {
        ibm709_end_printed_lines(machine);
    }
    machine->stop = (uint8_t)session.stop;
    return session.stop;
}

// As the Reset key. The registers, the core and the console's settings stay.
static void ibm709_reset(ibm709_machine *machine) {
    lib_fill(machine->channels, 0, sizeof machine->channels);
    machine->traps_transfers = machine->traps_selects = machine->traps_copies = machine->nullifies =
        false;
    machine->is_halting = machine->holds_traps = machine->passes_breakpoint = machine->io_check =
        false;
    machine->traps_floating = true;
    machine->enabled_traps = machine->copy_unit = 0;
}

// Three words go to 0, 1 and 2. The channel then takes its command from 0, and the program starts
// at 1.
LIB_API lib_status ibm709_boot(ibm709_machine *machine, unsigned unit, lib_error *error) {
    ibm709_session session = {machine, error, IBM709_STEPS_SPENT};
    ibm709_device device = ibm709_device_at(unit);
    if (device != IBM709_A_TAPE && device != IBM709_A_READER)
        return lib_fail_plain(error, LIB_INVALID, "only a reader or a tape can be booted");
    if (!ibm709_ready_unit(&session, unit, IBM709_RDS)) return LIB_REJECTED;
    ibm709_reset(machine);
    ibm709_channel *channel = &machine->channels[unit / 01000 - 1];
    ibm709_connect(machine, channel, device == IBM709_A_TAPE ? unit | 020 : unit, false);
    channel->command = IBM709_IOCP;
    channel->count = 3;
    channel->phase = IBM709_OBEYING;
    for (unsigned words = 0; words < 3 && channel->unit;
         words += channel->place == IBM709_IN_RECORD) {
        ibm709_wait(machine);
        ibm709_channel_event(&session, channel);
    }
    if (channel->end_of_file)
        ibm709_stop_at_unit(&session, IBM709_BAD_MEDIUM, "", unit,
                            " is at an end of file, so there is nothing to load");
    machine->ic = 1;
    return session.stop ? LIB_REJECTED : LIB_OK;
}
