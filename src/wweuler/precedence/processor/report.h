// The reports that show a grammar's sets, its matrix and its functions. The check is in check.h.
#pragma once
#include "check.h"
#include "functions.h"

// The width of the widest of the first `count` symbols.
static size_t wwe_widest_symbol(const wwe_grammar *grammar, unsigned count) {
    size_t widest = 0;
    for (unsigned symbol = 0; symbol < count; symbol++) {
        size_t width = wwe_symbol_width(grammar, symbol);
        if (width > widest) widest = width;
    }
    return widest;
}

static void wwe_put_row_head(lib_output *out, const wwe_grammar *grammar, unsigned symbol,
                             size_t width) {
    wwe_put_symbol(out, grammar, symbol);
    lib_put_repeated(out, ' ', width - wwe_symbol_width(grammar, symbol));
}

// ---- The sets

static void wwe_put_set(lib_output *out, const wwe_grammar *grammar, wwe_side side,
                        unsigned symbol) {
    lib_put_string(out, side == WWE_LEFTMOST ? "  leftmost: " : "  rightmost:");
    for (unsigned member = 0; member < grammar->symbol_count; member++) {
        if (!wwe_is_outermost(grammar, side, symbol, member)) continue;
        lib_put_string(out, " ");
        wwe_put_symbol(out, grammar, member);
    }
    lib_put_string(out, "\n");
}

static void wwe_put_sets(lib_output *out, const wwe_grammar *grammar) {
    size_t head_width = wwe_widest_symbol(grammar, grammar->nonterminal_count);
    for (unsigned symbol = 0; symbol < grammar->nonterminal_count; symbol++) {
        wwe_put_row_head(out, grammar, symbol, head_width);
        wwe_put_set(out, grammar, WWE_LEFTMOST, symbol);
        lib_put_repeated(out, ' ', head_width);
        wwe_put_set(out, grammar, WWE_RIGHTMOST, symbol);
    }
}

// ---- The matrix

// With the space before it. A conflict can have all three signs.
static size_t wwe_column_width(const wwe_grammar *grammar, unsigned symbol) {
    size_t head = wwe_symbol_width(grammar, symbol);
    size_t cell = grammar->conflict_count ? LIB_COUNT(wwe_relation_signs) : 1;
    return 1 + (head > cell ? head : cell);
}

// The signs of the relations, or a dot, at the right of a column.
static void wwe_put_matrix_entry(lib_output *out, unsigned relations, size_t width) {
    char signs[LIB_COUNT(wwe_relation_signs)];
    size_t count = 0;
    for (size_t i = 0; i < LIB_COUNT(wwe_relation_signs); i++) {
        if (relations & wwe_relation_signs[i].relation) signs[count++] = wwe_relation_signs[i].sign;
    }
    if (!count) signs[count++] = '.';
    lib_put_repeated(out, ' ', width - count);
    lib_put(out, signs, count);
}

// The columns from `first` up to `end`, under their heads.
static void wwe_put_columns(lib_output *out, const wwe_grammar *grammar, unsigned first,
                            unsigned end) {
    size_t head_width = wwe_widest_symbol(grammar, grammar->symbol_count);
    lib_put_repeated(out, ' ', head_width);
    for (unsigned column = first; column < end; column++) {
        size_t padding = wwe_column_width(grammar, column) - wwe_symbol_width(grammar, column);
        lib_put_repeated(out, ' ', padding);
        wwe_put_symbol(out, grammar, column);
    }
    lib_put_string(out, "\n");

    for (unsigned row = 0; row < grammar->symbol_count && !out->failed; row++) {
        wwe_put_row_head(out, grammar, row, head_width);
        for (unsigned column = first; column < end; column++) {
            wwe_put_matrix_entry(out, wwe_relations_of(grammar, row, column),
                                 wwe_column_width(grammar, column));
        }
        lib_put_string(out, "\n");
    }
}

// A wide matrix comes in parts, each about as wide as a screen.
static void wwe_put_matrix(lib_output *out, const wwe_grammar *grammar) {
    const size_t screen_width = 80;
    for (unsigned first = 0, end = 0; first < grammar->symbol_count; first = end) {
        for (size_t width = 0; end < grammar->symbol_count && width < screen_width; end++)
            width += wwe_column_width(grammar, end);
        if (first) lib_put_string(out, "\n");
        wwe_put_columns(out, grammar, first, end);
    }
}

// ---- The functions

static void wwe_put_level(lib_output *out, const wwe_grammar *grammar, unsigned level) {
    lib_put_string(out, wwe_is_level_of_f(grammar, level) ? "f(" : "g(");
    wwe_put_symbol(out, grammar, wwe_symbol_of_level(grammar, level));
    lib_put_string(out, ")");
}

// Must a level equal its reason, rather than exceed it? One of the two is an f, and the other a g.
static bool wwe_equals_its_reason(const wwe_grammar *grammar, unsigned level) {
    unsigned own = wwe_symbol_of_level(grammar, level);
    unsigned other = wwe_symbol_of_level(grammar, grammar->reasons[level]);
    if (wwe_is_level_of_f(grammar, level))
        return wwe_relations_of(grammar, own, other) == WWE_EQUAL;
    return wwe_relations_of(grammar, other, own) == WWE_EQUAL;
}

static void wwe_put_cycle(lib_output *out, const wwe_grammar *grammar) {
    unsigned level = grammar->cycle;
    lib_put_string(out, "no functions: the relations form a cycle, ");
    wwe_put_level(out, grammar, level);
    do {
        lib_put_string(out, wwe_equals_its_reason(grammar, level) ? " = " : " > ");
        level = grammar->reasons[level];
        wwe_put_level(out, grammar, level);
    } while (level != grammar->cycle);
    lib_put_string(out, "\n");
}

static lib_status wwe_put_functions(lib_output *out, const wwe_grammar *grammar, lib_error *error) {
    if (grammar->conflict_count) {
        lib_fail_plain(error, LIB_REJECTED, "no functions: there is a conflict, ");
        wwe_blame_first_conflict(grammar, error);
        return LIB_REJECTED;
    }
    if (grammar->cycle != WWE_NONE) {
        wwe_put_cycle(out, grammar);
        return lib_fail_plain(error, LIB_REJECTED,
                              "no f and g exist, since one of them would have to exceed itself; "
                              "the parser does not need them");
    }

    for (unsigned symbol = 0; symbol < grammar->symbol_count; symbol++) {
        wwe_put_symbol(out, grammar, symbol);
        lib_print(out, " %u %u\n", grammar->levels[symbol],
                  grammar->levels[wwe_level_of_g(grammar, symbol)]);
    }
    return LIB_OK;
}

LIB_API lib_status wwe_write_report(const wwe_grammar *grammar, wwe_report report, lib_write write,
                                    void *context, lib_error *error) {
    lib_output out = {write, context, false};
    lib_status status = LIB_OK;
    switch (report) {
    case WWE_REPORT_CHECK: status = wwe_put_check(&out, grammar, error); break;
    case WWE_REPORT_SETS: wwe_put_sets(&out, grammar); break;
    case WWE_REPORT_MATRIX: wwe_put_matrix(&out, grammar); break;
    case WWE_REPORT_FUNCTIONS: status = wwe_put_functions(&out, grammar, error); break;
    }
    return out.failed ? lib_finish_output(&out, error) : status;
}
