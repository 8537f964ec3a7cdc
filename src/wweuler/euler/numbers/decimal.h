// Numbers to and from decimal, exactly. Both ways rest on one fact: m * 2^e has a finite decimal
// expansion, since 2^-e is 5^e / 10^e.
#pragma once
#include "../../../common/output.h"
#include "real.h"

// ---- Expansions

#define WWE_LIMB 1000000000ul
#define WWE_LIMB_DIGITS 9

// The tiniest numbers have the most digits: 0.7 for each factor of 5, and fewer for each bit of m.
#define WWE_MOST_LIMBS ((2 * DBL_MANT_DIG - DBL_MIN_EXP) * 7 / (10 * WWE_LIMB_DIGITS) + 2)

// The value is 0.ddd... * 10^point.
typedef struct wwe_expansion {
    uint32_t limbs[WWE_MOST_LIMBS]; // the digits as a whole number in base WWE_LIMB, low first
    int limb_count, digit_count, point;
} wwe_expansion;

static void wwe_add_limbs(wwe_expansion *decimal, uint64_t carry) {
    for (; carry; carry /= WWE_LIMB) {
        LIB_ASSERT(decimal->limb_count < WWE_MOST_LIMBS);
        decimal->limbs[decimal->limb_count++] = (uint32_t)(carry % WWE_LIMB);
    }
}

// Multiplies by 2 or by 5 so many times, with as many at once as fit into 32 bits.
static void wwe_multiply_limbs(wwe_expansion *decimal, uint32_t prime, int times) {
    while (times > 0) {
        uint32_t factor = 1;
        for (; times > 0 && factor < WWE_LIMB / 2; times--) factor *= prime;

        uint64_t carry = 0;
        for (int i = 0; i < decimal->limb_count; i++) {
            carry += (uint64_t)decimal->limbs[i] * factor;
            decimal->limbs[i] = (uint32_t)(carry % WWE_LIMB);
            carry /= WWE_LIMB;
        }
        wwe_add_limbs(decimal, carry);
    }
}

// Expands the positive number with these bits, or the point half way from it to the next.
static void wwe_expand(wwe_expansion *decimal, wwe_real_bits bits, bool half_way) {
    // Find m and e. The hidden bit is there in all but the tiniest numbers.
    const wwe_real_bits hidden_bit = (wwe_real_bits)1 << WWE_FRACTION_BITS;
    int field = (int)(bits >> WWE_FRACTION_BITS);
    uint64_t m = bits % hidden_bit + (field ? hidden_bit : 0);
    int e = (field ? field : 1) - WWE_EXPONENT_BIAS - WWE_FRACTION_BITS;
    if (half_way) {
        m = 2 * m + 1;
        e--;
    }
    LIB_ASSERT(m != 0);
    for (; e < 0 && m % 2 == 0; e++) m /= 2;

    decimal->limb_count = 0;
    wwe_add_limbs(decimal, m);
    if (e > 0) wwe_multiply_limbs(decimal, 2, e);
    if (e < 0) wwe_multiply_limbs(decimal, 5, -e);

    int highest = decimal->limb_count - 1;
    decimal->digit_count = WWE_LIMB_DIGITS * highest;
    for (uint32_t rest = decimal->limbs[highest]; rest; rest /= 10) decimal->digit_count++;
    decimal->point = decimal->digit_count + (e < 0 ? e : 0);
}

static char wwe_digit_at(const wwe_expansion *decimal, size_t index) {
    if (index >= (size_t)decimal->digit_count) return '0';
    size_t from_end = (size_t)decimal->digit_count - 1 - index;
    uint32_t limb = decimal->limbs[from_end / WWE_LIMB_DIGITS];
    for (from_end %= WWE_LIMB_DIGITS; from_end; from_end--) limb /= 10;
    return (char)('0' + limb % 10);
}

// Compares the expansion's digits from `from` on with others: negative, 0 or positive.
static int wwe_compare_digits(const wwe_expansion *decimal, size_t from, const char *digits,
                              size_t count) {
    for (size_t i = 0; i < count || from + i < (size_t)decimal->digit_count; i++) {
        int difference = wwe_digit_at(decimal, from + i) - (i < count ? digits[i] : '0');
        if (difference) return difference;
    }
    return 0;
}

// ---- From decimal

// The x87 rounds each result twice.
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD == 2
#define WWE_ROUNDS_ONCE 0
#else
#define WWE_ROUNDS_ONCE 1
#endif

// The number nearest to 0.ddd... * 10^point. The first digit is not 0. `bound` is scratch.
static double wwe_from_decimal(const char *digits, size_t count, int32_t point,
                               wwe_expansion *bound) {
    if (!count) return 0;

    // As a rule the digits and the power of ten are both exact, and so there is one rounding.
    int32_t scale = point - (int32_t)count;
    if (count <= DBL_DIG && scale >= -DBL_DIG && scale <= DBL_DIG && WWE_ROUNDS_ONCE) {
        double whole = 0, power = 1;
        for (size_t i = 0; i < count; i++) whole = whole * 10 + (digits[i] - '0');
        for (int32_t i = 0; i < scale || i < -scale; i++) power *= 10;
        return scale < 0 ? whole / power : whole * power;
    }

    // Otherwise, bisect for the first number whose half-way point lies above. Ties go to even.
    wwe_real_bits low = 0, high = WWE_INFINITY;
    while (low < high) {
        wwe_real_bits middle = low + (high - low) / 2;
        wwe_expand(bound, middle, true);
        int32_t order = bound->point - point;
        if (order == 0) order = wwe_compare_digits(bound, 0, digits, count);
        if (order > 0 || (order == 0 && middle % 2 == 0)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return wwe_real_of(low);
}

// ---- To decimal

#define WWE_SHOWN_DIGITS DBL_DIG // 15, or 6 where a double has 32 bits

// The value is 0.ddd... * 10^point, with no zero at either end of the digits.
typedef struct wwe_rounded {
    char digits[WWE_SHOWN_DIGITS];
    int count, point;
} wwe_rounded;

// Not inline, so that the large expansion has left the C stack before anything is written.
LIB_NOINLINE static void wwe_round_digits(wwe_rounded *rounded, wwe_real_bits bits) {
    wwe_expansion decimal;
    wwe_expand(&decimal, bits, false);
    char *digits = rounded->digits;
    int count = WWE_SHOWN_DIGITS;
    for (int i = 0; i < count; i++) digits[i] = wwe_digit_at(&decimal, (size_t)i);
    rounded->point = decimal.point;

    // Ties go to even. A carry turns nines into zeros, which are not shown.
    int rest = wwe_compare_digits(&decimal, (size_t)count, "5", 1);
    bool is_odd = (digits[count - 1] - '0') % 2 != 0;
    if (rest > 0 || (rest == 0 && is_odd)) {
        while (count && digits[count - 1] == '9') count--;
        if (count) {
            digits[count - 1]++;
        } else {
            digits[count++] = '1';
            rounded->point++;
        }
    }
    while (digits[count - 1] == '0') count--;
    rounded->count = count;
}

// Stores the digits with `whole` of them before the point, and any zeros that this takes.
static char *wwe_spell_digits(char *to, const wwe_rounded *rounded, int whole) {
    int first = whole > 0 ? 0 : whole - 1;
    for (int i = first; i < rounded->count || i < whole; i++) {
        if (i == whole) *to++ = '.';
        bool is_padding = i < 0 || i >= rounded->count;
        *to++ = (char)(is_padding ? '0' : rounded->digits[i]);
    }
    return to;
}

// Stores an exponent with its sign and at least two digits.
static char *wwe_spell_exponent(char *to, int exponent) {
    unsigned size = (unsigned)(exponent < 0 ? -exponent : exponent);
    *to++ = 'e';
    *to++ = exponent < 0 ? '-' : '+';
    if (size < 10) *to++ = '0';
    to += size < 10 ? 1 : 2;
    if (size >= 100) to++;
    lib_digits_before(to, size, 10);
    return to;
}

typedef struct wwe_numeral {
    char text[WWE_SHOWN_DIGITS + sizeof "-.e+308"];
} wwe_numeral;

// A number as %.15g writes it, but with no minus zero. The string may be in `numeral`.
static const char *wwe_spell_number(wwe_numeral *numeral, double number) {
    const int least_plain_exponent = -4;
    if (wwe_is_nan(number)) return "nan";
    if (wwe_is_infinite(number)) return number < 0 ? "-inf" : "inf";
    if (wwe_magnitude(number) == 0) return "0";

    wwe_rounded rounded;
    wwe_round_digits(&rounded, wwe_magnitude(number));
    int exponent = rounded.point - 1;
    char *end = numeral->text;
    if (number < 0) *end++ = '-';
    if (exponent >= least_plain_exponent && exponent < WWE_SHOWN_DIGITS) {
        end = wwe_spell_digits(end, &rounded, rounded.point);
    } else {
        end = wwe_spell_exponent(wwe_spell_digits(end, &rounded, 1), exponent);
    }
    LIB_ASSERT(end < numeral->text + sizeof numeral->text);
    *end = '\0';
    return numeral->text;
}
