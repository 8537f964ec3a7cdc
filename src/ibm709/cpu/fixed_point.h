// Addition, multiplication, division, comparison and shifts, all in sign and magnitude.
#pragma once
#include "../../common/assert.h"
#include "word.h"

// The processor keeps these in locals while it runs.
typedef struct ibm709_registers {
    uint64_t ac, mq;
} ibm709_registers;

// A result of zero keeps the accumulator's sign. Only a carry into P is an overflow.
LIB_INLINE uint64_t ibm709_add(uint64_t ac, uint64_t word, bool *overflow) {
    uint64_t magnitude = word & IBM709_MAGNITUDE;
    bool signs_differ = ((ac >> IBM709_AC_SIGN_SHIFT ^ word) & IBM709_SIGN) != 0;
    if (LIB_LIKELY(!signs_differ)) {
        uint64_t sum = ac + magnitude;
        if (LIB_LIKELY(!((sum ^ ac) & IBM709_P))) return sum;
        *overflow = true;
        return (sum & IBM709_AC_MAGNITUDE) | (ac & IBM709_AC_SIGN);
    }
    if ((ac & IBM709_AC_MAGNITUDE) >= magnitude) return ac - magnitude;
    return (magnitude - (ac & IBM709_AC_MAGNITUDE)) | (~ac & IBM709_AC_SIGN);
}

// The carry out of P goes round to position 35.
LIB_INLINE uint64_t ibm709_add_logical(uint64_t ac, uint64_t word) {
    uint64_t sum = (ac & IBM709_WORD) + word;
    ibm709_store_part(&ac, IBM709_WORD, sum + (sum >> IBM709_WORD_BITS));
    return ac;
}

// Numbers in this form are ordered as the machine orders them: minus zero is below plus zero.
LIB_INLINE int64_t ibm709_rank(uint64_t ac) {
    int64_t ones_if_minus = -(int64_t)(ac >> IBM709_AC_MAGNITUDE_BITS);
    return (int64_t)(ac & IBM709_AC_MAGNITUDE) ^ ones_if_minus;
}

// ---- Multiplication and division. The "steps" are the machine's own, on the two magnitudes. For a
// whole word, "at once" is a quicker way to the same result.

LIB_INLINE void ibm709_multiply_in_steps(ibm709_registers *product, uint64_t factor,
                                         unsigned count) {
    for (; count; count--) {
        if (product->mq & 1) product->ac += factor;
        product->mq = product->mq >> 1 | (product->ac & 1) << (IBM709_MAGNITUDE_BITS - 1);
        product->ac >>= 1;
    }
}

// By halves, since the product has 70 bits.
LIB_INLINE void ibm709_multiply_at_once(ibm709_registers *product, uint64_t factor) {
    uint64_t upper = (product->mq >> IBM709_HALF_BITS) * factor;
    uint64_t lower = (product->mq & IBM709_RIGHT_HALF) * factor;
    lower += upper << IBM709_HALF_BITS & IBM709_MAGNITUDE;
    product->ac = upper >> (IBM709_MAGNITUDE_BITS - IBM709_HALF_BITS);
    product->ac += lower >> IBM709_MAGNITUDE_BITS;
    product->mq = lower & IBM709_MAGNITUDE;
}

// Multiplies by the low `count` bits of the MQ, which is all 35 for MPY.
LIB_INLINE void ibm709_multiply(ibm709_registers *r, uint64_t word, unsigned count) {
    if (!count) return;
    uint64_t sign = (r->mq ^ word) & IBM709_SIGN, factor = word & IBM709_MAGNITUDE;
    ibm709_registers product = {0, factor ? r->mq & IBM709_MAGNITUDE : 0};
    if (LIB_FAST && count == IBM709_MAGNITUDE_BITS) {
        ibm709_multiply_at_once(&product, factor);
    } else {
        ibm709_multiply_in_steps(&product, factor, count);
    }
    r->ac = product.ac | ibm709_sign_for_ac(sign);
    r->mq = product.mq | sign;
}

// The quotient comes into the MQ from the right, and the remainder stays in the accumulator.
LIB_INLINE void ibm709_divide_in_steps(ibm709_registers *number, uint64_t divisor, unsigned count) {
    for (; count; count--) {
        number->ac = number->ac << 1 | number->mq >> (IBM709_MAGNITUDE_BITS - 1);
        number->mq = number->mq << 1 & IBM709_MAGNITUDE;
        if (number->ac < divisor) continue;
        number->ac -= divisor;
        number->mq++;
    }
}

// A dividend of more than 64 bits takes two divisions: one without its low bits, and one with them.
LIB_INLINE void ibm709_divide_at_once(ibm709_registers *number, uint64_t divisor) {
    const unsigned low_bits = 64 - IBM709_MAGNITUDE_BITS;
    uint64_t quotient = 0, rest = 0;
    if (number->ac >> low_bits) {
        uint64_t high = number->ac << (IBM709_MAGNITUDE_BITS - low_bits) | number->mq >> low_bits;
        quotient = high / divisor << low_bits;
        rest = high % divisor << low_bits | (number->mq & ((UINT64_C(1) << low_bits) - 1));
    } else {
        rest = number->ac << IBM709_MAGNITUDE_BITS | number->mq;
    }
    number->ac = rest % divisor;
    number->mq = quotient | rest / divisor;
}

// Develops `count` bits of the quotient, which is all 35 for DVP. False for a divide check.
LIB_INLINE bool ibm709_divide(ibm709_registers *r, uint64_t word, unsigned count) {
    uint64_t divisor = word & IBM709_MAGNITUDE;
    uint64_t sign = (r->ac >> IBM709_AC_SIGN_SHIFT ^ word) & IBM709_SIGN;
    ibm709_registers number = {r->ac & IBM709_AC_MAGNITUDE, r->mq & IBM709_MAGNITUDE};
    if (!count) return true;
    if (number.ac >= divisor) return false;

    if (LIB_FAST && count == IBM709_MAGNITUDE_BITS) {
        ibm709_divide_at_once(&number, divisor);
    } else {
        ibm709_divide_in_steps(&number, divisor, count);
    }
    LIB_ASSERT(number.ac < divisor && number.mq <= IBM709_MAGNITUDE);
    r->ac = number.ac | (r->ac & IBM709_AC_SIGN);
    r->mq = number.mq | sign;
    return true;
}

// ---- Shifts

// How many bits of the MQ move together with the accumulator. A long shift also carries the sign
// the way that it shifts.
#define IBM709_AC_ALONE 0u
#define IBM709_LONG 35u
#define IBM709_LOGICAL 36u

// Returns whether a one went into or through P.
LIB_INLINE bool ibm709_shift_left(ibm709_registers *r, unsigned count, unsigned width) {
    const unsigned longest_step = 63 - IBM709_AC_MAGNITUDE_BITS; // so that 64 bits hold it
    uint64_t mask = (UINT64_C(1) << width) - 1, high = r->ac & IBM709_AC_MAGNITUDE;
    uint64_t low = r->mq & mask, lost = 0;
    do {
        unsigned step = count < longest_step ? count : longest_step;
        low <<= step;
        lost |= (high & IBM709_MAGNITUDE) >> (IBM709_MAGNITUDE_BITS - step);
        high = (high << step | low >> width) & IBM709_AC_MAGNITUDE;
        low &= mask;
        count -= step;
    } while (LIB_UNLIKELY(count));

    r->ac = high | (width == IBM709_LONG ? ibm709_sign_for_ac(r->mq) : r->ac & IBM709_AC_SIGN);
    ibm709_store_part(&r->mq, mask, low);
    return lost != 0;
}

// C leaves a shift by 64 or more undefined.
LIB_INLINE uint64_t ibm709_shifted_right(uint64_t ac_magnitude, unsigned count) {
    return count < IBM709_AC_MAGNITUDE_BITS ? ac_magnitude >> count : 0;
}

LIB_INLINE void ibm709_shift_right(ibm709_registers *r, unsigned count, unsigned width) {
    uint64_t mask = (UINT64_C(1) << width) - 1, high = r->ac & IBM709_AC_MAGNITUDE;
    uint64_t low = r->mq & mask;
    if (LIB_UNLIKELY(count > width)) {
        low = ibm709_shifted_right(high, count - width);
    } else {
        low = low >> count | high << (width - count);
    }

    r->ac = ibm709_shifted_right(high, count) | (r->ac & IBM709_AC_SIGN);
    if (width == IBM709_LONG) r->mq = ibm709_sign_of_ac(r->ac);
    ibm709_store_part(&r->mq, mask, low);
}

LIB_INLINE uint64_t ibm709_rotate(uint64_t word, unsigned count) {
    if (LIB_UNLIKELY(count > IBM709_WORD_BITS)) count %= IBM709_WORD_BITS;
    return (word << count | word >> (IBM709_WORD_BITS - count)) & IBM709_WORD;
}
