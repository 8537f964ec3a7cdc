// The rule of 1.5, by which a program always gives a decision.
//
// A program is circular if it can come back to a step with the input tape where it was. The report
// applies its rule to the first step of each alternative, on the ground that whatever succeeds has
// moved the tape. With `empty`, marks and namings that no longer holds, so we follow every exit
// that can be taken with nothing read. This covers the endless iterations of 1.9 too.
#pragma once
#include "diagram.h"

// The step that lies this way if it can be reached with nothing read; otherwise NULL. The AT of a
// call is asked for only after its recognizer has been searched.
static sxm_draft *sxm_idle_exit(const sxm_draft *step, sxm_way way) {
    const sxm_draft *called = step->exits[SXM_CALLED];
    bool moves_tape = sxm_is_comparator(step->function) || (called && !called->can_be_empty);
    return way == SXM_AT && moves_tape ? NULL : step->exits[way];
}

// Does the program get from here to a True exit with nothing read?
static bool sxm_is_empty_this_way(const sxm_draft *step, sxm_way way) {
    const sxm_draft *next = sxm_idle_exit(step, way);
    return next && next->can_be_empty;
}

// The way by which the search has last left a step.
static sxm_way sxm_way_taken(const sxm_draft *step) {
    LIB_ASSERT(step->ways_searched > 0);
    return (sxm_way)(step->ways_searched - 1);
}

static sxm_draft *sxm_next_on_path(const sxm_draft *step) {
    return sxm_idle_exit(step, sxm_way_taken(step));
}

// Searches depth first from `root`. Returns a step that leads back into the path, or NULL.
static const sxm_draft *sxm_search_for_circle(sxm_draft *root) {
    root->link.searched_from = NULL;
    for (sxm_draft *step = root; step;) {
        // A step is non-circular once all that it leads to is.
        if (step->ways_searched == SXM_WAY_COUNT) {
            step->is_on_path = false;
            if (sxm_is_empty_this_way(step, SXM_AT) || sxm_is_empty_this_way(step, SXM_AF))
                step->can_be_empty = true;
            step = step->link.searched_from;
            continue;
        }

        step->is_on_path = true;
        step->ways_searched++;
        sxm_draft *next = sxm_next_on_path(step);
        if (next && next->is_on_path) return step;
        if (next && !next->ways_searched) {
            next->link.searched_from = step;
            step = next;
        }
    }
    return NULL;
}

// Returns the last step of a circle, round which sxm_next_on_path leads; or NULL if there is none.
static const sxm_draft *sxm_find_circle(sxm_diagram *diagram) {
    diagram->true_exit.can_be_empty = true;
    for (sxm_draft *root = diagram->first; root; root = root->next) {
        const sxm_draft *last = sxm_search_for_circle(root);
        if (last) return last;
    }
    return NULL;
}
