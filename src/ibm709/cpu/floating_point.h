// Floating point. common/real709.h draws the word. A result has a double fraction: its upper 27
// bits go to the accumulator, and the lower 27 to the MQ, with a characteristic that is 27 less.
//
// A characteristic that leaves its range is a spill. Each operation returns its spill, as the bits
// that the trap puts into the decrement of location 0.
#pragma once
#include "../../common/real709.h"
#include "fixed_point.h"

#define IBM709_FRACTION_BITS LIB_REAL709_FRACTION_BITS
#define IBM709_DOUBLE_BITS (2 * IBM709_FRACTION_BITS)
#define IBM709_FRACTION ((UINT64_C(1) << IBM709_FRACTION_BITS) - 1)
#define IBM709_ONE_HALF (UINT64_C(1) << (IBM709_FRACTION_BITS - 1))
#define IBM709_CHARACTERISTIC_MASK 0377u
#define IBM709_AC_CHARACTERISTIC_MASK 01777u // with Q and P

enum {
    IBM709_NO_SPILL = 0,
    IBM709_MQ_SPILL = 1,
    IBM709_AC_SPILL = 2,
    IBM709_SPILL_IS_OVERFLOW = 4,
    IBM709_SPILL_IN_DIVIDE = 010,
    IBM709_FLOATING_DIVIDE_CHECK = 020 // no spill, but it is returned in place of one
};

LIB_INLINE int ibm709_characteristic(uint64_t word) {
    return (int)(word >> IBM709_FRACTION_BITS & IBM709_CHARACTERISTIC_MASK);
}

LIB_INLINE int ibm709_characteristic_with_q_and_p(uint64_t ac) {
    return (int)(ac >> IBM709_FRACTION_BITS & IBM709_AC_CHARACTERISTIC_MASK);
}

LIB_INLINE unsigned ibm709_spill(int characteristic, unsigned which) {
    if (characteristic < 0) return which;
    if (characteristic > LIB_REAL709_LAST_CHARACTERISTIC) return which | IBM709_SPILL_IS_OVERFLOW;
    return IBM709_NO_SPILL;
}

// Sets both registers from a double fraction and their two characteristics. What spills from the
// accumulator is in P and Q.
LIB_INLINE unsigned ibm709_pack(ibm709_registers *r, uint64_t sign, uint64_t fraction, int of_ac,
                                int of_mq) {
    LIB_ASSERT(fraction >> IBM709_DOUBLE_BITS == 0);
    uint64_t high = (unsigned)of_ac & IBM709_AC_CHARACTERISTIC_MASK;
    uint64_t low = (unsigned)of_mq & IBM709_CHARACTERISTIC_MASK;
    r->ac = sign << IBM709_AC_SIGN_SHIFT | high << IBM709_FRACTION_BITS |
            fraction >> IBM709_FRACTION_BITS;
    r->mq = sign | low << IBM709_FRACTION_BITS | (fraction & IBM709_FRACTION);

    bool both_fit = (unsigned)(of_ac | of_mq) <= IBM709_CHARACTERISTIC_MASK;
    if (LIB_LIKELY(both_fit)) return IBM709_NO_SPILL;
    return ibm709_spill(of_ac, IBM709_AC_SPILL) | ibm709_spill(of_mq, IBM709_MQ_SPILL);
}

// Does a double fraction start with a one?
LIB_INLINE bool ibm709_is_normal(uint64_t fraction) {
    return fraction >> (IBM709_DOUBLE_BITS - 1) != 0;
}

LIB_INLINE int ibm709_leading_zeros(uint64_t fraction) {
    LIB_ASSERT(fraction != 0);
#if LIB_GNU && LIB_FAST
    return __builtin_clzll(fraction) - (64 - IBM709_DOUBLE_BITS);
#else
    int count = 0;
    for (; !ibm709_is_normal(fraction); fraction <<= 1) count++;
    return count;
#endif
}

LIB_INLINE unsigned ibm709_floating_add(ibm709_registers *r, uint64_t word, bool normalizes) {
    // `small` is to be the number with the smaller characteristic.
    uint64_t small = (r->ac & IBM709_FRACTION) << IBM709_FRACTION_BITS;
    uint64_t large = (word & IBM709_FRACTION) << IBM709_FRACTION_BITS;
    uint64_t small_sign = ibm709_sign_of_ac(r->ac), sign = word & IBM709_SIGN;
    int characteristic = ibm709_characteristic(word);
    int distance = characteristic - ibm709_characteristic_with_q_and_p(r->ac);
    if (distance < 0) {
        // The two change places. The storage register has no Q, and one position for S and P.
        uint64_t fraction = small, word_sign = sign;
        small = large;
        large = fraction;
        sign = small_sign | (r->ac & IBM709_P);
        small_sign = word_sign;
        distance = ibm709_characteristic(r->ac) - characteristic;
        characteristic = ibm709_characteristic(r->ac);
    }

    // Line the points up, and add. With Q or P the distance may be negative, and then all is lost.
    small = (unsigned)distance < 64 ? small >> distance : 0;
    if (sign == small_sign) {
        large += small;
        int carry = (int)(large >> IBM709_DOUBLE_BITS);
        large >>= carry;
        characteristic += carry;
    } else if (small >= large) {
        large = small - large;
        sign = small_sign;
    } else {
        large -= small;
    }

    if (normalizes && LIB_UNLIKELY(!ibm709_is_normal(large))) {
        if (!large) return ibm709_pack(r, sign, 0, 0, 0);
        int zeros = ibm709_leading_zeros(large);
        large <<= zeros;
        characteristic -= zeros;
    }
    return ibm709_pack(r, sign, large, characteristic, characteristic - IBM709_FRACTION_BITS);
}

// The product is shifted by at most one place, which normalizes it if the factors were normal.
LIB_INLINE unsigned ibm709_floating_multiply(ibm709_registers *r, uint64_t word, bool normalizes) {
    uint64_t sign = (r->mq ^ word) & IBM709_SIGN;
    uint64_t product = (r->mq & IBM709_FRACTION) * (word & IBM709_FRACTION);
    int characteristic =
        ibm709_characteristic(r->mq) + ibm709_characteristic(word) - LIB_REAL709_BIAS;
    if (normalizes) {
        int places = ibm709_is_normal(product) ? 0 : 1;
        product <<= places;
        characteristic -= places;
    }

    // What counts as zero gets characteristics of zero.
    bool is_zero = normalizes ? !(product >> IBM709_FRACTION_BITS) : !(word & IBM709_MAGNITUDE);
    if (LIB_UNLIKELY(is_zero)) return ibm709_pack(r, sign, product, 0, 0);
    return ibm709_pack(r, sign, product, characteristic, characteristic - IBM709_FRACTION_BITS);
}

// The quotient goes to the MQ, and the remainder to the accumulator.
LIB_INLINE unsigned ibm709_floating_divide(ibm709_registers *r, uint64_t word) {
    uint64_t dividend = r->ac & IBM709_FRACTION, divisor = word & IBM709_FRACTION;
    uint64_t sign = ibm709_sign_of_ac(r->ac), divisor_sign = word & IBM709_SIGN;
    r->mq = sign ^ divisor_sign;
    if (LIB_UNLIKELY(dividend >= 2 * divisor)) return IBM709_FLOATING_DIVIDE_CHECK;
    if (LIB_UNLIKELY(!dividend)) {
        r->ac = 0;
        return IBM709_NO_SPILL;
    }

    // The dividend moves one place to the right if the quotient would otherwise reach 1.
    int places = dividend >= divisor ? 1 : 0;
    int characteristic = ibm709_characteristic(r->ac) + places;
    dividend <<= IBM709_FRACTION_BITS - places;

    uint64_t both = dividend % divisor << IBM709_FRACTION_BITS | dividend / divisor;
    int of_remainder = characteristic - IBM709_FRACTION_BITS;
    int of_quotient = characteristic - ibm709_characteristic(word) + LIB_REAL709_BIAS;
    unsigned spill = ibm709_pack(r, sign, both, of_remainder, of_quotient);
    r->mq ^= divisor_sign;
    return spill ? spill | IBM709_SPILL_IN_DIVIDE : spill;
}

// A carry out of the fraction goes into the characteristic, and leaves the fraction at a half.
LIB_INLINE unsigned ibm709_floating_round(ibm709_registers *r) {
    if (!(r->mq & IBM709_ONE_HALF)) return IBM709_NO_SPILL;
    ibm709_store_part(&r->ac, IBM709_AC_MAGNITUDE, r->ac + 1);
    if (r->ac & IBM709_FRACTION) return IBM709_NO_SPILL;

    r->ac |= IBM709_ONE_HALF;
    if (ibm709_characteristic_with_q_and_p(r->ac) != LIB_REAL709_LAST_CHARACTERISTIC + 1)
        return IBM709_NO_SPILL;
    return IBM709_AC_SPILL | IBM709_SPILL_IS_OVERFLOW;
}
