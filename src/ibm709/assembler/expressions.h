// What a variable field holds: expressions, numbers, characters and literals.
#pragma once
#include "../io/characters.h"
#include "decimal.h"
#include "fields.h"

static char ibm709_peek(const ibm709_assembler *assembler, size_t ahead) {
    size_t at = assembler->at + ahead;
    return (char)(at < assembler->end ? ibm709_upper(assembler->text[at]) : 0);
}

static bool ibm709_accept(ibm709_assembler *assembler, char character) {
    bool is_next = ibm709_peek(assembler, 0) == character;
    assembler->at += is_next;
    return is_next;
}

// In free form, people put a blank after a comma, or several to align numbers.
static bool ibm709_accept_comma(ibm709_assembler *assembler) {
    if (!ibm709_accept(assembler, ',')) return false;
    size_t blanks = 0;
    while (ibm709_peek(assembler, blanks) == ' ' || ibm709_peek(assembler, blanks) == '\t')
        blanks++;
    char next = ibm709_peek(assembler, blanks);
    if (blanks == 1 || lib_is_digit((unsigned char)next) || next == '-') assembler->at += blanks;
    return true;
}

static bool ibm709_is_name_part(char character) {
    uint32_t code = (unsigned char)character;
    return lib_is_ascii_letter(code) || lib_is_digit(code) || code == '.' || code == '_' ||
           code == '$';
}

static bool ibm709_at_end_of_field(const ibm709_assembler *assembler) {
    uint32_t code = ibm709_character_at(assembler, assembler->at);
    return assembler->at >= assembler->end || ibm709_starts_comment(assembler, assembler->at) ||
           lib_is_blank(code);
}

static void ibm709_complain_here(ibm709_assembler *assembler, const char *format) {
    size_t end = assembler->at;
    if (end < assembler->end) ibm709_step(assembler, &end, 0);
    ibm709_complain(assembler, assembler->at, end, format);
}

// Returns the digits' value, which stops growing at 2^59, and counts those that it has dropped.
static uint64_t ibm709_digits(ibm709_assembler *assembler, unsigned base, uint64_t value,
                              int *dropped) {
    for (; (unsigned)(ibm709_peek(assembler, 0) - '0') < base; assembler->at++) {
        if (value >> 59) {
            *dropped += *dropped < 999;
        } else {
            value = value * base + (unsigned)(ibm709_peek(assembler, 0) - '0');
        }
    }
    return value;
}

static bool ibm709_minus(ibm709_assembler *assembler) {
    return !ibm709_accept(assembler, '+') && ibm709_accept(assembler, '-');
}

static int ibm709_exponent(ibm709_assembler *assembler) {
    int dropped = 0, sign = ibm709_minus(assembler) ? -1 : 1;
    if (!lib_is_digit((unsigned char)ibm709_peek(assembler, 0)))
        ibm709_complain_here(assembler, "expected the digits of an exponent");
    uint64_t value = ibm709_digits(assembler, 10, 0, &dropped);
    return sign * (value < 999 ? (int)value : 999);
}

// UINT64_MAX if it is out of range.
static uint64_t ibm709_floating_word(const ibm709_scaled *number) {
    int exponent = number->exponent + 60;
    uint64_t fraction = ibm709_in_units(number, exponent - 27);
    if (!fraction) return 0;
    if (fraction >> 27) {
        fraction /= 2;
        exponent++;
    }
    return exponent < -128 || exponent > 127 ? UINT64_MAX
                                             : (uint64_t)(exponent + 128) << 27 | fraction;
}

// An integer; with a point or an E a floating number; with a B a fixed one, whose point follows
// that position.
static uint64_t ibm709_decimal_number(ibm709_assembler *assembler) {
    size_t start = assembler->at;
    bool is_negative = ibm709_minus(assembler), is_fixed = false, has_power = false;
    int power = 0, dropped = 0, position = 35;
    size_t first = assembler->at;
    ibm709_scaled number = {ibm709_digits(assembler, 10, 0, &power), 0};
    bool is_floating = ibm709_accept(assembler, '.');
    size_t point = assembler->at;
    number.fraction = ibm709_digits(assembler, 10, number.fraction, &dropped);
    power -= (assembler->at - point < 999 ? (int)(assembler->at - point) : 999) - dropped;
    if (assembler->at == first + is_floating) ibm709_complain_here(assembler, "expected a number");
    for (int i = 0; i < 2; i++) {
        if (!has_power && ibm709_accept(assembler, 'E')) {
            power += ibm709_exponent(assembler);
            is_floating = has_power = true;
        } else if (!is_fixed && ibm709_accept(assembler, 'B')) {
            position = ibm709_exponent(assembler);
            is_fixed = true;
        }
    }
    ibm709_scale_by_ten(&number, power);
    uint64_t word = is_floating && !is_fixed ? ibm709_floating_word(&number)
                                             : ibm709_in_units(&number, position - 35);
    if (word > IBM709_MAGNITUDE)
        ibm709_complain(assembler, start, assembler->at, "% is out of the range of a word");
    return (word & IBM709_MAGNITUDE) | (is_negative ? IBM709_SIGN : 0);
}

static uint64_t ibm709_octal_number(ibm709_assembler *assembler) {
    size_t start = assembler->at;
    int dropped = 0;
    uint64_t sign = ibm709_minus(assembler) ? IBM709_SIGN : 0;
    size_t first = assembler->at;
    uint64_t word = ibm709_digits(assembler, 8, 0, &dropped);
    if (assembler->at == first || lib_is_digit((unsigned char)ibm709_peek(assembler, 0)))
        ibm709_complain_here(assembler, "expected an octal digit");
    if (word > IBM709_WORD)
        ibm709_complain(assembler, start, assembler->at, "% has more than 12 octal digits");
    return (word & IBM709_WORD) | sign;
}

// Six characters; blanks once the line has ended.
static uint64_t ibm709_bcd_word(ibm709_assembler *assembler) {
    uint64_t word = 0;
    for (int i = 0; i < 6; i++) {
        unsigned bcd = IBM709_BLANK;
        if (assembler->at < assembler->end) {
            bcd = ibm709_bcd_of(ibm709_character_at(assembler, assembler->at));
            if (bcd == IBM709_NO_CHARACTER)
                ibm709_complain_here(assembler, "BCD has no character \"%\"");
            ibm709_step(assembler, &assembler->at, 0);
        }
        word = word << 6 | (bcd & 077);
    }
    return word;
}

// After the =. Equal literals share a word, above all the rest of the program.
static int32_t ibm709_literal(ibm709_assembler *assembler) {
    uint64_t word = ibm709_accept(assembler, 'O')   ? ibm709_octal_number(assembler)
                    : ibm709_accept(assembler, 'H') ? ibm709_bcd_word(assembler)
                                                    : ibm709_decimal_number(assembler);
    const ibm709_entry *entry = ibm709_enter(assembler, 0, 0, word);
    if (!entry) return 0;
    if (assembler->literal_base + entry->value >= IBM709_CORE_WORDS)
        ibm709_complain(assembler, assembler->at, assembler->at,
                        "there is no room for this literal above the program");
    return assembler->literal_base + entry->value;
}

// A number, a symbol, or * for the location. A symbol may start with a digit.
static int64_t ibm709_element(ibm709_assembler *assembler, unsigned base) {
    if (ibm709_accept(assembler, '*'))
        return ibm709_accept(assembler, '*') && !ibm709_is_name_part(ibm709_peek(assembler, 0))
                   ? 0
                   : assembler->location;
    size_t start = assembler->at;
    int dropped = 0;
    uint64_t number = ibm709_digits(assembler, base, 0, &dropped);
    size_t digits_end = assembler->at;
    while (ibm709_is_name_part(ibm709_peek(assembler, 0))) assembler->at++;
    // A bracket comes here only if there was no level left for it.
    if (assembler->at == start)
        ibm709_complain_here(assembler, ibm709_peek(assembler, 0) == '('
                                            ? "brackets nest at most 8 deep"
                                            : "expected a number, a symbol or *");
    if (assembler->at == digits_end) return number >> 31 ? INT32_MAX : (int64_t)number;
    const ibm709_entry *entry = *ibm709_look_up(&assembler->program->entries,
                                                assembler->text + start, assembler->at - start, 0);
    bool is_ahead =
        entry && assembler->looks_only_back && (entry->is_late || entry->line >= assembler->line);
    if (entry && entry->is_known && !is_ahead) return entry->value;
    assembler->is_unknown = true;
    ibm709_complain(assembler, start, assembler->at,
                    !entry     ? "the symbol % is not defined"
                    : is_ahead ? "here % must have its value from earlier lines"
                               : "the symbol % gets no value");
    return 0;
}

// Is the text so far ahead a phrase, whose first word is no symbol?
static bool ibm709_is_phrase(const ibm709_assembler *assembler, size_t ahead) {
    size_t length = 0;
    while (lib_is_ascii_letter((unsigned char)ibm709_peek(assembler, ahead + length))) length++;
    return length && ibm709_peek(assembler, ahead + length) == ' ' &&
           lib_is_ascii_letter((unsigned char)ibm709_peek(assembler, ahead + length + 1)) &&
           !*ibm709_look_up(&assembler->program->entries, assembler->text + assembler->at + ahead,
                            length, 0);
}

// "A + 1" and "A - B" are meant as expressions, though a blank ends the field as a rule.
static char ibm709_operator(ibm709_assembler *assembler) {
    bool is_spaced = ibm709_peek(assembler, 0) == ' ' && ibm709_peek(assembler, 2) == ' ';
    char sign = ibm709_peek(assembler, is_spaced);
    if (sign != '+' && sign != '-' && sign != '*' && sign != '/') return 0;
    if (ibm709_starts_comment(assembler, assembler->at) ||
        (is_spaced && sign != '+' && ibm709_is_phrase(assembler, 3)))
        return 0;
    assembler->at += is_spaced ? 3 : 1;
    return sign;
}

#define IBM709_DEEPEST_BRACKETS 8

// The result is between -limit and limit.
static int32_t ibm709_expression(ibm709_assembler *assembler, unsigned base, int32_t limit) {
    struct {
        int32_t sum, term;
        char sign;
    } levels[IBM709_DEEPEST_BRACKETS + 1], *level = levels;
    size_t start = assembler->at;
    bool is_too_large = false;
    for (bool is_first = true;;) {
        if (is_first) {
            level->sum = level->term = 0;
            level->sign = ibm709_minus(assembler) ? '-' : '+';
        }
        is_first = level < levels + IBM709_DEEPEST_BRACKETS && ibm709_accept(assembler, '(');
        level += is_first;
        if (is_first) continue;
        for (int64_t value = ibm709_element(assembler, base);; level--) {
            if (level->sign == '*') value *= level->term;
            if (level->sign == '/') value = value ? level->term / value : level->term; // as in FAP
            if (level->sign == '+' || level->sign == '-') level->sum += level->term;
            is_too_large |= value > 0xFFFFFFFl || value < -0xFFFFFFFl || level->sum > 0xFFFFFFFl ||
                            level->sum < -0xFFFFFFFl;
            if (is_too_large) value = level->sum = 0;
            level->term = (int32_t)(level->sign == '-' ? -value : value);
            if (level == levels || !ibm709_accept(assembler, ')')) break;
            value = level->sum + level->term;
        }
        if ((level->sign = ibm709_operator(assembler)) == 0) break;
    }
    if (level != levels) ibm709_complain_here(assembler, "expected )");
    int32_t value = level->sum + level->term;
    if (!is_too_large && value <= limit && value >= -limit) return value;
    ibm709_complain(assembler, start, assembler->at, "% is too large for its field");
    return 0;
}
