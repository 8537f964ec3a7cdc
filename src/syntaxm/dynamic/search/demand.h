// How enumeration stays finite. It delays each value until it is needed, so that it knows which are
// part of the text, and drops those that leave no room.
#pragma once
#include "sets.h"

typedef struct sxm_ancestor {
    const struct sxm_ancestor *outer;
    const sxm_expression *choice;
    const sxm_datum *environment;
    int32_t limit;
} sxm_ancestor;

// For a value that is looked into, or applied, and not simply written.
LIB_INLINE void sxm_wish_anything(sxm_wish *wish) {
    wish->limit = SXM_ANY_ROOM;
    wish->at = SXM_NOWHERE;
    wish->guess = NULL;
    wish->ancestors = NULL;
}

// Drops a text that would be too long. If it may not be part of the whole, the guess takes its
// place.
LIB_INLINE void sxm_drop_long_text(sxm_evaluation *run) {
    if (run->now.wish.guess) run->now.wish.guess->count = 1;
    sxm_meet_blind_alley(run);
}

// False if a value that is sure to be written does not fit its place.
static bool sxm_fits(sxm_evaluation *run, const sxm_datum *value) {
    const sxm_wish *wish = &run->now.wish;
    const char *sought = run->search->sought;
    if (wish->guess || wish->limit == SXM_ANY_ROOM || !sxm_stands_for_text(value)) return true;
    if (value->type == SXM_TOO_LONG || value->number > wish->limit) return false;
    return !sought || wish->at == SXM_NOWHERE || sxm_starts(run, value, sought + wish->at);
}

static bool sxm_is_same_environment(const sxm_datum *one, const sxm_datum *other) {
    for (; one != other; one = one->b, other = other->b) {
        if (sxm_known(one->a.datum) != sxm_known(other->a.datum)) return false;
    }
    return true;
}

// Left recursion ends here. If one choice stands inside itself more often than there are bytes, two
// of them have the same text, and the inner one can do without the outer.
static bool sxm_is_redundant(sxm_evaluation *run, const sxm_expression *choice) {
    sxm_wish *wish = &run->now.wish;
    int32_t count = 0;
    for (const sxm_ancestor *it = wish->ancestors; it; it = it->outer, sxm_spend(run, 1)) {
        if (it->choice == choice &&
            sxm_is_same_environment(it->environment, run->now.environment) &&
            ++count > it->limit - choice->least)
            return true;
    }
    sxm_ancestor self = {wish->ancestors, choice, run->now.environment, wish->limit},
                 *kept = (sxm_ancestor *)sxm_claim(run, sizeof self);
    if (kept) *kept = self, wish->ancestors = kept;
    return false;
}

// A delayed value that the choice is sure to write, or NULL. It takes from `*room` those that are
// known. Without this, an argument that grows in a recursion would never be found too long.
static const sxm_datum *sxm_next_sure_part(const sxm_evaluation *run, const sxm_expression *choice,
                                           int32_t *room) {
    const sxm_datum *cell = run->now.environment;
    for (uint32_t parts = choice->parts; parts && cell && *room >= 0; parts >>= 1, cell = cell->b) {
        const sxm_datum *value = sxm_known(cell->a.datum);
        if (parts & 1 && value->type == SXM_DELAYED && value->number == SXM_WAITING) return value;
        if (parts & 1 && sxm_stands_for_text(value)) *room -= value->number;
    }
    return NULL;
}
