// The retreats of a production: what each kind of choice tries next after a blind alley, and two
// ways to pass over choices that cannot help. As in steering.h, the numbers settle the texts.
#pragma once
#include "../machine/retreats.h"
#include "breaking.h"
#include "context_free.h"

// ---- Alternatives: each in turn, in the order that the steering draws them

typedef struct sxm_alternatives_left {
    sxm_retreat retreat;
    bool has_tried_any; // the set of those tried follows this struct
} sxm_alternatives_left;

// Going into a recursion after a blind alley is a detour. Their depth has a bound, or a recursion
// whose every way out is a blind alley would be searched for ever. False if it has been reached.
static bool sxm_take_detour(sxm_producer *producer) {
    sxm_share *share = &producer->run.now.wish.share;
    if (share->detours == producer->most_detours) {
        producer->run.is_cut = true;
        return false;
    }
    share->detours++;
    return true;
}

// No draw gives a written fault, so each is offered its chance here. True if one has been made.
static bool sxm_offer_written_faults(sxm_producer *producer, const sxm_expression *choice) {
    bool is_made = false;
    for (const sxm_expression *it = choice->a; it; it = it->b)
        is_made |= sxm_take_written_fault(producer, sxm_body_of(it));
    return is_made;
}

// The operator | of 6.2: takes an alternative that has not been tried, if one is left.
static void sxm_try_alternative(sxm_evaluation *run, sxm_retreat *retreat) {
    sxm_producer *producer = sxm_producer_of(run);
    sxm_alternatives_left *left = (sxm_alternatives_left *)(void *)retreat;
    uint8_t *tried = (uint8_t *)(left + 1);
    const sxm_expression *choice = retreat->saved.control;

    bool may_be_faulty = producer->chances && retreat->tries == 0;
    if (may_be_faulty && sxm_offer_written_faults(producer, choice)) return;

    for (;;) {
        bool is_first = !left->has_tried_any;
        uint32_t index =
            sxm_decide(producer, choice, is_first ? NULL : tried, &run->now.wish.share);
        if (index == SXM_NONE_LEFT) return;
        sxm_mark_tried(tried, index);
        left->has_tried_any = true;

        bool is_detour = !is_first && choice->is.alternatives[index]->recurs;
        if (!is_detour || sxm_take_detour(producer)) {
            run->now.control = sxm_take_alternative(producer, choice, index);
            return;
        }
        // That was a detour too many. The same bytes, if any, decide among the others.
        run->now.tally.production.bytes_read = retreat->saved.tally.production.bytes_read;
    }
}

static void sxm_produce_alternative(sxm_evaluation *run, const sxm_expression *choice) {
    size_t size = sizeof(sxm_alternatives_left) + sxm_size_of_tried(sxm_count_alternatives(choice));
    sxm_branch_out(run, size, sxm_try_alternative);
}

// ---- Integers: one is drawn, and the others follow it round

typedef struct sxm_integers_left {
    sxm_retreat retreat;
    uint32_t first, count;
} sxm_integers_left;

// A quick attempt tries no more than these.
enum { SXM_MOST_QUICK_INTEGERS = 48 };

static void sxm_try_integer(sxm_evaluation *run, sxm_retreat *retreat) {
    sxm_producer *producer = sxm_producer_of(run);
    sxm_integers_left *left = (sxm_integers_left *)(void *)retreat;
    if (retreat->tries == left->count) return;
    if (producer->is_quick && retreat->tries == SXM_MOST_QUICK_INTEGERS) {
        run->is_cut = true;
        return;
    }

    if (producer->follows_bytes) {
        left->first = sxm_read_choice(producer, left->count); // the retreat has put the bytes back
    } else if (retreat->tries == 0) {
        uint32_t draw = sxm_random(producer, left->count);
        uint32_t halvings = sxm_random(producer, producer->scales);
        left->first = draw >> halvings;
    }

    uint32_t integer = (left->first + retreat->tries) % left->count;
    if (producer->records) sxm_log_decision(producer, NULL, integer, left->count);
    sxm_give(run, sxm_integer(run, (int32_t)integer));
}

static void sxm_produce_integer(sxm_evaluation *run, uint32_t count) {
    sxm_integers_left *left =
        (sxm_integers_left *)sxm_branch_out(run, sizeof *left, sxm_try_integer);
    if (left) left->count = count;
}

// ---- A context-free phrase in a quick attempt: it is drawn anew as a whole, a few times

enum { SXM_MOST_DRAWS = 12 };

static void sxm_draw_phrase_again(sxm_evaluation *run, sxm_retreat *retreat) {
    sxm_producer *producer = sxm_producer_of(run);
    run->is_cut = true;
    // The caller's bytes would only give the same text again.
    uint32_t most_draws = producer->follows_bytes ? 1 : SXM_MOST_DRAWS;
    if (retreat->tries == most_draws) return;
    const sxm_datum *text = sxm_produce_context_free(producer, retreat->saved.control);
    if (text) sxm_give(run, text);
}

// ---- Barriers. If B has no value in A ^ B, then no other value of A can help. A barrier is a
// retreat between those of A and those of B. It has no possibilities, but can take A's with it.

typedef struct sxm_barrier {
    sxm_retreat retreat;
    sxm_retreat *before_left; // the latest retreat that is older than A
    bool has_right_value;     // B has had one, so the blind alley lies beyond the concatenation
} sxm_barrier;

static void sxm_meet_barrier(sxm_evaluation *run, sxm_retreat *retreat) {
    const sxm_barrier *barrier = (const sxm_barrier *)(void *)retreat;
    if (barrier->has_right_value) return;
    retreat->below = barrier->before_left;
    // The operands are independent, unless the order of evaluation shows.
    if (run->definition->numbers_names || run->definition->has_cycles) run->is_cut = true;
}

// For the frame that waits for B, which has its wish from the one that waited for A. NULL if A left
// no retreat, or if B is sure to have a value.
static sxm_barrier *sxm_raise_barrier(sxm_evaluation *run, const sxm_dump *frame) {
    sxm_retreat *before_left = frame->wish.share.before_left;
    if (run->retreat == before_left || sxm_right_of(frame->expression)->is_context_free)
        return NULL;
    sxm_barrier *barrier = (sxm_barrier *)sxm_push_retreat(run, sizeof *barrier, sxm_meet_barrier);
    if (barrier) barrier->before_left = before_left;
    return barrier;
}

// ---- Leaps. When blind alleys keep coming at one place, the cause lies further back than the
// latest choices. A quick attempt then leaps over those, twice as far each time.

enum {
    SXM_BLIND_ALLEYS_PER_LEAP = 24,
    SXM_SHORTEST_LEAP = 128, // in steps
    SXM_CLEAR_OF_STALL = 256 // so many steps further on, a blind alley starts a new stall
};

static void sxm_leap_if_stalled(sxm_evaluation *run) {
    sxm_producer *producer = sxm_producer_of(run);
    if (!producer->is_quick) return;
    uint32_t here = run->now.net_steps;
    if (!producer->stall.leap || here > producer->stall.start + SXM_CLEAR_OF_STALL) {
        producer->stall.start = here;
        producer->stall.blind_alleys = 0;
        producer->stall.leap = SXM_SHORTEST_LEAP;
    }
    producer->stall.blind_alleys++;
    if (producer->stall.blind_alleys % SXM_BLIND_ALLEYS_PER_LEAP != 0) return;

    while (run->retreat->below && here - run->retreat->saved.net_steps < producer->stall.leap)
        run->retreat = run->retreat->below;
    if (producer->stall.leap < here) producer->stall.leap *= 2;
    run->is_cut = true;
}
