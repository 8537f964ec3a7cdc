// Higher order (III.B.6). As in the paper, only a pair in conflict is given more context, one
// symbol at a time. Unlike the paper's formulas, the context is that of whole rightmost sentential
// forms between end marks, so that an ambiguous grammar has no order.
#pragma once
#include "../grammar/grammar.h"

#define WWE_PLACES (WWE_HIGHEST_ORDER + 1)
// In symbols of the grammar, summed over the contexts tried: some seconds on a desktop.
#define WWE_ORDER_EFFORT 60000000ul

// What a symbol can do within one context. Both are sets of places, as bits. Place j after the gap
// means that j symbols are accounted for; the last place also stands for all that lies beyond it.
typedef struct wwe_fit {
    uint8_t reaches[WWE_PLACES]; // [j]: where a terminal string of the symbol's can end, from j
    uint8_t stands[WWE_PLACES];  // [i]: the j for which the context beyond i and j can surround it
} wwe_fit;

typedef struct wwe_order_search {
    wwe_grammar *grammar;
    wwe_fit *fits;
    wwe_context context;
    unsigned before, after; // the symbols that the context has so far
    unsigned m, n;
    uint32_t effort, grammar_size, row_count;
    uint16_t *rows; // where to write the contexts that decide; NULL only counts them
} wwe_order_search;

// The places where the rule's right side from `from` on can end, if it starts at one of `places`.
static unsigned wwe_reach(const wwe_order_search *search, const wwe_rule *rule, unsigned from,
                          unsigned places) {
    for (; from < rule->length && places && places != 1u << search->after; from++) {
        unsigned next = 0;
        for (unsigned j = 0; j <= search->after; j++) {
            if (places >> j & 1) next |= search->fits[rule->right[from]].reaches[j];
        }
        places = next;
    }
    return places;
}

// The same going left from `end`. A rightmost derivation has not touched these symbols, so they
// must be the context's own. Returns the `stands` of the rule's left side for what remains.
static unsigned wwe_stands_before(const wwe_order_search *search, const wwe_rule *rule,
                                  unsigned end, size_t i) {
    for (; end > 0 && i < search->before; i++) {
        if (rule->right[--end] != search->context.symbols[2 * i]) return 0;
    }
    return search->fits[rule->left].stands[i];
}

static bool wwe_add_places(uint8_t *set, unsigned places) {
    bool grows = (places & ~(unsigned)*set) != 0;
    *set = (uint8_t)(*set | places);
    return grows;
}

static bool wwe_spread_reach(wwe_order_search *search, const wwe_rule *rule) {
    bool grown = false;
    for (unsigned j = 0; j < search->after; j++) {
        unsigned places = wwe_reach(search, rule, 0, 1u << j);
        grown |= wwe_add_places(&search->fits[rule->left].reaches[j], places);
    }
    return grown;
}

static bool wwe_spread_stands(wwe_order_search *search, const wwe_rule *rule) {
    bool grown = false;
    for (unsigned at = 0; at < rule->length; at++) {
        if (wwe_is_terminal(search->grammar, rule->right[at])) continue;
        for (unsigned i = 0; i <= search->before; i++) {
            unsigned outside = wwe_stands_before(search, rule, at, i), places = 0;
            for (unsigned j = 0; outside && j <= search->after; j++) {
                if (wwe_reach(search, rule, at + 1, 1u << j) & outside) places |= 1u << j;
            }
            grown |= wwe_add_places(&search->fits[rule->right[at]].stands[i], places);
        }
    }
    return grown;
}

// Spreads over the rules, up and down by turns, until nothing changes.
static void wwe_spread(wwe_order_search *search, bool stands) {
    const wwe_grammar *grammar = search->grammar;
    for (bool grown = true, up = stands; grown; up = !up) {
        grown = false;
        for (unsigned i = 0; i < grammar->rule_count; i++) {
            const wwe_rule *rule = &grammar->rules[up ? i : grammar->rule_count - 1 - i];
            if (!rule->useful) continue;
            grown |= stands ? wwe_spread_stands(search, rule) : wwe_spread_reach(search, rule);
        }
        search->effort += search->grammar_size;
    }
}

static void wwe_fit_symbols(wwe_order_search *search) {
    const wwe_grammar *grammar = search->grammar;
    const uint16_t *symbols = search->context.symbols;
    unsigned mark = grammar->symbol_count, only_marks = 1u << search->after;
    lib_fill(search->fits, 0, mark * sizeof *search->fits);
    for (unsigned i = 0; i < mark; i++)
        search->fits[i].reaches[search->after] = (uint8_t)only_marks;
    for (size_t j = 0; j < search->after; j++) {
        unsigned symbol = symbols[2 * j + 1];
        if (symbol == mark) {
            only_marks |= 1u << j;
        } else if (wwe_is_terminal(grammar, symbol)) {
            search->fits[symbol].reaches[j] = (uint8_t)(2u << j);
        }
    }
    for (size_t i = 0; i <= search->before; i++) {
        if (i == search->before || symbols[2 * i] == mark)
            search->fits[grammar->start].stands[i] = (uint8_t)only_marks;
    }
    wwe_spread(search, false);
    wwe_spread(search, true);
}

// The gap is < at the start of a right side, = within it, and > at its end.
static unsigned wwe_relations_in_context(wwe_order_search *search) {
    unsigned relations = 0;
    wwe_fit_symbols(search);
    for (unsigned i = 0; i < search->grammar->rule_count; i++) {
        const wwe_rule *rule = &search->grammar->rules[i];
        if (!rule->useful) continue;
        for (unsigned at = 0; at < rule->length; at++) {
            if (rule->right[at] == search->context.symbols[1] &&
                wwe_stands_before(search, rule, at, 0) & wwe_reach(search, rule, at + 1, 2)) {
                relations |= at == 0 ? WWE_LESS : WWE_EQUAL;
            }
        }
        if (wwe_stands_before(search, rule, rule->length, 0) & 1) relations |= WWE_GREATER;
    }
    return relations;
}

// Steps place `at` of the context on to the next symbol that the matrix allows there.
static bool wwe_next_neighbour(wwe_order_search *search, unsigned at) {
    const wwe_grammar *grammar = search->grammar;
    uint16_t *symbols = search->context.symbols;
    unsigned mark = grammar->symbol_count, inner = symbols[at - 2];
    for (unsigned next = symbols[at] == WWE_NONE ? 0 : symbols[at] + 1u; next <= mark; next++) {
        bool allowed = next == mark;
        if (!allowed && inner != mark) {
            allowed = at % 2
                          ? wwe_is_terminal(grammar, next) && wwe_relations_of(grammar, inner, next)
                          : (wwe_relations_of(grammar, next, inner) & (WWE_LESS | WWE_EQUAL)) != 0;
        }
        symbols[at] = (uint16_t)next;
        if (allowed) return true;
    }
    symbols[at] = WWE_NONE;
    return false;
}

static unsigned wwe_context_width(unsigned m, unsigned n) {
    return 2 * (m > n ? m : n);
}

// The next place that the order has, going out or in. Past the ends comes the width, or 0 or 1.
static unsigned wwe_next_place(const wwe_order_search *search, unsigned at, bool outward) {
    do {
        at = outward ? at + 1 : at - 1;
    } while (at < wwe_context_width(search->m, search->n) &&
             at / 2 >= (at % 2 ? search->n : search->m));
    return at;
}

static void wwe_record_context(wwe_order_search *search) {
    unsigned width = wwe_context_width(search->m, search->n);
    if (search->rows) {
        uint16_t *row = search->rows + (size_t)search->row_count * (width + 1);
        lib_copy(row, search->context.symbols, width * sizeof *row);
        row[width] = (uint16_t)search->context.relations;
    }
    search->row_count++;
}

// Widens one pair, depth first. True if every context of the order has at most one relation.
static bool wwe_decide_pair(wwe_order_search *search, size_t pair) {
    wwe_grammar *grammar = search->grammar;
    wwe_context *context = &search->context;
    lib_fill(context->symbols, 0xFF, sizeof context->symbols);
    context->symbols[0] = (uint16_t)(pair / grammar->symbol_count);
    context->symbols[1] = (uint16_t)(pair % grammar->symbol_count);
    for (unsigned at = wwe_next_place(search, 1, true); at > 1;) {
        if (!wwe_next_neighbour(search, at)) {
            at = wwe_next_place(search, at, false);
            continue;
        }
        search->before = at / 2 + 1 < search->m ? at / 2 + 1 : search->m;
        search->after = (at + 1) / 2 < search->n ? (at + 1) / 2 : search->n;
        context->relations = wwe_relations_in_context(search);
        if (!search->rows && (search->effort > WWE_ORDER_EFFORT || search->row_count >= WWE_NONE)) {
            grammar->search_cut_short = true;
            return false;
        }
        if (wwe_is_conflict(context->relations)) {
            at = wwe_next_place(search, at, true);
            if (at == wwe_context_width(search->m, search->n)) return false;
        } else if (context->relations) {
            wwe_record_context(search);
        }
    }
    return true;
}

// Tries every pair in conflict, from `*pair` round, and leaves there the one that fails.
static bool wwe_decide_conflicts(wwe_order_search *search, size_t *pair) {
    size_t pairs = (size_t)search->grammar->symbol_count * search->grammar->symbol_count;
    search->row_count = 0;
    for (size_t i = 0; i < pairs; i++, *pair = (*pair + 1) % pairs) {
        if (wwe_is_conflict(search->grammar->matrix[*pair]) && !wwe_decide_pair(search, *pair))
            return false;
    }
    return true;
}

// The rows come out sorted, which the parser relies on.
static void wwe_keep_order(wwe_order_search *search, lib_arena *arena) {
    wwe_tables *tables = &search->grammar->tables;
    size_t pair = 0, row_size = (wwe_context_width(search->m, search->n) + 1) * sizeof(uint16_t);
    search->rows = (uint16_t *)lib_take(arena, (size_t)search->row_count, row_size);
    if (!search->rows) return;
    wwe_decide_conflicts(search, &pair);
    tables->m = (uint8_t)search->m;
    tables->n = (uint8_t)search->n;
    tables->contexts = search->rows;
    tables->in_context = wwe_cell_in_context;
    tables->context_count = (uint16_t)search->row_count;
}

static void wwe_find_order(wwe_grammar *grammar, lib_arena *arena) {
    wwe_order_search search;
    lib_fill(&search, 0, sizeof search);
    search.grammar = grammar;
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        if (!grammar->rules[i].length) return;
        search.grammar_size += grammar->rules[i].length;
    }
    if (!grammar->conflict_count) {
        grammar->tables.m = grammar->tables.n = 1;
        return;
    }
    search.fits = LIB_TAKE_SCRATCH(arena, wwe_fit, grammar->symbol_count);
    size_t pair = 0;
    for (unsigned sum = 3; search.fits && sum <= 2 * WWE_HIGHEST_ORDER; sum++) {
        for (search.n = 1; search.n < sum && search.n <= WWE_HIGHEST_ORDER; search.n++) {
            search.m = sum - search.n;
            if (search.m > WWE_HIGHEST_ORDER) continue;
            if (wwe_decide_conflicts(&search, &pair)) {
                wwe_keep_order(&search, arena);
                return;
            }
            grammar->undecided = search.context;
            if (grammar->search_cut_short) return;
        }
    }
}

LIB_API bool wwe_order(const wwe_grammar *grammar, unsigned *m, unsigned *n) {
    *m = grammar->tables.m;
    *n = grammar->tables.n;
    return *m != 0;
}
