// BCD as the core holds it, and the same characters as text, on cards and on tape.
#pragma once
#include "../../common/text.h"

#define IBM709_BLANK 060u
#define IBM709_NO_CHARACTER 0100u

// FORTRAN's 48 characters, and stand-ins for the codes that had none.
static const char ibm709_characters[] =
    "0123456789^=':>{+ABCDEFGHI?.)[<}-JKLMNOPQR!$*];_ /STUVWXYZ|,(~\\\"";

// The commercial keypunch had # @ & % on the keys for = ' + (.
static unsigned ibm709_bcd_of(uint32_t code) {
    if (lib_is_ascii_letter(code)) code &= ~(uint32_t)0x20;
    if (lib_is_blank(code)) code = ' ';
    if (code == '@' || code >> 1 == 0x2018 >> 1) code = '\'';
    code = code == '#' ? '=' : code == '&' ? '+' : code == '%' ? '(' : code;
    unsigned bcd = 0;
    while (bcd < IBM709_NO_CHARACTER && (unsigned char)ibm709_characters[bcd] != code) bcd++;
    return bcd;
}

// A column has row 12 in bit 11, then rows 11 and 0 to 9.
static unsigned ibm709_punches_of(unsigned bcd) {
    unsigned digit = bcd & 017, zone = bcd >> 4, punches = zone ? 010000u >> zone : 0;
    if (bcd == IBM709_BLANK) return 0;
    if (bcd == 0 || bcd == 032 || bcd == 052) return punches | 01000;
    return punches | (digit > 9 ? 2 | 01000u >> (digit - 8) : digit ? 01000u >> digit : 0);
}

static unsigned ibm709_bcd_of_punches(unsigned punches) {
    unsigned bcd = 0;
    while (bcd < IBM709_NO_CHARACTER && ibm709_punches_of(bcd) != punches) bcd++;
    return bcd;
}

// On tape two zones change places, and zero is 012, since even parity cannot record no bits.
static unsigned ibm709_swap_zones(unsigned character) {
    return character & 020 ? character ^ 040 : character;
}

static bool ibm709_is_odd(unsigned byte) {
    return (0x6996u >> ((byte ^ (byte >> 4 & 7)) & 017) & 1) != 0;
}

// Six bits with a seventh that gives them that parity.
static uint8_t ibm709_with_parity(unsigned character, bool odd) {
    return (uint8_t)(ibm709_is_odd(character) == odd ? character : character | 0100);
}

// A lib_write for a text that is known to fit. The context points to its end.
static bool ibm709_write_to_text(void *end, const char *text, size_t length) {
    lib_copy(*(char **)end, text, length);
    *(char **)end += length;
    return true;
}
