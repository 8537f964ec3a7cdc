// The loop that runs every instruction that needs only the registers and the core. It knows nothing
// of channels, modes or breakpoints: for those, control.h gives it fewer instructions at a time.
// Nothing is decoded ahead, so a program may change itself, and so may a channel or the host.
#pragma once
#include "floating_point.h"

// A tag names any of three registers. Their values are ORed, and all of them are set.
LIB_INLINE unsigned ibm709_index(const ibm709_machine *machine, uint64_t word) {
    unsigned tag = ibm709_tag_of(word);
    if (LIB_FAST && LIB_LIKELY(027 >> tag & 1)) return machine->xr[tag];
    return (unsigned)machine->xr[tag & 1] | machine->xr[tag & 2] | machine->xr[tag & 4];
}

LIB_INLINE void ibm709_set_index(ibm709_machine *machine, uint64_t word, unsigned value) {
    unsigned tag = ibm709_tag_of(word);
    if (LIB_FAST && LIB_LIKELY(026 >> tag & 1)) {
        machine->xr[tag] = value & 077777;
    } else {
        machine->xr[tag & 1] = machine->xr[tag & 2] = machine->xr[tag & 4] = value & 077777;
        machine->xr[0] = 0;
    }
}

// Storing or comparing several registers also leaves their OR in each of them.
LIB_INLINE unsigned ibm709_give_index(ibm709_machine *machine, uint64_t word) {
    unsigned value = ibm709_index(machine, word);
    if (LIB_UNLIKELY(!(027 >> ibm709_tag_of(word) & 1))) ibm709_set_index(machine, word, value);
    return value;
}

// The instruction's right half, for the right half of the indicators or with a minus the left.
LIB_INLINE uint64_t ibm709_mask_of(uint64_t word) {
    return word & IBM709_SIGN ? (word & IBM709_HALF) << 18 : word & IBM709_HALF;
}

// Keeps an address within the core, or within its lower half while the upper is nullified.
LIB_INLINE unsigned ibm709_address_mask(const ibm709_machine *machine) {
    return (unsigned)machine->last_address >> machine->nullifies;
}

LIB_INLINE unsigned ibm709_indexed_address(const ibm709_machine *machine, uint64_t word) {
    return ((unsigned)word - ibm709_index(machine, word)) & 077777;
}

LIB_NOINLINE static unsigned ibm709_effective_address(const ibm709_machine *machine,
                                                      uint64_t word) {
    unsigned address = ibm709_indexed_address(machine, word);
    if ((word & IBM709_INDIRECT) != IBM709_INDIRECT) return address;
    return ibm709_indexed_address(machine, machine->core[address & ibm709_address_mask(machine)]);
}

// CVR, CRQ and CAQ: each six bits in turn choose a word of a table, which names the next table.
LIB_NOINLINE static void ibm709_convert(ibm709_machine *machine, uint64_t word) {
    unsigned table = ibm709_address_of(word), code = ibm709_code_of(word) & ~3u;
    for (unsigned count = ibm709_decrement_of(word) & 0377; count; count--) {
        unsigned character = (unsigned)(code == IBM709_CVR ? machine->ac : machine->mq >> 30) & 077;
        uint64_t entry = machine->core[(table + character) & ibm709_address_mask(machine)],
                 ac = machine->ac;
        table = ibm709_address_of(entry);
        if (code == IBM709_CVR) {
            ac = (ac & IBM709_AC_MAGNITUDE) >> 6 | entry >> 30 << 30;
        } else {
            machine->mq =
                (machine->mq << 6 & IBM709_WORD) | (code == IBM709_CRQ ? entry >> 30 : character);
            if (code == IBM709_CAQ) ac += entry;
        }
        ibm709_store_part(&machine->ac, IBM709_AC_MAGNITUDE, ac);
    }
    if (ibm709_tag_of(word) & 1) machine->xr[1] = (uint16_t)table;
}

// `ic` is the next instruction. Returns where to go on.
LIB_NOINLINE static unsigned ibm709_floating_trap(ibm709_machine *machine, unsigned spill,
                                                  unsigned ic) {
    if (machine->traps_floating) {
        ibm709_store_part(machine->core, IBM709_DECREMENT | IBM709_ADDRESS,
                          (uint64_t)spill << 18 | (ic & 077777));
        return 010;
    }
    if (spill & IBM709_AC_SPILL) machine->overflow = true;
    if (spill & IBM709_MQ_SPILL) machine->mq_overflow = true;
    return ic;
}

// The channels finish before the machine stops. Start goes on at `machine->ic`.
static void ibm709_halt(ibm709_machine *machine, unsigned address, unsigned ic_if_trapped) {
    machine->is_halting = true;
    machine->halted_at = address & 077777;
    machine->ic_if_trapped = ic_if_trapped & 077777;
}

#if LIB_FAST
// By positions 12 to 20: is the address indirect, or the tag a multiple one?
#define IBM709_EIGHT_TIMES(...)                                                                \
    __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, \
        __VA_ARGS__
#define IBM709_BY_TAG 0, 0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0, 1, 1, 1
static const bool ibm709_is_unusual[512] = {
    IBM709_EIGHT_TIMES(IBM709_BY_TAG, IBM709_BY_TAG, IBM709_BY_TAG),
    IBM709_EIGHT_TIMES(IBM709_EIGHT_TIMES(1, 1))};
#define IBM709_Y                                                  \
    (LIB_UNLIKELY(ibm709_is_unusual[(uint32_t)word >> 15 & 0777]) \
         ? ibm709_effective_address(machine, word)                \
         : (unsigned)word - machine->xr[ibm709_tag_of(word)])
#define IBM709_C_Y core[IBM709_Y & mask]
#else
// Computing the address for every instruction is the least code.
#define IBM709_Y y
#define IBM709_C_Y (*c_y)
#endif
#define IBM709_COUNT_OF_SHIFT (ibm709_indexed_address(machine, word) & 0377)
#define IBM709_C_ADDRESS core[(unsigned)word & mask]

// Threaded dispatch gives each instruction its own jump, which predicts the next much better.
#if LIB_GNU && LIB_FAST && !defined(__cplusplus) && UINTPTR_MAX > 0xFFFF
#define IBM709_THREADED 1
#define IBM709_LAST_CODE(code) ((code)&03000 ? (code) + 0777 : (code))
#define IBM709_HANDLER(name, code, form) [(code)... IBM709_LAST_CODE(code)] = &&do_##name,
#define IBM709_ALSO(name, offset) [IBM709_##name + (offset)] = &&do_##name
#define IBM709_OP(name) do_##name:
#define IBM709_ALIAS(name, offset)
#define IBM709_NEXT                           \
    do {                                      \
        if (LIB_UNLIKELY(!--left)) goto done; \
        word = core[ic++ & mask];             \
        goto *handlers[ibm709_code_of(word)]; \
    } while (0)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Woverride-init"
#else
#define IBM709_THREADED 0
#define IBM709_OP(name) case IBM709_##name:
#define IBM709_ALIAS(name, offset) case IBM709_##name + (offset):
#define IBM709_NEXT goto next
#endif

#define IBM709_GO_IF(condition, target) \
    do {                                \
        if (condition) {                \
            ic = (target);              \
            IBM709_NEXT;                \
        }                               \
        IBM709_NEXT;                    \
    } while (0)
#define IBM709_SKIP_IF(condition) IBM709_GO_IF(condition, ic + 1)
#define IBM709_FLOAT(operation)                                   \
    do {                                                          \
        if (LIB_UNLIKELY((spill = (operation)) != 0)) goto spilt; \
        IBM709_NEXT;                                              \
    } while (0)

// Runs `word` as the instruction at machine->ic, and then what follows. Returns how many it has
// run: `most`, unless it comes to an instruction that is not its own, or to a halt.
LIB_NOINLINE static uint32_t ibm709_process(ibm709_machine *machine, uint64_t word, uint32_t most) {
    uint64_t *const core = machine->core, *si = &machine->indicators, operand = 0;
    const unsigned mask = ibm709_address_mask(machine);
    ibm709_registers r = {machine->ac, machine->mq};
    unsigned ic = machine->ic + 1u, spill = 0, index = 0;
    uint32_t left = most;
    // clang-format off
#if IBM709_THREADED
    static const void *const handlers[010000] = {
        [0 ... 07777] = &&other, IBM709_PROCESSOR_INSTRUCTIONS(IBM709_HANDLER)
        [IBM709_CVR ... IBM709_CVR + 3] = &&do_CVR, [IBM709_CRQ ... IBM709_CRQ + 3] = &&do_CVR,
        [IBM709_CAQ ... IBM709_CAQ + 3] = &&do_CVR,
        IBM709_ALSO(VLM, 1), IBM709_ALSO(VDH, 2), IBM709_ALSO(VDP, 2)};
    goto *handlers[ibm709_code_of(word)];
    {
#else
    for (;;) {
#if !LIB_FAST
    const unsigned y = ibm709_effective_address(machine, word);
    uint64_t *const c_y = &core[y & mask];
#endif
    switch (ibm709_operation_of(word)) {
    default: goto other;
#endif
    // ---- Moving words
    IBM709_OP(CLA) r.ac = ibm709_to_ac(IBM709_C_Y); IBM709_NEXT;
    IBM709_OP(CLS) r.ac = ibm709_to_ac(IBM709_C_Y ^ IBM709_SIGN); IBM709_NEXT;
    IBM709_OP(CAL) r.ac = IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(LDQ) r.mq = IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(STO) IBM709_C_Y = ibm709_from_ac(r.ac); IBM709_NEXT;
    IBM709_OP(SLW) IBM709_C_Y = r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(STQ) IBM709_C_Y = r.mq; IBM709_NEXT;
    IBM709_OP(STZ) IBM709_C_Y = 0; IBM709_NEXT;
    IBM709_OP(SLQ) ibm709_store_part(&IBM709_C_Y, IBM709_HALF << 18, r.mq); IBM709_NEXT;
    IBM709_OP(STP) ibm709_store_part(&IBM709_C_Y, IBM709_PREFIX, r.ac); IBM709_NEXT;
    IBM709_OP(STD) ibm709_store_part(&IBM709_C_Y, IBM709_DECREMENT, r.ac); IBM709_NEXT;
    IBM709_OP(STT) ibm709_store_part(&IBM709_C_Y, IBM709_TAG, r.ac); IBM709_NEXT;
    IBM709_OP(STA) ibm709_store_part(&IBM709_C_Y, IBM709_ADDRESS, r.ac); IBM709_NEXT;
    IBM709_OP(STL) ibm709_store_part(&IBM709_C_Y, IBM709_ADDRESS, ic); IBM709_NEXT;
    IBM709_OP(XCA) operand = r.mq; r.mq = ibm709_from_ac(r.ac); r.ac = ibm709_to_ac(operand); IBM709_NEXT;
    IBM709_OP(XCL) operand = r.mq; r.mq = r.ac & IBM709_WORD; r.ac = operand; IBM709_NEXT;
    IBM709_OP(NOP) IBM709_NEXT;

    // ---- Fixed point
    IBM709_OP(ADD) r.ac = ibm709_add(r.ac, IBM709_C_Y, &machine->overflow); IBM709_NEXT;
    IBM709_OP(SUB) r.ac = ibm709_add(r.ac, IBM709_C_Y ^ IBM709_SIGN, &machine->overflow); IBM709_NEXT;
    IBM709_OP(ADM) r.ac = ibm709_add(r.ac, IBM709_C_Y & ~IBM709_SIGN, &machine->overflow); IBM709_NEXT;
    IBM709_OP(SBM) r.ac = ibm709_add(r.ac, IBM709_C_Y | IBM709_SIGN, &machine->overflow); IBM709_NEXT;
    IBM709_OP(ACL) r.ac = ibm709_add_logical(r.ac, IBM709_C_Y); IBM709_NEXT;
    IBM709_OP(MPY) ibm709_multiply(&r, IBM709_C_Y, 35); IBM709_NEXT;
    IBM709_OP(MPR) ibm709_multiply(&r, IBM709_C_Y, 35); r.ac += r.mq >> 34 & 1; IBM709_NEXT;
    IBM709_ALIAS(VLM, 1)
    IBM709_OP(VLM) ibm709_multiply(&r, IBM709_C_Y, ibm709_decrement_of(word) & 077); IBM709_NEXT;
    IBM709_OP(DVH)
    IBM709_OP(DVP)
        if (LIB_UNLIKELY(!ibm709_divide(&r, IBM709_C_Y, 35))) goto divide_check;
        IBM709_NEXT;
    IBM709_ALIAS(VDH, 2) IBM709_ALIAS(VDP, 2)
    IBM709_OP(VDH)
    IBM709_OP(VDP)
        if (ibm709_divide(&r, IBM709_C_Y, ibm709_decrement_of(word) & 077)) IBM709_NEXT;
    divide_check: // an even code halts, and an odd one proceeds
        machine->divide_check = true;
        if (ibm709_code_of(word) & 1) IBM709_NEXT;
        ibm709_halt(machine, ic - 1, ic);
        left--;
        goto done;

    // ---- Floating point
    IBM709_OP(FAD) IBM709_FLOAT(ibm709_floating_add(&r, IBM709_C_Y, true));
    IBM709_OP(FSB) IBM709_FLOAT(ibm709_floating_add(&r, IBM709_C_Y ^ IBM709_SIGN, true));
    IBM709_OP(UFA) IBM709_OP(UFS) IBM709_OP(FAM) IBM709_OP(UAM) IBM709_OP(FSM) IBM709_OP(USM)
        operand = IBM709_C_Y; // in the code, 4 takes the magnitude and 2 subtracts
        if (ibm709_code_of(word) & 4) operand &= ~IBM709_SIGN;
        if (ibm709_code_of(word) & 2) operand ^= IBM709_SIGN;
        IBM709_FLOAT(ibm709_floating_add(&r, operand, !(word & IBM709_SIGN)));
    IBM709_OP(FMP) IBM709_FLOAT(ibm709_floating_multiply(&r, IBM709_C_Y, true));
    IBM709_OP(UFM) IBM709_FLOAT(ibm709_floating_multiply(&r, IBM709_C_Y, false));
    IBM709_OP(FDH)
    IBM709_OP(FDP) IBM709_FLOAT(ibm709_floating_divide(&r, IBM709_C_Y));
    spilt:
        if (spill == IBM709_FLOATING_DIVIDE_CHECK) goto divide_check;
        ic = ibm709_floating_trap(machine, spill, ic);
        IBM709_NEXT;

    // ---- Logic, shifts and conversion
    IBM709_OP(ANA) r.ac &= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(ORA) r.ac |= IBM709_C_Y; IBM709_NEXT;
    IBM709_OP(ERA) r.ac = (r.ac ^ IBM709_C_Y) & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(ANS) IBM709_C_Y &= r.ac; IBM709_NEXT;
    IBM709_OP(ORS) IBM709_C_Y |= r.ac & IBM709_WORD; IBM709_NEXT;
    IBM709_OP(ALS) if (ibm709_shift_left(&r, IBM709_COUNT_OF_SHIFT, 0)) machine->overflow = true; IBM709_NEXT;
    IBM709_OP(LLS) if (ibm709_shift_left(&r, IBM709_COUNT_OF_SHIFT, 35)) machine->overflow = true; IBM709_NEXT;
    IBM709_OP(LGL) if (ibm709_shift_left(&r, IBM709_COUNT_OF_SHIFT, 36)) machine->overflow = true; IBM709_NEXT;
    IBM709_OP(ARS) ibm709_shift_right(&r, IBM709_COUNT_OF_SHIFT, 0); IBM709_NEXT;
    IBM709_OP(LRS) ibm709_shift_right(&r, IBM709_COUNT_OF_SHIFT, 35); IBM709_NEXT;
    IBM709_OP(LGR) ibm709_shift_right(&r, IBM709_COUNT_OF_SHIFT, 36); IBM709_NEXT;
    IBM709_OP(RQL) r.mq = ibm709_rotate(r.mq, IBM709_COUNT_OF_SHIFT); IBM709_NEXT;
    IBM709_ALIAS(CVR, 1) IBM709_ALIAS(CVR, 2) IBM709_ALIAS(CVR, 3) // the count reaches into the code
    IBM709_ALIAS(CRQ, 1) IBM709_ALIAS(CRQ, 2) IBM709_ALIAS(CRQ, 3)
    IBM709_ALIAS(CAQ, 1) IBM709_ALIAS(CAQ, 2) IBM709_ALIAS(CAQ, 3)
    IBM709_OP(CVR) IBM709_OP(CRQ) IBM709_OP(CAQ)
        machine->ac = r.ac;
        machine->mq = r.mq;
        ibm709_convert(machine, word);
        r.ac = machine->ac;
        r.mq = machine->mq;
        IBM709_NEXT;

    // ---- Tests and transfers
    IBM709_OP(CAS)
        operand = ibm709_to_ac(IBM709_C_Y);
        if (ibm709_rank(r.ac) > ibm709_rank(operand)) IBM709_NEXT;
        IBM709_GO_IF(true, r.ac == operand ? ic + 1 : ic + 2);
    IBM709_OP(LAS)
        operand = IBM709_C_Y;
        if ((r.ac & IBM709_AC_MAGNITUDE) > operand) IBM709_NEXT;
        IBM709_GO_IF(true, (r.ac & IBM709_AC_MAGNITUDE) == operand ? ic + 1 : ic + 2);
    IBM709_OP(ZET) IBM709_SKIP_IF(!(IBM709_C_Y & IBM709_MAGNITUDE));
    IBM709_OP(NZT) IBM709_SKIP_IF(IBM709_C_Y & IBM709_MAGNITUDE);
    IBM709_OP(TRA)
    IBM709_OP(TTR) IBM709_GO_IF(true, IBM709_Y);
    IBM709_OP(TZE) IBM709_GO_IF(!(r.ac & IBM709_AC_MAGNITUDE), IBM709_Y);
    IBM709_OP(TNZ) IBM709_GO_IF(r.ac & IBM709_AC_MAGNITUDE, IBM709_Y);
    IBM709_OP(TPL) IBM709_GO_IF(!(r.ac & IBM709_AC_SIGN), IBM709_Y);
    IBM709_OP(TMI) IBM709_GO_IF(r.ac & IBM709_AC_SIGN, IBM709_Y);
    IBM709_OP(TQP) IBM709_GO_IF(!(r.mq & IBM709_SIGN), IBM709_Y);
    IBM709_OP(TLQ) IBM709_GO_IF(ibm709_rank(ibm709_to_ac(r.mq)) < ibm709_rank(r.ac), IBM709_Y);
    IBM709_OP(TOV) index = machine->overflow; machine->overflow = false; IBM709_GO_IF(index, IBM709_Y);
    IBM709_OP(TNO) index = machine->overflow; machine->overflow = false; IBM709_GO_IF(!index, IBM709_Y);
    IBM709_OP(TQO)
        if (machine->traps_floating || !machine->mq_overflow) IBM709_NEXT;
        machine->mq_overflow = false;
        IBM709_GO_IF(true, IBM709_Y);
    IBM709_OP(STR) ibm709_give_index(machine, word); ibm709_store_part(core, IBM709_ADDRESS, ic); IBM709_GO_IF(true, 2);

    // ---- Index registers
    IBM709_OP(TSX) ibm709_set_index(machine, word, 1 - ic); IBM709_GO_IF(true, (unsigned)word);
    IBM709_OP(TXI)
        ibm709_set_index(machine, word, ibm709_index(machine, word) + ibm709_decrement_of(word));
        IBM709_GO_IF(true, (unsigned)word);
    IBM709_OP(TXH) IBM709_GO_IF(ibm709_give_index(machine, word) > ibm709_decrement_of(word), (unsigned)word);
    IBM709_OP(TXL) IBM709_GO_IF(ibm709_give_index(machine, word) <= ibm709_decrement_of(word), (unsigned)word);
    IBM709_OP(TIX)
        if ((index = ibm709_give_index(machine, word)) <= ibm709_decrement_of(word)) IBM709_NEXT;
        ibm709_set_index(machine, word, index - ibm709_decrement_of(word));
        IBM709_GO_IF(true, (unsigned)word);
    IBM709_OP(TNX)
        if ((index = ibm709_give_index(machine, word)) > ibm709_decrement_of(word))
            ibm709_set_index(machine, word, index - ibm709_decrement_of(word));
        IBM709_GO_IF(index <= ibm709_decrement_of(word), (unsigned)word);
    IBM709_OP(AXT) ibm709_set_index(machine, word, (unsigned)word); IBM709_NEXT;
    IBM709_OP(AXC) ibm709_set_index(machine, word, 0 - (unsigned)word); IBM709_NEXT;
    IBM709_OP(LXA) ibm709_set_index(machine, word, (unsigned)IBM709_C_ADDRESS); IBM709_NEXT;
    IBM709_OP(LAC) ibm709_set_index(machine, word, 0 - (unsigned)IBM709_C_ADDRESS); IBM709_NEXT;
    IBM709_OP(LXD) ibm709_set_index(machine, word, ibm709_decrement_of(IBM709_C_ADDRESS)); IBM709_NEXT;
    IBM709_OP(LDC) ibm709_set_index(machine, word, 0 - ibm709_decrement_of(IBM709_C_ADDRESS)); IBM709_NEXT;
    IBM709_OP(PAX) ibm709_set_index(machine, word, (unsigned)r.ac); IBM709_NEXT;
    IBM709_OP(PAC) ibm709_set_index(machine, word, 0 - (unsigned)r.ac); IBM709_NEXT;
    IBM709_OP(PDX) ibm709_set_index(machine, word, ibm709_decrement_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PDC) ibm709_set_index(machine, word, 0 - ibm709_decrement_of(r.ac)); IBM709_NEXT;
    IBM709_OP(PXA) r.ac = ibm709_give_index(machine, word); IBM709_NEXT;
    IBM709_OP(PXD) r.ac = (uint64_t)ibm709_give_index(machine, word) << 18; IBM709_NEXT;
    IBM709_OP(SXA) ibm709_store_part(&IBM709_C_ADDRESS, IBM709_ADDRESS, ibm709_give_index(machine, word)); IBM709_NEXT;
    IBM709_OP(SXD) ibm709_store_part(&IBM709_C_ADDRESS, IBM709_DECREMENT, (uint64_t)ibm709_give_index(machine, word) << 18); IBM709_NEXT;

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

    // ---- The sense instructions that work on the accumulator
    IBM709_OP(PSE)
        switch (ibm709_indexed_address(machine, word)) {
        case IBM709_CLM: r.ac &= IBM709_AC_SIGN; IBM709_NEXT;
        case IBM709_LBT: IBM709_SKIP_IF(r.ac & 1);
        case IBM709_CHS: r.ac ^= IBM709_AC_SIGN; IBM709_NEXT;
        case IBM709_SSP: r.ac &= IBM709_AC_MAGNITUDE; IBM709_NEXT;
        case IBM709_COM: r.ac ^= IBM709_AC_MAGNITUDE; IBM709_NEXT;
        case IBM709_RND:
            if (r.mq >> 34 & 1) r.ac = ibm709_add(r.ac, 1, &machine->overflow);
            IBM709_NEXT;
        case IBM709_FRN: IBM709_FLOAT(ibm709_floating_round(&r));
        default: goto other;
        }
    IBM709_OP(MSE)
        index = ibm709_indexed_address(machine, word) + IBM709_MINUS;
        if (index == IBM709_PBT) IBM709_SKIP_IF(r.ac & IBM709_P);
        if (index != IBM709_SSM) goto other;
        r.ac |= IBM709_AC_SIGN;
        IBM709_NEXT;
    }
#if !IBM709_THREADED
next:
    if (!--left) goto done;
    word = core[ic++ & mask];
    }
#endif
// clang-format on
other : ic--;
done : machine->ac = r.ac;
machine->mq = r.mq;
machine->ic = ic & 077777;
return most - left;
}

#if IBM709_THREADED
#pragma GCC diagnostic pop
#endif
