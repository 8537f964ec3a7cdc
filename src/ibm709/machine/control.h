// The instructions that the processor refuses, since they reach beyond the registers and the core:
// halts, modes, the console, and input and output.
#pragma once
#include "../cpu/processor.h"
#include "../io/copying.h"
#include "selects.h"
#include "senses.h"
#include "traps.h"

static ibm709_outcome ibm709_illegal(ibm709_session *session, unsigned code) {
    lib_output out = ibm709_stop_for(session, IBM709_ILLEGAL_INSTRUCTION, "illegal instruction: ");
    lib_print(&out, "the 709 has no operation %c%04o", code & IBM709_MINUS ? '-' : '+',
              code & ~IBM709_MINUS);
    return IBM709_NOT_DONE;
}

// `address` is indexed, and `y` may also be indirect.
static ibm709_outcome ibm709_obey(ibm709_session *session, unsigned code, unsigned address,
                                  unsigned y) {
    ibm709_machine *machine = session->machine;
    uint64_t *c_y = ibm709_operand_at(machine, y);
    switch (code) {
    case IBM709_HTR: ibm709_halt(machine, machine->ic, machine->ic); return IBM709_TRANSFERS;
    case IBM709_HPR: ibm709_halt(machine, machine->ic, machine->ic + 1u); return IBM709_GOES_ON;
    case IBM709_ESNT: machine->nullifies = true; return IBM709_TRANSFERS;
    case IBM709_ENB:
        machine->enabled_traps = (uint32_t)*c_y & IBM709_TRAP_MASK;
        machine->traps_allowed = machine->holds_traps = true;
        return IBM709_GOES_ON;
    case IBM709_PSE:
    case IBM709_MSE: return ibm709_sense(session, code, address) ? IBM709_SKIPS : IBM709_GOES_ON;
    case IBM709_RDS:
    case IBM709_WRS:
    case IBM709_BSR:
    case IBM709_BSF:
    case IBM709_WEF:
    case IBM709_REW: return ibm709_select(session, code, address);
    case IBM709_LDA: ibm709_locate_on_drum(session, *c_y); return IBM709_GOES_ON;
    case IBM709_CPY:
    case IBM709_CAD: ibm709_copy_word(session, c_y, code == IBM709_CAD); return IBM709_GOES_ON;
    default: return ibm709_illegal(session, code);
    }
}

// Runs `word` as the instruction at machine->ic. False if it is not done, and must be tried again.
static bool ibm709_control(ibm709_session *session, uint64_t word) {
    ibm709_machine *machine = session->machine;
    unsigned channel = 0, code = ibm709_family_of(ibm709_code_of(word), &channel);
    unsigned address = ibm709_indexed_address(machine, word);
    unsigned y = ibm709_effective_address(machine, word);

    unsigned trap = ibm709_trap_for_704(machine, code, channel, address);
    if (trap != IBM709_NO_TRAP) {
        machine->ic = ibm709_wrap(ibm709_enter_simulator(machine, trap));
        return true;
    }

    ibm709_outcome outcome = channel < IBM709_CHANNELS
                                 ? ibm709_instruct_channel(session, code, channel, y)
                                 : ibm709_obey(session, code, address, y);
    switch (outcome) {
    case IBM709_GOES_ON: machine->ic = ibm709_wrap(machine->ic + 1u); break;
    case IBM709_SKIPS: machine->ic = ibm709_wrap(machine->ic + 2u); break;
    case IBM709_TRANSFERS: machine->ic = ibm709_wrap(y); break;
    case IBM709_NOT_DONE: return false;
    }
    return true;
}
