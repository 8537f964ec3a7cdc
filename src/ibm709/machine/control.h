// The instructions that reach beyond the registers and the core: halts, modes, the console, and
// input and output. And what the three trapping modes do to an instruction.
#pragma once
#include "../io/copying.h"
#include "../cpu/processor.h"

// In place of the next instruction's address: this one is not done, and must be tried again.
#define IBM709_NOT_DONE UINT32_MAX

static bool ibm709_test_and_clear(bool *indicator) {
    bool was_on = *indicator;
    *indicator = false;
    return was_on;
}

// Finds the channel that an instruction names, and returns its code for channel A; or else its own.
static unsigned ibm709_family_of(unsigned code, unsigned *channel) {
    static const uint16_t families[] = {IBM709_TCO, IBM709_TCN, IBM709_TEF, IBM709_TRC,
                                        IBM709_RCH, IBM709_LCH, IBM709_SCH};
    for (size_t i = 0; i < LIB_COUNT(families); i++) {
        if ((code ^ families[i]) & 0770) continue;
        for (*channel = 0; *channel < IBM709_CHANNELS; ++*channel) {
            if (ibm709_code_for_channel(families[i], *channel) == code) return families[i];
        }
    }
    *channel = IBM709_CHANNELS;
    return code;
}

// Lets the time pass until some channel has something to do.
static uint32_t ibm709_wait(ibm709_machine *machine) {
    const ibm709_channel *channel = ibm709_next_due(machine);
    if (channel && channel->due > ibm709_now(machine))
        machine->waited += channel->due - ibm709_now(machine);
    return IBM709_NOT_DONE;
}

// NULL, with a stop, unless the unit is there and can do that.
static ibm709_unit *ibm709_ready_unit(ibm709_session *session, unsigned address, unsigned code) {
    ibm709_device device = ibm709_device_at(address);
    ibm709_unit *unit = device ? ibm709_find_unit(session->machine, address) : NULL;
    bool is_able = code == IBM709_RDS   ? device != IBM709_A_PUNCH && device != IBM709_A_CRT
                   : code == IBM709_WRS ? device != IBM709_A_READER
                                        : device == IBM709_A_TAPE;
    if (device && !is_able) {
        ibm709_stop_at_unit(session, IBM709_ILLEGAL_INSTRUCTION, "illegal instruction for ",
                            address, "");
    } else if (!unit) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", address, " is not attached");
    } else if (!unit->write && (code == IBM709_WRS || code == IBM709_WEF)) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", address,
                            " is protected against writing");
    }
    return session->stop ? NULL : unit;
}

// Moving a tape without data takes no time.
static uint32_t ibm709_select(ibm709_session *session, unsigned code, unsigned address,
                              uint32_t next) {
    ibm709_machine *machine = session->machine;
    ibm709_unit *unit = ibm709_ready_unit(session, address, code);
    if (!unit) return IBM709_NOT_DONE;
    if (address < IBM709_CHANNEL('A')) {
        machine->copy_unit = (uint16_t)address;
        machine->copy_writes = code == IBM709_WRS;
        machine->drum_address = 0;
        return next;
    }
    ibm709_channel *channel = &machine->channels[address / 01000 - 1];
    if (channel->unit) return ibm709_wait(machine);
    if (code == IBM709_RDS || code == IBM709_WRS) {
        ibm709_connect(machine, channel, address, code == IBM709_WRS);
        machine->holds_traps = true;
    } else if (code == IBM709_WEF) {
        ibm709_write_tape_mark(session, unit, channel);
    } else if (code == IBM709_REW) {
        unit->position = unit->record = 0;
    } else {
        while (unit->position && !session->stop) {
            if (ibm709_backspace(session, unit) || code == IBM709_BSR) return next;
        }
        channel->at_beginning = !session->stop;
    }
    return next;
}

// A transfer to itself on a channel's state is a wait, in which we need not run the instructions.
static uint32_t ibm709_test_channel(ibm709_session *session, unsigned family, unsigned number,
                                    unsigned y, uint32_t next) {
    ibm709_machine *machine = session->machine;
    ibm709_channel *channel = &machine->channels[number];
    if (family == IBM709_TEF || family == IBM709_TRC) {
        bool is_check = family == IBM709_TRC;
        if (machine->enabled_traps >> (number + (is_check ? 18 : 0)) & 1) return next;
        return ibm709_test_and_clear(is_check ? &channel->tape_check : &channel->end_of_file)
                   ? y
                   : next;
    }
    if ((channel->unit != 0) != (family == IBM709_TCO)) return next;
    if (y != machine->ic || machine->traps_transfers) return y;
    if (ibm709_next_due(machine)) return ibm709_wait(machine);
    lib_output out = ibm709_stop_for(session, IBM709_ENDLESS_WAIT, "");
    lib_print(&out, "this waits for channel %c to start, which nothing can make it do",
              'A' + (int)number);
    return IBM709_NOT_DONE;
}

static uint32_t ibm709_command_channel(ibm709_session *session, unsigned family, unsigned number,
                                       unsigned y, uint32_t next) {
    ibm709_machine *machine = session->machine;
    ibm709_channel *channel = &machine->channels[number];
    if (family == IBM709_SCH) {
        bool has_fetched =
            channel->unit && channel->writes && channel->phase == IBM709_OBEYING && channel->count;
        *ibm709_word_at(machine, y) =
            (uint64_t)channel->command << 33 | (uint64_t)channel->location << 18 |
            (uint64_t)channel->skips_storage << 16 | ((channel->address + has_fetched) & 077777u);
    } else if (!channel->unit) {
        if (family == IBM709_RCH) ibm709_fetch_command(machine, channel, y);
        ibm709_io_check(session, "this channel has no unit selected, or no longer");
    } else if (channel->phase == IBM709_AWAITING ||
               (family == IBM709_RCH && channel->phase != IBM709_LEAVING)) {
        ibm709_load_channel(machine, channel, y);
    } else {
        return ibm709_wait(machine);
    }
    return next;
}

// PSE and MSE for a channel: the tests for the two ends of a tape, and the sense exits.
static bool ibm709_sense_channel(ibm709_channel *channel, unsigned sense) {
    if (sense % IBM709_MINUS == 0)
        return !ibm709_test_and_clear(sense ? &channel->at_end : &channel->at_beginning);
    if (sense >> 4 == 017) channel->exits = (uint16_t)(channel->exits | 1u << (sense & 017));
    return false;
}

// Returns whether to skip. An address that names nothing does nothing.
static bool ibm709_sense(ibm709_session *session, unsigned address, bool is_minus) {
    ibm709_machine *machine = session->machine;
    unsigned sense = (address & 0777) + (is_minus ? (unsigned)IBM709_MINUS : 0),
             bit = 1u << (address & 7) >> 1;
    if (address >= IBM709_CHANNEL('A'))
        return address / 01000 <= IBM709_CHANNELS &&
               ibm709_sense_channel(&machine->channels[address / 01000 - 1], sense);
    if (address > IBM709_SLF && address <= IBM709_SLF + 4) {
        bool was_on = (machine->lights & bit) != 0;
        machine->lights = (uint8_t)(is_minus ? machine->lights & ~bit : machine->lights | bit);
        return is_minus && was_on;
    }
    ibm709_unit *crt = NULL;
    switch (sense) {
    case IBM709_IOT: return !ibm709_test_and_clear(&machine->io_check);
    case IBM709_DCT: return !ibm709_test_and_clear(&machine->divide_check);
    case IBM709_ENK: machine->mq = machine->keys; break;
    case IBM709_SLF: machine->lights = 0; break;
    case IBM709_ETM:
    case IBM709_LTM: machine->traps_transfers = !is_minus; break;
    case IBM709_EFTM:
        machine->traps_floating = true;
        machine->mq_overflow = false;
        break;
    case IBM709_LFTM: machine->traps_floating = false; break;
    case IBM709_ESTM: machine->traps_selects = true; break;
    case IBM709_ECTM: machine->traps_copies = true; break;
    case IBM709_LSNM: machine->nullifies = false; break;
    case IBM709_RCT: machine->traps_allowed = machine->holds_traps = true; break;
    case IBM709_CFF:
        if ((crt = ibm709_find_unit(machine, IBM709_CRT)) != NULL)
            ibm709_write_bytes(session, crt, "frame\n", 6);
        break;
    default: return sense > IBM709_SWT && sense <= IBM709_SWT + 6 && machine->switches & bit;
    }
    return false;
}

// For a 704's program, its input and output trap to a simulator in the upper half of the core.
// Returns 1 for a select, 2 for a copy, or 0.
static unsigned ibm709_compatibility_trap(const ibm709_machine *machine, unsigned code,
                                          bool names_channel, unsigned address) {
    if (code == IBM709_CPY || code == IBM709_CAD || code == IBM709_LDA)
        return machine->traps_copies ? 2 : 0;
    bool is_sense = code % IBM709_MINUS == IBM709_PSE &&
                    ((address & 0777) >= 0340 || address == IBM709_CFF ||
                     (code == IBM709_MSE && (address == 011 || address == 012)));
    bool is_select = code == IBM709_RDS || code == IBM709_WRS || code == IBM709_BSR ||
                     code == IBM709_BSF || code == IBM709_WEF || code == IBM709_REW;
    return machine->traps_selects && (is_sense || is_select || names_channel);
}

// Runs an instruction that the processor has refused. Returns the next one's address.
static uint32_t ibm709_control(ibm709_session *session, uint64_t word) {
    ibm709_machine *machine = session->machine;
    unsigned number = 0, code = ibm709_family_of(ibm709_code_of(word), &number);
    unsigned address = ibm709_indexed_address(machine, word),
             y = ibm709_effective_address(machine, word);
    unsigned trap = ibm709_compatibility_trap(machine, code, number < IBM709_CHANNELS, address);
    uint64_t *c_y = &machine->core[y & ibm709_address_mask(machine)];
    uint32_t next = machine->ic + 1u;
    if (trap) {
        unsigned middle = machine->last_address / 2u + 1;
        ibm709_store_part(ibm709_word_at(machine, middle), IBM709_ADDRESS, next);
        machine->traps_selects = machine->traps_copies = machine->nullifies = false;
        return middle + trap;
    }
    switch (code) {
    case IBM709_HTR: ibm709_halt(machine, machine->ic, machine->ic); return y;
    case IBM709_HPR: ibm709_halt(machine, machine->ic, (unsigned)next); return next;
    case IBM709_ESNT: machine->nullifies = true; return y;
    case IBM709_ENB:
        machine->enabled_traps = (uint32_t)*c_y & 077000077ul;
        machine->traps_allowed = machine->holds_traps = true;
        return next;
    case IBM709_PSE:
    case IBM709_MSE: return next + ibm709_sense(session, address, code == IBM709_MSE);
    case IBM709_RDS:
    case IBM709_WRS:
    case IBM709_BSR:
    case IBM709_BSF:
    case IBM709_WEF:
    case IBM709_REW: return ibm709_select(session, code, address, next);
    case IBM709_TCO:
    case IBM709_TCN:
    case IBM709_TEF:
    case IBM709_TRC: return ibm709_test_channel(session, code, number, y, next);
    case IBM709_RCH:
    case IBM709_LCH:
    case IBM709_SCH: return ibm709_command_channel(session, code, number, y, next);
    case IBM709_LDA:
        machine->drum_address = (uint16_t)(*c_y % IBM709_DRUM_WORDS);
        if (!machine->copy_unit) ibm709_io_check(session, "LDA with no drum selected");
        return next;
    case IBM709_CPY:
    case IBM709_CAD: ibm709_copy_word(session, c_y, code == IBM709_CAD); return next;
    default: break;
    }
    lib_output out = ibm709_stop_for(session, IBM709_ILLEGAL_INSTRUCTION, "illegal instruction: ");
    lib_print(&out, "the 709 has no operation %c%04o", word & IBM709_SIGN ? '-' : '+',
              code % IBM709_MINUS);
    return IBM709_NOT_DONE;
}

#define IBM709_LIST_TRANSFER(name, code, form) \
    || (IBM709_##form == IBM709_TRANSFER && operation == (code))

// In the transfer trap mode every transfer but TTR leaves its location in 0, and goes to 1 if it
// goes anywhere. Returns the instruction to run in its place.
static uint64_t ibm709_trap_transfer(ibm709_machine *machine, uint64_t word) {
    unsigned number = 0, operation = ibm709_family_of(ibm709_operation_of(word), &number);
    bool keeps_tag = (operation & 03000 && operation != IBM709_STR) || operation == IBM709_TSX;
    if (operation == IBM709_TQO && machine->traps_floating) return word;
    bool tests_channel = number < IBM709_CHANNELS && (operation & 0700) == 0;
    if (!(keeps_tag || tests_channel IBM709_PROCESSOR_INSTRUCTIONS(IBM709_LIST_TRANSFER)))
        return word;
    ibm709_store_part(machine->core, IBM709_ADDRESS, machine->ic);
    return (word & ~(keeps_tag ? IBM709_ADDRESS : IBM709_INDIRECT | IBM709_HALF)) | 1;
}
