// BCD as the core holds it, and the same characters as text, on cards and on tape.
//
//     in the core        | zone: 2 bits | digit: 4 bits |
//     on a medium        | mark | parity | six bits |        one byte
#pragma once
#include "../../common/assert.h"
#include "../../common/spelling.h"
#include "../cpu/word.h"

#define IBM709_ZONE_SHIFT 4
#define IBM709_DIGIT_MASK 017u
#define IBM709_BLANK 060u
#define IBM709_PLUS_ZERO 032u
#define IBM709_MINUS_ZERO 052u
#define IBM709_NO_CHARACTER 0100u

// FORTRAN's 48 characters, and stand-ins for the codes that had none. A row is a zone.
static const char ibm709_characters[] = "0123456789^=':>{"
                                        "+ABCDEFGHI?.)[<}"
                                        "-JKLMNOPQR!$*];_"
                                        " /STUVWXYZ|,(~\\\"";

// The commercial keypunch had other signs on four of FORTRAN's keys.
static uint32_t ibm709_fortran_sign(uint32_t code) {
    switch (code) {
    case '#': return '=';
    case '@': return '\'';
    case '&': return '+';
    case '%': return '(';
    default: return code;
    }
}

// The BCD for a character of Unicode, or IBM709_NO_CHARACTER.
static unsigned ibm709_bcd_of(uint32_t code) {
    uint32_t wanted = ibm709_fortran_sign(lib_upper_case(lib_plain(code)));
    if (wanted == ' ') return IBM709_BLANK; // the commonest
    unsigned bcd = 0;
    while (bcd < IBM709_NO_CHARACTER && (unsigned char)ibm709_characters[bcd] != wanted) bcd++;
    return bcd;
}

// ---- On cards

// The rows from the bottom of a card up, which is the order in which the machines pass them.
// ORDER: the punches of a column are a set of bits, with row 9 in bit 0.
typedef enum ibm709_row {
    IBM709_ROW_9,
    IBM709_ROW_8,
    IBM709_ROW_7,
    IBM709_ROW_6,
    IBM709_ROW_5,
    IBM709_ROW_4,
    IBM709_ROW_3,
    IBM709_ROW_2,
    IBM709_ROW_1,
    IBM709_ROW_0,
    IBM709_ROW_11,
    IBM709_ROW_12,
    IBM709_ROWS
} ibm709_row;

LIB_INLINE unsigned ibm709_punch_of_digit(unsigned digit) {
    return 1u << (IBM709_ROW_0 - digit);
}

// The zone is a punch in one of the top three rows. A digit above 9 is an 8 and the rest.
static unsigned ibm709_punches_of(unsigned bcd) {
    static const uint16_t zones[] = {0, 1 << IBM709_ROW_12, 1 << IBM709_ROW_11, 1 << IBM709_ROW_0};
    LIB_ASSERT(bcd < IBM709_NO_CHARACTER);
    unsigned zone = zones[bcd >> IBM709_ZONE_SHIFT], digit = bcd & IBM709_DIGIT_MASK;
    if (bcd == IBM709_BLANK) return 0;
    if (bcd == 0 || bcd == IBM709_PLUS_ZERO || bcd == IBM709_MINUS_ZERO)
        return zone | ibm709_punch_of_digit(0);
    if (digit == 0) return zone;
    if (digit <= 9) return zone | ibm709_punch_of_digit(digit);
    return zone | ibm709_punch_of_digit(8) | ibm709_punch_of_digit(digit - 8);
}

// Or IBM709_NO_CHARACTER.
static unsigned ibm709_bcd_of_punches(unsigned punches) {
    if (!punches) return IBM709_BLANK; // the commonest
    unsigned bcd = 0;
    while (bcd < IBM709_NO_CHARACTER && ibm709_punches_of(bcd) != punches) bcd++;
    return bcd;
}

// ---- On tape

#define IBM709_ZERO_ON_TAPE 012u // even parity cannot record a character that has no bits

// Zones 1 and 3 change places between the core and a tape.
static unsigned ibm709_swap_zones(unsigned character) {
    bool is_odd_zone = (character >> IBM709_ZONE_SHIFT) % 2 == 1;
    return is_odd_zone ? character ^ 2u << IBM709_ZONE_SHIFT : character;
}

static unsigned ibm709_bcd_to_tape(unsigned bcd) {
    return bcd == 0 ? IBM709_ZERO_ON_TAPE : ibm709_swap_zones(bcd);
}

static unsigned ibm709_bcd_from_tape(unsigned character) {
    return character == IBM709_ZERO_ON_TAPE ? 0 : ibm709_swap_zones(character);
}

// ---- In a byte of a binary deck or a tape

#define IBM709_PARITY_BIT 0100u
#define IBM709_FIRST_BYTE_MARK 0200u // of a card, or of a record in the P7B format

// The parity of all but the mark.
static bool ibm709_is_odd(unsigned byte) {
    unsigned bits = byte & ~IBM709_FIRST_BYTE_MARK;
    bits ^= bits >> 4;
    bits ^= bits >> 2;
    bits ^= bits >> 1;
    return (bits & 1) != 0;
}

static uint8_t ibm709_with_parity(unsigned character, bool odd) {
    LIB_ASSERT(character <= IBM709_CHARACTER_MASK);
    return (uint8_t)(ibm709_is_odd(character) == odd ? character : character | IBM709_PARITY_BIT);
}
