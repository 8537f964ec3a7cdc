// Values that may not be part of the text, such as one that is only compared. The text's length
// sets no bound on those, so a search gives them a room of its own, and lets one value,
// SXM_TOO_LONG, stand for all the longer texts. That is a guess, since none of them need exist. So
// a text that rests on it is doubtful, and a later round, with more room, must find it again.
// A guess has no length, so a way that asks for its `bytes` is passed over, in every round.
#pragma once
#include "../machine/operations.h"
#include "../machine/retreats.h"
#include "searcher.h"

#define SXM_ANY_ROOM INT32_MAX
#define SXM_NOWHERE UINT32_MAX

// The retreat that is reached when a delayed value has had all its short texts.
typedef struct sxm_guess {
    sxm_retreat retreat;
    bool has_longer; // some text was left out
} sxm_guess;

// For a value that is looked into, or applied, and not simply written.
LIB_INLINE void sxm_demand_anything(sxm_demand *demand) {
    demand->room = SXM_ANY_ROOM;
    demand->at = SXM_NOWHERE;
    demand->guess = NULL;
    demand->ancestors = NULL;
}

static void sxm_guess_too_long(sxm_evaluation *run, sxm_retreat *retreat) {
    const sxm_guess *guess = (const sxm_guess *)(void *)retreat;
    if (!guess->has_longer || retreat->tries > 0) return;
    run->now.tally.search.is_doubtful = true;
    sxm_give(run, sxm_too_long(run, sxm_searcher_of(run)->guess_room + 1));
}

// A delayed value is needed. Unless it is sure to be written, it gets a guess and the room for one.
static void sxm_consider_guess(sxm_searcher *searcher) {
    sxm_evaluation *run = &searcher->run;
    sxm_demand *demand = &run->now.wish.demand;
    bool is_written = !demand->guess && demand->room != SXM_ANY_ROOM;
    if (is_written || !run->now.is_lazy) return;

    sxm_demand_anything(demand);
    demand->guess = (sxm_guess *)sxm_push_retreat(run, sizeof(sxm_guess), sxm_guess_too_long);
    demand->room = searcher->guess_room;
}

LIB_INLINE void sxm_leave_out_longer(const sxm_demand *demand) {
    if (demand->guess) demand->guess->has_longer = true;
}

// Drops a text that would be too long. If there is a guess, that will take its place.
LIB_INLINE void sxm_drop_long_text(sxm_evaluation *run) {
    sxm_leave_out_longer(&run->now.wish.demand);
    sxm_meet_blind_alley(run);
}

// While a text is sought, and until the room for guesses is widened, any text that is no piece of
// it counts as too long. That leaves far fewer to try.
LIB_INLINE bool sxm_keeps_to_pieces(const sxm_searcher *searcher) {
    return searcher->sought && searcher->guess_room == searcher->longest;
}

static bool sxm_is_text_a_piece(sxm_searcher *searcher, const sxm_datum *text) {
    lib_arena *arena = searcher->run.arena;
    unsigned char *bottom = arena->bottom;
    const char *bytes = sxm_flatten(&searcher->run, text);
    bool is_piece = bytes && sxm_is_piece(searcher, bytes, text->number);
    lib_release(arena, bottom);
    return is_piece;
}

// Is one a text that was not worked out, and might the other be the same text, or else not?
static bool sxm_may_or_may_not_be_equal(sxm_searcher *searcher, const sxm_datum *one,
                                        const sxm_datum *other) {
    const sxm_datum *unknown = one->type == SXM_TOO_LONG ? one : other;
    const sxm_datum *text = one->type == SXM_TOO_LONG ? other : one;
    if (unknown->type != SXM_TOO_LONG || text == unknown) return false;
    if (text->type == SXM_TOO_LONG) return true;
    if (!sxm_is_text(text)) return false;

    // Is it one of those that the unknown one stands for?
    if (sxm_keeps_to_pieces(searcher)) return !sxm_is_text_a_piece(searcher, text);
    return text->number >= unknown->number;
}

// The top frame waits for the second operand of a primitive. If that is a comparison that cannot be
// decided, this goes on with both answers, and returns true.
static bool sxm_guess_comparison(sxm_searcher *searcher, const sxm_dump *frame) {
    sxm_evaluation *run = &searcher->run;
    if (sxm_primitive_of(frame->expression) != SXM_EQUAL) return false;
    if (!sxm_may_or_may_not_be_equal(searcher, frame->value, run->now.value)) return false;
    sxm_pop_frame(run);
    run->now.control = run->definition->helpers[SXM_EITHER];
    return true;
}
