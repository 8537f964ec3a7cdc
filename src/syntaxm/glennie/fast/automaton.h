// The fast path: the machine's moves, worked out once each and kept in a table. This file has the
// table's form, and the reasons why it gives what machine/machine.h gives.
//
// 1. The machine's choice of a step never depends on where the tapes stand. It depends on the
//    character under the reading head, and on the situation: the step, the marks, and the calls in
//    the push-down list. So all that the machine does until it next moves a tape is a function of
//    those two, which is a move. Each situation that a text reaches gets a row of moves, and most
//    characters then cost one look-up, whatever calls and failed alternatives lie between them.
//
// 2. Characters that no comparator tells apart have the same moves, and so share a column.
//
// 3. The places of the tapes, which a False exit and a naming need, are kept apart, in slots. No
//    tape moves within a move, so all the calls that it makes share one slot, which is one more
//    than that of the call under them. That slot is free if the move makes no call, so every move
//    fills it, which saves a branch.
//
// 4. Nesting would make situations without end, so one holds only the top of the push-down list,
//    which is its window. A window starts with a level, and nothing that a level does depends on
//    the calls under it. Those form a situation of their own, which waits for that level's exit.
//
// The automaton remembers no results and explains no failures. It gives up where those are needed,
// or where memory is short, and the plain machine starts afresh.
//
//     | sxm_automaton | rows -->   | the output tape -->     free     <-- slots |
//                       free_row ^ ^ the machine's floor
#pragma once
#include "../../../common/table.h"
#include "../machine/buffer.h"

#if LIB_FAST

enum {
    SXM_MOST_CALLS = 120, // in a situation; the numbers of their slots must fit in a byte
    SXM_MOST_CUTS = 256   // between the columns of the characters beyond ASCII
};

// An entry of the push-down list. A chain that is partly read has one too, so that it can fail by
// a False exit.
typedef struct sxm_open_call {
    uint16_t step;
    uint16_t recognizer;   // if the call makes a level; otherwise SXM_NO_LEVEL
    uint32_t slot;         // counted from the start of the window
    uint32_t marks, given; // as they were before the call
} sxm_open_call;

enum { SXM_NO_LEVEL = 0 };

// Its bytes, up to its last call, are the key of its row. So it has no padding.
typedef struct sxm_situation {
    uint16_t step, call_count;
    uint32_t chain_read; // if the step is a chain, the bytes of it that have matched
    uint32_t marks, given;
    sxm_open_call calls[SXM_MOST_CALLS];
} sxm_situation;

// What ends a move.
typedef enum sxm_move_action {
    SXM_NOT_WORKED_OUT,
    SXM_ADVANCE,      // take the character
    SXM_NARROW,       // take it, and start a new window at `call_slot`
    SXM_WRITE_NAMING, // for the level at `call_slot`
    SXM_GO_BACK,      // to the places in `call_slot`: a False exit
    SXM_LEAVE_TRUE,   // the exits of the level with which the window starts
    SXM_LEAVE_FALSE
} sxm_move_action;

// A move. A row is known by its first one, and lies in memory like this:
//
//     | lib_table_key | a move for each column | the situation |
typedef struct sxm_transition {
    struct sxm_transition *next; // the row after the move, unless that leaves the window
    union {
        uint32_t outer_row; // SXM_NARROW: the situation that waits, as its row's offset
        uint32_t naming;    // SXM_WRITE_NAMING: the offset of its fields in the pool
        uint32_t given;     // SXM_LEAVE_TRUE and SXM_LEAVE_FALSE: the marks for the caller
    } with;
    uint8_t action;    // an sxm_move_action
    uint8_t slot;      // the one that this move fills
    uint8_t call_slot; // that of the call which the action is about
    uint8_t copied;    // how many characters it writes: 0 or 1
} sxm_transition;

// Slots go down from the top of the arena, so slot n of a window is at `window` - n.
typedef struct sxm_call_slot {
    uint32_t position, written, values;
    // Only in slot 0: the row that waits, or 0 in the first window; and this slot's number there.
    uint32_t outer_row, outer_slot;
} sxm_call_slot;

typedef struct sxm_automaton {
    uint16_t byte_columns[UINT8_MAX + 1]; // where in a row each byte's move is, in bytes
    uint32_t cuts[SXM_MOST_CUTS]; // rising codes beyond ASCII, of which each starts a column
    size_t cut_count, first_wide_column, column_count;
    bool has_too_many_cuts;

    bool writes; // a table for matching has no moves for namings
    lib_table_key *rows;
    size_t row_count;
    sxm_transition *first_row;
    unsigned char *free_row;

    sxm_situation situation, outer; // for working out a move; they are too large for the C stack
} sxm_automaton;

#endif
