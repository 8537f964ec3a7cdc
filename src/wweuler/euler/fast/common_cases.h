// The common cases of division and of designators, for the shortcuts. Each gives up, with a NaN or
// NULL, where the definition would have more to do.
#pragma once
#include "../machine/lists.h"
#include "../machine/scopes.h"
#include "fusion.h"

#if WWE_HAS_SHORTCUTS

// ---- Numbers

#define WWE_GIVE_UP wwe_real_of(WWE_NOT_A_NUMBER)
#define WWE_NOT_WHOLE UINT64_MAX

// Adding 2^52 leaves a number from 0 to 2^52 in the bits of the fraction, rounded. Any other value
// gives 2^52 or more.
LIB_INLINE uint64_t wwe_quick_round(double number) {
    const double two_to_the_52nd = 4503599627370496.0;
    return wwe_bits_of(number + two_to_the_52nd) - wwe_bits_of(two_to_the_52nd);
}

// A whole number from 0 to 2^52 as an integer.
LIB_INLINE uint64_t wwe_quick_whole(double number) {
    uint64_t whole = wwe_quick_round(number);
    bool is_exact = whole >> WWE_FRACTION_BITS == 0 && (double)(int64_t)whole == number;
    return is_exact ? whole : WWE_NOT_WHOLE;
}

LIB_INLINE double wwe_quick_quotient(double a, double b) {
    return b == 0 ? WWE_GIVE_UP : a / b;
}

// div or mod. Narrow division is the quicker one on most processors.
LIB_INLINE double wwe_quick_division(double a, double b, bool gives_remainder) {
    uint64_t x = wwe_quick_whole(a), y = wwe_quick_whole(b), either = x | y;
    if (LIB_UNLIKELY(either >> WWE_FRACTION_BITS || y == 0)) return WWE_GIVE_UP;
    if (either > UINT32_MAX) return (double)(int64_t)(gives_remainder ? x % y : x / y);
    return gives_remainder ? (uint32_t)x % (uint32_t)y : (uint32_t)x / (uint32_t)y;
}

// ---- Cells

LIB_INLINE wwe_bits *wwe_quick_element(wwe_bits *cells, wwe_bits value, wwe_bits subscript,
                                       bool writes) {
    if (LIB_UNLIKELY(!wwe_is_list(value))) return NULL;
    const wwe_list *list = wwe_list_in(cells, value);
    uint64_t index = wwe_quick_round(wwe_number_in(subscript)), offset = index - 1;
    if (LIB_UNLIKELY(offset >= list->length)) return NULL;
    if (LIB_UNLIKELY(wwe_bits_of((double)(int64_t)index) != subscript)) return NULL;
    if (LIB_UNLIKELY(writes && wwe_is_lent(cells, value))) return NULL;
    return cells + list->first + offset;
}

LIB_INLINE wwe_bits *wwe_quick_variable(wwe_bits *cells, uint32_t scope, uint32_t slot,
                                        const wwe_bits *top) {
    if (!wwe_lives(cells, scope, (uint32_t)(top - cells))) return NULL;
    return cells + wwe_frame_of(cells, scope) + slot;
}

LIB_INLINE wwe_bits *wwe_quick_follow(wwe_bits *cells, wwe_bits reference, const wwe_bits *top) {
    LIB_ASSERT(wwe_is_reference(reference));
    uint32_t slot = wwe_index_in(reference);
    bool is_path = slot == 0;
    return is_path ? NULL : wwe_quick_variable(cells, wwe_cell_in(reference), slot, top);
}

// `bases` has the frames of the near variables.
LIB_INLINE wwe_bits *wwe_quick_designated(wwe_bits *cells, wwe_bits *const *bases,
                                          const wwe_instruction *at, bool writes) {
    wwe_bits *frame = bases[WWE_IN_FRAME], *slot = frame + at->slot, *cell = NULL;
    const wwe_bits *subscript = slot;
    if (wwe_has_near_base(at)) {
        cell = bases[at->base] + at->with.name.number;
    } else if (at->base == WWE_IN_ANCESTOR) {
        uint32_t scope = wwe_outer_scope(cells, frame, at);
        cell = wwe_quick_variable(cells, scope, at->with.name.number, frame);
    } else {
        subscript++;
        if (wwe_is_reference(*slot)) {
            cell = wwe_quick_follow(cells, *slot, slot);
        } else if (!writes) {
            cell = slot;
        }
    }

    for (unsigned count = at->subscripts; cell && count; count--)
        cell = wwe_quick_element(cells, *cell, *subscript++, writes);
    return cell;
}

// Is it a procedure of the outermost block with so many formals? No native is, as it has none.
LIB_INLINE bool wwe_is_plain_procedure(const wwe_instruction *code, wwe_bits value,
                                       unsigned formals) {
    return wwe_is_procedure(value) && wwe_cell_in(value) == WWE_OUTERMOST_SCOPE &&
           code[wwe_index_in(value)].slot == WWE_FIRST_FORMAL + formals;
}

#endif
