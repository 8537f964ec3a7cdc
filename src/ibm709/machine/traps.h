// The channel traps, and the modes that change what an instruction does: the transfer trap, and the
// three with which a 709 runs a 704's program. The floating trap is the processor's own.
#pragma once
#include "../cpu/processor.h"
#include "../io/units.h"

#define IBM709_NO_TRAP 0u // in place of a trap's location

// ---- Channel traps. ENB enables them by a mask, which has a bit for each channel in each half:
//
//     | decrement: tape checks, F to A | address: commands and ends of file, F to A |

#define IBM709_TRAP_MASK UINT32_C(077000077)
#define IBM709_CHANNEL_TRAP_LOCATION 012u // two words for each channel

// The causes, as the trap stores them.
enum { IBM709_BY_COMMAND = 1, IBM709_BY_TAPE_CHECK = 2, IBM709_BY_END_OF_FILE = 4 };

LIB_INLINE bool ibm709_traps_ends(const ibm709_machine *machine, unsigned number) {
    return (machine->enabled_traps >> number & 1) != 0;
}

LIB_INLINE bool ibm709_traps_tape_checks(const ibm709_machine *machine, unsigned number) {
    return (machine->enabled_traps >> (IBM709_DECREMENT_SHIFT + number) & 1) != 0;
}

// Returns the causes that are enabled, and turns their lights off.
static unsigned ibm709_take_causes(ibm709_machine *machine, unsigned number) {
    ibm709_channel *channel = &machine->channels[number];
    unsigned causes = 0;
    if (ibm709_traps_ends(machine, number)) {
        if (ibm709_test_and_clear(&channel->wants_trap)) causes |= IBM709_BY_COMMAND;
        if (ibm709_test_and_clear(&channel->end_of_file)) causes |= IBM709_BY_END_OF_FILE;
    }
    if (ibm709_traps_tape_checks(machine, number)) {
        if (ibm709_test_and_clear(&channel->tape_check)) causes |= IBM709_BY_TAPE_CHECK;
    }
    return causes;
}

// The first idle channel that has a cause stores it, with the way back, in the first of its two
// words. Returns the location of the second, which is to be run; or IBM709_NO_TRAP.
static unsigned ibm709_channel_trap(ibm709_machine *machine) {
    if (!machine->traps_allowed || machine->holds_traps) return IBM709_NO_TRAP;
    for (unsigned number = 0; number < IBM709_CHANNELS; number++) {
        if (machine->channels[number].unit) continue;
        unsigned causes = ibm709_take_causes(machine, number);
        if (!causes) continue;

        if (machine->is_halting) machine->ic = machine->ic_if_trapped;
        unsigned location = IBM709_CHANNEL_TRAP_LOCATION + 2 * number;
        ibm709_store_part(ibm709_word_at(machine, location), IBM709_DECREMENT | IBM709_ADDRESS,
                          ibm709_make_word(0, causes, machine->ic));
        machine->is_halting = machine->traps_allowed = machine->nullifies = false;
        return location + 1;
    }
    return IBM709_NO_TRAP;
}

// ---- The transfer trap

#define IBM709_TRANSFER_TRAP_LOCATION 1u

// In these transfers the tag is no part of the address.
static bool ibm709_transfers_on_index(unsigned operation) {
    return operation == IBM709_TSX || (ibm709_is_type_a(operation) && operation != IBM709_STR);
}

#define IBM709_IF_TRANSFER(name, code, form) \
    if (IBM709_##form == IBM709_TRANSFER && operation == (code)) return true;

static bool ibm709_is_plain_transfer(unsigned operation) {
    IBM709_INSTRUCTIONS(IBM709_IF_TRANSFER)
    unsigned number = 0, family = ibm709_family_of(operation, &number);
    return family == IBM709_TCO || family == IBM709_TCN || family == IBM709_TEF ||
           family == IBM709_TRC;
}

// In this mode every transfer but TTR leaves its location in 0, and goes to 1 if it goes anywhere.
// Returns the instruction to run in place of `word`.
static uint64_t ibm709_trap_transfer(ibm709_machine *machine, uint64_t word) {
    unsigned operation = ibm709_operation_of(word);
    if (operation == IBM709_TQO && machine->traps_floating) return word; // it then does nothing

    uint64_t target = IBM709_ADDRESS;
    if (ibm709_is_plain_transfer(operation)) {
        target |= IBM709_INDIRECT | IBM709_TAG;
    } else if (!ibm709_transfers_on_index(operation)) {
        return word;
    }
    ibm709_store_part(machine->core, IBM709_ADDRESS, machine->ic);
    ibm709_store_part(&word, target, IBM709_TRANSFER_TRAP_LOCATION);
    return word;
}

// ---- For a 704's program. It has the lower half of the core, and its input and output trap to a
// simulator in the upper half.

// While the upper half is nullified, addresses and index registers lose their top bit. Returns the
// instruction to run in place of `word`.
static uint64_t ibm709_nullify(ibm709_machine *machine, uint64_t word) {
    unsigned mask = ibm709_address_mask(machine);
    machine->ic = (uint16_t)(machine->ic & mask);
    for (unsigned tag = 1; tag <= 4; tag *= 2)
        machine->xr[tag] = (uint16_t)(machine->xr[tag] & mask);
    if (ibm709_is_type_a(ibm709_code_of(word)))
        ibm709_store_part(&word, IBM709_DECREMENT, word & ibm709_as_decrement(mask));
    return word;
}

// From the middle of the core, where the way back is stored.
#define IBM709_SELECT_TRAP_LOCATION 1u
#define IBM709_COPY_TRAP_LOCATION 2u

// The senses that only a 704 has: its tests for the end of a tape and for a redundancy.
#define IBM709_ETT_OF_704 IBM709_SENSE(IBM709_MSE, 011u)
#define IBM709_RTT_OF_704 IBM709_SENSE(IBM709_MSE, 012u)

static bool ibm709_senses_a_unit(unsigned code, unsigned address) {
    if (ibm709_within_channel(address) >= IBM709_PUNCH_EXITS_ADDRESS) return true;
    if (address == IBM709_CFF) return true;
    if (address >= IBM709_CHANNEL_STEP) return false;
    unsigned sense = IBM709_SENSE(code, address);
    return sense == IBM709_ETT_OF_704 || sense == IBM709_RTT_OF_704;
}

// Which of the two traps an instruction takes now, or IBM709_NO_TRAP. `code` is its family's.
static unsigned ibm709_trap_for_704(const ibm709_machine *machine, unsigned code, unsigned channel,
                                    unsigned address) {
    bool selects = channel < IBM709_CHANNELS;
    switch (code) {
    case IBM709_CPY:
    case IBM709_CAD:
    case IBM709_LDA: return machine->traps_copies ? IBM709_COPY_TRAP_LOCATION : IBM709_NO_TRAP;
    case IBM709_PSE:
    case IBM709_MSE: selects = ibm709_senses_a_unit(code, address); break;
    case IBM709_RDS:
    case IBM709_WRS:
    case IBM709_BSR:
    case IBM709_BSF:
    case IBM709_WEF:
    case IBM709_REW: selects = true; break;
    default: break;
    }
    return selects && machine->traps_selects ? IBM709_SELECT_TRAP_LOCATION : IBM709_NO_TRAP;
}

// Returns where to go on.
static unsigned ibm709_enter_simulator(ibm709_machine *machine, unsigned trap) {
    unsigned middle = machine->last_address / 2u + 1;
    ibm709_store_part(ibm709_word_at(machine, middle), IBM709_ADDRESS, machine->ic + 1u);
    machine->traps_selects = machine->traps_copies = machine->nullifies = false;
    return middle + trap;
}
