// The built-in target: the IBM 709's arithmetic, logic and transfers, and its forms of number.
#pragma once
#include "../common/text.h"
#include "api.h"

#define SXM_709(code, address) ((uint64_t)(code) << 24 | (address))

static const sxm_operation sxm_709_operations[] = {
    {"NOP", false, SXM_709(00761, 0)}, {"HTR", false, SXM_709(00000, 0)},
    {"HPR", false, SXM_709(00420, 0)}, {"CLA", true, SXM_709(00500, 0)},
    {"CLS", true, SXM_709(00502, 0)},  {"CAL", true, SXM_709(04500, 0)},
    {"LDQ", true, SXM_709(00560, 0)},  {"STO", false, SXM_709(00601, 0)},
    {"STQ", false, SXM_709(04600, 0)}, {"STZ", false, SXM_709(00600, 0)},
    {"SLW", false, SXM_709(00602, 0)}, {"STA", false, SXM_709(00621, 0)},
    {"XCA", false, SXM_709(00131, 0)}, {"PXD", false, SXM_709(04754, 0)},
    {"CHS", false, SXM_709(00760, 2)}, {"SSP", false, SXM_709(00760, 3)},
    {"SSM", false, SXM_709(04760, 3)}, {"FRN", false, SXM_709(00760, 9)},
    {"ADD", false, SXM_709(00400, 0)}, {"SUB", false, SXM_709(00402, 0)},
    {"MPY", false, SXM_709(00200, 0)}, {"DVH", false, SXM_709(00220, 0)},
    {"DVP", false, SXM_709(00221, 0)}, {"FAD", false, SXM_709(00300, 0)},
    {"FSB", false, SXM_709(00302, 0)}, {"UFA", false, SXM_709(04300, 0)},
    {"FMP", false, SXM_709(00260, 0)}, {"FDH", false, SXM_709(00240, 0)},
    {"FDP", false, SXM_709(00241, 0)}, {"ANA", false, SXM_709(04320, 0)},
    {"ORA", false, SXM_709(04501, 0)}, {"ALS", false, SXM_709(00767, 0)},
    {"ARS", false, SXM_709(00771, 0)}, {"LLS", false, SXM_709(00763, 0)},
    {"LRS", false, SXM_709(00765, 0)}, {"LGL", false, SXM_709(04763, 0)},
    {"RQL", false, SXM_709(04773, 0)}, {"CAS", false, SXM_709(00340, 0)},
    {"TRA", false, SXM_709(00020, 0)}, {"TZE", false, SXM_709(00100, 0)},
    {"TNZ", false, SXM_709(04100, 0)}, {"TPL", false, SXM_709(00120, 0)},
    {"TMI", false, SXM_709(04120, 0)}, {"TOV", false, SXM_709(00140, 0)},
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
