// Addition, multiplication, division, comparison and shifts, all in sign and magnitude.
#pragma once
#include "instructions.h"

// The processor keeps these in locals while it runs.
typedef struct ibm709_registers {
    uint64_t ac, mq;
} ibm709_registers;

LIB_INLINE uint64_t ibm709_to_ac(uint64_t word) {
    return (word & IBM709_MAGNITUDE) | (word & IBM709_SIGN) << 2;
}

LIB_INLINE uint64_t ibm709_from_ac(uint64_t ac) {
    return (ac & IBM709_MAGNITUDE) | (ac >> 2 & IBM709_SIGN);
}

// A result of zero keeps the accumulator's sign. Only a carry into P is an overflow.
LIB_INLINE uint64_t ibm709_add(uint64_t ac, uint64_t word, bool *overflow) {
    uint64_t magnitude = word & IBM709_MAGNITUDE;
    if (LIB_LIKELY(!((ac >> 2 ^ word) & IBM709_SIGN))) {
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
    ibm709_store_part(&ac, IBM709_WORD, sum + (sum >> 36));
    return ac;
}

// Numbers in this form are ordered as the machine orders them: minus zero is below plus zero.
LIB_INLINE int64_t ibm709_rank(uint64_t ac) {
    return (int64_t)(ac & IBM709_AC_MAGNITUDE) ^ -(int64_t)(ac >> 37);
}

// Multiplies by the low `count` bits of the MQ, which is 35 for MPY.
LIB_INLINE void ibm709_multiply(ibm709_registers *r, uint64_t word, unsigned count) {
    if (!count) return;
    uint64_t sign = (r->mq ^ word) & IBM709_SIGN, factor = word & IBM709_MAGNITUDE;
    uint64_t high = 0, low = factor ? r->mq & IBM709_MAGNITUDE : 0;
    if (LIB_FAST && count == 35) {
        uint64_t upper = (low >> 18) * factor;
        low = (low & IBM709_HALF) * factor + (upper << 18 & IBM709_MAGNITUDE);
        high = (upper >> 17) + (low >> 35);
        low &= IBM709_MAGNITUDE;
        count = 0;
    }
    for (; count; count--) {
        if (low & 1) high += factor;
        low = low >> 1 | (high & 1) << 34;
        high >>= 1;
    }
    r->ac = high | sign << 2;
    r->mq = low | sign;
}

// Develops `count` bits of the quotient, which is 35 for DVP. False for a divide check.
LIB_INLINE bool ibm709_divide(ibm709_registers *r, uint64_t word, unsigned count) {
    uint64_t divisor = word & IBM709_MAGNITUDE, sign = (r->ac >> 2 ^ word) & IBM709_SIGN;
    uint64_t high = r->ac & IBM709_AC_MAGNITUDE, low = r->mq & IBM709_MAGNITUDE;
    if (!count) return true;
    if (high >= divisor) return false;
    if (LIB_FAST && count == 35) {
        uint64_t upper = 0;
        if (high >> 29) { // the dividend has more than 64 bits
            high = high << 6 | low >> 29;
            upper = high / divisor << 29;
            low = high % divisor << 29 | (low & 03777777777);
        } else {
            low |= high << 35;
        }
        high = low % divisor;
        low = upper | low / divisor;
        count = 0;
    }
    for (; count; count--) {
        high = high << 1 | low >> 34;
        low = low << 1 & IBM709_MAGNITUDE;
        if (high < divisor) continue;
        high -= divisor;
        low++;
    }
    r->ac = high | (r->ac & IBM709_AC_SIGN);
    r->mq = low | sign;
    return true;
}

// Shifts the accumulator together with `width` bits of the MQ: 0, 35 or 36. Returns whether a one
// went into or through P. Steps of at most 26 keep everything within 64 bits.
LIB_INLINE bool ibm709_shift_left(ibm709_registers *r, unsigned count, unsigned width) {
    uint64_t mask = (UINT64_C(1) << width) - 1, high = r->ac & IBM709_AC_MAGNITUDE;
    uint64_t low = r->mq & mask, lost = 0;
    do {
        unsigned step = count < 26 ? count : 26;
        low <<= step;
        lost |= (high & IBM709_MAGNITUDE) >> (35 - step);
        high = (high << step | low >> width) & IBM709_AC_MAGNITUDE;
        low &= mask;
        count -= step;
    } while (LIB_UNLIKELY(count));
    r->ac = high | (width == 35 ? (r->mq & IBM709_SIGN) << 2 : r->ac & IBM709_AC_SIGN);
    ibm709_store_part(&r->mq, mask, low);
    return lost != 0;
}

LIB_INLINE void ibm709_shift_right(ibm709_registers *r, unsigned count, unsigned width) {
    uint64_t mask = (UINT64_C(1) << width) - 1, high = r->ac & IBM709_AC_MAGNITUDE;
    uint64_t low = r->mq & mask;
    if (LIB_UNLIKELY(count > width)) {
        low = count - width < 37 ? high >> (count - width) : 0;
    } else {
        low = low >> count | high << (width - count);
    }
    r->ac = (count < 37 ? high >> count : 0) | (r->ac & IBM709_AC_SIGN);
    if (width == 35) r->mq = r->ac >> 2 & IBM709_SIGN;
    ibm709_store_part(&r->mq, mask, low);
}

LIB_INLINE uint64_t ibm709_rotate(uint64_t word, unsigned count) {
    if (LIB_UNLIKELY(count > 36)) count %= 36;
    return (word << count | word >> (36 - count)) & IBM709_WORD;
}
