// The power x^y = e^(y log x), right to its last digit or the next.
#pragma once
#include "whole.h"

// ---- Wide numbers

// A sum of two doubles has twice their precision, which a power needs for its last digit.
typedef struct wwe_wide {
    double high, low;
} wwe_wide;

// The rounded sum, and what the rounding lost.
static wwe_wide wwe_exact_sum(double a, double b) {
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
    return wwe_real_of(wwe_bits_of(x) >> dropped << dropped);
}

// The products of the halves are exact, so it does no harm if the compiler fuses them.
static void wwe_wide_multiply(wwe_wide *x, const wwe_wide *y) {
    double a = wwe_upper_half(x->high), a_rest = x->high - a;
    double b = wwe_upper_half(y->high), b_rest = y->high - b;
    double least = a_rest * b_rest + (x->high * y->low + x->low * y->high);
    *x = wwe_exact_sum(a * b, a * b_rest);
    wwe_wide_add(x, a_rest * b, least);
}

// A first quotient, and then that of what it leaves over.
static void wwe_wide_divide(wwe_wide *x, double high, double low) {
    wwe_wide quotient = {x->high / high, 0}, back = {-high, -low};
    wwe_wide_multiply(&back, &quotient);
    wwe_wide_add(x, back.high, back.low);
    *x = wwe_exact_sum(quotient.high, x->high / high);
}

// ---- The logarithm and the exponential

static double wwe_power_of_two(int exponent) {
    return wwe_real_of((wwe_real_bits)(exponent + WWE_EXPONENT_BIAS) << WWE_FRACTION_BITS);
}

// Adds a multiple of log 2, whose first part is so short that its product is exact.
static void wwe_add_log_two(wwe_wide *x, int times) {
    const double first_part = 0.693145751953125, rest = 1.42860682030941723212e-6;
    wwe_wide_add(x, times * first_part, 0);
    wwe_wide_add(x, times * rest, 0);
}

// Gives the m near 1, and the k, for which the positive x is m * 2^k.
static double wwe_split_off_twos(double x, int *k) {
    const double about_root_two = 1.4;
    int lift = x < 1 ? DBL_MANT_DIG : 0; // makes the tiniest numbers normal
    x *= wwe_power_of_two(lift);
    int exponent = (int)(wwe_bits_of(x) >> WWE_FRACTION_BITS) - WWE_EXPONENT_BIAS;
    double m = x * wwe_power_of_two(1 - exponent) / 2;

    *k = exponent - lift;
    if (m <= about_root_two) return m;
    *k += 1;
    return m / 2;
}

// With x = m * 2^k and s = (m - 1) / (m + 1), log m = 2 (s + s^3 / 3 + s^5 / 5 + ...).
static void wwe_logarithm(wwe_wide *sum, double x) {
    const int last_term = 29, last_wide_term = 7;
    int k = 0;
    double m = wwe_split_off_twos(x, &k);
    wwe_wide s = {m - 1, 0}, divisor = wwe_exact_sum(m, 1);
    wwe_wide_divide(&s, divisor.high, divisor.low);
    wwe_wide square = s;
    wwe_wide_multiply(&square, &s);

    // Horner's rule. The late terms are so small that a double does for them.
    sum->high = sum->low = 0;
    for (int n = last_term; n > last_wide_term; n -= 2)
        sum->high = sum->high * square.high + 2.0 / n;
    for (int n = last_wide_term; n > 0; n -= 2) {
        wwe_wide term = {2, 0};
        wwe_wide_divide(&term, n, 0);
        wwe_wide_multiply(sum, &square);
        wwe_wide_add(sum, term.high, term.low);
    }
    wwe_wide_multiply(sum, &s);
    wwe_add_log_two(sum, k);
}

// With x = r + k log 2, e^x = 2^k (1 + r (1 + r / 2 (1 + r / 3 ...))). It leaves r in `x`.
static double wwe_exponential(wwe_wide *x) {
    const double one_over_log_two = 1.4426950408889634;
    const int last_term = 18, last_wide_term = 5;
    int k = (int)wwe_round(x->high * one_over_log_two);
    wwe_add_log_two(x, -k);

    wwe_wide sum = {1, 0};
    for (int n = last_term; n > last_wide_term; n--) sum.high = 1 + sum.high * x->high / n;
    for (int n = last_wide_term; n > 0; n--) {
        wwe_wide_multiply(&sum, x);
        wwe_wide_divide(&sum, n, 0);
        wwe_wide_add(&sum, 1, 0);
    }
    // 2^k itself may be out of range, though the product is not.
    return sum.high * wwe_power_of_two(k / 2) * wwe_power_of_two(k - k / 2);
}

// ---- The power

// For an x that is positive or 0.
static double wwe_positive_power(double x, double y) {
    if (x == 1) return 1;
    if (x != 0 && !wwe_is_infinite(x)) {
        wwe_wide product, factor = {y, 0};
        wwe_logarithm(&product, x);
        if (wwe_absolute(product.high * y) < DBL_MAX_EXP) {
            wwe_wide_multiply(&product, &factor);
            return wwe_exponential(&product);
        }
    }
    bool overflows = (x > 1) == (y > 0);
    return overflows ? wwe_real_of(WWE_INFINITY) : 0;
}

// As C's pow.
static double wwe_power(double x, double y) {
    if (y == 2) return x * x;
    if (y == 0 || x == 1) return 1;

    bool is_whole = wwe_round(y) == y;
    bool is_complex = x < 0 && !is_whole && !wwe_is_infinite(x);
    if (wwe_is_nan(x) || wwe_is_nan(y) || is_complex) return wwe_real_of(WWE_NOT_A_NUMBER);

    double power = wwe_positive_power(wwe_absolute(x), y);
    bool is_negative = x < 0 && is_whole && wwe_round(y / 2) != y / 2;
    return is_negative ? -power : power;
}
