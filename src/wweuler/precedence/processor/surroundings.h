// The relations between two strings, for order.h. The formulas of III.B.6 look only within one
// rule, and so pass some ambiguous grammars. We ask instead whether a whole rightmost sentential
// form, between end marks, can have these symbols around such a gap.
//
// Distances say how much of the context is accounted for. The last on each side also stands for all
// that lies beyond it, where any symbol will do:
//
//     symbol          c     b     a   gap   x     y
//     distance     3     2     1     0   0     1     2
//                    i, before the gap   j, after it
//
// Two facts are worked out for every symbol, each by going over the rules until nothing is added.
#pragma once
#include "relations.h"

// A set of distances after the gap. Bit j is distance j.
typedef uint8_t wwe_distances;

typedef struct wwe_fit {
    // [j]: where a string of terminals that the symbol derives can end, if it starts at j.
    wwe_distances reaches[WWE_HIGHEST_ORDER + 1];
    // [i]: each j for which a form has the symbol between the context beyond i and that beyond j.
    wwe_distances stands[WWE_HIGHEST_ORDER + 1];
} wwe_fit;

typedef struct wwe_surroundings {
    const wwe_grammar *grammar;
    wwe_context context;
    unsigned before, after; // how many symbols the context has on each side
    wwe_fit *fits;          // by symbol
    uint32_t pass_count;    // over the rules, for all contexts so far
} wwe_surroundings;

LIB_INLINE unsigned wwe_only(unsigned distance) {
    return 1u << distance;
}

// Returns whether the set has grown.
LIB_INLINE bool wwe_add_distances(wwe_distances *set, unsigned distances) {
    bool grows = (distances & ~(unsigned)*set) != 0;
    *set = (wwe_distances)(*set | distances);
    return grows;
}

// Where the rule's right side from `from` on can end, if it starts at one of `distances`.
LIB_INLINE unsigned wwe_reach(const wwe_surroundings *around, const wwe_rule *rule, unsigned from,
                              unsigned distances) {
    const unsigned beyond = wwe_only(around->after);
    for (; from < rule->length && distances && distances != beyond; from++) {
        const wwe_fit *fit = &around->fits[rule->right[from]];
        unsigned ends = 0;
        for (unsigned j = 0; j <= around->after; j++) {
            if (distances & wwe_only(j)) ends |= fit->reaches[j];
        }
        distances = ends;
    }
    return distances;
}

// The same going left, from rule->right[end] at distance i. A rightmost derivation has not touched
// these symbols, so they must be the context's own. Returns the `stands` of the left side there.
LIB_INLINE unsigned wwe_stands_before(const wwe_surroundings *around, const wwe_rule *rule,
                                      unsigned end, unsigned i) {
    for (; end > 0 && i < around->before; end--, i++) {
        if (rule->right[end - 1] != around->context.symbols[wwe_place_before(i)]) return 0;
    }
    return around->fits[rule->left].stands[i];
}

// The left side reaches what its right side reaches.
static bool wwe_spread_reaches(wwe_surroundings *around, const wwe_rule *rule) {
    bool grown = false;
    for (unsigned j = 0; j < around->after; j++) {
        unsigned ends = wwe_reach(around, rule, 0, wwe_only(j));
        grown |= wwe_add_distances(&around->fits[rule->left].reaches[j], ends);
    }
    return grown;
}

// A nonterminal stands where the rest of the right side leads out to where the left side stands.
static bool wwe_spread_stands(wwe_surroundings *around, const wwe_rule *rule) {
    bool grown = false;
    for (unsigned at = 0; at < rule->length; at++) {
        if (wwe_is_terminal(around->grammar, rule->right[at])) continue;
        for (unsigned i = 0; i <= around->before; i++) {
            unsigned outside = wwe_stands_before(around, rule, at, i), inside = 0;
            if (!outside) continue;
            for (unsigned j = 0; j <= around->after; j++) {
                if (wwe_reach(around, rule, at + 1, wwe_only(j)) & outside) inside |= wwe_only(j);
            }
            grown |= wwe_add_distances(&around->fits[rule->right[at]].stands[i], inside);
        }
    }
    return grown;
}

typedef enum wwe_fact { WWE_REACHES, WWE_STANDS } wwe_fact;

// Goes over the rules, forwards and backwards by turns, until nothing is added. Most grammars have
// the start first, so what spreads from the start begins forwards.
static void wwe_spread(wwe_surroundings *around, wwe_fact fact) {
    const wwe_grammar *grammar = around->grammar;
    bool grown = true;
    for (bool forwards = fact == WWE_STANDS; grown; forwards = !forwards) {
        grown = false;
        for (unsigned i = 0; i < grammar->rule_count; i++) {
            const wwe_rule *rule = &grammar->rules[forwards ? i : grammar->rule_count - 1 - i];
            if (!rule->useful) continue;
            grown |= fact == WWE_STANDS ? wwe_spread_stands(around, rule)
                                        : wwe_spread_reaches(around, rule);
        }
        around->pass_count++;
    }
}

static void wwe_fit_symbols(wwe_surroundings *around) {
    const wwe_grammar *grammar = around->grammar;
    const uint16_t *symbols = around->context.symbols;
    const unsigned mark = wwe_parsers_mark(grammar), beyond = wwe_only(around->after);

    // Any symbol fits beyond the context, and a terminal fits where the context has it.
    lib_fill(around->fits, 0, grammar->symbol_count * sizeof *around->fits);
    for (unsigned symbol = 0; symbol < grammar->symbol_count; symbol++)
        around->fits[symbol].reaches[around->after] = (wwe_distances)beyond;
    unsigned sentence_ends = beyond;
    for (unsigned j = 0; j < around->after; j++) {
        unsigned symbol = symbols[wwe_place_after(j)];
        if (symbol == mark) {
            sentence_ends |= wwe_only(j);
        } else if (wwe_is_terminal(grammar, symbol)) {
            around->fits[symbol].reaches[j] = (wwe_distances)wwe_only(j + 1);
        }
    }
    wwe_spread(around, WWE_REACHES);

    // The start stands where nothing but marks is left on either side.
    for (unsigned i = 0; i <= around->before; i++) {
        if (i == around->before || symbols[wwe_place_before(i)] == mark)
            around->fits[grammar->start].stands[i] = (wwe_distances)sentence_ends;
    }
    wwe_spread(around, WWE_STANDS);
}

// The gap is < at the start of a right side, = within it, and > at its end (III.B.1).
static unsigned wwe_relations_in_context(wwe_surroundings *around) {
    const unsigned next = around->context.symbols[wwe_place_after(0)];
    unsigned relations = 0;
    wwe_fit_symbols(around);
    for (unsigned i = 0; i < around->grammar->rule_count; i++) {
        const wwe_rule *rule = &around->grammar->rules[i];
        if (!rule->useful) continue;
        for (unsigned at = 0; at < rule->length; at++) {
            if (rule->right[at] != next) continue;
            unsigned ends = wwe_reach(around, rule, at + 1, wwe_only(1));
            if (ends & wwe_stands_before(around, rule, at, 0))
                relations |= at == 0 ? WWE_LESS : WWE_EQUAL;
        }
        if (wwe_only(0) & wwe_stands_before(around, rule, rule->length, 0))
            relations |= WWE_GREATER;
    }
    return relations;
}
