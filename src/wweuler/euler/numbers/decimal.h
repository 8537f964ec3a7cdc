// Numbers to and from decimal, exactly. Both ways rest on one fact: m * 2^e has a finite decimal
// expansion, since 2^-e is 5^e / 10^e.
#pragma once
#include "../../../common/output.h"
#include "../machine/values.h"

#define WWE_LIMB 1000000000ul
#define WWE_SHOWN_DIGITS DBL_DIG // 15, or 6 where a double has 32 bits

// The x87 rounds each result twice.
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD == 2
#define WWE_ROUNDS_ONCE 0
#else
#define WWE_ROUNDS_ONCE 1
#endif

// The value is 0.ddd... * 10^point.
typedef struct wwe_expansion {
    uint32_t limbs[(2 * DBL_MANT_DIG - DBL_MIN_EXP) * 7 / 90 + 2]; // nine digits each, low first
    int digit_count, point;
} wwe_expansion;

// Expands the positive number with these bits, or the point half way from it to the next.
static void wwe_expand(wwe_expansion *decimal, wwe_real_bits bits, bool half_way) {
    const wwe_real_bits hidden = (wwe_real_bits)1 << WWE_FRACTION_BITS;
    int field = (int)(bits >> WWE_FRACTION_BITS), count = 0;
    int exponent = (field ? field : 1) - DBL_MAX_EXP - WWE_FRACTION_BITS;
    uint64_t carry = 2 * (uint64_t)(bits % hidden + (field ? hidden : 0)) + half_way;
    for (; exponent < 0 && carry % 2 == 0; exponent++) carry /= 2;
    decimal->point = exponent < 0 ? exponent : 0;
    for (;;) {
        for (; carry; carry /= WWE_LIMB) decimal->limbs[count++] = (uint32_t)(carry % WWE_LIMB);
        if (!exponent) break;
        uint32_t factor = 1;
        for (; exponent > 0 && factor < WWE_LIMB; exponent--) factor *= 2;
        for (; exponent < 0 && factor < WWE_LIMB / 2; exponent++) factor *= 5;
        for (int i = 0; i < count; i++, carry /= WWE_LIMB) {
            carry += (uint64_t)decimal->limbs[i] * factor;
            decimal->limbs[i] = (uint32_t)(carry % WWE_LIMB);
        }
    }
    decimal->digit_count = 9 * (count - 1);
    for (uint32_t rest = count ? decimal->limbs[count - 1] : 0; rest; rest /= 10)
        decimal->digit_count++;
    decimal->point += decimal->digit_count;
}

static char wwe_digit_at(const wwe_expansion *decimal, size_t index) {
    if (index >= (size_t)decimal->digit_count) return '0';
    size_t from_end = (size_t)decimal->digit_count - 1 - index;
    uint32_t limb = decimal->limbs[from_end / 9];
    for (from_end %= 9; from_end; from_end--) limb /= 10;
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

// The number nearest to 0.ddd... * 10^point. The first digit is not 0. `bound` is scratch.
static double wwe_from_decimal(const char *digits, size_t count, int32_t point,
                               wwe_expansion *bound) {
    if (!count) return 0;
    int32_t scale = point - (int32_t)count;
    if (count <= DBL_DIG && scale >= -DBL_DIG && scale <= DBL_DIG && WWE_ROUNDS_ONCE) {
        // Two exact numbers, and so one rounding.
        double whole = 0, power = 1;
        for (size_t i = 0; i < count; i++) whole = whole * 10 + (digits[i] - '0');
        for (int32_t i = 0; i < scale || i < -scale; i++) power *= 10;
        return scale < 0 ? whole / power : whole * power;
    }
    // Positive numbers are ordered as their bits are, so bisection finds the right one.
    wwe_real_bits low = 0, high = WWE_INFINITY;
    while (low < high) {
        wwe_real_bits middle = low + (high - low) / 2;
        wwe_expand(bound, middle, true);
        int order = bound->point == point  ? wwe_compare_digits(bound, 0, digits, count)
                    : bound->point > point ? 1
                                           : -1;
        if (order > 0 || (order == 0 && middle % 2 == 0)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return wwe_number_in(low);
}

// Rounds to the digits that are shown, and returns their count without the zeros at the end.
LIB_NOINLINE static int wwe_round_digits(wwe_real_bits bits, char *digits, int *point) {
    wwe_expansion decimal;
    wwe_expand(&decimal, bits, false);
    *point = decimal.point;
    int count = WWE_SHOWN_DIGITS;
    for (int i = 0; i < count; i++) digits[i] = wwe_digit_at(&decimal, (size_t)i);
    int rest = wwe_compare_digits(&decimal, (size_t)count, "5", 1);
    if (rest > 0 || (rest == 0 && digits[count - 1] % 2)) {
        while (count && digits[count - 1] == '9') count--;
        if (count) {
            digits[count - 1]++;
        } else {
            digits[count++] = '1';
            ++*point;
        }
    }
    while (digits[count - 1] == '0') count--;
    return count;
}

// As %.15g, but with no minus zero.
static void wwe_put_real(lib_output *out, double number) {
    wwe_real_bits bits = wwe_magnitude(number);
    if (bits && bits <= WWE_INFINITY && number < 0) lib_put_string(out, "-");
    if (!bits || bits >= WWE_INFINITY) {
        lib_put_string(out, !bits ? "0" : bits == WWE_INFINITY ? "inf" : "nan");
        return;
    }
    char digits[WWE_SHOWN_DIGITS];
    int point = 0, count = wwe_round_digits(bits, digits, &point);
    bool has_exponent = point < -3 || point > WWE_SHOWN_DIGITS;
    int before = has_exponent ? 1 : point;
    size_t whole = (size_t)(before < 0 ? 0 : before < count ? before : count);
    lib_put(out, digits, whole);
    lib_put_repeated(out, '0', before > 0 ? (size_t)before - whole : 1);
    if (before < count) lib_put_string(out, ".");
    lib_put_repeated(out, '0', (size_t)(before < 0 ? -before : 0));
    lib_put(out, digits + whole, (size_t)count - whole);
    if (has_exponent)
        lib_print(out, point > 0 ? "e+%02d" : "e-%02d", point > 0 ? point - 1 : 1 - point);
}
