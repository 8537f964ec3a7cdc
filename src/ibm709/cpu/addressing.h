// The index registers, and the way from an instruction to the word that it means.
//
// The three bits of a tag name xr[1], xr[2] and xr[4]. While the machine runs, xr[0] is 0.
#pragma once
#include "word.h"

// A bit for each of the tags 1, 2 and 4; and one more for 0.
#define IBM709_TAGS_OF_ONE (1 << 1 | 1 << 2 | 1 << 4)
#define IBM709_TAGS_OF_ONE_OR_NONE (IBM709_TAGS_OF_ONE | 1 << 0)

LIB_INLINE bool ibm709_is_multiple(unsigned tag) {
    return !(IBM709_TAGS_OF_ONE_OR_NONE >> tag & 1);
}

// The values of several registers are ORed.
LIB_INLINE unsigned ibm709_index(const ibm709_machine *machine, uint64_t word) {
    unsigned tag = ibm709_tag_of(word);
    if (LIB_FAST && LIB_LIKELY(!ibm709_is_multiple(tag))) return machine->xr[tag];
    return (unsigned)machine->xr[tag & 1] | machine->xr[tag & 2] | machine->xr[tag & 4];
}

// Sets all that the tag names.
LIB_INLINE void ibm709_set_index(ibm709_machine *machine, uint64_t word, unsigned value) {
    unsigned tag = ibm709_tag_of(word);
    if (LIB_FAST && LIB_LIKELY(IBM709_TAGS_OF_ONE >> tag & 1)) {
        machine->xr[tag] = ibm709_wrap(value);
    } else {
        machine->xr[tag & 1] = machine->xr[tag & 2] = machine->xr[tag & 4] = ibm709_wrap(value);
        machine->xr[0] = 0;
    }
}

// Storing or comparing several registers also leaves their OR in each of them.
LIB_INLINE unsigned ibm709_give_index(ibm709_machine *machine, uint64_t word) {
    unsigned value = ibm709_index(machine, word);
    if (LIB_UNLIKELY(ibm709_is_multiple(ibm709_tag_of(word))))
        ibm709_set_index(machine, word, value);
    return value;
}

// Keeps an address within the core, or within its lower half while the upper is nullified.
LIB_INLINE unsigned ibm709_address_mask(const ibm709_machine *machine) {
    return machine->nullifies ? machine->last_address / 2u : machine->last_address;
}

// A word as a channel, a trap or the console sees it: for them nothing is nullified.
LIB_INLINE uint64_t *ibm709_word_at(const ibm709_machine *machine, unsigned address) {
    return &machine->core[address & machine->last_address];
}

// A word as an instruction sees it.
LIB_INLINE uint64_t *ibm709_operand_at(const ibm709_machine *machine, unsigned address) {
    return &machine->core[address & ibm709_address_mask(machine)];
}

// The index is subtracted.
LIB_INLINE unsigned ibm709_indexed_address(const ibm709_machine *machine, uint64_t word) {
    return ((unsigned)word - ibm709_index(machine, word)) & IBM709_LAST_ADDRESS;
}

// What IBM calls Y. An indirect address goes one step further, and is indexed again there.
// Not inlined, or each of the processor's cases would have a copy.
LIB_NOINLINE static unsigned ibm709_effective_address(const ibm709_machine *machine,
                                                      uint64_t word) {
    unsigned address = ibm709_indexed_address(machine, word);
    if (!ibm709_is_indirect(word)) return address;
    return ibm709_indexed_address(machine, *ibm709_operand_at(machine, address));
}
