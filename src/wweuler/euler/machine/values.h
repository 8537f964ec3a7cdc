// A value in 64 bits. A number is itself. Every other value is a NaN that no arithmetic makes,
// which holds a tag, an index of 20 bits, and the cell of an object in the heap or 0.
#pragma once
#include "../../../common/compiler.h"
#include "../api.h"
#include <float.h>

typedef uint64_t wwe_bits;

// The last three are those that reading a variable must do something about.
typedef enum wwe_tag {
    WWE_TAG_SIMPLE = 1, // undefined, false, true, and the marker of a block
    WWE_TAG_SYMBOL,     // 1 + its length and its place in the source; or 0 and an object
    WWE_TAG_SCOPE,      // the marker of a block or a call that something refers to
    WWE_TAG_LABEL,      // its number and its scope
    WWE_TAG_LIST,
    WWE_TAG_REFERENCE, // a variable's slot and scope; or 0 and the path to an element
    WWE_TAG_PROCEDURE  // its head and the scope around it
} wwe_tag;

#define WWE_MOST_CELLS 0xFFFFFFFul
#define WWE_MOST_INDICES 0xFFFFFul
#define WWE_TAGGED(tag) ((wwe_bits)(0xFFF8u + (unsigned)(tag)) << 48)
#define WWE_UNDEF WWE_TAGGED(WWE_TAG_SIMPLE)
#define WWE_FALSE (WWE_UNDEF + 2)
#define WWE_TRUE (WWE_UNDEF + 3)

LIB_INLINE wwe_bits wwe_box(wwe_tag tag, uint32_t index, uint32_t cell) {
    return WWE_TAGGED(tag) | (wwe_bits)index << 28 | cell;
}

LIB_INLINE bool wwe_has_tag(wwe_bits value, wwe_tag tag) {
    return (uint16_t)(value >> 48) == 0xFFF8u + (unsigned)tag;
}

LIB_INLINE uint32_t wwe_index_in(wwe_bits value) {
    return (uint32_t)(value >> 28 & WWE_MOST_INDICES);
}

LIB_INLINE uint32_t wwe_cell_in(wwe_bits value) {
    return (uint32_t)(value & WWE_MOST_CELLS);
}

LIB_INLINE bool wwe_is_number(wwe_bits value) {
    return value < WWE_UNDEF;
}

LIB_INLINE bool wwe_is_logical(wwe_bits value) {
    return (value | 1) == WWE_TRUE;
}

LIB_INLINE wwe_bits wwe_logical(bool truth) {
    return WWE_FALSE + truth;
}

// Some hosts have a double of 32 bits.
#if DBL_MANT_DIG > 24
typedef uint64_t wwe_real_bits;
#else
typedef uint32_t wwe_real_bits;
#endif

typedef union wwe_real {
    double number;
    wwe_real_bits bits;
} wwe_real;

#define WWE_FRACTION_BITS (DBL_MANT_DIG - 1)
#define WWE_SIGN_BIT ((wwe_real_bits)1 << (8 * sizeof(wwe_real_bits) - 1))
#define WWE_INFINITY ((wwe_real_bits)(2 * DBL_MAX_EXP - 1) << WWE_FRACTION_BITS)
#define WWE_NOT_A_NUMBER (WWE_INFINITY | WWE_INFINITY >> 1)

LIB_INLINE double wwe_number_in(wwe_bits value) {
    wwe_real real;
    real.bits = (wwe_real_bits)value;
    return real.number;
}

LIB_INLINE wwe_real_bits wwe_bits_of(double number) {
    wwe_real real;
    real.number = number;
    return real.bits;
}

LIB_INLINE wwe_real_bits wwe_magnitude(double number) {
    return wwe_bits_of(number) & ~WWE_SIGN_BIT;
}

// All NaNs become one, so that none can pass for another value.
LIB_INLINE wwe_bits wwe_number(double number) {
    return wwe_magnitude(number) > WWE_INFINITY ? WWE_NOT_A_NUMBER : wwe_bits_of(number);
}

LIB_INLINE wwe_type wwe_type_in(wwe_bits value) {
    static const uint8_t types[] = {0,         WWE_UNDEFINED, WWE_SYMBOL,    WWE_UNDEFINED,
                                    WWE_LABEL, WWE_LIST,      WWE_REFERENCE, WWE_PROCEDURE};
    if (wwe_is_number(value)) return WWE_NUMBER;
    return wwe_is_logical(value) ? WWE_LOGICAL : (wwe_type)types[value >> 48 & 7];
}

static const char *wwe_type_name(wwe_bits value) {
    static const char names[][12] = {"a logical", "a number", "a reference", "a label",
                                     "a list",    "a symbol", "a procedure", "undefined"};
    return names[wwe_type_in(value)];
}
