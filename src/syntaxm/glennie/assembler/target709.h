// The built-in target: the IBM 709's arithmetic, logic and transfers, and its forms of number.
#pragma once
#include "../../../common/text.h"
#include "../api.h"

#define SXM_709(code, address) ((uint64_t)(code) << 24 | (address))

static const sxm_operation sxm_709_operations[] = {
    {"NOP", SXM_ACTS, SXM_709(00761, 0)},     {"HTR", SXM_ACTS, SXM_709(00000, 0)},
    {"HPR", SXM_ACTS, SXM_709(00420, 0)},     {"CLA", SXM_LOADS, SXM_709(00500, 0)},
    {"CLS", SXM_LOADS, SXM_709(00502, 0)},    {"CAL", SXM_LOADS, SXM_709(04500, 0)},
    {"LDQ", SXM_LOADS, SXM_709(00560, 0)},    {"STO", SXM_ACTS, SXM_709(00601, 0)},
    {"STQ", SXM_ACTS, SXM_709(04600, 0)},     {"STZ", SXM_ACTS, SXM_709(00600, 0)},
    {"SLW", SXM_ACTS, SXM_709(00602, 0)},     {"STA", SXM_ACTS, SXM_709(00621, 0)},
    {"XCA", SXM_COMPUTES, SXM_709(00131, 0)}, {"PXD", SXM_COMPUTES, SXM_709(04754, 0)},
    {"CHS", SXM_COMPUTES, SXM_709(00760, 2)}, {"SSP", SXM_COMPUTES, SXM_709(00760, 3)},
    {"SSM", SXM_COMPUTES, SXM_709(04760, 3)}, {"FRN", SXM_COMPUTES, SXM_709(00760, 9)},
    {"ADD", SXM_COMPUTES, SXM_709(00400, 0)}, {"SUB", SXM_COMPUTES, SXM_709(00402, 0)},
    {"MPY", SXM_COMPUTES, SXM_709(00200, 0)}, {"DVH", SXM_COMPUTES, SXM_709(00220, 0)},
    {"DVP", SXM_COMPUTES, SXM_709(00221, 0)}, {"FAD", SXM_COMPUTES, SXM_709(00300, 0)},
    {"FSB", SXM_COMPUTES, SXM_709(00302, 0)}, {"UFA", SXM_COMPUTES, SXM_709(04300, 0)},
    {"FMP", SXM_COMPUTES, SXM_709(00260, 0)}, {"FDH", SXM_COMPUTES, SXM_709(00240, 0)},
    {"FDP", SXM_COMPUTES, SXM_709(00241, 0)}, {"ANA", SXM_COMPUTES, SXM_709(04320, 0)},
    {"ORA", SXM_COMPUTES, SXM_709(04501, 0)}, {"ALS", SXM_COMPUTES, SXM_709(00767, 0)},
    {"ARS", SXM_COMPUTES, SXM_709(00771, 0)}, {"LLS", SXM_COMPUTES, SXM_709(00763, 0)},
    {"LRS", SXM_COMPUTES, SXM_709(00765, 0)}, {"LGL", SXM_COMPUTES, SXM_709(04763, 0)},
    {"RQL", SXM_COMPUTES, SXM_709(04773, 0)}, {"CAS", SXM_ACTS, SXM_709(00340, 0)},
    {"TRA", SXM_ACTS, SXM_709(00020, 0)},     {"TZE", SXM_ACTS, SXM_709(00100, 0)},
    {"TNZ", SXM_ACTS, SXM_709(04100, 0)},     {"TPL", SXM_ACTS, SXM_709(00120, 0)},
    {"TMI", SXM_ACTS, SXM_709(04120, 0)},     {"TOV", SXM_ACTS, SXM_709(00140, 0)},
};

// The nearest floating-point word to `digits` times ten to the `tens`. False if it is out of range.
static bool sxm_709_real(uint64_t digits, int32_t tens, uint64_t *word) {
    int32_t characteristic = 128 + 60; // for a fraction of 60 bits
    if (digits && (tens < -99 || tens > 99)) return false;
    while (digits) {
        for (; !(digits >> 59); characteristic--) digits *= 2;
        for (; digits >> 60; characteristic++) digits /= 2;
        if (!tens) break;
        digits = tens > 0 ? digits * 10 : digits * 16 / 10;
        characteristic -= tens > 0 ? 0 : 4;
        tens += tens > 0 ? -1 : 1;
    }
    uint32_t fraction = ((uint32_t)(digits >> 32) + 1) / 2;
    if (fraction >> 27) fraction /= 2, characteristic++;
    *word = fraction ? (uint64_t)characteristic << 27 | fraction : 0;
    return !fraction || (characteristic >= 0 && characteristic < 256);
}

// An integer; a real, which has a point or an exponent; or after the letter O, an octal word.
static bool sxm_709_constant(const char *text, uint64_t *word) {
    uint32_t base = *text == 'O' ? 8 : 10;
    uint64_t digits = 0;
    int32_t tens = 0, exponent = 0;
    bool is_real = false, has_digits = false;
    for (text += base == 8;; text++) {
        uint32_t digit = (uint32_t)(*text - '0');
        if (digit < base) {
            bool fits = !(digits >> 56);
            if (fits) digits = digits * base + digit;
            tens += !fits - is_real;
            has_digits = true;
        } else if (*text == '.' && !is_real) {
            is_real = true;
        } else {
            break;
        }
    }
    if ((*text | 0x20) == 'e') {
        bool negative = *++text == '-';
        text += negative || *text == '+';
        has_digits &= lib_is_digit((uint8_t)*text);
        for (; lib_is_digit((uint8_t)*text) && exponent < 9999; text++)
            exponent = exponent * 10 + (*text - '0');
        tens += negative ? -exponent : exponent;
        is_real = true;
    }
    *word = digits;
    if (*text || !has_digits) return false;
    if (base == 8) return !is_real && !(digits >> 36);
    return is_real ? sxm_709_real(digits, tens, word) : !(digits >> 35);
}

// The code starts at octal 100, above the cells that traps use.
static const sxm_target sxm_709 = {sxm_709_operations, LIB_COUNT(sxm_709_operations), 0100, 0100000,
                                   sxm_709_constant};
