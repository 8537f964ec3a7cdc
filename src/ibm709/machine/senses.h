// What PSE and MSE do outside the accumulator: lights, switches, modes and a channel's senses.
// Each function returns whether to skip. An address that names nothing does nothing.
#pragma once
#include "../cpu/processor.h"
#include "../io/copying.h"

#define IBM709_LIGHTS 4u
#define IBM709_SWITCHES 6u

// With a channel's address and nothing more: the tests for the beginning and the end of a tape.
#define IBM709_BTT IBM709_SENSE(IBM709_PSE, 0u)
#define IBM709_ETT IBM709_SENSE(IBM709_MSE, 0u)

static bool ibm709_sense_channel(ibm709_channel *channel, unsigned sense) {
    if (sense == IBM709_BTT) return !ibm709_test_and_clear(&channel->at_beginning);
    if (sense == IBM709_ETT) return !ibm709_test_and_clear(&channel->at_end);
    if ((sense & ~IBM709_NUMBER_MASK) == IBM709_PRINTER_EXITS_ADDRESS)
        channel->exits = (uint16_t)(channel->exits | 1u << (sense & IBM709_NUMBER_MASK));
    return false;
}

// SLN turns a light on. SLT tests it, and turns it off.
static bool ibm709_sense_light(ibm709_machine *machine, unsigned code, unsigned number) {
    unsigned bit = 1u << (number - 1);
    if (code == IBM709_PSE) {
        machine->lights = (uint8_t)(machine->lights | bit);
        return false;
    }
    bool was_on = (machine->lights & bit) != 0;
    machine->lights = (uint8_t)(machine->lights & ~bit);
    return was_on;
}

// The senses that have a name for each address.
static bool ibm709_sense_by_name(ibm709_session *session, unsigned sense) {
    ibm709_machine *machine = session->machine;
    switch (sense) {
    case IBM709_IOT: return !ibm709_test_and_clear(&machine->io_check);
    case IBM709_DCT: return !ibm709_test_and_clear(&machine->divide_check);
    case IBM709_ENK: machine->mq = machine->keys; break;
    case IBM709_SLF: machine->lights = 0; break;
    case IBM709_ETM: machine->traps_transfers = true; break;
    case IBM709_LTM: machine->traps_transfers = false; break;
    case IBM709_EFTM:
        machine->traps_floating = true;
        machine->mq_overflow = false;
        break;
    case IBM709_LFTM: machine->traps_floating = false; break;
    case IBM709_ESTM: machine->traps_selects = true; break;
    case IBM709_ECTM: machine->traps_copies = true; break;
    case IBM709_LSNM: machine->nullifies = false; break;
    case IBM709_RCT: machine->traps_allowed = machine->holds_traps = true; break;
    case IBM709_CFF: ibm709_change_frame(session); break;
    default: break;
    }
    return false;
}

static bool ibm709_sense(ibm709_session *session, unsigned code, unsigned address) {
    ibm709_machine *machine = session->machine;
    unsigned sense = IBM709_SENSE(code, ibm709_within_channel(address));
    if (address >= IBM709_CHANNEL_STEP) {
        unsigned number = ibm709_channel_number(address);
        return number < IBM709_CHANNELS && ibm709_sense_channel(&machine->channels[number], sense);
    }

    unsigned light = address - IBM709_LIGHTS_ADDRESS;
    if (lib_is_between(light, 1, IBM709_LIGHTS)) return ibm709_sense_light(machine, code, light);
    unsigned sense_switch = sense - IBM709_SWITCHES_ADDRESS; // SWT, which only PSE has
    if (lib_is_between(sense_switch, 1, IBM709_SWITCHES))
        return (machine->switches >> (sense_switch - 1) & 1) != 0;
    return ibm709_sense_by_name(session, sense);
}
