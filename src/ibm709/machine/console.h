// The console's keys: Power On, Reset, Load Cards and Load Tape.
#pragma once
#include "../io/channels.h"
#include "selects.h"

LIB_API lib_status ibm709_power_on(ibm709_machine *machine, uint64_t *core, size_t words) {
    lib_fill(machine, 0, sizeof *machine);
    bool is_power_of_two = words != 0 && (words & (words - 1)) == 0;
    if (!core || !is_power_of_two || words - 1 > IBM709_LAST_ADDRESS) return LIB_INVALID;
    machine->core = core;
    machine->last_address = (uint16_t)(words - 1);
    machine->traps_floating = true;
    return LIB_OK;
}

// The registers, the core and the console's settings stay.
static void ibm709_reset(ibm709_machine *machine) {
    lib_fill(machine->channels, 0, sizeof machine->channels);
    machine->copy_unit = 0;
    machine->io_check = false;

    machine->traps_floating = true;
    machine->traps_transfers = machine->traps_selects = machine->traps_copies = false;
    machine->nullifies = machine->holds_traps = false;
    machine->enabled_traps = 0;
    machine->is_halting = machine->passes_breakpoint = false;
}

#define IBM709_BOOT_WORDS 3u
#define IBM709_BOOT_ENTRY 1u

// Three words go to 0, 1 and 2. The channel then takes its command from 0, and the program starts
// at 1.
LIB_API lib_status ibm709_boot(ibm709_machine *machine, unsigned unit, lib_error *error) {
    ibm709_session session = {machine, error, IBM709_STEPS_SPENT};
    ibm709_device device = ibm709_device_at(unit);
    if (device != IBM709_A_TAPE && device != IBM709_A_READER)
        return lib_fail_plain(error, LIB_INVALID, "only a reader or a tape can be booted");
    if (!ibm709_ready_unit(&session, unit, IBM709_RDS)) return LIB_REJECTED;

    ibm709_reset(machine);
    ibm709_channel *channel = &machine->channels[ibm709_channel_number(unit)];
    unsigned address = device == IBM709_A_TAPE ? unit | IBM709_BINARY_MODE : unit;
    ibm709_connect(machine, channel, address, false);
    channel->command = IBM709_IOCP;
    channel->count = IBM709_BOOT_WORDS;
    channel->phase = IBM709_OBEYING;

    for (unsigned words = 0; words < IBM709_BOOT_WORDS && channel->unit;) {
        ibm709_wait(machine);
        ibm709_channel_event(&session, channel);
        if (channel->place == IBM709_IN_RECORD) words++;
    }
    if (channel->end_of_file)
        ibm709_stop_at_unit(&session, IBM709_BAD_MEDIUM, "", unit,
                            " is at an end of file, so there is nothing to load");
    machine->ic = IBM709_BOOT_ENTRY;
    return ibm709_has_stopped(&session) ? LIB_REJECTED : LIB_OK;
}
