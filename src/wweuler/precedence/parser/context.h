// The relation at a gap, at any order. The parsing algorithm is the same for all (III.B.6): only a
// pair in conflict makes it look further down the stack and further ahead.
#pragma once
#include "state.h"

// In place of a cell or a symbol: the queue does not reach that far yet.
#define WWE_TOO_EARLY WWE_NONE

// A gap is the place between two symbols. Before it lies the stack up to `top`. After it come
// `symbol`, and then the queue from `rest` on.
typedef struct wwe_gap {
    wwe_parser_top top;
    unsigned symbol, rest;
} wwe_gap;

// The values of `rest`: for a symbol that a reduction has made, and for P[k] itself.
enum { WWE_THEN_P_K = 0, WWE_THEN_P_K_PLUS_1 = 1 };

// The symbol at one place of the gap's context, or WWE_TOO_EARLY.
static unsigned wwe_symbol_near_gap(const wwe_parser *parser, const wwe_gap *gap, unsigned place) {
    unsigned distance = wwe_distance_from_gap(place);
    if (!wwe_is_after_gap(place)) {
        size_t i = distance < gap->top.i ? gap->top.i - distance : 0; // marks go on for ever
        return parser->tables->phrases[wwe_phrase_at(parser, &gap->top, i)].symbol;
    }
    if (distance == 0) return gap->symbol;
    unsigned in_queue = gap->rest + distance - 1;
    return in_queue < parser->queued ? parser->next[in_queue] : WWE_TOO_EARLY;
}

// A binary search among the rows of `contexts`. Returns a cell, or WWE_TOO_EARLY.
LIB_API unsigned wwe_cell_in_context(const wwe_parser *parser, size_t i, unsigned phrase,
                                     unsigned symbol, unsigned rest) {
    const wwe_tables *tables = parser->tables;
    const wwe_gap gap = {{i, phrase}, symbol, rest};
    unsigned width = wwe_context_width(tables->m, tables->n);
    for (size_t low = 0, high = tables->context_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const uint16_t *row =
            tables->contexts + middle * wwe_context_row_length(tables->m, tables->n);

        // Find the first place where the row differs.
        unsigned place = 0, seen = 0;
        for (; place < width; place++) {
            if (row[place] == WWE_NONE) continue;
            seen = wwe_symbol_near_gap(parser, &gap, place);
            if (seen != row[place]) break;
        }
        if (place == width) return wwe_cell_for(row[width]);
        if (seen == WWE_TOO_EARLY) return WWE_TOO_EARLY;

        if (seen < row[place]) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return WWE_CELL_BLANK;
}

// The relation between `top` and `symbol`, which the queue follows from `rest` on. The search is
// reached through the tables, so that it is linked only with tables that need it.
LIB_INLINE unsigned wwe_cell_between(const wwe_parser *parser, const wwe_parser_top *top,
                                     unsigned symbol, unsigned rest) {
    const wwe_tables *tables = parser->tables;
    unsigned cell = wwe_matrix_cell(tables, tables->phrases[top->phrase].symbol, symbol);
    if (cell != WWE_CELL_BLANK || !tables->in_context) return cell;
    return tables->in_context(parser, top->i, top->phrase, symbol, rest);
}
