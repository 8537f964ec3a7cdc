// Rounding and the remainder, which a freestanding host has no <math.h> for.
#pragma once
#include "real.h"

// From 1 / DBL_EPSILON on, every number is whole. A NaN is not small.
static bool wwe_is_small(double x) {
    return wwe_magnitude(x) < wwe_bits_of(1 / DBL_EPSILON);
}

// To nearest, halves away from zero.
static double wwe_round(double x) {
    if (!wwe_is_small(x)) return x;
    double whole = (double)(int64_t)x, rest = x - whole;
    if (rest >= 0.5) return whole + 1;
    if (rest <= -0.5) return whole - 1;
    return whole;
}

// Exact, with the sign of `a`. Both are whole, and `b` is not 0.
static double wwe_remainder(double a, double b) {
    if (wwe_is_small(a) && wwe_is_small(b)) return (double)((int64_t)a % (int64_t)b);
    if (wwe_is_infinite(a) || wwe_is_nan(a) || wwe_is_nan(b)) return wwe_real_of(WWE_NOT_A_NUMBER);

    // Long division in binary, of which each subtraction is exact.
    double rest = wwe_absolute(a), part = wwe_absolute(b);
    int doublings = 0;
    for (; part <= rest / 2; doublings++) part *= 2;
    for (; doublings >= 0; doublings--) {
        if (part <= rest) rest -= part;
        part /= 2;
    }
    return a < 0 ? -rest : rest;
}
