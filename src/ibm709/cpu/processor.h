// The loop that runs every instruction that needs only the registers and the core. It knows nothing
// of channels, modes or breakpoints: for those, machine/run.h gives it fewer instructions at a
// time. Nothing is decoded ahead, so a program may change itself, and so may a channel or the host.
#pragma once
#include "addressing.h"
#include "dispatch.h"
#include "floating_point.h"

// A trap leaves the way back in location 0, and goes on at one of these.
#define IBM709_STR_TRAP_LOCATION 2u
#define IBM709_FLOATING_TRAP_LOCATION 010u

// The counts: of a shift, in the address; of the others, in the decrement.
#define IBM709_LONGEST_SHIFT 0377u
#define IBM709_LONGEST_CONVERSION 0377u
#define IBM709_LONGEST_VARIABLE_LENGTH 077u

// The bits in which the codes of related instructions differ.
#define IBM709_DIVISION_PROCEEDS 1u
#define IBM709_ADDITION_SUBTRACTS 2u
#define IBM709_ADDITION_TAKES_MAGNITUDE 4u
#define IBM709_COUNT_OF_CONVERSION 3u

// The instruction's right half, for the right half of the indicators or with a minus the left.
LIB_INLINE uint64_t ibm709_mask_of(uint64_t word) {
    uint64_t mask = word & IBM709_RIGHT_HALF;
    return word & IBM709_SIGN ? mask << IBM709_HALF_BITS : mask;
}

// CVR, CRQ and CAQ: each character in turn chooses an entry of a table. The entry has the character
// that replaces it at its left, and the next table for its address.
// Not inlined, so that the processor's locals stay in the host's registers.
LIB_NOINLINE static void ibm709_convert(ibm709_machine *machine, uint64_t word) {
    const uint64_t leftmost = IBM709_WORD & ~(IBM709_WORD >> IBM709_CHARACTER_BITS);
    unsigned code = ibm709_code_of(word) & ~IBM709_COUNT_OF_CONVERSION;
    unsigned table = ibm709_address_of(word);
    uint64_t ac = machine->ac & IBM709_AC_MAGNITUDE, mq = machine->mq;

    for (unsigned count = ibm709_decrement_of(word) & IBM709_LONGEST_CONVERSION; count; count--) {
        unsigned character =
            code == IBM709_CVR ? (unsigned)ac & IBM709_CHARACTER_MASK : ibm709_character_of(mq, 0);
        uint64_t entry = *ibm709_operand_at(machine, table + character);
        table = ibm709_address_of(entry);
        if (code == IBM709_CVR) {
            ac = ac >> IBM709_CHARACTER_BITS | (entry & leftmost);
        } else if (code == IBM709_CRQ) {
            mq = ibm709_shift_in(mq, ibm709_character_of(entry, 0));
        } else {
            LIB_ASSERT(code == IBM709_CAQ);
            mq = ibm709_shift_in(mq, character);
            ac += entry;
        }
    }

    ibm709_store_part(&machine->ac, IBM709_AC_MAGNITUDE, ac);
    machine->mq = mq;
    if (ibm709_tag_of(word) & 1) machine->xr[1] = (uint16_t)table;
}

// `ic` is the next instruction. Returns where to go on. Not inlined, for the same reason.
LIB_NOINLINE static unsigned ibm709_floating_trap(ibm709_machine *machine, unsigned spill,
                                                  unsigned ic) {
    if (machine->traps_floating) {
        ibm709_store_part(machine->core, IBM709_DECREMENT | IBM709_ADDRESS,
                          ibm709_make_word(0, spill, ibm709_wrap(ic)));
        return IBM709_FLOATING_TRAP_LOCATION;
    }
    if (spill & IBM709_AC_SPILL) machine->overflow = true;
    if (spill & IBM709_MQ_SPILL) machine->mq_overflow = true;
    return ic;
}

// The channels finish before the machine stops. Start goes on at `machine->ic`.
static void ibm709_halt(ibm709_machine *machine, unsigned address, unsigned ic_if_trapped) {
    machine->is_halting = true;
    machine->halted_at = ibm709_wrap(address);
    machine->ic_if_trapped = ibm709_wrap(ic_if_trapped);
}

// Most tests of a light also turn it off.
LIB_INLINE bool ibm709_test_and_clear(bool *light) {
    bool was_on = *light;
    *light = false;
    return was_on;
}

// More operands, besides IBM709_Y and IBM709_C_Y. An instruction whose tag names the register that
// it works on takes its address as it stands.
#define IBM709_OWN_ADDRESS ((unsigned)word)
#define IBM709_C_OWN_ADDRESS core[IBM709_OWN_ADDRESS & mask]
#define IBM709_PLACES (ibm709_indexed_address(machine, word) & IBM709_LONGEST_SHIFT)
#define IBM709_LENGTH (ibm709_decrement_of(word) & IBM709_LONGEST_VARIABLE_LENGTH)

// The ways for a case to end, besides IBM709_NEXT.
#define IBM709_GO(target) \
    do {                  \
        ic = (target);    \
        IBM709_NEXT;      \
    } while (0)
#define IBM709_GO_IF(condition, target)   \
    do {                                  \
        if (condition) IBM709_GO(target); \
        IBM709_NEXT;                      \
    } while (0)
#define IBM709_SKIP_IF(condition) IBM709_GO_IF(condition, ic + 1)
#define IBM709_FLOAT(operation)              \
    do {                                     \
        spill = (operation);                 \
        if (LIB_UNLIKELY(spill)) goto spilt; \
        IBM709_NEXT;                         \
    } while (0)

#if IBM709_THREADED
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Woverride-init"
#endif

// Runs `word` as the instruction at machine->ic, and then what follows. Returns how many it has
// run: `most`, unless it comes to an instruction that is not its own, or to a halt.
// Not inlined, so that its caller's locals do not compete for the host's registers.
// clang-format off
LIB_NOINLINE static uint32_t ibm709_process(ibm709_machine *machine, uint64_t word, uint32_t most) {
    LIB_ASSERT(most > 0 && machine->xr[0] == 0);
    uint64_t *const core = machine->core, *const si = &machine->indicators, operand = 0;
    const unsigned mask = ibm709_address_mask(machine);
    ibm709_registers r = {machine->ac, machine->mq};
    unsigned ic = machine->ic + 1u; // the instruction after `word`
    unsigned spill = 0, index = 0;
    uint32_t left = most;

    IBM709_FOR_EACH_INSTRUCTION

    // ---- Moving words
    IBM709_OP(CLA) r.ac = ibm709_to_ac(IBM709_C_Y); IBM709_NEXT;
    IBM709_OP(CLS) r.ac = ibm709_to_ac(IBM709_C_Y ^ IBM709_SIGN); IBM709_NEXT;
    IBM709_OP(CAL) r.ac = IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(LDQ) r.mq = IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(STO) IBM709_C_Y = ibm709_from_ac(r.ac); IBM709_NEXT;
    IBM709_OP(SLW) IBM709_C_Y = r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(STQ) IBM709_C_Y = r.mq; IBM709_NEXT;
    IBM709_OP(STZ) IBM709_C_Y = 0; IBM709_NEXT;
    IBM709_OP(SLQ) ibm709_store_part(&IBM709_C_Y, IBM709_LEFT_HALF, r.mq); IBM709_NEXT;
    IBM709_OP(STP) ibm709_store_part(&IBM709_C_Y, IBM709_PREFIX, r.ac); IBM709_NEXT;
    IBM709_OP(STD) ibm709_store_part(&IBM709_C_Y, IBM709_DECREMENT, r.ac); IBM709_NEXT;
    IBM709_OP(STT) ibm709_store_part(&IBM709_C_Y, IBM709_TAG, r.ac); IBM709_NEXT;
    IBM709_OP(STA) ibm709_store_part(&IBM709_C_Y, IBM709_ADDRESS, r.ac); IBM709_NEXT;
    IBM709_OP(STL) ibm709_store_part(&IBM709_C_Y, IBM709_ADDRESS, ic); IBM709_NEXT;
    IBM709_OP(XCA)
        operand = r.mq;
        r.mq = ibm709_from_ac(r.ac);
        r.ac = ibm709_to_ac(operand);
        IBM709_NEXT;
    IBM709_OP(XCL)
        operand = r.mq;
        r.mq = r.ac & IBM709_WORD;
        r.ac = operand;
        IBM709_NEXT;
    IBM709_OP(NOP) IBM709_NEXT;

    // ---- Fixed point
    IBM709_OP(ADD)
        r.ac = ibm709_add(r.ac, IBM709_C_Y, &machine->overflow);
        IBM709_NEXT;
    IBM709_OP(SUB)
        r.ac = ibm709_add(r.ac, IBM709_C_Y ^ IBM709_SIGN, &machine->overflow);
        IBM709_NEXT;
    IBM709_OP(ADM)
        r.ac = ibm709_add(r.ac, IBM709_C_Y & ~IBM709_SIGN, &machine->overflow);
        IBM709_NEXT;
    IBM709_OP(SBM)
        r.ac = ibm709_add(r.ac, IBM709_C_Y | IBM709_SIGN, &machine->overflow);
        IBM709_NEXT;
    IBM709_OP(ACL) r.ac = ibm709_add_logical(r.ac, IBM709_C_Y); IBM709_NEXT;
    IBM709_OP(MPY) ibm709_multiply(&r, IBM709_C_Y, IBM709_MAGNITUDE_BITS); IBM709_NEXT;
    IBM709_OP(MPR)
        ibm709_multiply(&r, IBM709_C_Y, IBM709_MAGNITUDE_BITS);
        if (r.mq & IBM709_POSITION_1) r.ac++;
        IBM709_NEXT;
    IBM709_OP(VLM)
    multiply_partly:
        ibm709_multiply(&r, IBM709_C_Y, IBM709_LENGTH);
        IBM709_NEXT;
    IBM709_OP(DVH)
    IBM709_OP(DVP)
        if (LIB_UNLIKELY(!ibm709_divide(&r, IBM709_C_Y, IBM709_MAGNITUDE_BITS))) goto divide_check;
        IBM709_NEXT;
    IBM709_OP(VDH)
    IBM709_OP(VDP)
    divide_partly:
        if (!ibm709_divide(&r, IBM709_C_Y, IBM709_LENGTH)) goto divide_check;
        IBM709_NEXT;
    divide_check:
        machine->divide_check = true;
        if (ibm709_code_of(word) & IBM709_DIVISION_PROCEEDS) IBM709_NEXT;
        ibm709_halt(machine, ic - 1, ic);
        left--;
        goto done;

    // ---- Floating point. The unnormalized instructions have a minus sign.
    IBM709_OP(FAD) IBM709_FLOAT(ibm709_floating_add(&r, IBM709_C_Y, true));
    IBM709_OP(FSB) IBM709_FLOAT(ibm709_floating_add(&r, IBM709_C_Y ^ IBM709_SIGN, true));
    IBM709_OP(UFA) IBM709_OP(UFS) IBM709_OP(FAM) IBM709_OP(UAM) IBM709_OP(FSM) IBM709_OP(USM)
        operand = IBM709_C_Y;
        if (ibm709_code_of(word) & IBM709_ADDITION_TAKES_MAGNITUDE) operand &= ~IBM709_SIGN;
        if (ibm709_code_of(word) & IBM709_ADDITION_SUBTRACTS) operand ^= IBM709_SIGN;
        IBM709_FLOAT(ibm709_floating_add(&r, operand, !(word & IBM709_SIGN)));
    IBM709_OP(FMP) IBM709_FLOAT(ibm709_floating_multiply(&r, IBM709_C_Y, true));
    IBM709_OP(UFM) IBM709_FLOAT(ibm709_floating_multiply(&r, IBM709_C_Y, false));
    IBM709_OP(FDH)
    IBM709_OP(FDP) IBM709_FLOAT(ibm709_floating_divide(&r, IBM709_C_Y));
    spilt:
        if (spill == IBM709_FLOATING_DIVIDE_CHECK) goto divide_check;
        IBM709_GO(ibm709_floating_trap(machine, spill, ic));

    // ---- Logic, shifts and conversion
    IBM709_OP(ANA) r.ac &= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(ORA) r.ac |= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(ERA) r.ac = (r.ac ^ IBM709_C_Y) & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(ANS) IBM709_C_Y &= r.ac; IBM709_NEXT;
    IBM709_OP(ORS) IBM709_C_Y |= r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(ALS)
        if (ibm709_shift_left(&r, IBM709_PLACES, IBM709_AC_ALONE)) machine->overflow = true;
        IBM709_NEXT;
    IBM709_OP(LLS)
        if (ibm709_shift_left(&r, IBM709_PLACES, IBM709_LONG)) machine->overflow = true;
        IBM709_NEXT;
    IBM709_OP(LGL)
        if (ibm709_shift_left(&r, IBM709_PLACES, IBM709_LOGICAL)) machine->overflow = true;
        IBM709_NEXT;
    IBM709_OP(ARS) ibm709_shift_right(&r, IBM709_PLACES, IBM709_AC_ALONE); IBM709_NEXT;
    IBM709_OP(LRS) ibm709_shift_right(&r, IBM709_PLACES, IBM709_LONG); IBM709_NEXT;
    IBM709_OP(LGR) ibm709_shift_right(&r, IBM709_PLACES, IBM709_LOGICAL); IBM709_NEXT;
    IBM709_OP(RQL) r.mq = ibm709_rotate(r.mq, IBM709_PLACES); IBM709_NEXT;
    IBM709_OP(CVR) IBM709_OP(CRQ) IBM709_OP(CAQ)
    convert:
        machine->ac = r.ac;
        machine->mq = r.mq;
        ibm709_convert(machine, word);
        r.ac = machine->ac;
        r.mq = machine->mq;
        IBM709_NEXT;

    // ---- Tests and transfers. A comparison skips none if above, one if equal, and two if below.
    IBM709_OP(CAS)
        operand = ibm709_to_ac(IBM709_C_Y);
        if (ibm709_rank(r.ac) > ibm709_rank(operand)) IBM709_NEXT;
        IBM709_GO(r.ac == operand ? ic + 1 : ic + 2);
    IBM709_OP(LAS)
        operand = IBM709_C_Y;
        if ((r.ac & IBM709_AC_MAGNITUDE) > operand) IBM709_NEXT;
        IBM709_GO((r.ac & IBM709_AC_MAGNITUDE) == operand ? ic + 1 : ic + 2);
    IBM709_OP(ZET) IBM709_SKIP_IF(!(IBM709_C_Y & IBM709_MAGNITUDE));
    IBM709_OP(NZT) IBM709_SKIP_IF(IBM709_C_Y & IBM709_MAGNITUDE);
    IBM709_OP(TRA)
    IBM709_OP(TTR) IBM709_GO(IBM709_Y);
    IBM709_OP(TZE) IBM709_GO_IF(!(r.ac & IBM709_AC_MAGNITUDE), IBM709_Y);
    IBM709_OP(TNZ) IBM709_GO_IF(r.ac & IBM709_AC_MAGNITUDE, IBM709_Y);
    IBM709_OP(TPL) IBM709_GO_IF(!(r.ac & IBM709_AC_SIGN), IBM709_Y);
    IBM709_OP(TMI) IBM709_GO_IF(r.ac & IBM709_AC_SIGN, IBM709_Y);
    IBM709_OP(TQP) IBM709_GO_IF(!(r.mq & IBM709_SIGN), IBM709_Y);
    IBM709_OP(TLQ) IBM709_GO_IF(ibm709_rank(ibm709_to_ac(r.mq)) < ibm709_rank(r.ac), IBM709_Y);
    IBM709_OP(TOV) IBM709_GO_IF(ibm709_test_and_clear(&machine->overflow), IBM709_Y);
    IBM709_OP(TNO) IBM709_GO_IF(!ibm709_test_and_clear(&machine->overflow), IBM709_Y);
    IBM709_OP(TQO)
        if (machine->traps_floating) IBM709_NEXT;
        IBM709_GO_IF(ibm709_test_and_clear(&machine->mq_overflow), IBM709_Y);
    IBM709_OP(STR)
        ibm709_give_index(machine, word); // as every instruction of type A does
        ibm709_store_part(core, IBM709_ADDRESS, ic);
        IBM709_GO(IBM709_STR_TRAP_LOCATION);

    // ---- Index registers
    IBM709_OP(TSX)
        ibm709_set_index(machine, word, 0 - (ic - 1));
        IBM709_GO(IBM709_OWN_ADDRESS);
    IBM709_OP(TXI)
        ibm709_set_index(machine, word, ibm709_index(machine, word) + ibm709_decrement_of(word));
        IBM709_GO(IBM709_OWN_ADDRESS);
    IBM709_OP(TXH)
        index = ibm709_give_index(machine, word);
        IBM709_GO_IF(index > ibm709_decrement_of(word), IBM709_OWN_ADDRESS);
    IBM709_OP(TXL)
        index = ibm709_give_index(machine, word);
        IBM709_GO_IF(index <= ibm709_decrement_of(word), IBM709_OWN_ADDRESS);
    IBM709_OP(TIX)
        index = ibm709_give_index(machine, word);
        if (index <= ibm709_decrement_of(word)) IBM709_NEXT;
        ibm709_set_index(machine, word, index - ibm709_decrement_of(word));
        IBM709_GO(IBM709_OWN_ADDRESS);
    IBM709_OP(TNX)
        index = ibm709_give_index(machine, word);
        if (index <= ibm709_decrement_of(word)) IBM709_GO(IBM709_OWN_ADDRESS);
        ibm709_set_index(machine, word, index - ibm709_decrement_of(word));
        IBM709_NEXT;
    IBM709_OP(AXT) ibm709_set_index(machine, word, IBM709_OWN_ADDRESS); IBM709_NEXT;
    IBM709_OP(AXC) ibm709_set_index(machine, word, 0 - IBM709_OWN_ADDRESS); IBM709_NEXT;
    IBM709_OP(LXA)
        ibm709_set_index(machine, word, ibm709_address_of(IBM709_C_OWN_ADDRESS));
        IBM709_NEXT;
    IBM709_OP(LAC)
        ibm709_set_index(machine, word, 0 - ibm709_address_of(IBM709_C_OWN_ADDRESS));
        IBM709_NEXT;
    IBM709_OP(LXD)
        ibm709_set_index(machine, word, ibm709_decrement_of(IBM709_C_OWN_ADDRESS));
        IBM709_NEXT;
    IBM709_OP(LDC)
        ibm709_set_index(machine, word, 0 - ibm709_decrement_of(IBM709_C_OWN_ADDRESS));
        IBM709_NEXT;
    IBM709_OP(PAX) ibm709_set_index(machine, word, ibm709_address_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PAC) ibm709_set_index(machine, word, 0 - ibm709_address_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PDX) ibm709_set_index(machine, word, ibm709_decrement_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PDC) ibm709_set_index(machine, word, 0 - ibm709_decrement_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PXA) r.ac = ibm709_give_index(machine, word); IBM709_NEXT;
    IBM709_OP(PXD) r.ac = ibm709_as_decrement(ibm709_give_index(machine, word)); IBM709_NEXT;
    IBM709_OP(SXA)
        index = ibm709_give_index(machine, word);
        ibm709_store_part(&IBM709_C_OWN_ADDRESS, IBM709_ADDRESS, index);
        IBM709_NEXT;
    IBM709_OP(SXD)
        index = ibm709_give_index(machine, word);
        ibm709_store_part(&IBM709_C_OWN_ADDRESS, IBM709_DECREMENT, ibm709_as_decrement(index));
        IBM709_NEXT;

    // ---- Sense indicators
    IBM709_OP(LDI) *si = IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(STI) IBM709_C_Y = *si; IBM709_NEXT;
    IBM709_OP(PAI) *si = r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(PIA) r.ac = *si; IBM709_NEXT;
    IBM709_OP(OAI) *si |= r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(RIA) *si &= ~r.ac; IBM709_NEXT;
    IBM709_OP(IIA) *si ^= r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(TIO) IBM709_GO_IF(!(r.ac & IBM709_WORD & ~*si), IBM709_Y);
    IBM709_OP(TIF) IBM709_GO_IF(!(r.ac & *si), IBM709_Y);
    IBM709_OP(OSI) *si |= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(RIS) *si &= ~IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(IIS) *si ^= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(ONT) IBM709_SKIP_IF(!(IBM709_C_Y & ~*si));
    IBM709_OP(OFT) IBM709_SKIP_IF(!(IBM709_C_Y & *si));
    IBM709_OP(SIR) IBM709_OP(SIL) *si |= ibm709_mask_of(word); IBM709_NEXT;
    IBM709_OP(RIR) IBM709_OP(RIL) *si &= ~ibm709_mask_of(word); IBM709_NEXT;
    IBM709_OP(IIR) IBM709_OP(IIL) *si ^= ibm709_mask_of(word); IBM709_NEXT;
    IBM709_OP(RNT) IBM709_OP(LNT) IBM709_SKIP_IF(!(ibm709_mask_of(word) & ~*si));
    IBM709_OP(RFT) IBM709_OP(LFT) IBM709_SKIP_IF(!(ibm709_mask_of(word) & *si));

    // ---- The senses that work on the accumulator. machine/senses.h has the others.
    IBM709_OP(PSE)
        switch (ibm709_indexed_address(machine, word)) {
        case IBM709_CLM: r.ac &= IBM709_AC_SIGN; IBM709_NEXT;
        case IBM709_LBT: IBM709_SKIP_IF(r.ac & 1);
        case IBM709_CHS: r.ac ^= IBM709_AC_SIGN; IBM709_NEXT;
        case IBM709_SSP: r.ac &= IBM709_AC_MAGNITUDE; IBM709_NEXT;
        case IBM709_COM: r.ac ^= IBM709_AC_MAGNITUDE; IBM709_NEXT;
        case IBM709_RND:
            if (r.mq & IBM709_POSITION_1) r.ac = ibm709_add(r.ac, 1, &machine->overflow);
            IBM709_NEXT;
        case IBM709_FRN: IBM709_FLOAT(ibm709_floating_round(&r));
        default: goto refuse;
        }
    IBM709_OP(MSE)
        switch (ibm709_indexed_address(machine, word) + IBM709_MINUS) {
        case IBM709_PBT: IBM709_SKIP_IF(r.ac & IBM709_P);
        case IBM709_SSM: r.ac |= IBM709_AC_SIGN; IBM709_NEXT;
        default: goto refuse;
        }

    // ---- For machine/control.h, as is any code that has no row. machine/run.h follows an XEC.
    IBM709_OP(HTR) IBM709_OP(HPR) IBM709_OP(XEC) IBM709_OP(ESNT) IBM709_OP(ENB)
    IBM709_OP(RDS) IBM709_OP(WRS) IBM709_OP(BSF) IBM709_OP(LDA) IBM709_OP(CPY) IBM709_OP(CAD)
        goto refuse;

    IBM709_END_OF_INSTRUCTIONS

refuse:
    ic--;
done:
    machine->ac = r.ac;
    machine->mq = r.mq;
    machine->ic = ibm709_wrap(ic);
    return most - left;
}
// clang-format on

#if IBM709_THREADED
#pragma GCC diagnostic pop
#endif
