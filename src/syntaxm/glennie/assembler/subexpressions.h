// Finding a place for the code of each stored subexpression. This step is ours.
//
// X/(A-B) is translated from left to right, so CLA X comes before the code for A-B, which would
// destroy it. The report gets the right order because it stores single instructions later than
// blocks. That can also reorder whole statements, so we move only the subexpression:
//
//     as translated      CLA X   [ CLA A; FSB B; STO W.1 ]   FDH W.1
//     as placed          [ CLA A; FSB B; STO W.1 ]   CLA X   FDH W.1
//
// It goes into the latest gap before the instruction that uses it. A gap is the start of a
// computation, where the registers hold nothing, and is known by the line just before it.
#pragma once
#include "assembler.h"

// Takes the lines out of a block that ends with a c. Its skip exit and its label stay.
LIB_SHARED void sxm_set_aside(sxm_assembler *assembler, sxm_block *block) {
    sxm_subexpression *subexpression = block->stored;
    LIB_ASSERT(subexpression->first == NULL && block->first != NULL);

    // A place in front is the gap for the subexpressions within this one.
    sxm_block code = sxm_null_block();
    sxm_add_place(assembler, &code);
    sxm_append_lines(&code, block->first, block->last);
    block->first = block->last = NULL;

    subexpression->first = code.first;
    subexpression->last = code.last;
    subexpression->next_waiting = assembler->waiting;
    assembler->waiting = subexpression;
}

// What is known of the lines that have been passed.
typedef struct sxm_gap_finder {
    sxm_line *gap;     // the latest gap; `earlier_gap` leads to the others
    bool has_loads;    // the target has told us of some load among them
    bool is_computing; // the registers hold a value that has not been acted on
} sxm_gap_finder;

LIB_INLINE bool sxm_is_transfer(const sxm_line *line) {
    LIB_ASSERT(line->address.kind != SXM_SKIP_ADDRESS);
    return line->address.kind == SXM_LABEL_ADDRESS;
}

// A computation starts at a load that follows no unfinished one. If there are no loads to go by,
// as with mnemonics that the target lacks, it starts after a place, a transfer or a store.
static bool sxm_starts_computation(const sxm_gap_finder *finder, const sxm_line *previous,
                                   const sxm_line *line) {
    if (finder->has_loads) return line->is_leading_load && !finder->is_computing;
    return sxm_is_place(previous) || sxm_is_transfer(previous) || previous->mnemonic->stores;
}

static void sxm_pass_line(sxm_gap_finder *finder, sxm_line *previous, sxm_line *line) {
    line->number = previous->number + 1;
    if (line->is_leading_load) finder->has_loads = true;
    if (finder->gap != previous && sxm_starts_computation(finder, previous, line)) {
        previous->earlier_gap = finder->gap;
        finder->gap = previous;
    }

    // A run that comes to this label by a transfer has missed the gaps after that transfer.
    if (line->first_transfer) {
        while (finder->gap->number >= line->first_transfer) finder->gap = finder->gap->earlier_gap;
    }
    if (sxm_is_transfer(line)) {
        sxm_line *label = line->address.as.label;
        if (!label->first_transfer) label->first_transfer = line->number;
    }

    bool is_idle_place = sxm_is_place(line) && !line->is_target;
    if (!is_idle_place) finder->is_computing = sxm_role_of(line) != SXM_ACTS;
}

// The gap is then after the new code, so that subexpressions run in the order of their uses.
static void sxm_fill_gap(sxm_gap_finder *finder, sxm_subexpression *subexpression) {
    sxm_line *gap = finder->gap, *last = subexpression->last;
    last->next = gap->next;
    gap->next = subexpression->first;
    subexpression->is_placed = true;

    last->number = gap->number;
    last->earlier_gap = gap->earlier_gap;
    finder->gap = last;
}

// Places what the lines from `first` to `last` wait for. The first is a place, and the first gap.
static void sxm_place_within(sxm_line *first, const sxm_line *last) {
    LIB_ASSERT(first != NULL && sxm_is_place(first));
    sxm_gap_finder finder = {first, false, false};
    first->number = 0;
    for (sxm_line *previous = first; previous != last;) {
        sxm_line *line = previous->next;
        LIB_ASSERT(line != NULL);
        sxm_pass_line(&finder, previous, line);
        if (line->address.kind == SXM_WORKING_ADDRESS) {
            sxm_subexpression *used = line->address.as.subexpression;
            if (used->first && !used->is_placed) sxm_fill_gap(&finder, used);
        }
        previous = line;
    }
}

// An outer subexpression was set aside later than those within it, so it comes first here, and
// each line is passed only once. One that has no place by its turn is in code that a t dropped.
LIB_SHARED void sxm_place_subexpressions(const sxm_assembler *assembler, const sxm_block *program) {
    sxm_place_within(program->first, program->last);
    for (const sxm_subexpression *next = assembler->waiting; next; next = next->next_waiting) {
        if (next->is_placed) sxm_place_within(next->first, next->last);
    }
}
