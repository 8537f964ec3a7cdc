// What the unary operators (II.A.4) and the binary operators (II.A.5) yield. Each replaces its
// first operand by its result. instructions.h lists them, with the types that they need.
#pragma once
#include "../numbers/decimal.h"
#include "../numbers/power.h"
#include "faults.h"
#include "lists.h"

typedef struct wwe_operator {
    const char *sign;
    uint8_t type; // of the operands, or WWE_ANY_TYPE
} wwe_operator;

#define WWE_OPERATOR_ROW(name, sign, type) {sign, type},
static const wwe_operator wwe_unary_operators[] = {WWE_UNARY_OPERATORS(WWE_OPERATOR_ROW)};
static const wwe_operator wwe_binary_operators[] = {WWE_BINARY_OPERATORS(WWE_OPERATOR_ROW)};

LIB_INLINE bool wwe_suits(const wwe_operator *row, wwe_bits operand) {
    return row->type == WWE_ANY_TYPE || row->type == wwe_type_in(operand);
}

// ---- Unary operators

static void wwe_tail(wwe_euler *euler, wwe_bits *slot) {
    const wwe_list *list = wwe_list_in(euler->cells, *slot);
    uint32_t store = wwe_store_cell(euler->cells, *slot);
    if (list->length == 0) {
        wwe_fail_run(euler, "the empty list has no tail");
    } else {
        wwe_new_slice(euler, slot, store, list->first + 1, list->length - 1);
    }
}

static void wwe_list_of_length(wwe_euler *euler, wwe_bits *slot, double length) {
    wwe_numeral numeral;
    if (wwe_is_nan(length) || length < 0) {
        wwe_fail_run(euler, "a list cannot have the length %s", wwe_spell_number(&numeral, length));
    } else if (length < (double)WWE_MOST_CELLS) {
        wwe_undefined_list(euler, slot, (uint32_t)length);
    } else {
        wwe_ask_for_cells(euler, WWE_MOST_CELLS); // which no buffer can grant
    }
}

static wwe_bits wwe_logical_of_number(double number) {
    if (number == 1) return WWE_TRUE;
    if (number == 0) return WWE_FALSE;
    return WWE_UNDEF;
}

static void wwe_apply_unary(wwe_euler *euler, wwe_unary name, wwe_bits *slot) {
    const wwe_operator *row = &wwe_unary_operators[name];
    if (!wwe_suits(row, *slot)) {
        wwe_fail_run(euler, "\"%s\" needs %s, not %s", row->sign,
                     wwe_type_name((wwe_type)row->type), wwe_describe(*slot));
        return;
    }

    double x = wwe_number_in(*slot); // if it is a number
    switch (name) {
    case WWE_PLUS: break;
    case WWE_NEGATE: *slot = wwe_number(-x); break;
    case WWE_ABS: *slot = wwe_number(wwe_absolute(x)); break;
    case WWE_INTEGER: *slot = wwe_number(wwe_round(x)); break;
    case WWE_TAIL: wwe_tail(euler, slot); break;
    case WWE_LENGTH: *slot = wwe_number((double)wwe_list_in(euler->cells, *slot)->length); break;
    case WWE_UNDEFINED_LIST: wwe_list_of_length(euler, slot, wwe_round(x)); break;
    case WWE_NOT: *slot = wwe_logical(*slot == WWE_FALSE); break;
    case WWE_REAL: *slot = wwe_number(*slot == WWE_TRUE ? 1 : 0); break;
    case WWE_TO_LOGICAL: *slot = wwe_logical_of_number(x); break;
    }
}

// ---- Binary operators

static wwe_bits wwe_quotient(double a, double b) {
    return b == 0 ? WWE_UNDEF : wwe_number(a / b);
}

// This and the next take whole numbers.
static wwe_bits wwe_whole_quotient(double a, double b) {
    return b == 0 ? WWE_UNDEF : wwe_number(wwe_round((a - wwe_remainder(a, b)) / b));
}

static wwe_bits wwe_whole_remainder(double a, double b) {
    return b == 0 ? WWE_UNDEF : wwe_number(wwe_remainder(a, b));
}

static bool wwe_are_equal_symbols(const wwe_euler *euler, wwe_bits a, wwe_bits b) {
    size_t length = 0, other_length = 0;
    const char *text = wwe_symbol_text(euler, a, &length);
    const char *other = wwe_symbol_text(euler, b, &other_length);
    return length == other_length && lib_same(text, other, length);
}

static bool wwe_are_equal_paths(wwe_bits *cells, wwe_bits a, wwe_bits b) {
    uint32_t length = wwe_path_length(cells, a);
    return length == wwe_path_length(cells, b) &&
           lib_same(wwe_path_root(cells, a), wwe_path_root(cells, b), wwe_bytes_in(length));
}

static bool wwe_are_equal(const wwe_euler *euler, wwe_bits a, wwe_bits b) {
    LIB_ASSERT(!wwe_is_list(a) || !wwe_is_list(b));
    if (wwe_is_number(a) && wwe_is_number(b)) return wwe_number_in(a) == wwe_number_in(b);
    if (wwe_has_tag(a, WWE_TAG_SYMBOL) && wwe_has_tag(b, WWE_TAG_SYMBOL))
        return wwe_are_equal_symbols(euler, a, b);
    if (wwe_is_path(a) && wwe_is_path(b)) return wwe_are_equal_paths(euler->cells, a, b);
    return a == b;
}

// Fails unless the operator can take these two operands.
static bool wwe_check_operands(wwe_euler *euler, wwe_binary name, wwe_bits left, wwe_bits right) {
    const wwe_operator *row = &wwe_binary_operators[name];
    if (!wwe_suits(row, left) || !wwe_suits(row, right)) {
        LIB_ASSERT(row->type == WWE_LIST || row->type == WWE_NUMBER);
        wwe_fail_run(euler, "\"%s\" needs two %s, not %s and %s", row->sign,
                     row->type == WWE_LIST ? "lists" : "numbers", wwe_describe(left),
                     wwe_describe(right));
        return false;
    }
    bool compares = name == WWE_IS_EQUAL || name == WWE_IS_UNEQUAL;
    if (compares && wwe_is_list(left) && wwe_is_list(right)) {
        wwe_fail_run(euler, "\"%s\" cannot compare two lists; compare their lengths or elements",
                     row->sign);
        return false;
    }
    return true;
}

static void wwe_apply_binary(wwe_euler *euler, wwe_binary name, wwe_bits *slot) {
    wwe_bits left = slot[0], right = slot[1];
    if (!wwe_check_operands(euler, name, left, right)) return;

    double a = wwe_number_in(left), b = wwe_number_in(right); // if they are numbers
    switch (name) {
    case WWE_ADD: *slot = wwe_number(a + b); break;
    case WWE_SUBTRACT: *slot = wwe_number(a - b); break;
    case WWE_MULTIPLY: *slot = wwe_number(a * b); break;
    case WWE_DIVIDE: *slot = wwe_quotient(a, b); break;
    case WWE_DIV: *slot = wwe_whole_quotient(wwe_round(a), wwe_round(b)); break;
    case WWE_MOD: *slot = wwe_whole_remainder(wwe_round(a), wwe_round(b)); break;
    case WWE_JOIN: wwe_join_lists(euler, slot); break;
    case WWE_IS_EQUAL: *slot = wwe_logical(wwe_are_equal(euler, left, right)); break;
    case WWE_IS_UNEQUAL: *slot = wwe_logical(!wwe_are_equal(euler, left, right)); break;
    case WWE_IS_LESS: *slot = wwe_logical(a < b); break;
    case WWE_IS_AT_MOST: *slot = wwe_logical(a <= b); break;
    case WWE_IS_AT_LEAST: *slot = wwe_logical(a >= b); break;
    case WWE_IS_GREATER: *slot = wwe_logical(a > b); break;
    case WWE_POWER: *slot = wwe_number(wwe_power(a, b)); break;
    case WWE_MIN: *slot = b < a ? right : left; break;
    case WWE_MAX: *slot = b > a ? right : left; break;
    }
}
