// The values of II.A, in 64 bits. A number is itself. Every other value is a NaN that no arithmetic
// makes, and so it is greater than the bits of any number:
//
//     | 13 ones | tag: 3 | index: 20 | cell: 28 |
//
//     value                  tag        index                       cell
//     undefined              SIMPLE     0                           0
//     false, true            SIMPLE     0                           2, 3
//     symbol in the source   SYMBOL     1 + its length              its place in the source
//     symbol of the host's   SYMBOL     0                           a text object
//     label                  LABEL      its number                  its scope
//     list                   LIST       0                           a store or a slice
//     reference to variable  REFERENCE  its slot, never 0           its scope
//     reference to element   REFERENCE  0                           a path
//     procedure              PROCEDURE  its head instruction        the scope around it
//
// objects.h has what the cells hold. The markers of blocks have this form too: see frames.h.
#pragma once
#include "../../../common/assert.h"
#include "../api.h"
#include "../numbers/real.h"

typedef uint64_t wwe_bits;

// ORDER: the functions that say so compare values with WWE_TAGGED.
typedef enum wwe_tag {
    WWE_TAG_SIMPLE = 1,
    WWE_TAG_SYMBOL,
    WWE_TAG_SCOPE,
    WWE_TAG_LABEL,
    WWE_TAG_LIST,
    WWE_TAG_REFERENCE,
    WWE_TAG_PROCEDURE
} wwe_tag;

#define WWE_INDEX_SHIFT 28
#define WWE_TAG_SHIFT 48
#define WWE_MOST_CELLS 0xFFFFFFFul
#define WWE_MOST_INDICES 0xFFFFFul
#define WWE_THIRTEEN_ONES 0xFFF8u

#define WWE_TAGGED(tag) ((wwe_bits)(WWE_THIRTEEN_ONES + (unsigned)(tag)) << WWE_TAG_SHIFT)
#define WWE_UNDEF WWE_TAGGED(WWE_TAG_SIMPLE)
#define WWE_FALSE (WWE_UNDEF + 2)
#define WWE_TRUE (WWE_UNDEF + 3)

// ---- The fields

LIB_INLINE wwe_bits wwe_box(wwe_tag tag, uint32_t index, uint32_t cell) {
    LIB_ASSERT(index <= WWE_MOST_INDICES && cell <= WWE_MOST_CELLS);
    return WWE_TAGGED(tag) | (wwe_bits)index << WWE_INDEX_SHIFT | cell;
}

LIB_INLINE bool wwe_has_tag(wwe_bits value, wwe_tag tag) {
    return (uint16_t)(value >> WWE_TAG_SHIFT) == WWE_THIRTEEN_ONES + (unsigned)tag;
}

LIB_INLINE uint32_t wwe_index_in(wwe_bits value) {
    return (uint32_t)(value >> WWE_INDEX_SHIFT & WWE_MOST_INDICES);
}

LIB_INLINE uint32_t wwe_cell_in(wwe_bits value) {
    return (uint32_t)(value & WWE_MOST_CELLS);
}

// ---- Numbers and logicals

// ORDER: undefined is the least value that is no number.
LIB_INLINE bool wwe_is_number(wwe_bits value) {
    return value < WWE_UNDEF;
}

// All NaNs become one, so that none can pass for another value.
LIB_INLINE wwe_bits wwe_number(double number) {
    return wwe_is_nan(number) ? WWE_NOT_A_NUMBER : wwe_bits_of(number);
}

LIB_INLINE double wwe_number_in(wwe_bits value) {
    return wwe_real_of((wwe_real_bits)value);
}

LIB_INLINE bool wwe_is_logical(wwe_bits value) {
    return value == WWE_FALSE || value == WWE_TRUE;
}

LIB_INLINE wwe_bits wwe_logical(bool truth) {
    return truth ? WWE_TRUE : WWE_FALSE;
}

// ---- The others

LIB_INLINE wwe_bits wwe_source_symbol(uint32_t place, uint32_t length) {
    return wwe_box(WWE_TAG_SYMBOL, length + 1, place);
}

LIB_INLINE bool wwe_is_host_symbol(wwe_bits value) {
    return value >> WWE_INDEX_SHIFT == WWE_TAGGED(WWE_TAG_SYMBOL) >> WWE_INDEX_SHIFT;
}

LIB_INLINE bool wwe_is_list(wwe_bits value) {
    return wwe_has_tag(value, WWE_TAG_LIST);
}

LIB_INLINE bool wwe_is_reference(wwe_bits value) {
    return wwe_has_tag(value, WWE_TAG_REFERENCE);
}

LIB_INLINE bool wwe_is_path(wwe_bits value) {
    return wwe_is_reference(value) && wwe_index_in(value) == 0;
}

LIB_INLINE bool wwe_is_procedure(wwe_bits value) {
    return wwe_has_tag(value, WWE_TAG_PROCEDURE);
}

// Can it be copied with no more ado? A list is lent, a reference followed, a procedure called.
// ORDER: those three come last.
LIB_INLINE bool wwe_is_inert(wwe_bits value) {
    return value < WWE_TAGGED(WWE_TAG_LIST);
}

// Would FETCH follow it or call it? ORDER: references and procedures come last.
LIB_INLINE bool wwe_is_fetchable(wwe_bits value) {
    return value >= WWE_TAGGED(WWE_TAG_REFERENCE);
}

// The object that a value keeps alive, or 0. ORDER: every tag from SCOPE on has one.
LIB_INLINE uint32_t wwe_referent(wwe_bits value) {
    bool has_object = value >= WWE_TAGGED(WWE_TAG_SCOPE) || wwe_is_host_symbol(value);
    return has_object ? wwe_cell_in(value) : 0;
}

// ---- Types

LIB_INLINE wwe_type wwe_type_in(wwe_bits value) {
    if (wwe_is_number(value)) return WWE_NUMBER;
    switch ((wwe_tag)((unsigned)(value >> WWE_TAG_SHIFT) - WWE_THIRTEEN_ONES)) {
    case WWE_TAG_SIMPLE: return wwe_is_logical(value) ? WWE_LOGICAL : WWE_UNDEFINED;
    case WWE_TAG_SYMBOL: return WWE_SYMBOL;
    case WWE_TAG_LABEL: return WWE_LABEL;
    case WWE_TAG_LIST: return WWE_LIST;
    case WWE_TAG_REFERENCE: return WWE_REFERENCE;
    case WWE_TAG_PROCEDURE: return WWE_PROCEDURE;
    case WWE_TAG_SCOPE: break; // a marker, which no program sees
    }
    return WWE_UNDEFINED;
}
