// Recursions that would never use up their room, and how a search ends each: one that shows no
// text, one whose argument grows, and one that makes a list of functions.
#pragma once
#include "guesses.h"

// ---- Left recursion

// A choice that is still being evaluated, and that started at the same place in the text.
typedef struct sxm_ancestor {
    const struct sxm_ancestor *outer;
    const sxm_expression *choice;
    const sxm_datum *environment;
    int32_t room;
} sxm_ancestor;

// Both are environments of one expression, so they have the same length.
static bool sxm_is_same_environment(const sxm_datum *one, const sxm_datum *other) {
    for (; one != other; one = sxm_tail_of(one), other = sxm_tail_of(other)) {
        LIB_ASSERT(one != NULL && other != NULL);
        if (sxm_known(sxm_head_of(one)) != sxm_known(sxm_head_of(other))) return false;
    }
    return true;
}

// If one choice stands inside itself more often than there are bytes to spare, two of them have the
// same text, and the inner one can do without the outer.
static bool sxm_is_redundant(sxm_evaluation *run, const sxm_expression *choice) {
    int32_t depth = 0;
    for (const sxm_ancestor *it = run->now.wish.demand.ancestors; it; it = it->outer) {
        if (it->choice == choice &&
            sxm_is_same_environment(it->environment, run->now.environment)) {
            depth++;
            if (depth > it->room - choice->least) return true;
        }
        sxm_spend(run, 1);
    }
    return false;
}

static void sxm_become_ancestor(sxm_evaluation *run, const sxm_expression *choice) {
    sxm_demand *demand = &run->now.wish.demand;
    sxm_ancestor *ancestor = (sxm_ancestor *)sxm_claim(run, sizeof *ancestor);
    if (!ancestor) return;
    ancestor->outer = demand->ancestors;
    ancestor->choice = choice;
    ancestor->environment = run->now.environment;
    ancestor->room = demand->room;
    demand->ancestors = ancestor;
}

// ---- An argument that grows, as in  f x -> x | f (x ^ "a").  If it were left delayed until it is
// written, it would never be found too long.

// The next delayed value that the choice is sure to write, or NULL. The lengths of those before it
// are taken from `*room`.
static const sxm_datum *sxm_next_sure_part(const sxm_evaluation *run, const sxm_expression *choice,
                                           int32_t *room) {
    const sxm_datum *cell = run->now.environment;
    for (uint32_t parts = choice->parts; parts && cell && *room >= 0; parts >>= 1, cell = cell->b) {
        if ((parts & 1) == 0) continue;
        const sxm_datum *value = sxm_known(sxm_head_of(cell));
        if (sxm_is_waiting(value)) return value;
        if (sxm_stands_for_text(value)) *room -= value->number;
    }
    return NULL;
}

// The machine then comes back to the choice. It is sure to be written, so it needs no guess.
static void sxm_work_out_sure_part(sxm_evaluation *run, const sxm_datum *part, int32_t room) {
    sxm_step_aside(run);
    sxm_demand_anything(&run->now.wish.demand);
    run->now.wish.demand.room = room;
    sxm_start_delayed(run, part);
}

// For a recursive choice that has a bounded room. True if this has made the machine's step.
static bool sxm_bound_recursion(sxm_evaluation *run, const sxm_expression *choice) {
    int32_t room = run->now.wish.demand.room;
    bool is_written = run->now.wish.demand.guess == NULL;
    const sxm_datum *part = is_written ? sxm_next_sure_part(run, choice, &room) : NULL;
    if (part) {
        sxm_work_out_sure_part(run, part, room);
        return true;
    }
    if (room < 0 || sxm_is_redundant(run, choice)) {
        sxm_drop_long_text(run);
        return true;
    }
    sxm_become_ancestor(run, choice);
    return false;
}

// ---- A list of functions, as list1 makes (6.3). It has no length until it is applied. So f ^ g
// leaves f and g delayed, and the list is made only as far as there is room for its text.

// Is this the f x or the g x of function-concatenation, whose body is f x ^ g x?
static bool sxm_applies_half(const sxm_expression *function_concatenation,
                             const sxm_expression *combination) {
    const sxm_expression *body = function_concatenation;
    while (body->form == SXM_LAMBDA) body = sxm_body_of(body);
    LIB_ASSERT(body->form == SXM_CONCATENATION);
    return combination == sxm_left_of(body) || combination == sxm_right_of(body);
}

// Is the value in hand sure to be applied, and to have no other use?
static bool sxm_is_being_applied(const sxm_evaluation *run) {
    const sxm_dump *frame = run->now.dump;
    const sxm_expression *helper = run->definition->helpers[SXM_FUNCTION_CONCATENATION];
    if (!frame || !helper) return false;
    if (frame->kind == SXM_AFTER_OPERATOR) return true;
    // A delayed value may have other uses, unless sxm_concatenate_later made it.
    return frame->kind == SXM_AFTER_DELAYED && frame->below &&
           sxm_applies_half(helper, frame->below->expression);
}

static void sxm_concatenate_later(sxm_evaluation *run, const sxm_expression *it) {
    sxm_note_place(run, it);
    sxm_queue queue = sxm_start_queue(run);
    const sxm_datum *f = sxm_new_delayed(run, sxm_left_of(it), run->now.environment, &queue);
    const sxm_datum *g = sxm_new_delayed(run, sxm_right_of(it), run->now.environment, &queue);
    sxm_call_helper(run, run->definition->helpers[SXM_FUNCTION_CONCATENATION], f, g);
}
