// The values that expressions have: texts, integers, truth values, lists, objects and functions.
#pragma once
#include "../../common/compiler.h"
#include <stdint.h>

// Nothing depends on the order of these rows.
// clang-format off
typedef enum sxm_datum_type {
    //                  number           a                          b
    SXM_TEXT,        // its length       its bytes                  -
    SXM_ROPE,        // its length       the text on the left       the text on the right
    SXM_MARKED,      // its length       the fault that made it     the text
    SXM_TOO_LONG,    // a least length   -                          -
    SXM_INTEGER,     // the integer      -                          -
    SXM_FUNCTION,    // -                a lambda-expression        its environment
    SXM_TRUTH,       // 0 or 1           -                          -
    SXM_NULL,        // -                -                          -
    SXM_PAIR,        // -                the head                   the tail
    SXM_CONSTRUCTED, // -                the object's expression    the list of its components
    SXM_TOKEN,       // -                -                          -
    SXM_DELAYED      // its progress     an expression              its environment
} sxm_datum_type;
// clang-format on

// SXM_TOO_LONG stands for a text that was not worked out, since it is too long to be listed.
// SXM_NULL is the empty list. An environment is a list too. A token equals only itself.
typedef struct sxm_datum {
    uint8_t type; // an sxm_datum_type
    int32_t number;
    union {
        const char *bytes;
        const struct sxm_datum *datum;
        const struct sxm_expression *expression;
    } a;
    const struct sxm_datum *b;
} sxm_datum;

static const sxm_datum sxm_truths[] = {{SXM_TRUTH, 0, {NULL}, NULL}, {SXM_TRUTH, 1, {NULL}, NULL}};
static const sxm_datum sxm_null = {SXM_NULL, 0, {NULL}, NULL};
static const sxm_datum sxm_emptystring = {SXM_TEXT, 0, {""}, NULL};

// Is it a text whose bytes can be had?
LIB_INLINE bool sxm_is_text(const sxm_datum *datum) {
    return datum->type == SXM_TEXT || datum->type == SXM_ROPE || datum->type == SXM_MARKED;
}

// Is it a text, even one that was too long to work out? Its number is then a length.
LIB_INLINE bool sxm_stands_for_text(const sxm_datum *datum) {
    return sxm_is_text(datum) || datum->type == SXM_TOO_LONG;
}

// Can it be an operand of ^?
LIB_INLINE bool sxm_can_be_joined(const sxm_datum *datum) {
    return sxm_stands_for_text(datum) || datum->type == SXM_INTEGER || datum->type == SXM_FUNCTION;
}

LIB_INLINE bool sxm_is_list(const sxm_datum *datum) {
    return datum->type == SXM_NULL || datum->type == SXM_PAIR;
}

// ---- Lengths

// A length stops at SXM_ENDLESS, so the sum of two is in range. As a least length, SXM_NEVER means
// that there is no value at all.
#define SXM_ENDLESS INT32_C(0x20000000)
#define SXM_NEVER INT32_C(0x30000000)

// A definition, a size and a text that is sought are all under 256 MiB.
LIB_INLINE bool sxm_is_too_long(size_t length) {
    const unsigned length_bits = 28;
    return (uint64_t)length >> length_bits != 0;
}

LIB_INLINE int32_t sxm_smaller(int32_t one, int32_t other) {
    return one < other ? one : other;
}

LIB_INLINE int32_t sxm_larger(int32_t one, int32_t other) {
    return one > other ? one : other;
}
