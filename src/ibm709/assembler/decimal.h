// Between decimal and binary, without the host's floating point, which may have too few bits.
#pragma once
#include "../../common/compiler.h"
#include <stdint.h>

// The value is fraction * 2^exponent. The 60 bits kept are far more than a word has, and whatever
// fits in them is exact.
typedef struct ibm709_scaled {
    uint64_t fraction;
    int exponent;
} ibm709_scaled;

// Brings the top bit of a fraction that is not 0 to bit 59.
static void ibm709_normalize(ibm709_scaled *number) {
    for (; number->fraction >> 60; number->exponent++) number->fraction >>= 1;
    for (; number->fraction && !(number->fraction >> 59); number->exponent--)
        number->fraction <<= 1;
}

static void ibm709_scale_by_ten(ibm709_scaled *number, int power) {
    for (ibm709_normalize(number); power; ibm709_normalize(number)) {
        number->fraction = power > 0 ? number->fraction * 10 : (number->fraction << 4) / 10;
        number->exponent -= power > 0 ? 0 : 4;
        power -= power > 0 ? 1 : -1;
    }
}

// The nearest whole number of units of 2^unit, halves to even. It is UINT64_MAX if it is too large.
static uint64_t ibm709_in_units(const ibm709_scaled *number, int unit) {
    int dropped = unit - number->exponent;
    if (!number->fraction || dropped > 61) return 0;
    if (dropped < 1) return UINT64_MAX;
    uint64_t half = UINT64_C(1) << (dropped - 1);
    return (number->fraction + half - !(number->fraction >> dropped & 1)) >> dropped;
}
