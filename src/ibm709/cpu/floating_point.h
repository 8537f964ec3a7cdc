// Floating point. A word has a sign, a characteristic of 8 bits that is 128 too large, and a
// fraction of 27 bits. A result has 27 more in the MQ. Each operation returns its spill: the bits
// that the trap puts into the decrement of location 0.
#pragma once
#include "fixed_point.h"

#define IBM709_FRACTION UINT64_C(0777777777)

enum {
    IBM709_MQ_SPILL = 1,
    IBM709_AC_SPILL = 2,
    IBM709_SPILL_IS_OVERFLOW = 4,
    IBM709_SPILL_IN_DIVIDE = 010,
    IBM709_FLOATING_DIVIDE_CHECK = 020
};

LIB_INLINE int ibm709_characteristic(uint64_t word) {
    return (int)(word >> 27 & 0377);
}

LIB_INLINE unsigned ibm709_spill(int characteristic, unsigned which) {
    return characteristic < 0      ? which
           : characteristic > 0377 ? which | IBM709_SPILL_IS_OVERFLOW
                                   : 0;
}

// Sets both registers from a fraction of 54 bits. What spills from the accumulator is in P and Q.
LIB_INLINE unsigned ibm709_pack(ibm709_registers *r, uint64_t sign, uint64_t fraction, int high,
                                int low) {
    r->ac = sign << 2 | (uint64_t)((unsigned)high & 01777) << 27 | fraction >> 27;
    r->mq = sign | (uint64_t)((unsigned)low & 0377) << 27 | (fraction & IBM709_FRACTION);
    if (LIB_LIKELY((unsigned)(high | low) <= 0377)) return 0;
    return ibm709_spill(high, IBM709_AC_SPILL) | ibm709_spill(low, IBM709_MQ_SPILL);
}

// The zeros at the top of a fraction of 54 bits, which is not 0.
LIB_INLINE int ibm709_leading_zeros(uint64_t fraction) {
#if LIB_GNU && LIB_FAST
    return __builtin_clzll(fraction) - 10;
#else
    int count = 0;
    for (; !(fraction >> 53); fraction <<= 1) count++;
    return count;
#endif
}

LIB_INLINE unsigned ibm709_floating_add(ibm709_registers *r, uint64_t word, bool normalizes) {
    uint64_t small = (r->ac & IBM709_FRACTION) << 27, small_sign = r->ac >> 2 & IBM709_SIGN;
    uint64_t large = (word & IBM709_FRACTION) << 27, sign = word & IBM709_SIGN;
    int characteristic = ibm709_characteristic(word);
    int distance = characteristic - (int)(r->ac >> 27 & 01777);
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
    small = (unsigned)distance < 64 ? small >> distance : 0;
    if (sign == small_sign) {
        large += small;
        int carry = (int)(large >> 54);
        large >>= carry;
        characteristic += carry;
    } else if (small >= large) {
        large = small - large;
        sign = small_sign;
    } else {
        large -= small;
    }
    if (normalizes && LIB_UNLIKELY(!(large >> 53))) {
        if (!large) return ibm709_pack(r, sign, 0, 0, 0);
        int zeros = ibm709_leading_zeros(large);
        large <<= zeros;
        characteristic -= zeros;
    }
    return ibm709_pack(r, sign, large, characteristic, characteristic - 27);
}

// The product is shifted by at most one place, which normalizes it if the factors were normal.
LIB_INLINE unsigned ibm709_floating_multiply(ibm709_registers *r, uint64_t word, bool normalizes) {
    uint64_t sign = (r->mq ^ word) & IBM709_SIGN;
    uint64_t product = (r->mq & IBM709_FRACTION) * (word & IBM709_FRACTION);
    int characteristic = ibm709_characteristic(r->mq) + ibm709_characteristic(word) - 128;
    if (normalizes) {
        int zeros = !(product >> 53);
        product <<= zeros;
        characteristic -= zeros;
    }
    if (LIB_UNLIKELY(normalizes ? !(product >> 27) : !(word & IBM709_MAGNITUDE)))
        return ibm709_pack(r, sign, product, 0, 0);
    return ibm709_pack(r, sign, product, characteristic, characteristic - 27);
}

// The quotient goes to the MQ, and the remainder to the accumulator.
LIB_INLINE unsigned ibm709_floating_divide(ibm709_registers *r, uint64_t word) {
    uint64_t dividend = r->ac & IBM709_FRACTION, divisor = word & IBM709_FRACTION;
    uint64_t sign = r->ac >> 2 & IBM709_SIGN, divisor_sign = word & IBM709_SIGN;
    r->mq = sign ^ divisor_sign;
    if (LIB_UNLIKELY(dividend >= 2 * divisor)) return IBM709_FLOATING_DIVIDE_CHECK;
    if (LIB_UNLIKELY(!dividend)) {
        r->ac = 0;
        return 0;
    }
    int is_large = dividend >= divisor, characteristic = ibm709_characteristic(r->ac) + is_large;
    dividend <<= 27 - is_large;
    unsigned spill =
        ibm709_pack(r, sign, dividend % divisor << 27 | dividend / divisor, characteristic - 27,
                    characteristic - ibm709_characteristic(word) + 128);
    r->mq ^= divisor_sign;
    return spill ? spill | IBM709_SPILL_IN_DIVIDE : 0;
}

// A carry out of the fraction goes into the characteristic, and leaves the fraction at a half.
LIB_INLINE unsigned ibm709_floating_round(ibm709_registers *r) {
    if (!(r->mq >> 26 & 1)) return 0;
    ibm709_store_part(&r->ac, IBM709_AC_MAGNITUDE, r->ac + 1);
    if (r->ac & IBM709_FRACTION) return 0;
    r->ac |= UINT64_C(1) << 26;
    return (r->ac >> 27 & 01777) == 0400 ? IBM709_AC_SPILL | IBM709_SPILL_IS_OVERFLOW : 0;
}
