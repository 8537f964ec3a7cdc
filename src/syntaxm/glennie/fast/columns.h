// The columns of the table: ranges of characters that no comparator of the program tells apart.
//
//     | a byte beyond ASCII | the end of the text | ranges of ASCII | ranges beyond ASCII |
//                                                                   ^ first_wide_column
#pragma once
#include "automaton.h"

#if LIB_FAST

enum {
    SXM_NOT_ASCII_COLUMN, // never worked out, so such a byte ends the inner loop and is decoded
    SXM_END_COLUMN,
    SXM_FIRST_ASCII_COLUMN
};

static size_t sxm_cuts_up_to(const sxm_automaton *automaton, uint32_t code) {
    size_t low = 0, high = automaton->cut_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (automaton->cuts[middle] <= code) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// Makes `code` start a column. `ascii_cuts` has a flag for each code of ASCII.
static void sxm_cut_before(sxm_automaton *automaton, bool *ascii_cuts, uint32_t code) {
    if (code < SXM_ASCII_END) ascii_cuts[code] = true;
    if (code <= SXM_ASCII_END) return; // the first code beyond ASCII always starts one

    uint32_t *cuts = automaton->cuts;
    size_t at = sxm_cuts_up_to(automaton, code);
    if (at && cuts[at - 1] == code) return;
    if (automaton->cut_count == SXM_MOST_CUTS) {
        automaton->has_too_many_cuts = true;
        return;
    }
    lib_move(cuts + at + 1, cuts + at, (automaton->cut_count - at) * sizeof *cuts);
    cuts[at] = code;
    automaton->cut_count++;
}

// Cuts on both sides of each character of a chain, and of each range of a class.
static void sxm_cut_for_step(sxm_automaton *automaton, bool *ascii_cuts, const uint8_t *pool,
                             const sxm_step *step) {
    if (step->function == SXM_CHAIN) {
        sxm_bytes chain = sxm_body(pool, step->data);
        for (size_t at = 0; at < chain.length;) {
            uint32_t code = lib_decode(chain.start, chain.length, &at);
            sxm_cut_before(automaton, ascii_cuts, code);
            sxm_cut_before(automaton, ascii_cuts, code + 1);
        }
    } else if (step->function == SXM_CLASS) {
        sxm_bytes body = sxm_body(pool, step->data);
        for (size_t at = SXM_FIRST_RANGE; at < body.length; at += SXM_RANGE_BYTES) {
            sxm_range range = sxm_range_at(body, at);
            sxm_cut_before(automaton, ascii_cuts, range.first);
            sxm_cut_before(automaton, ascii_cuts, range.last + 1);
        }
    }
}

// The automaton is zeroed, so the bytes beyond ASCII have SXM_NOT_ASCII_COLUMN already.
static void sxm_find_columns(sxm_automaton *automaton, const sxm_program *program) {
    bool ascii_cuts[SXM_ASCII_END] = {false};
    for (size_t i = SXM_FIRST_STEP; i < program->step_count; i++)
        sxm_cut_for_step(automaton, ascii_cuts, program->pool, &program->steps[i]);

    size_t column = SXM_FIRST_ASCII_COLUMN;
    for (size_t code = 0; code < SXM_ASCII_END; code++) {
        if (code > 0 && ascii_cuts[code]) column++;
        automaton->byte_columns[code] = (uint16_t)(column * sizeof(sxm_transition));
    }
    automaton->first_wide_column = column + 1;
    automaton->column_count = automaton->first_wide_column + 1 + automaton->cut_count;
}

LIB_INLINE sxm_transition *sxm_move_for_byte(const sxm_automaton *automaton, sxm_transition *row,
                                             uint8_t byte) {
    return (sxm_transition *)(void *)((char *)row + automaton->byte_columns[byte]);
}

// `code` is a character, a stray byte or SXM_END_CODE.
LIB_INLINE sxm_transition *sxm_move_for_code(const sxm_automaton *automaton, sxm_transition *row,
                                             uint32_t code) {
    if (LIB_LIKELY(code < SXM_ASCII_END)) return sxm_move_for_byte(automaton, row, (uint8_t)code);
    if (code == SXM_END_CODE) return row + SXM_END_COLUMN;
    return row + automaton->first_wide_column + sxm_cuts_up_to(automaton, code);
}

#endif
