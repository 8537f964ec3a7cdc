// The built-in target: the IBM 709's arithmetic, logic and transfers, and its forms of number.
#pragma once
#include "../../../common/codes709.h"
#include "../../../common/real709.h"
#include "../../../common/text.h"
#include "../api.h"

#define SXM_709_NAME_CODE(name, code, form) SXM_709_CODE_##name = (code),
#define SXM_709_NAME_SENSE(name, code, address) \
    SXM_709_CODE_##name = SXM_709_CODE_##code, SXM_709_ADDRESS_##name = (address),

// clang-format off
enum {
    LIB_BASIC_INSTRUCTIONS_OF_709(SXM_709_NAME_CODE)
    LIB_BASIC_SENSES_OF_709(SXM_709_NAME_SENSE)
};

#define SXM_709_WORD(code, address) ((uint64_t)(code) << LIB_CODE_SHIFT_OF_709 | (address))
#define SXM_709_OPERATION(name, role) {#name, role, SXM_709_WORD(SXM_709_CODE_##name, 0)}
#define SXM_709_SENSE(name, role) \
    {#name, role, SXM_709_WORD(SXM_709_CODE_##name, SXM_709_ADDRESS_##name)}

// ORDER: a target's first operation is the one that does nothing.
static const sxm_operation sxm_709_operations[] = {
    SXM_709_OPERATION(NOP, SXM_ACTS),
    SXM_709_OPERATION(HTR, SXM_ACTS),
    SXM_709_OPERATION(HPR, SXM_ACTS),
    SXM_709_OPERATION(CLA, SXM_LOADS),
    SXM_709_OPERATION(CLS, SXM_LOADS),
    SXM_709_OPERATION(CAL, SXM_LOADS),
    SXM_709_OPERATION(LDQ, SXM_LOADS),
    SXM_709_OPERATION(STO, SXM_ACTS),
    SXM_709_OPERATION(STQ, SXM_ACTS),
    SXM_709_OPERATION(STZ, SXM_ACTS),
    SXM_709_OPERATION(SLW, SXM_ACTS),
    SXM_709_OPERATION(STA, SXM_ACTS),
    SXM_709_OPERATION(XCA, SXM_COMPUTES),
    SXM_709_OPERATION(PXD, SXM_COMPUTES),
    SXM_709_SENSE(CHS, SXM_COMPUTES),
    SXM_709_SENSE(SSP, SXM_COMPUTES),
    SXM_709_SENSE(SSM, SXM_COMPUTES),
    SXM_709_SENSE(FRN, SXM_COMPUTES),
    SXM_709_OPERATION(ADD, SXM_COMPUTES),
    SXM_709_OPERATION(SUB, SXM_COMPUTES),
    SXM_709_OPERATION(MPY, SXM_COMPUTES),
    SXM_709_OPERATION(DVH, SXM_COMPUTES),
    SXM_709_OPERATION(DVP, SXM_COMPUTES),
    SXM_709_OPERATION(FAD, SXM_COMPUTES),
    SXM_709_OPERATION(FSB, SXM_COMPUTES),
    SXM_709_OPERATION(UFA, SXM_COMPUTES),
    SXM_709_OPERATION(FMP, SXM_COMPUTES),
    SXM_709_OPERATION(FDH, SXM_COMPUTES),
    SXM_709_OPERATION(FDP, SXM_COMPUTES),
    SXM_709_OPERATION(ANA, SXM_COMPUTES),
    SXM_709_OPERATION(ORA, SXM_COMPUTES),
    SXM_709_OPERATION(ALS, SXM_COMPUTES),
    SXM_709_OPERATION(ARS, SXM_COMPUTES),
    SXM_709_OPERATION(LLS, SXM_COMPUTES),
    SXM_709_OPERATION(LRS, SXM_COMPUTES),
    SXM_709_OPERATION(LGL, SXM_COMPUTES),
    SXM_709_OPERATION(RQL, SXM_COMPUTES),
    SXM_709_OPERATION(CAS, SXM_ACTS),
    SXM_709_OPERATION(TRA, SXM_ACTS),
    SXM_709_OPERATION(TZE, SXM_ACTS),
    SXM_709_OPERATION(TNZ, SXM_ACTS),
    SXM_709_OPERATION(TPL, SXM_ACTS),
    SXM_709_OPERATION(TMI, SXM_ACTS),
    SXM_709_OPERATION(TOV, SXM_ACTS),
};
// clang-format on

#define SXM_709_WORD_BITS 36
#define SXM_709_KEPT_BITS 56 // of a long decimal number: about 17 digits

// The digits after the letter O.
static bool sxm_709_octal(const char *text, uint64_t *word) {
    const char *first = text;
    for (*word = 0; lib_is_between((uint8_t)*text, '0', '7'); text++) {
        *word = *word * 8 + (unsigned)(*text - '0');
        if (*word >> SXM_709_WORD_BITS) return false;
    }
    return text > first && !*text;
}

// All that follows the letter E. It is added to `*tens`.
static bool sxm_709_exponent(const char *text, int32_t *tens) {
    const int32_t too_large = 9999;
    bool is_negative = *text == '-';
    if (*text == '-' || *text == '+') text++;

    const char *first = text;
    int32_t exponent = 0;
    for (; lib_is_digit((uint8_t)*text) && exponent < too_large; text++)
        exponent = exponent * 10 + (*text - '0');
    *tens += is_negative ? -exponent : exponent;
    return text > first && !*text;
}

// An integer; a real, which has a point or an exponent; or after the letter O, an octal word.
static bool sxm_709_constant(const char *text, uint64_t *word) {
    if (*text == 'O') return sxm_709_octal(text + 1, word);

    lib_written_number number = {0, 0};
    bool has_point = false, has_digits = false;
    for (;; text++) {
        if (lib_is_digit((uint8_t)*text)) {
            lib_append_digit(&number, (unsigned)(*text - '0'), has_point, SXM_709_KEPT_BITS);
            has_digits = true;
        } else if (*text == '.' && !has_point) {
            has_point = true;
        } else {
            break;
        }
    }

    bool has_exponent = *text == 'e' || *text == 'E';
    bool ends_well = has_exponent ? sxm_709_exponent(text + 1, &number.tens) : !*text;
    if (!has_digits || !ends_well) return false;
    if (has_point || has_exponent) return lib_real709(&number, LIB_HALVES_UP, word);
    *word = number.digits;
    return number.digits >> (SXM_709_WORD_BITS - 1) == 0;
}

#define SXM_709_ORIGIN 0100 // above the cells that traps use
#define SXM_709_CORE_WORDS 0100000

static const sxm_target sxm_709 = {sxm_709_operations, LIB_COUNT(sxm_709_operations),
                                   SXM_709_ORIGIN, SXM_709_CORE_WORDS, sxm_709_constant};
