// The operators, and what each of them needs.
#pragma once
#include "printing.h"
#include "variables.h"

static const char *wwe_operator_name(unsigned operation) {
    const char *name = "length\0tail\0not\0real\0logical\0list\0abs\0integer\0+\0-\0"
                       "+\0-\0*\0/\0div\0mod\0=\0~=\0<\0<=\0>=\0>\0min\0max\0**\0&";
    for (; operation > WWE_LENGTH; name++) operation -= !*name;
    return name;
}

static void wwe_out(wwe_euler *euler, wwe_bits value) {
    lib_output out = {euler->host.out, euler->host.context, false};
    if (out.write) wwe_put_value(&out, euler, value);
    lib_put_string(&out, "\n");
    euler->status = lib_finish_output(&out, euler->error);
}

static void wwe_list_operator(wwe_euler *euler, unsigned operation, wwe_bits *slot) {
    const wwe_object *list = wwe_object_in(euler->cells, *slot);
    if (operation == WWE_LENGTH) {
        *slot = wwe_bits_of((double)list->length);
    } else if (list->length) {
        wwe_new_view(euler, slot, list->outer, list->first + 1, list->length - 1);
    } else {
        wwe_fault(euler, "the empty list has no tail");
    }
}

static void wwe_list_of_length(wwe_euler *euler, wwe_bits *slot, double length) {
    if (wwe_magnitude(length) > WWE_INFINITY || length < 0) {
        wwe_fault(euler, "a list cannot have the length ");
        euler->culprit = wwe_number(length);
    } else {
        wwe_undefined_list(euler, slot,
                           length < (double)WWE_MOST_CELLS ? (uint32_t)length
                                                           : (uint32_t)WWE_MOST_CELLS);
    }
}

static void wwe_unary(wwe_euler *euler, unsigned operation, wwe_bits *slot) {
    wwe_bits model = operation <= WWE_TAIL   ? WWE_TAGGED(WWE_TAG_LIST)
                     : operation <= WWE_REAL ? WWE_TRUE
                                             : 0;
    if (wwe_type_in(*slot) != wwe_type_in(model)) {
        wwe_fault(euler, "\"%s\" needs %s, not %s", wwe_operator_name(operation),
                  wwe_type_name(model), wwe_type_name(*slot));
        return;
    }
    double x = wwe_number_in(*slot);
    switch (operation) {
    case WWE_LENGTH:
    case WWE_TAIL: wwe_list_operator(euler, operation, slot); break;
    case WWE_NOT: *slot ^= 1; break;
    case WWE_REAL: *slot = *slot == WWE_TRUE ? wwe_bits_of(1) : 0; break;
    case WWE_TO_LOGICAL: *slot = x == 0 || x == 1 ? wwe_logical(x == 1) : WWE_UNDEF; break;
    case WWE_UNDEFINED_LIST: wwe_list_of_length(euler, slot, wwe_round(x)); break;
    case WWE_ABS: *slot = wwe_magnitude(x); break;
    case WWE_INTEGER: *slot = wwe_number(wwe_round(x)); break;
    case WWE_NEGATE: *slot = wwe_number(-x); break;
    default: break;
    }
}

// For two values that are not both lists.
static bool wwe_are_equal(const wwe_euler *euler, wwe_bits a, wwe_bits b) {
    if (wwe_is_number(a) && wwe_is_number(b)) return wwe_number_in(a) == wwe_number_in(b);
    if (wwe_has_tag(a, WWE_TAG_SYMBOL) && wwe_has_tag(b, WWE_TAG_SYMBOL)) {
        size_t length = 0, other_length = 0;
        const char *text = wwe_symbol_text(euler, a, &length);
        const char *other = wwe_symbol_text(euler, b, &other_length);
        return length == other_length && lib_same(text, other, length);
    }
    if (!wwe_is_path(a) || !wwe_is_path(b)) return a == b;
    uint32_t count = wwe_object_in(euler->cells, a)->length;
    return count == wwe_object_in(euler->cells, b)->length &&
           lib_same(wwe_path_in(euler->cells, a), wwe_path_in(euler->cells, b),
                    (size_t)count * sizeof a);
}

static double wwe_arithmetic(unsigned operation, double a, double b) {
    switch (operation) {
    case WWE_ADD: return a + b;
    case WWE_SUBTRACT: return a - b;
    case WWE_MULTIPLY: return a * b;
    case WWE_DIVIDE: return a / b;
    case WWE_DIV: return wwe_round((a - wwe_remainder(a, b)) / b);
    case WWE_MOD: return wwe_remainder(a, b);
    case WWE_MIN: return b < a ? b : a;
    case WWE_MAX: return b > a ? b : a;
    default: return wwe_power(a, b);
    }
}

LIB_INLINE wwe_bits wwe_calculate(unsigned operation, double a, double b) {
    if (operation >= WWE_IS_LESS && operation <= WWE_IS_GREATER) {
        bool takes_less = operation <= WWE_IS_AT_MOST;
        bool takes_equal = operation == WWE_IS_AT_MOST || operation == WWE_IS_AT_LEAST;
        return wwe_logical(a < b ? takes_less : a > b ? !takes_less : a == b && takes_equal);
    }
    if (operation == WWE_DIV || operation == WWE_MOD) {
        a = wwe_round(a);
        b = wwe_round(b);
    }
    if (operation >= WWE_DIVIDE && operation <= WWE_MOD && !wwe_magnitude(b)) return WWE_UNDEF;
    return wwe_number(wwe_arithmetic(operation, a, b));
}

LIB_INLINE void wwe_binary(wwe_euler *euler, unsigned operation, wwe_bits *slot) {
    wwe_bits a = slot[0], b = slot[1];
    bool are_lists = wwe_has_tag(a, WWE_TAG_LIST) && wwe_has_tag(b, WWE_TAG_LIST);
    if (operation == WWE_IS_EQUAL || operation == WWE_IS_UNEQUAL) {
        if (are_lists) {
            wwe_fault(euler, "\"%s\" cannot compare two lists", wwe_operator_name(operation));
        } else {
            *slot = wwe_logical(wwe_are_equal(euler, a, b) == (operation == WWE_IS_EQUAL));
        }
    } else if (operation == WWE_JOIN && are_lists) {
        wwe_join_lists(euler, slot);
    } else if (operation != WWE_JOIN && wwe_is_number(a) && wwe_is_number(b)) {
        *slot = wwe_calculate(operation, wwe_number_in(a), wwe_number_in(b));
    } else {
        wwe_fault(euler, "\"%s\" needs two %s, not %s and %s", wwe_operator_name(operation),
                  operation == WWE_JOIN ? "lists" : "numbers", wwe_type_name(a), wwe_type_name(b));
    }
}
