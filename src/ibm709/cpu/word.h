// The parts of a word. IBM numbers the positions from the left: S, which is the sign, and 1 to 35.
//
//                   S  1  2  3       11  12 13  14    17  18   20  21        35
//     a number     |S |                     magnitude                          |
//     type A       | prefix |          decrement         |  tag   |  address   |
//     type B       |        code        | flag |         |  tag   |  address   |
//
// A flag of two ones makes the address indirect. An instruction is of type A if it has a one in
// position 1 or 2. The accumulator, or AC, has two more bits, which catch what overflows:
//
//     bit           37  36  35  34                     0
//                  | S | Q | P |   positions 1 to 35    |
#pragma once
#include "../../common/codes709.h"
#include "../../common/compiler.h"
#include "../api.h"

#define IBM709_WORD_BITS 36
#define IBM709_MAGNITUDE_BITS 35
#define IBM709_HALF_BITS 18
#define IBM709_AC_MAGNITUDE_BITS 37

#define IBM709_PREFIX_SHIFT 33
#define IBM709_CODE_SHIFT LIB_CODE_SHIFT_OF_709
#define IBM709_DECREMENT_SHIFT 18
#define IBM709_TAG_SHIFT 15
#define IBM709_AC_SIGN_SHIFT 2 // from where a word has it

// The greatest value of each field, which is also its mask once it is shifted down.
#define IBM709_LAST_CODE 07777u
#define IBM709_LAST_TAG 7u
#define IBM709_LAST_ADDRESS 077777u // a decrement and an index register are as wide
#define IBM709_CORE_WORDS 0100000l

// The fields, in their places.
#define IBM709_WORD (2 * IBM709_SIGN - 1)
#define IBM709_MAGNITUDE (IBM709_SIGN - 1)
#define IBM709_POSITION_1 (IBM709_SIGN >> 1)
#define IBM709_PREFIX (UINT64_C(7) << IBM709_PREFIX_SHIFT)
#define IBM709_CODE ((uint64_t)IBM709_LAST_CODE << IBM709_CODE_SHIFT)
#define IBM709_INDIRECT (UINT64_C(3) << 22)
#define IBM709_DECREMENT ((uint64_t)IBM709_LAST_ADDRESS << IBM709_DECREMENT_SHIFT)
#define IBM709_TAG ((uint64_t)IBM709_LAST_TAG << IBM709_TAG_SHIFT)
#define IBM709_ADDRESS ((uint64_t)IBM709_LAST_ADDRESS)
#define IBM709_RIGHT_HALF UINT64_C(0777777)
#define IBM709_LEFT_HALF (IBM709_RIGHT_HALF << IBM709_HALF_BITS)
#define IBM709_P IBM709_SIGN
#define IBM709_AC_MAGNITUDE (IBM709_AC_SIGN - 1)

LIB_INLINE unsigned ibm709_prefix_of(uint64_t word) {
    return (unsigned)((word & IBM709_PREFIX) >> IBM709_PREFIX_SHIFT);
}

LIB_INLINE unsigned ibm709_code_of(uint64_t word) {
    return (unsigned)(word >> IBM709_CODE_SHIFT) & IBM709_LAST_CODE;
}

LIB_INLINE unsigned ibm709_decrement_of(uint64_t word) {
    return (unsigned)(word >> IBM709_DECREMENT_SHIFT) & IBM709_LAST_ADDRESS;
}

LIB_INLINE unsigned ibm709_tag_of(uint64_t word) {
    return (unsigned)((uint32_t)word >> IBM709_TAG_SHIFT) & IBM709_LAST_TAG;
}

LIB_INLINE unsigned ibm709_address_of(uint64_t word) {
    return (unsigned)word & IBM709_LAST_ADDRESS;
}

LIB_INLINE bool ibm709_is_indirect(uint64_t word) {
    return (word & IBM709_INDIRECT) == IBM709_INDIRECT;
}

LIB_INLINE uint64_t ibm709_as_decrement(unsigned value) {
    return (uint64_t)value << IBM709_DECREMENT_SHIFT;
}

LIB_INLINE uint64_t ibm709_make_word(unsigned code, unsigned decrement, unsigned address) {
    return (uint64_t)code << IBM709_CODE_SHIFT | ibm709_as_decrement(decrement) | address;
}

// Addresses and index registers count modulo 2^15.
LIB_INLINE uint16_t ibm709_wrap(uint32_t value) {
    return (uint16_t)(value & IBM709_LAST_ADDRESS);
}

// Replaces one part of a word with the same part of `value`.
LIB_INLINE void ibm709_store_part(uint64_t *word, uint64_t part, uint64_t value) {
    *word = (*word & ~part) | (value & part);
}

// The accumulator's sign, where a word has it.
LIB_INLINE uint64_t ibm709_sign_of_ac(uint64_t ac) {
    return ac >> IBM709_AC_SIGN_SHIFT & IBM709_SIGN;
}

// A word's sign, where the accumulator has it.
LIB_INLINE uint64_t ibm709_sign_for_ac(uint64_t word) {
    return (word & IBM709_SIGN) << IBM709_AC_SIGN_SHIFT;
}

LIB_INLINE uint64_t ibm709_to_ac(uint64_t word) {
    return (word & IBM709_MAGNITUDE) | ibm709_sign_for_ac(word);
}

LIB_INLINE uint64_t ibm709_from_ac(uint64_t ac) {
    return (ac & IBM709_MAGNITUDE) | ibm709_sign_of_ac(ac);
}

// ---- A word is also six characters of six bits.

#define IBM709_CHARACTER_BITS 6
#define IBM709_CHARACTER_MASK 077u
#define IBM709_CHARACTERS_IN_WORD 6u

// `place` counts from 0 at the left.
LIB_INLINE unsigned ibm709_character_of(uint64_t word, unsigned place) {
    unsigned shift = IBM709_CHARACTER_BITS * (IBM709_CHARACTERS_IN_WORD - 1 - place);
    return (unsigned)(word >> shift) & IBM709_CHARACTER_MASK;
}

// The character comes in at the right, and the one at the left is lost.
LIB_INLINE uint64_t ibm709_shift_in(uint64_t word, unsigned character) {
    return (word << IBM709_CHARACTER_BITS & IBM709_WORD) | character;
}
