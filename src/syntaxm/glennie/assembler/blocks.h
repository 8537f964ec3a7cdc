// Program blocks (2.6), and the levels of the assembler's push-down list that hold them (Part 4).
//
// A block is entered at its top, and has a normal exit at its bottom. It is conditional if it also
// has a skip exit, which all its transfers share until w or y links them to a label. It may have
// one label.
//
//                         | entry
//                         v
//     first ---------> CLA A
//     skip_exit -----> TZE . ---.       The address of each transfer leads to the next one,
//                      CLA B    |       so they form the chain of 4.5.
//     last_skip -----> TMI . <--'
//                      STO C
//     label, last ---> (a point)        A transfer to the label skips all that is above it.
//                         |
//                         v normal exit
//
// The report puts each instruction in its final position as soon as v, w or y meets it, which
// leaves b nothing to interchange. Here a block is a linked list of lines, which can still move,
// and layout.h gives out the addresses.
#pragma once
#include "cells.h"

// ---- Lines

typedef enum sxm_address_kind {
    SXM_NO_ADDRESS,
    SXM_CELL_ADDRESS,    // a variable or a constant
    SXM_WORKING_ADDRESS, // the working space of a stored subexpression (4.2)
    SXM_SKIP_ADDRESS,    // none yet, as this transfer is part of a skip exit (4.3)
    SXM_LABEL_ADDRESS,   // the label to which such a transfer has been linked (4.6)
    SXM_WRITTEN_ADDRESS  // one such as 35 or *+2, from the operator's data
} sxm_address_kind;

typedef struct sxm_address {
    sxm_address_kind kind;
    union {
        sxm_cell *cell;
        struct sxm_subexpression *subexpression;
        struct sxm_line *next_skip; // NULL at the end of the chain, where the report has 0
        struct sxm_line *label;
        const char *written;
    } as;
} sxm_address;

// A line is an instruction, or else a point between two instructions, which takes up no word. A
// label is such a point: the report's "transfer point".
typedef struct sxm_line {
    struct sxm_line *next;
    const sxm_item *item; // the operator that made it

    // An instruction.
    sxm_mnemonic *mnemonic; // NULL for a point
    sxm_address address;
    bool is_leading_load; // it loads a register, and comes first in its operator's data

    // A point.
    bool is_target;       // some transfer is linked to it
    const sxm_cell *cell; // then its name and address, from layout.h

    // What subexpressions.h notes as it passes the line.
    uint32_t number;              // counts the lines from 0
    uint32_t first_transfer;      // for a label, the number of the first transfer to it; or 0
    struct sxm_line *earlier_gap; // if a gap follows this line, the gap before that
} sxm_line;

LIB_INLINE bool sxm_is_point(const sxm_line *line) {
    return line->mnemonic == NULL;
}

LIB_INLINE sxm_address sxm_address_of_kind(sxm_address_kind kind) {
    sxm_address address = {kind, {NULL}};
    return address;
}

// A value that c stores in a working space.
typedef struct sxm_subexpression {
    sxm_line *first, *last; // its code, from when an a takes the value; NULL until then
    struct sxm_subexpression *next_set_aside;
    bool is_placed;   // its code is back among the other lines
    bool frees_space; // no run can need the value after the last instruction that addresses it
    sxm_cell *cell;   // the working space, once layout.h has chosen it
    uint32_t uses;    // the instructions that address it, and that layout.h has yet to pass
} sxm_subexpression;

// ---- Blocks

// A level of the push-down list. It holds a name or a block, or neither: that is the null block.
// The comments give the report's four registers.
typedef struct sxm_block {
    const sxm_item *name;            // AR: a character, an internal name, or a t
    sxm_cell *made_name;             //     for a t, the name that it has made
    sxm_subexpression *stored;       // AR: the working space WS, if the block ends with a c
    sxm_line *first, *last;          // BR: here a whole block, and not only a single instruction
    sxm_line *skip_exit, *last_skip; // CR: the ends of the chain; NULL if it is unconditional
    sxm_line *label;                 // LR: a point; NULL if it is unlabeled
} sxm_block;

LIB_SHARED sxm_block sxm_null_block(void) {
    sxm_block block = {NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL};
    return block;
}

// Adds the lines from `first` to `last` at the bottom of the block. There are none if it is NULL.
LIB_SHARED void sxm_append_lines(sxm_block *block, sxm_line *first, sxm_line *last) {
    if (!first) return;
    LIB_ASSERT(last != NULL && last->next == NULL);
    if (block->first) {
        block->last->next = first;
    } else {
        block->first = first;
    }
    block->last = last;
}

// The same for a chain of transfers, and the block's skip exit.
LIB_SHARED void sxm_append_skips(sxm_block *block, sxm_line *first, sxm_line *last) {
    if (!first) return;
    LIB_ASSERT(last->address.kind == SXM_SKIP_ADDRESS && last->address.as.next_skip == NULL);
    if (block->skip_exit) {
        block->last_skip->address.as.next_skip = first;
    } else {
        block->skip_exit = first;
    }
    block->last_skip = last;
}
