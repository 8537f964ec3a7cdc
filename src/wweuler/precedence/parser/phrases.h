// What the stack holds. The paper's S[i] is a symbol. Ours is the phrase that ends in that symbol:
// all of S[j] ... S[i], back to the last <.
//
//     the paper's S     $  <  (  =  expr  <  term  =  *
//     ours              $     (     ( expr   term     term *
//
// Only the beginning of a real right side is a phrase, so a wrong symbol is found as it arrives.
#pragma once
#include "state.h"

// Could the left side that `phrase` leads to stand after what lies below it? `top` holds the phrase
// without its last symbol. This only finds an error sooner than the reduction would, so in any
// doubt the answer is yes.
LIB_INLINE bool wwe_may_stand_here(const wwe_parser *parser, const wwe_tables *tables,
                                   const wwe_parser_top *top, const wwe_phrase *phrase) {
    if (tables->in_context) return true;                        // a blank cell may be a conflict
    if (phrase->left == WWE_NONE) return true;                  // it leads to several left sides
    if (phrase->rule && phrase->child != WWE_NONE) return true; // and so might this one

    unsigned below = *wwe_stack_at(parser, top->i + 1 - phrase->length);
    unsigned cell = wwe_matrix_cell(tables, tables->phrases[below].symbol, phrase->left);
    return cell == WWE_CELL_LESS || cell == WWE_CELL_EQUAL;
}

// What the stack holds for `symbol` above `top`, when their relation is `cell`; or WWE_NONE if it
// cannot stand there. `tables` are the parser's, or the fast path's copy of them.
LIB_INLINE unsigned wwe_phrase_above(const wwe_parser *parser, const wwe_tables *tables,
                                     const wwe_parser_top *top, unsigned symbol, unsigned cell) {
    const wwe_phrase *phrases = tables->phrases;
    if (cell == WWE_CELL_LESS) {
        // A new phrase begins. What it is reduced to will have to continue the one below.
        return phrases[top->phrase].child != WWE_NONE ? symbol : WWE_NONE;
    }
    if (cell != WWE_CELL_EQUAL) return WWE_NONE;

    unsigned longer = wwe_longer_phrase(phrases, top->phrase, symbol);
    if (longer == WWE_NONE) return WWE_NONE;
    return wwe_may_stand_here(parser, tables, top, &phrases[longer]) ? longer : WWE_NONE;
}
