// Placing the code of each stored subexpression. This step is ours.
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

// The block's lines, with a point in front. The gap after that is there for any code that needs it.
LIB_SHARED sxm_block sxm_with_first_gap(sxm_assembler *assembler, const sxm_block *block) {
    sxm_block code = sxm_null_block();
    sxm_add_point(assembler, &code);
    sxm_append_lines(&code, block->first, block->last);
    return code;
}

// Takes the lines out of a block that ends with a c. Its skip exit and its label stay.
LIB_SHARED void sxm_set_aside(sxm_assembler *assembler, sxm_block *block) {
    sxm_subexpression *subexpression = block->stored;
    LIB_ASSERT(subexpression->first == NULL && block->first != NULL);

    sxm_block code = sxm_with_first_gap(assembler, block);
    block->first = block->last = NULL;

    subexpression->first = code.first;
    subexpression->last = code.last;
    subexpression->next_set_aside = assembler->set_aside;
    assembler->set_aside = subexpression;
}

// What is known of the lines that have been passed.
typedef struct sxm_gap_finder {
    sxm_line *gap;     // the latest gap; `earlier_gap` leads to the others
    uint32_t loop;     // the number of the latest label that starts a loop; or 0
    bool has_loads;    // one of them is a leading load, so the target's roles can be trusted
    bool is_computing; // the registers hold a value that has not been acted on
} sxm_gap_finder;

LIB_INLINE bool sxm_is_transfer(const sxm_line *line) {
    LIB_ASSERT(line->address.kind != SXM_SKIP_ADDRESS);
    return line->address.kind == SXM_LABEL_ADDRESS;
}

// A computation starts at a load that follows no unfinished one. If there are no loads to go by,
// as with mnemonics that the target lacks, it starts after a point, a transfer or a store.
static bool sxm_starts_computation(const sxm_gap_finder *finder, const sxm_line *previous,
                                   const sxm_line *line) {
    if (finder->has_loads) return line->is_leading_load && !finder->is_computing;
    return sxm_is_point(previous) || sxm_is_transfer(previous) || previous->mnemonic->stores;
}

// A run that comes to this label by a transfer has missed the gaps after that transfer, so they are
// of no more use. If no transfer to it has been passed, they all come later, and make a loop.
static void sxm_pass_label(sxm_gap_finder *finder, const sxm_line *label) {
    if (label->first_transfer == 0) {
        finder->loop = label->number;
        return;
    }
    while (finder->gap->number >= label->first_transfer) finder->gap = finder->gap->earlier_gap;
}

static void sxm_pass_line(sxm_gap_finder *finder, sxm_line *previous, sxm_line *line) {
    line->number = previous->number + 1;
    if (line->is_leading_load) finder->has_loads = true;
    if (finder->gap != previous && sxm_starts_computation(finder, previous, line)) {
        previous->earlier_gap = finder->gap;
        finder->gap = previous;
    }

    if (line->is_target) sxm_pass_label(finder, line);
    if (sxm_is_transfer(line)) {
        sxm_line *label = line->address.as.label;
        if (!label->first_transfer) label->first_transfer = line->number;
    }

    bool is_unused_point = sxm_is_point(line) && !line->is_target;
    if (!is_unused_point) finder->is_computing = sxm_role_of(line) != SXM_ACTS;
}

// Puts the code into the latest gap.
static void sxm_fill_gap(sxm_gap_finder *finder, sxm_subexpression *subexpression) {
    sxm_line *gap = finder->gap, *last = subexpression->last;
    last->next = gap->next;
    gap->next = subexpression->first;
    subexpression->is_placed = true;

    // A value that is stored ahead of a loop may be needed in every round.
    subexpression->frees_space = finder->loop <= gap->number;

    // The gap moves to the end of that code, so that subexpressions run in the order of their uses.
    last->number = gap->number;
    last->earlier_gap = gap->earlier_gap;
    finder->gap = last;
}

// Places the subexpressions that the lines from `first` to `last` use. The first gap is at `first`.
static void sxm_place_within(sxm_line *first, const sxm_line *last) {
    LIB_ASSERT(first != NULL && sxm_is_point(first));
    sxm_gap_finder finder = {first, 0, false, false};
    first->number = 0;
    for (sxm_line *previous = first; previous != last;) {
        sxm_line *line = previous->next;
        LIB_ASSERT(line != NULL);
        sxm_pass_line(&finder, previous, line);
        if (line->address.kind == SXM_WORKING_ADDRESS) {
            sxm_subexpression *used = line->address.as.subexpression;
            bool is_set_aside = used->first != NULL; // not so if no a has taken the value
            if (is_set_aside && !used->is_placed) sxm_fill_gap(&finder, used);
        }
        previous = line;
    }
}

// An outer subexpression was set aside later than those within it, so it comes first here, and
// each line is passed only once. One that is not placed by its turn is in code that a t dropped.
LIB_SHARED void sxm_place_subexpressions(const sxm_assembler *assembler, const sxm_block *program) {
    sxm_place_within(program->first, program->last);
    for (const sxm_subexpression *next = assembler->set_aside; next; next = next->next_set_aside) {
        if (next->is_placed) sxm_place_within(next->first, next->last);
    }
}
