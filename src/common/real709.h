// From decimal to the IBM 709's binary numbers, without the host's floating point, which may have
// too few bits. A floating-point word is worth fraction * 2^(characteristic - 128):
//
//     | sign | characteristic: 8 bits | fraction: 27 bits, after the point |
#pragma once
#include "assert.h"
#include "compiler.h"
#include <stdint.h>

#define LIB_REAL709_FRACTION_BITS 27
#define LIB_REAL709_BIAS 128
#define LIB_REAL709_LAST_CHARACTERISTIC 255

// A number as it was written: digits * 10^tens.
typedef struct lib_written_number {
    uint64_t digits;
    int32_t tens;
} lib_written_number;

// Adds a digit on the right. Once the digits have more than `kept_bits`, only its place counts.
LIB_SHARED void lib_append_digit(lib_written_number *number, unsigned digit, bool is_after_point,
                                 unsigned kept_bits) {
    const int32_t farthest = INT32_MAX / 2; // so that an exponent can still be added
    LIB_ASSERT(digit < 10 && kept_bits <= 60);
    bool is_kept = number->digits >> kept_bits == 0;
    if (is_kept) number->digits = number->digits * 10 + digit;
    if (is_kept && is_after_point && number->tens > -farthest) number->tens--;
    if (!is_kept && !is_after_point && number->tens < farthest) number->tens++;
}

// A number on its way: bits * 2^twos. It keeps far more bits than a word has, and whatever fits in
// them is exact. Four of the 64 are spare, to multiply by ten.
typedef struct lib_wide_number {
    uint64_t bits;
    int twos;
} lib_wide_number;

#define LIB_WIDE_BITS 60
#define LIB_SPARE_BITS (64 - LIB_WIDE_BITS)

// Makes a number that is not 0 fill its bits.
LIB_SHARED void lib_normalize_wide(lib_wide_number *number) {
    if (!number->bits) return;
    for (; number->bits >> LIB_WIDE_BITS; number->twos++) number->bits >>= 1;
    for (; !(number->bits >> (LIB_WIDE_BITS - 1)); number->twos--) number->bits <<= 1;
}

// Gives bits * 2^twos * 10^tens, normalized.
LIB_SHARED lib_wide_number lib_widen(uint64_t bits, int twos, int32_t tens) {
    const int32_t farthest = 999; // no word comes near; this bounds the time, and `twos`
    if (tens > farthest) tens = farthest;
    if (tens < -farthest) tens = -farthest;

    lib_wide_number number = {bits, twos};
    lib_normalize_wide(&number);
    for (; tens > 0; tens--) {
        number.bits *= 10;
        lib_normalize_wide(&number);
    }
    for (; tens < 0; tens++) {
        number.bits = (number.bits << LIB_SPARE_BITS) / 10;
        number.twos -= LIB_SPARE_BITS;
        lib_normalize_wide(&number);
    }
    return number;
}

// Which way an exact half is rounded.
typedef enum lib_halves { LIB_HALVES_UP, LIB_HALVES_TO_EVEN } lib_halves;

// The nearest whole number of units of 2^unit, or UINT64_MAX if that needs all the wide bits.
LIB_SHARED uint64_t lib_round_to_units(const lib_wide_number *number, int unit, lib_halves halves) {
    int dropped = unit - number->twos;
    if (!number->bits || dropped > LIB_WIDE_BITS) return 0;
    if (dropped < 1) return UINT64_MAX;

    uint64_t half = UINT64_C(1) << (dropped - 1);
    uint64_t units = number->bits >> dropped, rest = number->bits & (2 * half - 1);
    bool half_goes_up = halves == LIB_HALVES_UP || units % 2 == 1;
    if (rest > half || (rest == half && half_goes_up)) units++;
    return units;
}

// Gives the nearest floating-point word, with a plus sign. False if the number is out of range.
LIB_SHARED bool lib_real709(const lib_written_number *written, lib_halves halves, uint64_t *word) {
    *word = 0;
    if (!written->digits) return true;

    lib_wide_number number = lib_widen(written->digits, 0, written->tens);
    int exponent = number.twos + LIB_WIDE_BITS;
    uint64_t fraction = lib_round_to_units(&number, exponent - LIB_REAL709_FRACTION_BITS, halves);
    if (fraction >> LIB_REAL709_FRACTION_BITS) { // it was rounded up to 1
        fraction /= 2;
        exponent++;
    }
    LIB_ASSERT(fraction >> (LIB_REAL709_FRACTION_BITS - 1) == 1);

    int characteristic = exponent + LIB_REAL709_BIAS;
    if (characteristic < 0 || characteristic > LIB_REAL709_LAST_CHARACTERISTIC) return false;
    *word = (uint64_t)characteristic << LIB_REAL709_FRACTION_BITS | fraction;
    return true;
}
