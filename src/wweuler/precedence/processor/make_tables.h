// From a grammar to the tables that parser/tables.h draws. order.h has made the contexts.
#pragma once
#include "relations.h"

// ---- The matrix

// The parser's own mark is related only to what can stand at the ends of a sentence. That accepts
// the same sentences as the paper's "to any symbol", and finds errors sooner.
static unsigned wwe_relations_with_mark(const wwe_grammar *grammar, unsigned before,
                                        unsigned after) {
    unsigned mark = wwe_parsers_mark(grammar), start = grammar->start;
    if (before != mark && after != mark) return wwe_relations_of(grammar, before, after);
    if (before == after) return 0;
    if (before == mark) {
        bool opens = after == start || wwe_is_outermost(grammar, WWE_LEFTMOST, start, after);
        return opens ? WWE_LESS : 0;
    }
    bool closes = before == start || wwe_is_outermost(grammar, WWE_RIGHTMOST, start, before);
    return closes ? WWE_GREATER : 0;
}

static void wwe_pack_matrix(const wwe_grammar *grammar, uint8_t *matrix) {
    const wwe_tables *tables = &grammar->tables;
    for (unsigned after = 0; after < tables->symbol_count; after++) {
        uint8_t *strip = matrix + wwe_strip_start(tables, after);
        for (unsigned before = 0; before < tables->symbol_count; before++) {
            unsigned relations = wwe_relations_with_mark(grammar, before, after);
            if (wwe_is_conflict(relations)) continue;
            strip[before] |= (uint8_t)(wwe_cell_for(relations) << wwe_cell_bit(after));
        }
    }
}

// ---- The phrases

static size_t wwe_most_phrases(const wwe_grammar *grammar) {
    size_t count = grammar->tables.symbol_count;
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        if (grammar->rules[i].length) count += grammar->rules[i].length - 1u;
    }
    return count;
}

static wwe_phrase wwe_new_phrase(unsigned symbol, unsigned length, unsigned left) {
    wwe_phrase phrase;
    phrase.symbol = (uint16_t)symbol;
    phrase.length = (uint16_t)length;
    phrase.rule = 0;
    phrase.left = (uint16_t)left;
    phrase.child = phrase.sibling = WWE_NONE;
    return phrase;
}

// Adds the phrases that a right side lacks, and returns the one that is all of it.
static wwe_phrase *wwe_enter_right_side(wwe_tables *tables, wwe_phrase *phrases,
                                        const wwe_rule *rule) {
    unsigned phrase = rule->right[0];
    for (unsigned at = 1; at < rule->length; at++) {
        unsigned longer = wwe_longer_phrase(phrases, phrase, rule->right[at]);
        if (longer == WWE_NONE) {
            longer = tables->phrase_count++;
            phrases[longer] = wwe_new_phrase(rule->right[at], at + 1, rule->left);
            phrases[longer].sibling = phrases[phrase].child;
            phrases[phrase].child = (uint16_t)longer;
        } else if (!phrases[longer].rule && phrases[longer].left != rule->left) {
            phrases[longer].left = WWE_NONE; // it now leads to several left sides
        }
        phrase = longer;
    }
    return &phrases[phrase];
}

// This also finds the rules' twins.
static void wwe_make_phrases(wwe_grammar *grammar, wwe_phrase *phrases) {
    wwe_tables *tables = &grammar->tables;
    unsigned mark = wwe_own_mark(tables);
    for (unsigned symbol = 0; symbol < mark; symbol++) {
        phrases[symbol] = wwe_new_phrase(symbol, 1, WWE_NONE);
        wwe_set_word_class(&phrases[symbol], (wwe_word_class)grammar->symbols[symbol].word_class);
    }
    phrases[mark] = wwe_new_phrase(mark, 1, WWE_NONE);
    phrases[mark].child = (uint16_t)mark;
    wwe_set_word_class(&phrases[mark], WWE_CLASS_NONE);
    tables->phrase_count = tables->symbol_count;

    for (unsigned i = 0; i < grammar->rule_count; i++) {
        wwe_rule *rule = &grammar->rules[i];
        rule->twin = WWE_NONE;
        if (!rule->length) continue;
        wwe_phrase *whole = wwe_enter_right_side(tables, phrases, rule);
        if (whole->rule) {
            rule->twin = (uint16_t)(whole->rule - 1);
        } else {
            whole->rule = (uint16_t)(i + 1);
            whole->left = rule->left;
        }
    }
}

// ---- The whole

static void wwe_make_tables(wwe_grammar *grammar, lib_arena *arena) {
    wwe_tables *tables = &grammar->tables;
    tables->version = WWE_TABLES_VERSION;
    tables->marks = (uint8_t)grammar->marks;
    tables->symbol_count = (uint16_t)(grammar->symbol_count + 1);
    tables->first_terminal = (uint16_t)grammar->nonterminal_count;
    tables->start = (uint16_t)grammar->start;
    tables->end_mark = (uint16_t)grammar->end_mark;
    tables->in_context = tables->m > 1 || tables->n > 1 ? wwe_cell_in_context : NULL;

    const char **names = LIB_TAKE(arena, const char *, tables->symbol_count);
    uint8_t *matrix = (uint8_t *)lib_take(arena, wwe_strip_count(tables), tables->symbol_count);
    wwe_phrase *phrases = LIB_TAKE(arena, wwe_phrase, wwe_most_phrases(grammar));
    if (arena->exhausted) return;
    tables->names = names;
    tables->matrix = matrix;
    tables->phrases = phrases;

    for (unsigned symbol = 0; symbol < grammar->symbol_count; symbol++)
        names[symbol] = grammar->symbols[symbol].name;
    names[wwe_own_mark(tables)] = "$";
    wwe_pack_matrix(grammar, matrix);
    wwe_make_phrases(grammar, phrases);
}
