// The instructions that select a unit, and those that load, store and test a channel.
#pragma once
#include "../io/channels.h"
#include "traps.h"

// What an instruction does to the instruction counter.
typedef enum ibm709_outcome {
    IBM709_GOES_ON,
    IBM709_SKIPS,
    IBM709_TRANSFERS, // to its effective address
    IBM709_NOT_DONE   // it waits or has stopped the machine, and must be tried again
} ibm709_outcome;

static ibm709_outcome ibm709_wait_and_try_again(ibm709_machine *machine) {
    ibm709_wait(machine);
    return IBM709_NOT_DONE;
}

static bool ibm709_device_obeys(ibm709_device device, unsigned code) {
    if (code == IBM709_RDS) return device != IBM709_A_PUNCH && device != IBM709_A_CRT;
    if (code == IBM709_WRS) return device != IBM709_A_READER;
    return device == IBM709_A_TAPE;
}

// NULL, with a stop, unless the unit is there and can do that.
static ibm709_unit *ibm709_ready_unit(ibm709_session *session, unsigned address, unsigned code) {
    ibm709_device device = ibm709_device_at(address);
    bool is_device = device != IBM709_NO_DEVICE;
    ibm709_unit *unit = is_device ? ibm709_find_unit(session->machine, address) : NULL;
    if (is_device && !ibm709_device_obeys(device, code)) {
        ibm709_stop_at_unit(session, IBM709_ILLEGAL_INSTRUCTION, "illegal instruction for ",
                            address, "");
    } else if (!unit) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", address, " is not attached");
    } else if (!unit->write && (code == IBM709_WRS || code == IBM709_WEF)) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", address,
                            " is protected against writing");
    }
    return ibm709_has_stopped(session) ? NULL : unit;
}

// BSR moves back over one record, and BSF until it has passed a tape mark.
static void ibm709_move_back(ibm709_session *session, ibm709_unit *tape, ibm709_channel *channel,
                             unsigned code) {
    while (tape->position && !ibm709_has_stopped(session)) {
        bool was_mark = ibm709_backspace(session, tape);
        if (was_mark || code == IBM709_BSR) return;
    }
    channel->at_beginning = !ibm709_has_stopped(session);
}

// RDS, WRS, BSR, BSF, WEF and REW. Moving a tape without data takes no time.
static ibm709_outcome ibm709_select(ibm709_session *session, unsigned code, unsigned address) {
    ibm709_machine *machine = session->machine;
    ibm709_unit *unit = ibm709_ready_unit(session, address, code);
    if (!unit) return IBM709_NOT_DONE;
    unsigned number = ibm709_channel_number(address);
    if (number >= IBM709_CHANNELS) { // a drum or the CRT
        machine->copy_unit = (uint16_t)address;
        machine->copy_writes = code == IBM709_WRS;
        machine->drum_address = 0;
        return IBM709_GOES_ON;
    }

    ibm709_channel *channel = &machine->channels[number];
    if (channel->unit) return ibm709_wait_and_try_again(machine);
    switch (code) {
    case IBM709_RDS:
    case IBM709_WRS:
        ibm709_connect(machine, channel, address, code == IBM709_WRS);
        machine->holds_traps = true; // so that the RCH comes first
        break;
    case IBM709_BSR:
    case IBM709_BSF: ibm709_move_back(session, unit, channel, code); break;
    case IBM709_WEF: ibm709_write_tape_mark(session, unit, channel); break;
    case IBM709_REW: unit->position = unit->record = 0; break;
    default: LIB_ASSERT(false);
    }
    return IBM709_GOES_ON;
}

// TEF and TRC. A light that is enabled to trap cannot be tested.
static ibm709_outcome ibm709_test_light(bool *light, bool traps) {
    if (traps) return IBM709_GOES_ON;
    return ibm709_test_and_clear(light) ? IBM709_TRANSFERS : IBM709_GOES_ON;
}

// TCO and TCN. A transfer to itself is a wait, in which we need not run the instructions.
static ibm709_outcome ibm709_test_operation(ibm709_session *session, unsigned family,
                                            unsigned number, unsigned y) {
    ibm709_machine *machine = session->machine;
    bool is_in_operation = machine->channels[number].unit != 0;
    bool transfers = family == IBM709_TCO ? is_in_operation : !is_in_operation;
    if (!transfers) return IBM709_GOES_ON;
    if (y != machine->ic || machine->traps_transfers) return IBM709_TRANSFERS;
    if (ibm709_next_due(machine)) return ibm709_wait_and_try_again(machine);

    lib_output out = ibm709_stop_for(session, IBM709_ENDLESS_WAIT, "");
    lib_print(&out, "this waits for channel %c to start, which nothing can make it do",
              ibm709_channel_letter(number));
    return IBM709_NOT_DONE;
}

// RCH gives the channel a command at once. LCH waits until the channel asks for one.
static ibm709_outcome ibm709_give_command(ibm709_session *session, unsigned family, unsigned number,
                                          unsigned y) {
    ibm709_machine *machine = session->machine;
    ibm709_channel *channel = &machine->channels[number];
    if (!channel->unit) {
        if (family == IBM709_RCH) ibm709_fetch_command(machine, channel, y);
        ibm709_io_check(session, "this channel has no unit selected, or no longer");
        return IBM709_GOES_ON;
    }
    bool is_ready =
        family == IBM709_RCH ? channel->phase != IBM709_LEAVING : channel->phase == IBM709_AWAITING;
    if (!is_ready) return ibm709_wait_and_try_again(machine);
    ibm709_load_channel(machine, channel, y);
    return IBM709_GOES_ON;
}

// An instruction of one of the families, for the channel `number`.
static ibm709_outcome ibm709_instruct_channel(ibm709_session *session, unsigned family,
                                              unsigned number, unsigned y) {
    ibm709_machine *machine = session->machine;
    ibm709_channel *channel = &machine->channels[number];
    switch (family) {
    case IBM709_TCO:
    case IBM709_TCN: return ibm709_test_operation(session, family, number, y);
    case IBM709_TEF:
        return ibm709_test_light(&channel->end_of_file, ibm709_traps_ends(machine, number));
    case IBM709_TRC:
        return ibm709_test_light(&channel->tape_check, ibm709_traps_tape_checks(machine, number));
    case IBM709_RCH:
    case IBM709_LCH: return ibm709_give_command(session, family, number, y);
    case IBM709_SCH: *ibm709_word_at(machine, y) = ibm709_channel_as_word(channel); break;
    default: LIB_ASSERT(false);
    }
    return IBM709_GOES_ON;
}
