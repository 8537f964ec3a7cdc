// The leftmost and rightmost symbols, and the precedence matrix (III.B.2).
#pragma once
#include "../grammar/grammar.h"

// Fills in L(U) or R(U) for every U. The search goes from a member up to the symbols that lead to
// it, so that the rules recorded give a shortest derivation.
static void wwe_outermost_symbols(wwe_grammar *grammar, wwe_side side, lib_arena *arena) {
    unsigned count = grammar->symbol_count;
    unsigned char *top = arena->top;
    uint16_t *queue = LIB_TAKE_SCRATCH(arena, uint16_t, count + 1);
    uint16_t *first_use = LIB_TAKE_SCRATCH(arena, uint16_t, count); // rules count from 1 here
    uint16_t *next_use = LIB_TAKE_SCRATCH(arena, uint16_t, grammar->rule_count);
    for (unsigned symbol = 0; symbol < count; symbol++) {
        uint16_t *set = wwe_is_terminal(grammar, symbol) ? NULL : LIB_TAKE(arena, uint16_t, count);
        if (set) lib_fill(set, 0xFF, count * sizeof *set);
        grammar->symbols[symbol].outermost[side] = set;
    }
    if (arena->exhausted) return;
    for (unsigned i = grammar->rule_count; i-- > 0;) {
        if (!grammar->rules[i].length) continue;
        unsigned outer = wwe_outer_symbol(&grammar->rules[i], side);
        next_use[i] = first_use[outer];
        first_use[outer] = (uint16_t)(i + 1);
    }
    for (unsigned member = 0; member < count; member++) {
        queue[0] = (uint16_t)member;
        for (unsigned done = 0, queued = 1; done < queued; done++) {
            for (unsigned use = first_use[queue[done]]; use; use = next_use[use - 1]) {
                uint16_t left = grammar->rules[use - 1].left;
                if (wwe_is_outermost(grammar, side, left, member)) continue;
                grammar->symbols[left].outermost[side][member] = (uint16_t)(use - 1);
                queue[queued++] = left;
            }
        }
    }
    arena->top = top;
}

// Steps (a) and (b) of the paper's algorithm.
static void wwe_relate_neighbours(wwe_grammar *grammar, unsigned before, unsigned after) {
    uint8_t *row = grammar->matrix + (size_t)before * grammar->symbol_count;
    if (row[after] & WWE_EQUAL) return;
    row[after] |= WWE_EQUAL;
    for (unsigned member = 0; member < grammar->symbol_count; member++) {
        if (wwe_is_outermost(grammar, WWE_LEFTMOST, after, member)) row[member] |= WWE_LESS;
    }
}

// Steps (c) and (d): what ends a U is greater than all that U is less than or equal to.
static void wwe_relate_rightmost(wwe_grammar *grammar, unsigned symbol) {
    size_t count = grammar->symbol_count;
    for (unsigned member = 0; member < count; member++) {
        if (!wwe_is_outermost(grammar, WWE_RIGHTMOST, symbol, member)) continue;
        const uint8_t *from = grammar->matrix + symbol * count;
        uint8_t *row = grammar->matrix + member * count;
        for (size_t i = 0; i < count; i++) {
            if (from[i] & (WWE_LESS | WWE_EQUAL)) row[i] |= WWE_GREATER;
        }
    }
}

// False with the arena exhausted.
static bool wwe_precedence_matrix(wwe_grammar *grammar, lib_arena *arena) {
    size_t count = grammar->symbol_count;
    wwe_outermost_symbols(grammar, WWE_LEFTMOST, arena);
    wwe_outermost_symbols(grammar, WWE_RIGHTMOST, arena);
    grammar->matrix = (uint8_t *)lib_take(arena, count, count);
    if (arena->exhausted) return false;
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        const wwe_rule *rule = &grammar->rules[i];
        for (unsigned at = 1; at < rule->length; at++)
            wwe_relate_neighbours(grammar, rule->right[at - 1], rule->right[at]);
    }
    for (unsigned symbol = 0; symbol < count; symbol++) wwe_relate_rightmost(grammar, symbol);
    grammar->conflict_count = 0;
    for (size_t i = 0; i < count * count; i++)
        grammar->conflict_count += wwe_is_conflict(grammar->matrix[i]);
    return true;
}

// Writes "a < b", or for a conflict "a < b and a = b".
static void wwe_put_relations(lib_output *out, const wwe_grammar *grammar, unsigned before,
                              unsigned after, unsigned relations) {
    for (unsigned i = 0; i < 3; i++) {
        if (!(relations >> i & 1)) continue;
        wwe_put_symbol(out, grammar, before);
        lib_print(out, " %c ", "<=>"[i]);
        wwe_put_symbol(out, grammar, after);
        if (relations >> i > 1) lib_put_string(out, " and ");
    }
}

LIB_API unsigned wwe_relations(const wwe_grammar *grammar, const char *before, const char *after) {
    unsigned row = wwe_find_symbol(grammar, before), column = wwe_find_symbol(grammar, after);
    return row == WWE_NONE || column == WWE_NONE ? 0 : wwe_relations_of(grammar, row, column);
}
