// How generation chooses. It goes by the weights, but closes a phrase that has used up its share of
// the size, and keeps the last phrase that can grow growing.
#pragma once
#include "../machine/state.h"

// A number below `bound`. The arithmetic is the same on every host.
LIB_INLINE uint32_t sxm_random(sxm_evaluation *run, uint32_t bound) {
    run->random = run->random * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((run->random >> 32) * bound >> 32);
}

// Narrows the wish for a whole to that for its part `first`, which the rest follows.
LIB_INLINE void sxm_share(sxm_evaluation *run, sxm_wish *wish, const sxm_text_reach *first,
                          const sxm_text_reach *rest, int32_t least_of_rest) {
    wish->limit = sxm_larger(wish->limit - least_of_rest, -SXM_ENDLESS);
    if (!sxm_is_endless(rest)) {
        wish->must_grow &= first->bytes > rest->bytes / 2;
        return;
    }
    int32_t room = sxm_larger(wish->limit - run->now.spent, 0);
    if (sxm_reaches_further(first, rest)) {
        // Without this, a left-recursive list would leave nothing for its items.
        wish->limit -= sxm_smaller(room / 2, 4 * (sxm_richness(rest) + 1));
        return;
    }
    uint32_t draw = sxm_random(run, 384);
    wish->limit -= room / 256 * (int32_t)(draw / 2) + room % 256 * (int32_t)(draw / 2) / 256;
    // The functions of a first pass (6.2.2) may be applied when the size is used up.
    if (wish->must_grow && room < run->aim / 32) wish->limit = run->now.spent + run->aim / 32;
    wish->must_grow &= sxm_is_same_reach(first, rest) && room > run->aim / 4 && draw % 2;
}

// 0 for an alternative that has no value; otherwise, the higher the better it suits the wish.
LIB_INLINE int sxm_merit(const sxm_evaluation *run, const sxm_expression *choice,
                         const sxm_expression *alternative, int32_t room, bool grows) {
    const sxm_expression *body = alternative->a;
    if (body->least == SXM_NEVER) return 0;
    // The length of a function that is passed around is not known, and it may recur too.
    bool is_known = body->is_plain || !sxm_is_endless(&body->reach),
         is_shortest = alternative == choice->link.shortest;
    if (body->least > room + (alternative->recurs ? 0 : is_known ? run->aim / 4 : run->aim / 64))
        return is_shortest && is_known               ? 4
               : is_known && !alternative->recurs    ? 3
               : is_shortest || !alternative->recurs ? 2
                                                     : 1;
    if (!grows) return 5;
    if (sxm_is_endless(&body->reach))
        return sxm_is_same_reach(&body->reach, &choice->reach)  ? 8
               : sxm_is_same_rank(&body->reach, &choice->reach) ? 7
                                                                : 6;
    return body->reach.bytes >= room / 2 + room / 4          ? 8
           : sxm_is_same_reach(&body->reach, &choice->reach) ? 7
                                                             : 5;
}

LIB_INLINE bool sxm_is_tried(const uint8_t *tried, uint32_t index) {
    return tried && tried[index / 8] >> index % 8 & 1;
}

// Draws by weight among the best alternatives that are left. Returns the count if none is.
static uint32_t sxm_weigh(sxm_evaluation *run, const sxm_expression *choice, const uint8_t *tried,
                          int32_t room, bool grows) {
    const sxm_expression *const *alternatives = choice->is.alternatives;
    uint32_t total = 0, index = 0;
    int best = 1;
    for (uint32_t i = 0; i < choice->number; i++) {
        int merit =
            sxm_is_tried(tried, i) ? 0 : sxm_merit(run, choice, alternatives[i], room, grows);
        if (merit > best) best = merit, total = 0;
        if (merit == best) total += alternatives[i]->number;
    }
    sxm_spend(run, (size_t)(choice->number / 4));
    if (!total) return choice->number;
    for (uint32_t draw = sxm_random(run, total);; index++) {
        if (sxm_is_tried(tried, index) ||
            sxm_merit(run, choice, alternatives[index], room, grows) != best)
            continue;
        if (draw < alternatives[index]->number) return index;
        draw -= alternatives[index]->number;
    }
}

// A number below `count`, from as many of the caller's bytes as that needs. Past the last they are
// 0.
static uint32_t sxm_read_choice(sxm_evaluation *run, uint32_t count) {
    uint32_t number = 0;
    for (uint32_t rest = count - 1; rest; rest >>= 8) {
        number <<= 8;
        if (run->now.bytes_read < run->choice_count) number |= run->choices[run->now.bytes_read++];
    }
    return number % count;
}

static uint32_t sxm_index_of_shortest(const sxm_expression *choice) {
    uint32_t index = 0;
    while (choice->is.alternatives[index] != choice->link.shortest) index++;
    return index;
}

static void sxm_log_decision(sxm_evaluation *run, const sxm_expression *alternative, uint32_t index,
                             uint32_t count) {
    sxm_decision decision = {alternative, index, count};
    if (run->now.decisions == run->log_capacity) {
        sxm_decision *log =
            (sxm_decision *)lib_grow(run->arena, run->log, &run->log_capacity, sizeof *log, true);
        if (!log) return;
        run->log = log;
    }
    run->log[run->now.decisions++] = decision;
}

// The caller's bytes count from the shortest alternative, so that zeros give a small text.
static uint32_t sxm_follow_choices(sxm_evaluation *run, const sxm_expression *choice,
                                   const uint8_t *tried) {
    uint32_t count = choice->number,
             index = sxm_index_of_shortest(choice) + sxm_read_choice(run, count);
    for (uint32_t left = count; left; left--, index++) {
        if (!sxm_is_tried(tried, index % count) &&
            choice->is.alternatives[index % count]->a->least != SXM_NEVER)
            return index % count;
    }
    return count;
}

// The index of the alternative to take, or the count if none is left. `tried` may be NULL.
LIB_INLINE uint32_t sxm_choose(sxm_evaluation *run, const sxm_expression *choice,
                               const uint8_t *tried, const sxm_wish *wish) {
    int32_t room = wish->limit - run->now.spent;
    bool grows = wish->must_grow && room > run->aim / 4;
    if (run->steers) return sxm_follow_choices(run, choice, tried);
    if (!tried && !grows && choice->is_uniform && choice->longest_start <= room)
        return sxm_random(run, choice->number);
#if LIB_FAST
    // When all fit, all have the same merit, and sxm_weigh would draw just so.
    if (!tried && !grows && choice->draws && choice->longest_start <= room) {
        sxm_spend(run, choice->number / 4);
        return choice->draws[sxm_random(run, choice->total_weight)];
    }
#endif
    return sxm_weigh(run, choice, tried, room, grows);
}

LIB_INLINE const sxm_expression *
sxm_take_alternative(sxm_evaluation *run, const sxm_expression *choice, uint32_t index) {
    const sxm_expression *alternative = choice->is.alternatives[index];
    // A recursion that shows no text must still come to an end.
    if (alternative->recurs && alternative->a->least <= choice->least)
        run->now.spent += run->now.spent < SXM_ENDLESS;
    if (LIB_UNLIKELY(run->records))
        sxm_log_decision(run, alternative,
                         (index + choice->number - sxm_index_of_shortest(choice)) % choice->number,
                         choice->number);
    return alternative->a;
}

// Counts a chance to make a fault. True if this is the one to take.
static bool sxm_is_time_for(sxm_evaluation *run, const sxm_expression *fault) {
    if (!run->chances || !fault->may_break) return false;
    return ++run->chances[fault->serial] >= run->wanted_chance && fault == run->wanted_fault &&
           !run->now.fault;
}

// ---- A context-free expression has no blind alley, so its text is written straight out.

typedef struct sxm_rest {
    struct sxm_rest *below;
    const sxm_expression *expression;
    int32_t limit;
    bool must_grow;
} sxm_rest;

typedef struct sxm_sheet {
    char *start, *next, *end; // there is a byte to spare after the end
} sxm_sheet;

LIB_INLINE bool sxm_extend_sheet(sxm_evaluation *run, sxm_sheet *sheet, size_t more) {
    size_t written = (size_t)(sheet->next - sheet->start),
           ample = written / 8 + more + LIB_ALIGNMENT;
    if (sxm_is_too_long(written) ||
        !sxm_claim(run, ample <= lib_arena_room(run->arena) / 2 ? ample : more + 1))
        return false;
    sheet->end = (char *)run->arena->bottom - 1;
    return true;
}

LIB_INLINE bool sxm_write_literal(sxm_evaluation *run, sxm_sheet *sheet, const sxm_datum *text) {
    size_t length = (size_t)text->number;
    if (length > (size_t)(sheet->end - sheet->next) && !sxm_extend_sheet(run, sheet, length))
        return false;
    if (LIB_FAST && length == 1) {
        *sheet->next = *text->a.bytes;
    } else {
        lib_copy(sheet->next, text->a.bytes, length);
    }
    sheet->next += length;
    run->now.spent += run->now.spent < SXM_ENDLESS ? text->number : 0;
    return true;
}

#if LIB_FAST
#define SXM_BEHIND(expression) ((expression)->behind)
#else
#define SXM_BEHIND(expression) (expression)
#endif

// Returns NULL if memory or steps run out.
static const sxm_datum *sxm_write_plain(sxm_evaluation *run, const sxm_expression *it) {
    char *start = (char *)run->arena->bottom;
    sxm_sheet sheet = {start, start, start};
    sxm_wish wish = run->now.wish;
    sxm_rest *rest = NULL, *spare = run->spare;
    for (bool is_writing = sxm_extend_sheet(run, &sheet, 0); is_writing;) {
        if (it->form == SXM_CHOICE) {
            it = SXM_BEHIND(sxm_take_alternative(run, it, sxm_choose(run, it, NULL, &wish)));
            is_writing = sxm_spend(run, 1);
        } else if (it->form == SXM_CONSTANT) {
            if (!sxm_write_literal(run, &sheet, it->is.constant)) break;
            if (!rest) {
                size_t length = (size_t)(sheet.next - start);
                *sheet.next = '\0';
                run->spare = spare;
                run->arena->bottom = (unsigned char *)start + lib_aligned(length + 1);
                return sxm_new_datum(run, SXM_TEXT, (int32_t)length, start, NULL);
            }
            sxm_rest *done = rest;
            it = SXM_BEHIND(done->expression);
            wish.limit = done->limit;
            wish.must_grow = done->must_grow;
            rest = done->below;
            done->below = spare;
            spare = done;
        } else if (it->form != SXM_CONCATENATION) {
            it = it->a;
        } else if (it->a->form == SXM_CONSTANT) {
            is_writing = sxm_write_literal(run, &sheet, it->a->is.constant) && sxm_spend(run, 1);
            it = SXM_BEHIND(it->b);
        } else {
            sxm_rest *later = spare ? spare : LIB_TAKE_SCRATCH(run->arena, sxm_rest, 1);
            if (!later) break;
            spare = later->below;
            later->below = rest;
            later->expression = it->b;
            later->limit = wish.limit;
            later->must_grow = wish.must_grow;
            rest = later;
            sxm_share(run, &wish, &it->a->reach, &it->b->reach, it->b->least);
            it = SXM_BEHIND(it->a);
            is_writing = sxm_spend(run, 1);
        }
    }
    run->spare = NULL;
    run->arena->exhausted |= sxm_spend(run, 0);
    return NULL;
}
