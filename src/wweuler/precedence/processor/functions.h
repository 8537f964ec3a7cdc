// The least precedence functions (III.B.5): f(a) is less than, equal to or greater than g(b), just
// as a is to b. The paper gives no algorithm. Here all start at 1, and rise until that holds.
//
// Each f(a) and each g(b) is a level, and is known by its index in `levels`, which has its height:
//
//     | f of each symbol | g of each symbol |
#pragma once
#include "relations.h"

static unsigned wwe_level_of_g(const wwe_grammar *grammar, unsigned symbol) {
    return grammar->symbol_count + symbol;
}

static bool wwe_is_level_of_f(const wwe_grammar *grammar, unsigned level) {
    return level < grammar->symbol_count;
}

static unsigned wwe_symbol_of_level(const wwe_grammar *grammar, unsigned level) {
    return level % grammar->symbol_count;
}

// Brings one level up to another, or above it. Returns whether it had to rise.
static bool wwe_raise_level(wwe_grammar *grammar, unsigned raised, unsigned reason, bool above) {
    unsigned least = grammar->levels[reason] + (above ? 1u : 0u);
    if (grammar->levels[raised] >= least) return false;
    grammar->levels[raised] = (uint16_t)least;
    grammar->reasons[raised] = (uint16_t)reason;
    return true;
}

// Makes each relation in one row of the matrix hold, for now. Returns whether any level rose.
static bool wwe_raise_row(wwe_grammar *grammar, unsigned before) {
    bool raised = false;
    for (unsigned after = 0; after < grammar->symbol_count; after++) {
        unsigned relation = wwe_relations_of(grammar, before, after);
        unsigned f = before, g = wwe_level_of_g(grammar, after);
        if (relation & (WWE_GREATER | WWE_EQUAL))
            raised |= wwe_raise_level(grammar, f, g, relation == WWE_GREATER);
        if (relation & (WWE_LESS | WWE_EQUAL))
            raised |= wwe_raise_level(grammar, g, f, relation == WWE_LESS);
    }
    return raised;
}

// Levels that have raised each other in a circle would rise for ever, like the four of the paper's
// counterexample. Returns a level on such a circle, or WWE_NONE. `seen_from` is scratch: the level
// from which each was first come to.
static unsigned wwe_find_cycle(const wwe_grammar *grammar, uint16_t *seen_from) {
    unsigned count = 2 * grammar->symbol_count;
    for (unsigned level = 0; level < count; level++) seen_from[level] = WWE_NONE;
    for (unsigned first = 0; first < count; first++) {
        unsigned level = first;
        for (; level != WWE_NONE && seen_from[level] == WWE_NONE; level = grammar->reasons[level])
            seen_from[level] = (uint16_t)first;
        if (level != WWE_NONE && seen_from[level] == first) return level;
    }
    return WWE_NONE;
}

static void wwe_precedence_functions(wwe_grammar *grammar, lib_arena *arena) {
    grammar->cycle = WWE_NONE;
    if (grammar->conflict_count) return;
    unsigned count = grammar->symbol_count;
    size_t level_count = 2 * (size_t)count;
    void *top = arena->top;
    grammar->levels = LIB_TAKE(arena, uint16_t, level_count);
    grammar->reasons = wwe_take_nones(arena, level_count);
    uint16_t *scratch = LIB_TAKE_SCRATCH(arena, uint16_t, level_count);
    if (arena->exhausted) return;
    for (size_t i = 0; i < level_count; i++) grammar->levels[i] = 1;

    // Forwards and backwards by turns, so that a long chain of levels settles in a few passes.
    bool raised = true;
    for (bool forwards = true; raised && grammar->cycle == WWE_NONE; forwards = !forwards) {
        raised = false;
        for (unsigned i = 0; i < count; i++)
            raised |= wwe_raise_row(grammar, forwards ? i : count - 1 - i);
        grammar->cycle = wwe_find_cycle(grammar, scratch);
    }
    lib_release_scratch(arena, top);
}

LIB_API bool wwe_functions(const wwe_grammar *grammar, const char *symbol, unsigned *f,
                           unsigned *g) {
    unsigned found = wwe_find_symbol(grammar, symbol);
    if (!grammar->levels || grammar->cycle != WWE_NONE || found == WWE_NONE) return false;
    *f = grammar->levels[found];
    *g = grammar->levels[wwe_level_of_g(grammar, found)];
    return true;
}
