// The words that DEC, OCT, BCD, BCI and the literals spell out.
#pragma once
#include "../../common/real709.h"
#include "../cpu/word.h"
#include "../io/characters.h"
#include "line.h"

#define IBM709_KEPT_BITS 59 // of a long number: about 18 decimal digits

// Reads a digit if one of that base is next.
static bool ibm709_accept_digit(ibm709_line *line, unsigned base, uint32_t *digit) {
    return lib_read_digits(line->text, line->end, &line->at, base, 1, digit) == 1;
}

// Reads any number of digits. Their value stops growing once it is far too large for a word.
static uint64_t ibm709_digits(ibm709_line *line, unsigned base) {
    uint64_t value = 0;
    for (uint32_t digit = 0; ibm709_accept_digit(line, base, &digit);) {
        if (value >> IBM709_KEPT_BITS == 0) value = value * base + digit;
    }
    return value;
}

// ---- Decimal
//
//     number   = [sign] digits ["." digits] ["E" exponent] ["B" exponent]
//     exponent = [sign] digits
//
// The digits on one side of the point may be left out, and the B may come before the E.

#define IBM709_LARGEST_EXPONENT 999

typedef struct ibm709_decimal {
    lib_written_number written;
    bool has_point, has_e, has_b;
    int point_position; // after the B: the binary point follows this position of the word
} ibm709_decimal;

static int ibm709_exponent(ibm709_line *line) {
    bool is_negative = ibm709_accept_sign(line);
    if (!lib_is_digit(ibm709_peek(line)))
        IBM709_FAULT(line, line->at, "expected the digits of an exponent");
    uint64_t digits = ibm709_digits(line, 10);
    int size = digits < IBM709_LARGEST_EXPONENT ? (int)digits : IBM709_LARGEST_EXPONENT;
    return is_negative ? -size : size;
}

// All but the sign.
static void ibm709_read_decimal(ibm709_line *line, ibm709_decimal *number) {
    lib_fill(number, 0, sizeof *number);
    number->point_position = IBM709_MAGNITUDE_BITS;
    bool has_digits = false;
    for (uint32_t digit = 0;;) {
        if (ibm709_accept_digit(line, 10, &digit)) {
            lib_append_digit(&number->written, (unsigned)digit, number->has_point,
                             IBM709_KEPT_BITS);
            has_digits = true;
        } else if (!number->has_point && ibm709_accept(line, '.')) {
            number->has_point = true;
        } else {
            break;
        }
    }
    if (!has_digits) IBM709_FAULT(line, line->at, "expected a number, such as 12, 1.5 or 1E6");

    for (;;) {
        if (!number->has_e && ibm709_accept(line, 'E')) {
            number->written.tens += ibm709_exponent(line);
            number->has_e = true;
        } else if (!number->has_b && ibm709_accept(line, 'B')) {
            number->point_position = ibm709_exponent(line);
            number->has_b = true;
        } else {
            break;
        }
    }
}

// A point or an E makes it floating, unless a B makes it fixed. False if it is out of range.
static bool ibm709_convert_decimal(const ibm709_decimal *number, uint64_t *word) {
    bool is_floating = (number->has_point || number->has_e) && !number->has_b;
    if (is_floating) return lib_real709(&number->written, LIB_HALVES_TO_EVEN, word);

    lib_wide_number wide = lib_widen(number->written.digits, 0, number->written.tens);
    int unit = number->point_position - IBM709_MAGNITUDE_BITS;
    *word = lib_round_to_units(&wide, unit, LIB_HALVES_TO_EVEN);
    return *word <= IBM709_MAGNITUDE;
}

static uint64_t ibm709_decimal_word(ibm709_line *line) {
    size_t start = line->at;
    uint64_t sign = ibm709_accept_sign(line) ? IBM709_SIGN : 0, word = 0;
    ibm709_decimal number;
    ibm709_read_decimal(line, &number);
    if (ibm709_convert_decimal(&number, &word)) return sign | word;

    ibm709_span spelling = ibm709_since(line, start);
    IBM709_FAULT_IN(line, spelling,
                    "%.*s is out of the range of a word: that is 35 bits, or in floating point "
                    "1.5E-39 to 1.7E38");
    return 0;
}

// ---- Octal, and characters

static uint64_t ibm709_octal_word(ibm709_line *line) {
    size_t start = line->at;
    uint64_t sign = ibm709_accept_sign(line) ? IBM709_SIGN : 0;
    size_t first_digit = line->at;
    uint64_t word = ibm709_digits(line, 8);
    if (line->at == first_digit || lib_is_digit(ibm709_peek(line)))
        IBM709_FAULT(line, line->at, "expected an octal digit, from 0 to 7");

    ibm709_span spelling = ibm709_since(line, start);
    if (word > IBM709_WORD) IBM709_FAULT_IN(line, spelling, "%.*s has more than 12 octal digits");
    return sign | (word & IBM709_WORD);
}

// A blank once the line has ended.
static unsigned ibm709_bcd_character(ibm709_line *line) {
    if (line->at >= line->end) return IBM709_BLANK;
    ibm709_span character = ibm709_next_character(line);
    unsigned bcd = ibm709_bcd_of(ibm709_peek(line));
    line->at = character.end;
    if (bcd != IBM709_NO_CHARACTER) return bcd;
    IBM709_FAULT_IN(line, character,
                    "BCD has no character \"%.*s\": use A to Z, digits, and signs such as + - * /");
    return 0;
}

static uint64_t ibm709_bcd_word(ibm709_line *line) {
    uint64_t word = 0;
    for (unsigned i = 0; i < IBM709_CHARACTERS_IN_WORD; i++)
        word = ibm709_shift_in(word, ibm709_bcd_character(line));
    return word;
}

// After the = of a literal.
static uint64_t ibm709_literal_word(ibm709_line *line) {
    if (ibm709_accept(line, 'O')) return ibm709_octal_word(line);
    if (ibm709_accept(line, 'H')) return ibm709_bcd_word(line);
    return ibm709_decimal_word(line);
}
