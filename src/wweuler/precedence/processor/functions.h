// The least precedence functions f and g (III.B.5). Both start at 1 and rise until every relation
// holds. They share one array: f of each symbol, then g.
#pragma once
#include "../grammar/grammar.h"

static bool wwe_raise_level(wwe_grammar *grammar, unsigned raised, unsigned reason, unsigned gap) {
    unsigned least = grammar->levels[reason] + gap;
    if (grammar->levels[raised] >= least) return false;
    grammar->levels[raised] = (uint16_t)least;
    grammar->reasons[raised] = (uint16_t)reason;
    return true;
}

// Reasons that go round in a circle can never all be met. `seen` is scratch.
static unsigned wwe_find_cycle(const wwe_grammar *grammar, uint16_t *seen) {
    unsigned count = 2 * grammar->symbol_count;
    lib_fill(seen, 0xFF, count * sizeof *seen);
    for (unsigned first = 0; first < count; first++) {
        unsigned at = first;
        for (; at != WWE_NONE && seen[at] == WWE_NONE; at = grammar->reasons[at])
            seen[at] = (uint16_t)first;
        if (at != WWE_NONE && seen[at] == first) return at;
    }
    return WWE_NONE;
}

static void wwe_precedence_functions(wwe_grammar *grammar, lib_arena *arena) {
    unsigned count = grammar->symbol_count;
    unsigned char *top = arena->top;
    grammar->levels = LIB_TAKE(arena, uint16_t, 2 * (size_t)count);
    grammar->reasons = LIB_TAKE(arena, uint16_t, 2 * (size_t)count);
    uint16_t *seen = LIB_TAKE_SCRATCH(arena, uint16_t, 2 * (size_t)count);
    if (arena->exhausted) return;
    for (unsigned i = 0; i < 2 * count; i++) {
        grammar->levels[i] = 1;
        grammar->reasons[i] = WWE_NONE;
    }
    // Up and down by turns, so that a long chain of levels settles in a few passes.
    for (bool raised = true, up = true; raised && grammar->cycle == WWE_NONE; up = !up) {
        raised = false;
        for (unsigned i = 0; i < count; i++) {
            unsigned f = up ? i : count - 1 - i;
            for (unsigned g = count; g < 2 * count; g++) {
                unsigned relation = wwe_relations_of(grammar, f, g - count);
                if (relation & (WWE_GREATER | WWE_EQUAL))
                    raised |= wwe_raise_level(grammar, f, g, relation == WWE_GREATER);
                if (relation & (WWE_LESS | WWE_EQUAL))
                    raised |= wwe_raise_level(grammar, g, f, relation == WWE_LESS);
            }
        }
        grammar->cycle = wwe_find_cycle(grammar, seen);
    }
    arena->top = top;
}

LIB_API bool wwe_functions(const wwe_grammar *grammar, const char *symbol, unsigned *f,
                           unsigned *g) {
    unsigned found = wwe_find_symbol(grammar, symbol);
    if (!grammar->levels || grammar->cycle != WWE_NONE || found == WWE_NONE) return false;
    *f = grammar->levels[found];
    *g = grammar->levels[grammar->symbol_count + found];
    return true;
}
