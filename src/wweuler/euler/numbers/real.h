// The bits of a double, which on some hosts has only 32.
//
//     | sign | exponent + WWE_EXPONENT_BIAS | fraction: WWE_FRACTION_BITS |
//
// Without the sign, numbers are ordered as their bits are. Infinity is next, and then the NaNs.
#pragma once
#include "../../../common/compiler.h"
#include <float.h>
#include <stdint.h>

#if DBL_MANT_DIG > 24
typedef uint64_t wwe_real_bits;
#else
typedef uint32_t wwe_real_bits;
#endif

#define WWE_FRACTION_BITS (DBL_MANT_DIG - 1)
#define WWE_EXPONENT_BIAS (DBL_MAX_EXP - 1)
#define WWE_SIGN_BIT ((wwe_real_bits)1 << (8 * sizeof(wwe_real_bits) - 1))
#define WWE_INFINITY ((wwe_real_bits)(2 * DBL_MAX_EXP - 1) << WWE_FRACTION_BITS)
#define WWE_NOT_A_NUMBER (WWE_INFINITY | WWE_INFINITY >> 1)

typedef union wwe_real {
    double number;
    wwe_real_bits bits;
} wwe_real;

LIB_INLINE wwe_real_bits wwe_bits_of(double number) {
    wwe_real real;
    real.number = number;
    return real.bits;
}

LIB_INLINE double wwe_real_of(wwe_real_bits bits) {
    wwe_real real;
    real.bits = bits;
    return real.number;
}

LIB_INLINE wwe_real_bits wwe_magnitude(double number) {
    return wwe_bits_of(number) & ~WWE_SIGN_BIT;
}

LIB_INLINE double wwe_absolute(double number) {
    return wwe_real_of(wwe_magnitude(number));
}

// These two look at the bits, so they hold even if the compiler is told that all is finite.
LIB_INLINE bool wwe_is_nan(double number) {
    return wwe_magnitude(number) > WWE_INFINITY;
}

LIB_INLINE bool wwe_is_infinite(double number) {
    return wwe_magnitude(number) == WWE_INFINITY;
}
