// The parser's tables. The end mark is the last of their symbols.
//
// `phrases` is the paper's function Leftpart as a tree. Each entry is the beginning of some right
// side; the first entries are the symbols themselves. It has its last `symbol` and its `length`;
// its `rule`, if it is a whole right side; the `left` side of that rule, or else the only one that
// it can lead to; and its longer forms, as `child` and that one's `sibling`s. A single symbol has
// its wwe_word_class in place of a sibling.
//
// `matrix` has two bits for a pair: 0, or 1 to 3 for <, = and >. A pair in conflict has 0, and
// rows in `contexts`: each is the symbols of a wwe_context and then its wwe_relation.
#pragma once
#include "../grammar/notation.h"
#include "order.h"

enum { WWE_CELL_LESS = 1, WWE_CELL_EQUAL, WWE_CELL_GREATER };

LIB_INLINE unsigned wwe_cell_for(unsigned relation) {
    return relation == WWE_GREATER ? (unsigned)WWE_CELL_GREATER : relation;
}

// Four columns share a byte, so that the lookups for one input symbol share their shift.
LIB_INLINE size_t wwe_cell_index(const wwe_tables *tables, unsigned before, unsigned after) {
    return (size_t)(after / 4) * tables->symbol_count + before;
}

LIB_INLINE unsigned wwe_matrix_cell(const wwe_tables *tables, unsigned before, unsigned after) {
    return (unsigned)tables->matrix[wwe_cell_index(tables, before, after)] >> (after % 4 * 2) & 3;
}

// The phrase that is one symbol longer, or WWE_NONE.
LIB_INLINE unsigned wwe_longer_phrase(const wwe_phrase *phrases, unsigned phrase, unsigned symbol) {
    unsigned child = phrases[phrase].child;
    while (child != WWE_NONE && phrases[child].symbol != symbol) child = phrases[child].sibling;
    return child;
}

static wwe_phrase wwe_new_phrase(unsigned symbol, unsigned length, unsigned left,
                                 unsigned sibling) {
    wwe_phrase phrase = {(uint16_t)symbol, (uint16_t)length, 0,
                         (uint16_t)left,   WWE_NONE,         (uint16_t)sibling};
    return phrase;
}

static void wwe_enter_rule(wwe_grammar *grammar, wwe_phrase *phrases, unsigned number) {
    wwe_rule *rule = &grammar->rules[number];
    rule->twin = WWE_NONE;
    if (!rule->length) return;
    unsigned phrase = rule->right[0];
    for (unsigned at = 1; at < rule->length; at++) {
        unsigned longer = wwe_longer_phrase(phrases, phrase, rule->right[at]);
        if (longer == WWE_NONE) {
            longer = grammar->tables.phrase_count++;
            phrases[longer] =
                wwe_new_phrase(rule->right[at], at + 1, rule->left, phrases[phrase].child);
            phrases[phrase].child = (uint16_t)longer;
        }
        phrase = longer;
        if (phrases[phrase].left != rule->left && !phrases[phrase].rule)
            phrases[phrase].left = WWE_NONE;
    }
    if (phrases[phrase].rule) {
        rule->twin = (uint16_t)(phrases[phrase].rule - 1);
    } else {
        phrases[phrase].rule = (uint16_t)(number + 1);
        phrases[phrase].left = rule->left;
    }
}

// The end mark is related only to what can stand at the ends of a sentence. That accepts the same
// sentences as the paper's "to any symbol", and finds errors sooner.
static unsigned wwe_relations_with_mark(const wwe_grammar *grammar, unsigned before,
                                        unsigned after) {
    unsigned mark = grammar->symbol_count, start = grammar->start;
    if (before != mark && after != mark) return wwe_relations_of(grammar, before, after);
    if (before == after) return 0;
    wwe_side side = before == mark ? WWE_LEFTMOST : WWE_RIGHTMOST;
    unsigned symbol = before == mark ? after : before;
    if (symbol != start && !wwe_is_outermost(grammar, side, start, symbol)) return 0;
    return before == mark ? WWE_LESS : WWE_GREATER;
}

static void wwe_make_tables(wwe_grammar *grammar, lib_arena *arena) {
    wwe_tables *tables = &grammar->tables;
    unsigned mark = grammar->symbol_count, count = mark + 1;
    size_t most_phrases = count;
    for (unsigned i = 0; i < grammar->rule_count; i++)
        most_phrases += grammar->rules[i].length ? grammar->rules[i].length - 1u : 0;
    const char **names = LIB_TAKE(arena, const char *, count);
    uint8_t *matrix = (uint8_t *)lib_take(arena, (count + 3) / 4, count);
    wwe_phrase *phrases = LIB_TAKE(arena, wwe_phrase, most_phrases);
    if (arena->exhausted) return;
    tables->version = WWE_TABLES_VERSION;
    tables->marks = (uint8_t)grammar->marks;
    tables->symbol_count = tables->phrase_count = (uint16_t)count;
    tables->start = (uint16_t)grammar->start;
    tables->end_mark = (uint16_t)grammar->end_mark;
    tables->names = names;
    tables->matrix = matrix;
    tables->phrases = phrases;
    for (unsigned symbol = 0; symbol < count; symbol++) {
        names[symbol] = symbol == mark ? "$" : grammar->symbols[symbol].name;
        phrases[symbol] = wwe_new_phrase(symbol, 1, WWE_NONE,
                                         symbol == mark ? 0 : grammar->symbols[symbol].word_class);
        for (unsigned after = 0; after < count; after++) {
            unsigned relations = wwe_relations_with_mark(grammar, symbol, after);
            if (wwe_is_conflict(relations)) continue;
            uint8_t *cells = &matrix[wwe_cell_index(tables, symbol, after)];
            *cells = (uint8_t)(*cells | wwe_cell_for(relations) << (after % 4 * 2));
        }
    }
    phrases[mark].child = (uint16_t)mark; // the mark waits for more, like an unfinished phrase
    for (unsigned i = 0; i < grammar->rule_count; i++) wwe_enter_rule(grammar, phrases, i);
}

// Is this a terminal that an input can spell?
LIB_INLINE bool wwe_is_token(const wwe_tables *tables, unsigned symbol) {
    return symbol >= tables->first_terminal && symbol < tables->symbol_count - 1u &&
           symbol != tables->end_mark;
}

LIB_API unsigned wwe_terminal(const wwe_tables *tables, const char *name) {
    for (unsigned symbol = 0; symbol < tables->symbol_count; symbol++) {
        if (wwe_is_token(tables, symbol) && lib_same_string(tables->names[symbol], name))
            return symbol;
    }
    return WWE_UNKNOWN;
}
