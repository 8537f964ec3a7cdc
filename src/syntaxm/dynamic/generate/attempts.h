// One attempt at a text: from its number come its random numbers, its patience and its allowance of
// steps. A seed and a size keep their text in later releases, so no number here may change.
#pragma once
#include "producing.h"

// With the request, this is all that settles what an attempt makes. So it can be repeated.
typedef struct sxm_attempt {
    uint32_t number;   // from 0
    uint32_t failures; // how many before it have made no text at all
    int32_t aim;       // in bytes; sizing.h corrects it after each miss
} sxm_attempt;

// The work on one request.
typedef struct sxm_production {
    sxm_producer *producer;
    sxm_evaluation *run; // the producer's
    const sxm_request *request;
    unsigned char *bottom; // of the arena, before any attempt
    uint64_t budget;       // of steps, for all attempts together
    sxm_text text;
} sxm_production;

// Is the whole job over, and not merely this attempt?
static bool sxm_must_stop(const sxm_production *production) {
    const sxm_evaluation *run = production->run;
    return run->failure.status || run->arena->exhausted || run->steps > production->budget;
}

// Scatters the bits, so that neighbouring seeds have unrelated texts.
LIB_INLINE uint64_t sxm_mix(uint64_t bits) {
    const uint64_t first_odd = 0x9E3779B97F4A7C15u, second_odd = 0xD1B54A32D192ED03u;
    bits = (bits ^ bits >> 31) * first_odd;
    return (bits ^ bits >> 29) * second_odd;
}

// ---- Patience. A quick attempt passes over possibilities, and a thorough one tries them all. They
// take turns after each failure, and each such pair has twice the patience of the pair before.

static uint32_t sxm_count_doublings(const sxm_attempt *attempt) {
    const uint32_t most = 24; // so that an allowance fits 64 bits
    uint32_t pairs = attempt->failures / 2;
    return pairs < most ? pairs : most;
}

// An attempt that has gone astray is cheaper to drop than to finish.
static uint64_t sxm_allowance_of_steps(const sxm_request *request, const sxm_attempt *attempt) {
    const uint64_t for_any_text = 100000, per_byte = 400;
    uint64_t bytes = request->choices ? (uint64_t)request->choice_count : (uint64_t)attempt->aim;
    return (for_any_text + per_byte * bytes) << sxm_count_doublings(attempt);
}

// How deep the recursions may be that are entered after a blind alley.
static uint32_t sxm_allowance_of_detours(const sxm_attempt *attempt, bool is_quick) {
    const uint32_t if_quick = 2, if_thorough = 8;
    const uint32_t most_doublings = 12, at_last = 60000; // detours are counted in 16 bits
    if (is_quick) return if_quick;
    uint32_t doublings = sxm_count_doublings(attempt);
    return doublings < most_doublings ? if_thorough << doublings : at_last;
}

static void sxm_set_patience(sxm_production *production, const sxm_attempt *attempt) {
    sxm_producer *producer = production->producer;
    producer->is_quick = attempt->failures % 2 == 0;
    producer->most_detours = sxm_allowance_of_detours(attempt, producer->is_quick);

    // The caller's bytes have the first pair of attempts. After that the seed takes over.
    producer->follows_bytes = production->request->choices && attempt->failures < 2;

    uint64_t limit = production->run->steps + sxm_allowance_of_steps(production->request, attempt);
    production->run->step_limit = limit < production->budget ? limit : production->budget;
}

// ---- The aim. Each of these returns the count of bytes at which the text should end.

static int32_t sxm_aim_at_size(sxm_producer *producer, const sxm_attempt *attempt) {
    // An integer may set the length, so after some misses small ones get their chance.
    const uint32_t attempts_with_even_integers = 8;
    const uint8_t scales = 12;
    producer->scales = attempt->number < attempts_with_even_integers ? 1 : scales;

    // The steering forces growth only up to a quarter of the aim short of the end.
    producer->aim = attempt->aim;
    return producer->aim + producer->aim / 4;
}

// With no size, the aim only closes what grows too long. It is halved up to six times, so that
// the texts come in many sizes.
static int32_t sxm_aim_anywhere(sxm_producer *producer, const sxm_attempt *attempt) {
    const uint32_t most_halvings = 6;
    producer->scales = 1;
    producer->aim = attempt->aim >> sxm_random(producer, most_halvings + 1);
    return producer->aim + sxm_smaller(producer->run.definition->start->least, SXM_ENDLESS / 2);
}

// Frees the last attempt's text, and makes another, which may be SXM_TOO_LONG; or returns NULL.
static const sxm_datum *sxm_make_attempt(sxm_production *production, const sxm_attempt *attempt) {
    sxm_producer *producer = production->producer;
    LIB_ASSERT(attempt->aim >= 0 && attempt->aim <= SXM_ENDLESS / 2);
    lib_release(production->run->arena, production->bottom);
    producer->random = sxm_mix(sxm_mix(production->request->seed + 1) + attempt->number);
    sxm_set_patience(production, attempt);

    bool has_size = production->request->size != 0;
    int32_t end =
        has_size ? sxm_aim_at_size(producer, attempt) : sxm_aim_anywhere(producer, attempt);
    return sxm_produce_text(producer, end, has_size);
}
