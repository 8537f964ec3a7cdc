// What <math.h> would give: rounding, the remainder and the power.
#pragma once
#include "../machine/values.h"

static double wwe_absolute(double x) {
    return wwe_number_in(wwe_magnitude(x));
}

// From 1 / DBL_EPSILON on, every number is whole.
static bool wwe_is_small(double x) {
    return wwe_magnitude(x) < wwe_bits_of(1 / DBL_EPSILON);
}

// To nearest, halves away from zero.
static double wwe_round(double x) {
    if (!wwe_is_small(x)) return x;
    double whole = (double)(int64_t)x, rest = x - whole;
    return rest >= 0.5 ? whole + 1 : rest <= -0.5 ? whole - 1 : whole;
}

// Exact, with the sign of `a`. Both are whole, and `b` is not 0.
static double wwe_remainder(double a, double b) {
    if (wwe_is_small(a) && wwe_is_small(b)) return (double)((int64_t)a % (int64_t)b);
    if (wwe_magnitude(a) >= WWE_INFINITY || wwe_magnitude(b) > WWE_INFINITY)
        return wwe_number_in(WWE_NOT_A_NUMBER);
    double rest = wwe_absolute(a), part = wwe_absolute(b);
    int doublings = 0;
    for (; part <= rest / 2; doublings++) part *= 2;
    for (; doublings >= 0; doublings--) {
        if (part <= rest) rest -= part;
        part /= 2;
    }
    return a < 0 ? -rest : rest;
}

// A sum of two doubles has twice their precision, which a power needs for its last digit.
typedef struct wwe_wide {
    double high, low;
} wwe_wide;

LIB_INLINE wwe_wide wwe_exact_sum(double a, double b) {
    wwe_wide sum = {a + b, 0};
    double from_b = sum.high - a;
    sum.low = (a - (sum.high - from_b)) + (b - from_b);
    return sum;
}

static void wwe_wide_add(wwe_wide *x, double high, double low) {
    wwe_wide sum = wwe_exact_sum(x->high, high);
    *x = wwe_exact_sum(sum.high, sum.low + (x->low + low));
}

static double wwe_upper_half(double x) {
    const int dropped = (DBL_MANT_DIG + 1) / 2;
    return wwe_number_in(wwe_bits_of(x) >> dropped << dropped);
}

// The products of the halves are exact, so it does no harm if the compiler fuses them.
static void wwe_wide_multiply(wwe_wide *x, const wwe_wide *y) {
    double a = wwe_upper_half(x->high), a_rest = x->high - a;
    double b = wwe_upper_half(y->high), b_rest = y->high - b;
    double least = a_rest * b_rest + (x->high * y->low + x->low * y->high);
    *x = wwe_exact_sum(a * b, a * b_rest);
    wwe_wide_add(x, a_rest * b, least);
}

static void wwe_wide_divide(wwe_wide *x, double high, double low) {
    wwe_wide quotient = {x->high / high, 0}, back = {-high, -low};
    wwe_wide_multiply(&back, &quotient);
    wwe_wide_add(x, back.high, back.low);
    *x = wwe_exact_sum(quotient.high, x->high / high);
}

static double wwe_power_of_two(int exponent) {
    return wwe_number_in((wwe_real_bits)(exponent + DBL_MAX_EXP - 1) << WWE_FRACTION_BITS);
}

// Adds a multiple of log 2, whose first part is so short that its product is exact.
static void wwe_add_log_two(wwe_wide *x, int times) {
    wwe_wide_add(x, times * 0.693145751953125, 0);
    wwe_wide_add(x, times * 1.42860682030941723212e-6, 0);
}

// With x = m * 2^k and s = (m - 1) / (m + 1), log m = 2 (s + s^3 / 3 + s^5 / 5 + ...).
static void wwe_logarithm(wwe_wide *sum, double x) {
    int k = x < 1 ? -DBL_MANT_DIG : 0; // makes the tiniest numbers normal
    x *= wwe_power_of_two(-k);
    int exponent = (int)(wwe_bits_of(x) >> WWE_FRACTION_BITS) - (DBL_MAX_EXP - 1);
    x = x * wwe_power_of_two(1 - exponent) / 2;
    if (x > 1.4) {
        x /= 2;
        k++;
    }
    wwe_wide s = {x - 1, 0}, square = wwe_exact_sum(x, 1);
    wwe_wide_divide(&s, square.high, square.low);
    square = s;
    wwe_wide_multiply(&square, &s);
    sum->high = sum->low = 0;
    for (int n = 29; n > 7; n -= 2) sum->high = sum->high * square.high + 2.0 / n;
    for (int n = 7; n > 0; n -= 2) {
        wwe_wide term = {2, 0};
        wwe_wide_divide(&term, n, 0);
        wwe_wide_multiply(sum, &square);
        wwe_wide_add(sum, term.high, term.low);
    }
    wwe_wide_multiply(sum, &s);
    wwe_add_log_two(sum, k + exponent);
}

// With x = r + k log 2, e^x = 2^k (1 + r (1 + r / 2 (1 + r / 3 ...))).
static double wwe_exponential(wwe_wide *x) {
    int k = (int)wwe_round(x->high * 1.4426950408889634);
    wwe_add_log_two(x, -k);
    wwe_wide sum = {1, 0};
    for (int n = 18; n > 5; n--) sum.high = 1 + sum.high * x->high / n;
    for (int n = 5; n > 0; n--) {
        wwe_wide_multiply(&sum, x);
        wwe_wide_divide(&sum, n, 0);
        wwe_wide_add(&sum, 1, 0);
    }
    return sum.high * wwe_power_of_two(k / 2) * wwe_power_of_two(k - k / 2);
}

// For an x that is positive or 0, and not 1.
static double wwe_positive_power(double x, double y) {
    if (x != 0 && wwe_magnitude(x) != WWE_INFINITY) {
        wwe_wide product, factor = {y, 0};
        wwe_logarithm(&product, x);
        if (wwe_absolute(product.high * y) < DBL_MAX_EXP) {
            wwe_wide_multiply(&product, &factor);
            return wwe_exponential(&product);
        }
    }
    return (x > 1) == (y > 0) ? wwe_number_in(WWE_INFINITY) : 0;
}

// As C's pow.
static double wwe_power(double x, double y) {
    if (y == 2) return x * x;
    if (y == 0 || x == 1) return 1;
    double size = wwe_absolute(x);
    bool is_whole = wwe_round(y) == y;
    if (wwe_magnitude(x) > WWE_INFINITY || wwe_magnitude(y) > WWE_INFINITY ||
        (x < 0 && !is_whole && wwe_magnitude(x) != WWE_INFINITY)) {
        return wwe_number_in(WWE_NOT_A_NUMBER);
    }
    double power = size == 1 ? 1 : wwe_positive_power(size, y);
    return x < 0 && is_whole && wwe_round(y / 2) != y / 2 ? -power : power;
}
