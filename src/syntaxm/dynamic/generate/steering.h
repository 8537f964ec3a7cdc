// Choosing by weight and size. Each phrase has a share of the size. A choice goes by the weights,
// but closes a phrase that has used up its share, and keeps the last phrase that can grow growing.
//
// The fractions here are matters of tuning, and any others would give valid texts too. But one seed
// gives one text in every release: do not change a number, or the order of the draws.
#pragma once
#include "producer.h"

// Margins, as divisors of the aim: 4 means a quarter of it.
enum {
    SXM_NEAR_ENOUGH = 4,      // with no more room than this, a phrase need not grow
    SXM_KNOWN_OVERRUN = 4,    // an alternative that does not recur may pass its share by this much
    SXM_UNKNOWN_OVERRUN = 64, // or by only this much, if its length is not known
    SXM_LEAST_SHARE = 32      // a phrase that must grow has at least this much
};

// ---- Sharing the size between a first part and the rest

// The rest gets a random part of the room, in 256ths, and less than three quarters of it.
enum { SXM_WHOLE_ROOM = 256, SXM_MOST_FOR_REST = 192 };

// If the first part reaches further, the rest gets only so many bytes for each degree of richness.
enum { SXM_BYTES_PER_RICHNESS = 4 };

// room * part / SXM_WHOLE_ROOM, without overflow.
LIB_INLINE int32_t sxm_part_of(int32_t room, int32_t part) {
    return room / SXM_WHOLE_ROOM * part + room % SXM_WHOLE_ROOM * part / SXM_WHOLE_ROOM;
}

// The rest can grow at least as well as the first part. One draw gives both its part of the room,
// and the toss of a coin.
LIB_INLINE void sxm_share_at_random(sxm_producer *producer, sxm_share *share, int32_t room,
                                    bool are_peers) {
    uint32_t draw = sxm_random(producer, 2 * SXM_MOST_FOR_REST);
    bool wins_toss = draw % 2 != 0;
    share->limit -= sxm_part_of(room, (int32_t)(draw / 2));
    if (!share->must_grow) return;

    // The functions of a first pass (6.2.2) may be applied when the size is used up.
    int32_t least_share = producer->aim / SXM_LEAST_SHARE;
    if (room < least_share) share->limit = sxm_spent(producer) + least_share;
    share->must_grow = are_peers && wins_toss && room > producer->aim / SXM_NEAR_ENOUGH;
}

// Narrows the share of a whole to that of its first part. The rest later has all that is left.
LIB_INLINE void sxm_share_out(sxm_producer *producer, sxm_share *share, const sxm_text_reach *first,
                              const sxm_text_reach *rest, int32_t least_of_rest) {
    share->limit = sxm_larger(share->limit - least_of_rest, -SXM_ENDLESS);
    if (!sxm_is_endless(rest)) {
        // A bounded rest takes over the growing only if it can be twice as long as the first part.
        if (first->bytes <= rest->bytes / 2) share->must_grow = false;
        return;
    }

    int32_t room = sxm_larger(share->limit - sxm_spent(producer), 0);
    if (sxm_reaches_further(first, rest)) {
        // Without this, a left-recursive list would leave nothing for its items.
        share->limit -= sxm_smaller(room / 2, SXM_BYTES_PER_RICHNESS * (sxm_richness(rest) + 1));
    } else {
        sxm_share_at_random(producer, share, room, sxm_is_same_reach(first, rest));
    }
}

// ---- Choosing

// How well an alternative suits a share. The order counts: only the best are drawn from.
typedef enum sxm_merit {
    SXM_USELESS, // it has no value
    // It is too long for the room. Then the surer it is to end soon, the better.
    SXM_GOES_ON,      // it leads back to its choice
    SXM_MAY_END,      // it is the shortest or does not lead back, but its length is not known
    SXM_ENDS,         // it does not lead back
    SXM_ENDS_SOONEST, // it is the shortest
    // It fits. If the phrase must grow, then the further it reaches, the better.
    SXM_FITS,
    SXM_GROWS,      // it is endless, but of a lower rank than its choice
    SXM_GROWS_WELL, // it has the choice's rank; or it falls short, but so does the choice
    SXM_GROWS_BEST  // it has the choice's whole reach; or it is bounded, but can fill the room
} sxm_merit;

LIB_INLINE sxm_merit sxm_merit_in_ending(const sxm_expression *choice,
                                         const sxm_expression *alternative, bool is_known) {
    if (alternative == choice->link.shortest) return is_known ? SXM_ENDS_SOONEST : SXM_MAY_END;
    if (alternative->recurs) return SXM_GOES_ON;
    return is_known ? SXM_ENDS : SXM_MAY_END;
}

LIB_INLINE sxm_merit sxm_merit_in_growing(const sxm_text_reach *whole, const sxm_text_reach *own,
                                          int32_t room) {
    if (sxm_is_endless(own)) {
        if (sxm_is_same_reach(own, whole)) return SXM_GROWS_BEST;
        return sxm_is_same_rank(own, whole) ? SXM_GROWS_WELL : SXM_GROWS;
    }
    int32_t three_quarters = room / 2 + room / 4;
    if (own->bytes >= three_quarters) return SXM_GROWS_BEST;
    return sxm_is_same_reach(own, whole) ? SXM_GROWS_WELL : SXM_FITS;
}

LIB_INLINE sxm_merit sxm_merit_of(const sxm_producer *producer, const sxm_expression *choice,
                                  const sxm_expression *alternative, int32_t room, bool grows) {
    const sxm_expression *body = sxm_body_of(alternative);
    if (body->least == SXM_NEVER) return SXM_USELESS;

    if (body->least > room) {
        // The length of a function that is passed around is not known, and it may recur too.
        bool is_known = body->is_context_free || !sxm_is_endless(&body->reach);
        int32_t overrun =
            is_known ? producer->aim / SXM_KNOWN_OVERRUN : producer->aim / SXM_UNKNOWN_OVERRUN;
        if (alternative->recurs || body->least > room + overrun)
            return sxm_merit_in_ending(choice, alternative, is_known);
    }
    return grows ? sxm_merit_in_growing(&choice->reach, &body->reach, room) : SXM_FITS;
}

// Weighing so many alternatives counts as one step.
enum { SXM_ALTERNATIVES_PER_STEP = 4 };

// Draws by weight among the best alternatives that are left.
static uint32_t sxm_weigh(sxm_producer *producer, const sxm_expression *choice,
                          const uint8_t *tried, int32_t room, bool grows) {
    const sxm_expression *const *alternatives = choice->is.alternatives;
    uint32_t count = sxm_count_alternatives(choice);
    sxm_spend(&producer->run, (size_t)(count / SXM_ALTERNATIVES_PER_STEP));

    // The best merit, and the total weight of those that have it.
    sxm_merit best = SXM_GOES_ON; // so a useless one is never drawn
    uint32_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (sxm_is_tried(tried, i)) continue;
        sxm_merit merit = sxm_merit_of(producer, choice, alternatives[i], room, grows);
        if (merit > best) {
            best = merit;
            total = 0;
        }
        if (merit == best) total += sxm_weight(alternatives[i]);
    }
    if (total == 0) return SXM_NONE_LEFT;

    uint32_t draw = sxm_random(producer, total);
    for (uint32_t i = 0;; i++) {
        LIB_ASSERT(i < count);
        if (sxm_is_tried(tried, i)) continue;
        if (sxm_merit_of(producer, choice, alternatives[i], room, grows) != best) continue;
        if (draw < sxm_weight(alternatives[i])) return i;
        draw -= sxm_weight(alternatives[i]);
    }
}

// The index of an alternative that is not in `tried`, or SXM_NONE_LEFT.
LIB_INLINE uint32_t sxm_draw_alternative(sxm_producer *producer, const sxm_expression *choice,
                                         const uint8_t *tried, const sxm_share *share) {
    int32_t room = share->limit - sxm_spent(producer);
    bool grows = share->must_grow && room > producer->aim / SXM_NEAR_ENOUGH;

    // Mostly all fit, and then only the weights count.
    if (!tried && !grows && choice->longest_start <= room) {
        uint32_t count = sxm_count_alternatives(choice);
        if (choice->is_uniform) return sxm_random(producer, count);
#if LIB_FAST
        // This draws and spends just as sxm_weigh would.
        if (choice->draws) {
            sxm_spend(&producer->run, (size_t)(count / SXM_ALTERNATIVES_PER_STEP));
            return choice->draws[sxm_random(producer, choice->total_weight)];
        }
#endif
    }
    return sxm_weigh(producer, choice, tried, room, grows);
}
