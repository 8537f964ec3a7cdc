// The parsing algorithm (III.B.1). P is the sentence and S the stack. $ is the paper's inverted T,
// the mark at both ends, and < = > are its three dotted relations.
//
//     S[0] := $                                           wwe_open_parser in state.h
//     i := 0;  k := 1                                     wwe_begin in input.h
//     while P[k] is not $:                                wwe_push_tokens in text.h
//         i := j := i + 1;  S[i] := P[k]                  wwe_shift
//         k := k + 1                                      wwe_take_first in input.h
//         while S[i] > P[k]:                              wwe_advance
//             while S[j-1] = S[j]:  j := j - 1            wwe_reduce
//             S[j] := Leftpart(S[j] ... S[i]);  i := j    wwe_reduce, wwe_leftpart
//
// We depart from it in four ways:
//
//   - P comes a token at a time, and P[k] is the head of a queue. So one turn of the outer loop
//     runs from "while S[i] > P[k]" round to the shift.
//   - S[i] knows the whole of S[j] ... S[i] (see phrases.h), so j and Leftpart need no search.
//   - Reductions work on `top`, a copy of i and S[i], which only the shift writes back. So a turn
//     can be a trial, which asks how it would end and changes nothing.
//   - The paper takes P to be a sentence. We reduce only real right sides and accept only the
//     start, so that nothing else passes.
//
// A `cell` is the paper's M[a, b]: the relation between two symbols, as tables.h stores it.
#pragma once
#include "context.h"
#include "phrases.h"

// Leftpart(S[j] ... S[i]), or WWE_NONE if no rule has that right part.
LIB_INLINE unsigned wwe_leftpart(const wwe_phrase *phrase) {
    return phrase->rule ? phrase->left : WWE_NONE;
}

// Obeys the interpretation rule that goes with a rule, on V[j] ... V[i]. False if it refuses.
LIB_INLINE bool wwe_interpret(wwe_parser *parser, unsigned rule, size_t j, size_t i) {
    wwe_slot *v = &parser->values[j];
    v->end = parser->values[i].end;
    const char *refusal = parser->interpret(parser->context, rule, v);
    if (LIB_LIKELY(!refusal)) return true;
    parser->refusal = refusal;
    parser->fault_offset = v->start;
    return false;
}

// S[j] := Leftpart(S[j] ... S[i]);  i := j
LIB_INLINE wwe_outcome wwe_reduce(wwe_parser *parser, wwe_parser_top *top, bool is_trial) {
    const wwe_phrase *phrase = &parser->tables->phrases[top->phrase];
    LIB_ASSERT(phrase->length <= top->i);
    size_t j = top->i + 1 - phrase->length;
    unsigned left = wwe_leftpart(phrase);
    if (left == WWE_NONE) return WWE_STUCK;

    // The new S[j] begins a phrase or continues that of S[j-1].
    wwe_parser_top below = wwe_top_at(parser, j - 1);
    unsigned cell = wwe_cell_between(parser, &below, left, WWE_THEN_P_K);
    if (cell == WWE_TOO_EARLY) return WWE_UNDECIDED;
    unsigned reduced = wwe_phrase_above(parser, parser->tables, &below, left, cell);
    if (reduced == WWE_NONE) return WWE_STUCK;

    if (!is_trial) {
        if (parser->watch) parser->watch(parser, top, WWE_CELL_GREATER);
        if (parser->values && !wwe_interpret(parser, phrase->rule, j, top->i)) return WWE_REFUSED;
    }
    top->i = j;
    top->phrase = reduced;
    return WWE_REDUCED;
}

// i := i + 1;  S[i] := P[k]. `cell` is the relation between the old S[i] and P[k].
LIB_INLINE wwe_outcome wwe_shift(wwe_parser *parser, const wwe_parser_top *top, unsigned cell,
                                 bool is_trial) {
    unsigned shifted = wwe_phrase_above(parser, parser->tables, top, parser->next[0], cell);
    if (shifted == WWE_NONE) return WWE_STUCK;
    if (is_trial) return WWE_SHIFTED;

    size_t i = top->i + 1;
    if (parser->watch) parser->watch(parser, top, cell);
    if (!wwe_deepen_stacks(parser, i)) return WWE_STACK_FULL;
    *wwe_stack_at(parser, i - 1) = (uint16_t)top->phrase; // what the reductions have left there
    *wwe_stack_at(parser, i) = (uint16_t)shifted;
    if (parser->values) parser->values[i] = parser->next_slots[0];
    parser->depth = i;
    return WWE_SHIFTED;
}

// One turn, for the P[k] at the head of the queue: reduce while S[i] > P[k], and then shift.
static wwe_outcome wwe_advance(wwe_parser *parser, bool is_trial) {
    LIB_ASSERT(parser->queued >= 1 && parser->queued <= parser->tables->n);
    const wwe_tables *tables = parser->tables;
    unsigned p_k = parser->next[0];
    wwe_parser_top top = wwe_top_at(parser, parser->depth);
    for (;;) {
        bool only_start_is_left = top.i == 1 && top.phrase == tables->start;
        if (only_start_is_left && p_k == wwe_own_mark(tables)) return WWE_ACCEPTED;

        unsigned cell = wwe_cell_between(parser, &top, p_k, WWE_THEN_P_K_PLUS_1);
        if (cell == WWE_TOO_EARLY) return WWE_UNDECIDED;
        if (cell != WWE_CELL_GREATER) return wwe_shift(parser, &top, cell, is_trial);

        wwe_outcome outcome = wwe_reduce(parser, &top, is_trial);
        if (outcome != WWE_REDUCED) return outcome;
    }
}
