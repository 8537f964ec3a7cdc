// A grammar explained: its faults and conflicts, its sets, its matrix and its functions.
#pragma once
#include "loading.h"

// ---- The check

static void wwe_put_rule_place(lib_output *out, const wwe_grammar *grammar, const wwe_rule *rule) {
    if (rule->line) {
        lib_print(out, "line %u", rule->line);
    } else {
        lib_print(out, "rule %u", (unsigned)(rule - grammar->rules) + 1);
    }
}

// Shows by which rules `member` comes to stand at one end of `symbol`.
static void wwe_put_derivation(lib_output *out, const wwe_grammar *grammar, wwe_side side,
                               unsigned symbol, unsigned member) {
    lib_put_string(out, "    and ");
    wwe_put_symbol(out, grammar, symbol);
    lib_put_string(out, side == WWE_LEFTMOST ? " can begin with " : " can end with ");
    wwe_put_symbol(out, grammar, member);
    const char *separator = ":  ";
    do {
        const wwe_rule *rule = &grammar->rules[grammar->symbols[symbol].outermost[side][member]];
        lib_put_string(out, separator);
        wwe_put_rule(out, grammar, rule);
        symbol = wwe_outer_symbol(rule, side);
        separator = ",  ";
    } while (symbol != member);
    lib_put_string(out, "\n");
}

static void wwe_put_causes(lib_output *out, const wwe_grammar *grammar, unsigned before,
                           unsigned after, unsigned relation) {
    const unsigned most_shown = 4;
    unsigned count = 0;
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        const wwe_rule *rule = &grammar->rules[i];
        for (unsigned at = 1; at < rule->length; at++) {
            if (!wwe_gap_causes(grammar, rule, at, before, after, relation)) continue;
            if (++count > most_shown) continue;
            lib_put_string(out, "  ");
            wwe_put_relations(out, grammar, before, after, relation);
            lib_put_string(out, " by ");
            wwe_put_rule_place(out, grammar, rule);
            lib_put_string(out, ":  ");
            wwe_put_rule(out, grammar, rule);
            lib_put_string(out, "\n");
            if (relation == WWE_GREATER)
                wwe_put_derivation(out, grammar, WWE_RIGHTMOST, rule->right[at - 1], before);
            if (relation == WWE_LESS || rule->right[at] != after)
                wwe_put_derivation(out, grammar, WWE_LEFTMOST, rule->right[at], after);
        }
    }
    if (count > most_shown) lib_print(out, "  and in %u more places\n", count - most_shown);
}

static void wwe_put_conflicts(lib_output *out, const wwe_grammar *grammar) {
    for (unsigned before = 0; before < grammar->symbol_count; before++) {
        for (unsigned after = 0; after < grammar->symbol_count && !out->failed; after++) {
            unsigned relations = wwe_relations_of(grammar, before, after);
            if (!wwe_is_conflict(relations)) continue;
            lib_put_string(out, "conflict: ");
            wwe_put_relations(out, grammar, before, after, relations);
            lib_put_string(out, "\n");
            for (unsigned relation = WWE_LESS; relation <= WWE_GREATER; relation *= 2)
                wwe_put_causes(out, grammar, before, after, relation);
        }
    }
}

// Does a terminal such as E+T or (E) look like symbols that were typed without spaces?
static bool wwe_is_run_together(const wwe_grammar *grammar, const char *name) {
    for (const char *end = name; *name; name = end += *end != '\0') {
        while (wwe_is_name_part((unsigned char)*end)) end++;
        for (unsigned i = 0; i < grammar->tables.first_terminal; i++) {
            if (wwe_spells(name, (size_t)(end - name), grammar->symbols[i].name)) return true;
        }
    }
    return false;
}

static void wwe_put_warning(lib_output *out, const wwe_grammar *grammar, unsigned symbol,
                            const char *warning) {
    lib_put_string(out, "warning: ");
    wwe_put_symbol(out, grammar, symbol);
    lib_print(out, " is %s\n", warning);
}

static void wwe_put_undecided(lib_output *out, const wwe_grammar *grammar) {
    lib_put_string(out, "undecided even by four symbols on each side: ");
    for (unsigned i = 0; i < 2 * WWE_HIGHEST_ORDER; i++) {
        unsigned out_from_gap = i < WWE_HIGHEST_ORDER ? 2 * WWE_HIGHEST_ORDER - 2 - 2 * i
                                                      : 2 * i + 1 - 2 * WWE_HIGHEST_ORDER;
        lib_put_string(out, out_from_gap == 1 ? "  ??  " : " ");
        wwe_put_symbol(out, grammar, grammar->undecided.symbols[out_from_gap]);
    }
    lib_put_string(out, "\n");
}

static void wwe_put_check(lib_output *out, const wwe_grammar *grammar) {
    lib_output nowhere = {NULL, NULL, false};
    lib_print(out, "rules: %u, symbols: %u, start: %s\n", grammar->rule_count,
              grammar->symbol_count, grammar->symbols[grammar->start].name);
    for (unsigned i = 0; i < grammar->symbol_count; i++) {
        const wwe_symbol *symbol = &grammar->symbols[i];
        if (!symbol->reachable) wwe_put_warning(out, grammar, i, "unreachable from the start");
        if (!symbol->productive)
            wwe_put_warning(out, grammar, i, "unproductive: it derives no sentence");
        if (wwe_is_terminal(grammar, i) && !symbol->quoted &&
            wwe_is_run_together(grammar, symbol->name)) {
            wwe_put_warning(out, grammar, i, "one terminal; put spaces between symbols");
        }
    }
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        if (!wwe_put_rule_fault(&nowhere, grammar, &grammar->rules[i])) continue;
        wwe_put_rule_place(out, grammar, &grammar->rules[i]);
        lib_put_string(out, ": ");
        wwe_put_rule_fault(out, grammar, &grammar->rules[i]);
        lib_put_string(out, "\n");
    }
    wwe_put_conflicts(out, grammar);
    if (grammar->tables.m) {
        if (grammar->conflict_count) lib_put_string(out, "more context decides each conflict\n");
        lib_print(out, "order (%u,%u)\n", grammar->tables.m, grammar->tables.n);
    } else if (!grammar->search_cut_short) {
        if (grammar->undecided.relations) wwe_put_undecided(out, grammar);
        lib_put_string(out, "no order\n");
    }
}

// ---- Sets and matrix

// A lib_write that adds up characters.
static bool wwe_write_to_count(void *count, const char *text, size_t length) {
    while (length--) *(size_t *)count += ((unsigned char)*text++ & 0xC0) != 0x80;
    return true;
}

static size_t wwe_symbol_width(const wwe_grammar *grammar, unsigned symbol) {
    size_t width = 0;
    lib_output counter = {wwe_write_to_count, &width, false};
    wwe_put_symbol(&counter, grammar, symbol);
    return width;
}

// Writes a symbol and fills up to the width of the first `count`.
static void wwe_put_row_head(lib_output *out, const wwe_grammar *grammar, unsigned symbol,
                             unsigned count) {
    size_t width = 0;
    for (unsigned i = 0; i < count; i++) {
        if (wwe_symbol_width(grammar, i) > width) width = wwe_symbol_width(grammar, i);
    }
    if (symbol != WWE_NONE) {
        wwe_put_symbol(out, grammar, symbol);
        width -= wwe_symbol_width(grammar, symbol);
    }
    lib_put_repeated(out, ' ', width);
}

static void wwe_put_sets(lib_output *out, const wwe_grammar *grammar) {
    for (unsigned line = 0; line < 2u * grammar->tables.first_terminal; line++) {
        wwe_side side = line % 2 ? WWE_RIGHTMOST : WWE_LEFTMOST;
        wwe_put_row_head(out, grammar, line % 2 ? WWE_NONE : line / 2,
                         grammar->tables.first_terminal);
        lib_put_string(out, side == WWE_LEFTMOST ? "  leftmost: " : "  rightmost:");
        for (unsigned member = 0; member < grammar->symbol_count; member++) {
            if (!wwe_is_outermost(grammar, side, line / 2, member)) continue;
            lib_put_string(out, " ");
            wwe_put_symbol(out, grammar, member);
        }
        lib_put_string(out, "\n");
    }
}

static size_t wwe_column_width(const wwe_grammar *grammar, unsigned symbol) {
    size_t width = wwe_symbol_width(grammar, symbol), least = grammar->conflict_count ? 3 : 1;
    return 1 + (width > least ? width : least);
}

// The columns from `first` up to `end`, under their heads.
static void wwe_put_columns(lib_output *out, const wwe_grammar *grammar, unsigned first,
                            unsigned end) {
    static const char cells[][4] = {".", "<", "=", "<=", ">", "<>", "=>", "<=>"};
    for (unsigned line = 0; line <= grammar->symbol_count && !out->failed; line++) {
        wwe_put_row_head(out, grammar, line ? line - 1 : WWE_NONE, grammar->symbol_count);
        for (unsigned column = first; column < end; column++) {
            const char *cell = line ? cells[wwe_relations_of(grammar, line - 1, column)] : "";
            size_t used = line ? lib_string_length(cell) : wwe_symbol_width(grammar, column);
            lib_put_repeated(out, ' ', wwe_column_width(grammar, column) - used);
            lib_put_string(out, cell);
            if (!line) wwe_put_symbol(out, grammar, column);
        }
        lib_put_string(out, "\n");
    }
}

// A wide matrix comes in strips that fit a screen.
static void wwe_put_matrix(lib_output *out, const wwe_grammar *grammar) {
    for (unsigned first = 0, end = 0; first < grammar->symbol_count; first = end) {
        for (size_t width = 0; end < grammar->symbol_count && width < 80; end++)
            width += wwe_column_width(grammar, end);
        if (first) lib_put_string(out, "\n");
        wwe_put_columns(out, grammar, first, end);
    }
}

// ---- Functions

static void wwe_put_cycle(lib_output *out, const wwe_grammar *grammar) {
    unsigned count = grammar->symbol_count, at = grammar->cycle;
    lib_put_string(out, "no functions: the relations form a cycle, ");
    for (bool first = true;; first = false) {
        lib_put_string(out, at < count ? "f(" : "g(");
        wwe_put_symbol(out, grammar, at < count ? at : at - count);
        lib_put_string(out, ")");
        if (at == grammar->cycle && !first) return;
        unsigned next = grammar->reasons[at], f = at < count ? at : next, g = at + next - f - count;
        lib_put_string(out, wwe_relations_of(grammar, f, g) == WWE_EQUAL ? " = " : " > ");
        at = next;
    }
}

static void wwe_blame_first_conflict(const wwe_grammar *grammar, lib_error *error) {
    for (unsigned before = 0; before < grammar->symbol_count; before++) {
        for (unsigned after = 0; after < grammar->symbol_count; after++) {
            if (!wwe_is_conflict(wwe_relations_of(grammar, before, after))) continue;
            wwe_blame_conflict(grammar, before, after, error);
            return;
        }
    }
}

static lib_status wwe_put_functions(lib_output *out, const wwe_grammar *grammar, lib_error *error) {
    unsigned count = grammar->symbol_count;
    if (!grammar->levels) {
        lib_fail_plain(error, LIB_REJECTED, "no functions: there is a conflict, ");
        wwe_blame_first_conflict(grammar, error);
        return LIB_REJECTED;
    }
    if (grammar->cycle != WWE_NONE) {
        wwe_put_cycle(out, grammar);
        lib_put_string(out, "\n");
        return lib_fail_plain(error, LIB_REJECTED, "no f and g exist");
    }
    for (unsigned symbol = 0; symbol < count; symbol++) {
        wwe_put_symbol(out, grammar, symbol);
        lib_print(out, " %u %u\n", grammar->levels[symbol], grammar->levels[count + symbol]);
    }
    return LIB_OK;
}

LIB_API lib_status wwe_write_report(const wwe_grammar *grammar, wwe_report report, lib_write write,
                                    void *context, lib_error *error) {
    lib_output out = {write, context, false};
    lib_status status = LIB_OK;
    if (report == WWE_REPORT_SETS) wwe_put_sets(&out, grammar);
    if (report == WWE_REPORT_MATRIX) wwe_put_matrix(&out, grammar);
    if (report == WWE_REPORT_FUNCTIONS) status = wwe_put_functions(&out, grammar, error);
    if (report == WWE_REPORT_CHECK) {
        wwe_put_check(&out, grammar);
        status = wwe_verdict(grammar, LIB_REJECTED, error);
    }
    return out.failed ? lib_finish_output(&out, error) : status;
}
