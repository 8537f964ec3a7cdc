// What the machine leaves open. The report reads a definition in two ways: as a production system,
// which gives some one string (6.2), and as a set of strings (6.4). The machine is the same for
// both. generate/producing.h and search/demand.h each fill in a viewpoint for it.
#pragma once
#include "../definition.h"

typedef struct sxm_evaluation sxm_evaluation;
typedef struct sxm_dump sxm_dump;
typedef struct sxm_retreat sxm_retreat;

// None of these calls another through its pointer, so the depth of the C stack stays known.
typedef struct sxm_viewpoint {
    // The operator |. Takes an alternative, and leaves a retreat that takes the others.
    void (*choose)(sxm_evaluation *run, const sxm_expression *choice);

    // The same for an integer from 0 to count - 1.
    void (*choose_integer)(sxm_evaluation *run, uint32_t count);

    // The machine has pushed `frame`, which waits for the value of `operand`. The wish is still
    // that for the whole, and this narrows it to the operand.
    void (*enter_operand)(sxm_evaluation *run, sxm_dump *frame, const sxm_expression *operand);

    // The machine is about to evaluate `it`. True if the viewpoint has made that step instead.
    bool (*intercept_control)(sxm_evaluation *run, const sxm_expression *it);

    // The machine is about to hand its value to `frame`, the top of the dump. True if the
    // viewpoint has made that step instead.
    bool (*intercept_value)(sxm_evaluation *run, const sxm_dump *frame);

    // The machine is about to go back to a retreat that has been tried already. This may drop some
    // retreats, so that it goes back further. It may be NULL.
    void (*skip_retreats)(sxm_evaluation *run);
} sxm_viewpoint;

// ---- A viewpoint's own registers. The machine saves and restores them, and never looks inside.

// A production's wish: a share of the size. See generate/steering.h.
typedef struct sxm_share {
    int32_t limit;    // the count of bytes spent at which the phrase should end
    bool must_grow;   // nothing else may use up that many
    uint16_t detours; // the choices around it that went into a recursion after a blind alley
    // These two count only in the frames of a concatenation A ^ B. See generate/backtracking.h.
    sxm_retreat *before_left;    // the latest retreat that is older than A
    struct sxm_barrier *barrier; // between A and B, or NULL
} sxm_share;

// A search's wish: a place in the text. See search/demand.h.
typedef struct sxm_demand {
    int32_t room;                         // the most bytes, or SXM_ANY_ROOM
    uint32_t at;                          // where in the text it starts, or SXM_NOWHERE
    struct sxm_guess *guess;              // NULL if it is sure to be part of the text
    const struct sxm_ancestor *ancestors; // the choices around it that start at the same place
} sxm_demand;

// What is wanted of the value that is being worked out. Each frame puts it back.
typedef union sxm_wish {
    sxm_share share;
    sxm_demand demand;
} sxm_wish;

// What has been done so far. Only a retreat puts it back.
typedef union sxm_tally {
    struct {
        int32_t spent;               // about how many bytes of text have been made
        uint32_t logged, bytes_read; // decisions recorded, and choice bytes used
        const sxm_expression *fault; // the condition that has been broken, if any
    } production;
    struct {
        uint32_t decisions;
        bool is_doubtful;   // it rests on a guess
        bool is_confirming; // the text is known, and the values that it did not need are due
    } search;
} sxm_tally;

// Both viewpoints count the alternatives of a choice round from this one.
static uint32_t sxm_index_of_shortest(const sxm_expression *choice) {
    uint32_t index = 0;
    while (choice->is.alternatives[index] != choice->link.shortest) index++;
    LIB_ASSERT(index < sxm_count_alternatives(choice));
    return index;
}
