// Repeats attempts, correcting their aim, until a text is near the size that is wanted. A seed and
// a size keep their text in later releases, so no number here may change.
#pragma once
#include "faults.h"

// ---- What an attempt comes to

typedef enum sxm_yield {
    SXM_YIELDS_TEXT,     // it is in the production, written out
    SXM_YIELDS_TOO_MUCH, // a text so long that it was not worth finishing, or writing out
    SXM_YIELDS_NO_FAULT, // a fault was wanted, and none was made for sure
    SXM_YIELDS_NOTHING
} sxm_yield;

typedef struct sxm_result {
    sxm_yield yield;
    int32_t length; // for the first two; SXM_ENDLESS if it is not known
} sxm_result;

LIB_INLINE sxm_result sxm_result_of(sxm_yield yield, int32_t length) {
    sxm_result result = {yield, length};
    return result;
}

static bool sxm_is_far_too_long(const sxm_request *request, int32_t length) {
    const int32_t factor = 4;
    return request->size && (uint32_t)(length / factor) > request->size;
}

// Did the attempt use up its steps on a text that a lower aim would have kept shorter?
static bool sxm_has_run_away(const sxm_production *production, const sxm_attempt *attempt) {
    return production->run->steps > production->run->step_limit && attempt->aim > 1 &&
           sxm_is_far_too_long(production->request, sxm_spent(production->producer));
}

// The last attempt of all has its text written out, however long it is.
static sxm_result sxm_try_attempt(sxm_production *production, const sxm_attempt *attempt,
                                  bool is_last) {
    const sxm_request *request = production->request;
    const sxm_datum *text = sxm_make_attempt(production, attempt);
    if (!text && sxm_has_run_away(production, attempt))
        return sxm_result_of(SXM_YIELDS_TOO_MUCH, SXM_ENDLESS);
    if (!text) return sxm_result_of(SXM_YIELDS_NOTHING, 0);

    if (request->faulty) text = sxm_repeat_with_fault(production, attempt);
    if (!text) return sxm_result_of(SXM_YIELDS_NO_FAULT, 0);

    int32_t length = text->number;
    if (text->type == SXM_TOO_LONG || (!is_last && sxm_is_far_too_long(request, length)))
        return sxm_result_of(SXM_YIELDS_TOO_MUCH, length);
    production->text.text = sxm_flatten(production->run, text);
    production->text.length = (size_t)length;
    if (!production->text.text) return sxm_result_of(SXM_YIELDS_NOTHING, 0);

    if (request->faulty && !sxm_confirm_fault(production))
        return sxm_result_of(SXM_YIELDS_NO_FAULT, 0);
    return sxm_result_of(SXM_YIELDS_TEXT, length);
}

// ---- Misses. A miss is the ratio of the larger to the smaller of a length and the size, in 16ths.

enum {
    SXM_NO_MISS = 16,
    SXM_NEAR_MISS = 22,                     // 1.375, which the first few texts must be within
    SXM_FAIR_MISS = 2 * SXM_NO_MISS,        // the factor of two that sxm_request promises
    SXM_FIRST_CORRECTION = 4 * SXM_NO_MISS, // the most by which the aim changes at once
    SXM_CHOOSY_TEXTS = 3,                   // those first few
    SXM_MOST_MISSES = 48,                   // after which the nearest text is given
    SXM_FAULTLESS_ATTEMPTS_PER_MISS = 4,    // they say nothing of the size, but must come to an end
    SXM_AIM_WITHOUT_SIZE = 4096             // in bytes
};
#define SXM_WORST_MISS UINT32_MAX

typedef struct sxm_sizing {
    sxm_attempt attempt, nearest; // the one in hand, and the best so far
    uint32_t size;                // or 0 for any
    uint32_t misses, least_miss;
    uint32_t most_correction; // in 16ths, as a miss is
    bool was_short;           // the last text
} sxm_sizing;

static uint32_t sxm_measure_miss(sxm_result result, uint32_t size) {
    if (!size) return result.yield == SXM_YIELDS_TEXT ? (uint32_t)SXM_NO_MISS : SXM_WORST_MISS;
    uint32_t length = (uint32_t)result.length;
    uint32_t larger = length > size ? length : size, smaller = length > size ? size : length;
    while (larger > UINT32_MAX / SXM_FAIR_MISS) {
        larger /= 2;
        smaller /= 2;
    }
    if (!smaller) return larger * SXM_FAIR_MISS;           // as if it were half a byte
    return (larger * SXM_NO_MISS + smaller - 1) / smaller; // rounded up
}

// A language that has no longer texts would otherwise raise the aim without end.
static int32_t sxm_highest_aim(uint32_t size) {
    const int32_t times_size = 32, highest = SXM_ENDLESS / 2;
    if (!size || (int32_t)size >= highest / times_size) return highest;
    return times_size * (int32_t)size;
}

// Changes the aim by the ratio of the miss. Whenever that overshoots, it has about half as much
// freedom the next time.
static void sxm_correct_aim(sxm_sizing *sizing, uint32_t miss, bool is_short) {
    if (sizing->misses > 1 && is_short != sizing->was_short)
        sizing->most_correction = SXM_NO_MISS + 1 + (sizing->most_correction - SXM_NO_MISS) / 2;
    sizing->was_short = is_short;
    uint32_t ratio = miss < sizing->most_correction ? miss : sizing->most_correction;
    LIB_ASSERT(ratio > SXM_NO_MISS && ratio <= SXM_FIRST_CORRECTION);

    // The factor is in 256ths. One byte more lets the least aims grow too.
    const uint32_t one = SXM_NO_MISS * SXM_NO_MISS;
    uint32_t factor = is_short ? one * ratio / SXM_NO_MISS : one * SXM_NO_MISS / ratio;
    int32_t aim = (int32_t)((uint64_t)sizing->attempt.aim * factor / one);
    if (is_short) aim++;
    sizing->attempt.aim = sxm_smaller(aim, sxm_highest_aim(sizing->size));
}

// True if the text is near enough. If it is not, the next attempt will aim better.
static bool sxm_judge_length(sxm_sizing *sizing, sxm_result result) {
    uint32_t miss = sxm_measure_miss(result, sizing->size);
    uint32_t tolerance = sizing->misses < SXM_CHOOSY_TEXTS ? SXM_NEAR_MISS : SXM_FAIR_MISS;
    if (result.yield == SXM_YIELDS_TEXT && miss <= tolerance) return true;

    sizing->misses++;
    if (miss < sizing->least_miss && result.length < SXM_ENDLESS) {
        sizing->nearest = sizing->attempt;
        sizing->least_miss = miss;
    }
    sxm_correct_aim(sizing, miss, (uint32_t)result.length < sizing->size);
    return false;
}

// ---- The series of attempts

static lib_status sxm_report_no_text(sxm_evaluation *run) {
    return lib_fail_at(&run->failure, LIB_REJECTED, run->definition->start->offset,
                       "there is no text: every way leads into a blind alley, "
                       "or into a recursion that has no way out");
}

// Only its attempt has been kept, so the nearest text is made once more.
static lib_status sxm_settle_for_nearest(sxm_production *production, const sxm_sizing *sizing) {
    if (sizing->least_miss != SXM_WORST_MISS) {
        sxm_result result = sxm_try_attempt(production, &sizing->nearest, true);
        if (result.yield == SXM_YIELDS_TEXT) return LIB_OK;
    }
    if (sxm_must_stop(production)) return sxm_why_stopped(production->run);

    lib_error *error = production->run->failure.error;
    if (production->request->faulty) {
        return lib_fail_plain(error, LIB_LIMIT,
                              "no text was sure to be faulty; write a fault alternative");
    }
    return lib_fail_plain(error, LIB_LIMIT,
                          "every text that was tried is too long; "
                          "give the definition a shorter way out");
}

// Leaves a text in the production, or says why there is none.
static lib_status sxm_settle_text(sxm_production *production) {
    sxm_evaluation *run = production->run;
    sxm_sizing sizing;
    lib_fill(&sizing, 0, sizeof sizing);
    sizing.size = (uint32_t)production->request->size;
    sizing.attempt.aim = sizing.size ? (int32_t)sizing.size : SXM_AIM_WITHOUT_SIZE;
    sizing.least_miss = SXM_WORST_MISS;
    sizing.most_correction = SXM_FIRST_CORRECTION;

    for (; sizing.misses < SXM_MOST_MISSES; sizing.attempt.number++) {
        sxm_result result = sxm_try_attempt(production, &sizing.attempt, false);
        if (sxm_must_stop(production)) return sxm_why_stopped(run);
        switch (result.yield) {
        case SXM_YIELDS_TEXT:
        case SXM_YIELDS_TOO_MUCH:
            if (sxm_judge_length(&sizing, result)) return LIB_OK;
            break;
        case SXM_YIELDS_NO_FAULT:
            if (sizing.attempt.number % SXM_FAULTLESS_ATTEMPTS_PER_MISS == 0) sizing.misses++;
            break;
        case SXM_YIELDS_NOTHING:
            // An attempt that had steps to spare, and passed nothing over, is a proof.
            if (sxm_goes_on(run) && !run->is_cut) return sxm_report_no_text(run);
            sizing.attempt.failures++;
            break;
        }
    }
    return sxm_settle_for_nearest(production, &sizing);
}
