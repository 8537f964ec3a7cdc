// A definition as a production system (6.2): attempts at one text, until it has the size wanted.
#pragma once
#include "../search/enumeration.h"
#include "producing.h"

enum { SXM_MOST_MISSES = 48 };
#define SXM_PROOF_STEPS 300000

// All that settles the outcome of an attempt.
typedef struct sxm_attempt {
    uint32_t number, failures;
    int32_t aim;
} sxm_attempt;

typedef struct sxm_production {
    sxm_producer *producer;
    sxm_evaluation *run; // the producer's
    const sxm_request *request;
    unsigned char *bottom;
    uint64_t budget;
    bool may_miss; // another attempt can follow
    sxm_text text;
} sxm_production;

LIB_INLINE uint64_t sxm_mix(uint64_t bits) {
    bits = (bits ^ bits >> 31) * 0x9E3779B97F4A7C15u;
    return (bits ^ bits >> 29) * 0xD1B54A32D192ED03u;
}

// A quick attempt gives up early. After each failure the other kind follows, with more patience.
static const sxm_datum *sxm_produce(sxm_production *production, const sxm_attempt *attempt) {
    sxm_producer *producer = production->producer;
    sxm_evaluation *run = production->run;
    const sxm_request *request = production->request;
    uint32_t doublings = attempt->failures / 2 < 24 ? attempt->failures / 2 : 24;
    uint64_t allowance =
        (100000 + 400 * (uint64_t)(request->choices ? request->choice_count : (size_t)attempt->aim))
        << doublings;
    allowance += run->steps;
    run->step_limit = allowance < production->budget ? allowance : production->budget;
    producer->random = sxm_mix(sxm_mix(request->seed + 1) + attempt->number);
    // An integer may set the length, so after some misses small ones get their chance.
    producer->scales = attempt->number < 8 || !request->size ? 1 : 12;
    producer->is_quick = attempt->failures % 2 == 0;
    producer->steers = request->choices && attempt->failures < 2;
    producer->most_detours = producer->is_quick ? 2 : doublings < 12 ? 8u << doublings : 60000;
    producer->aim = request->size ? attempt->aim : attempt->aim >> sxm_random(producer, 7);
    lib_release(run->arena, production->bottom);
    // Growth is forced only up to a quarter short of the limit.
    int32_t limit = producer->aim +
                    (request->size ? producer->aim / 4
                                   : sxm_smaller(run->definition->start->least, SXM_ENDLESS / 2));
    return sxm_produce_text(producer, limit, request->size != 0);
}

// Draws one of the faults that the last text had a chance for, and one of those chances.
static bool sxm_plan_fault(sxm_producer *producer) {
    uint32_t count = 0;
    for (const sxm_expression *it = producer->run.definition->newest; it; it = it->older) {
        if (!producer->chances[it->serial] || sxm_random(producer, ++count)) continue;
        producer->wanted_fault = it;
        producer->wanted_chance = 1 + sxm_random(producer, producer->chances[it->serial]);
    }
    return count != 0;
}

static void sxm_describe_fault(sxm_production *production) {
    const sxm_evaluation *run = production->run;
    const sxm_expression *fault = sxm_fault_made(production->producer);
    lib_error *report = &production->text.fault;
    lib_locate(report, run->definition->text,
               (fault->in_library ? run->definition->start : fault)->offset);
    unsigned line = report->line;
    if (fault->form == SXM_FAULT) {
        lib_fail(report, LIB_REJECTED, "%s", fault->is.constant->a.bytes);
    } else if (fault->form == SXM_CONDITIONAL) {
        lib_fail(report, LIB_REJECTED,
                 fault->in_library ? "this value is not new"
                                   : "the condition on line %u of the definition fails",
                 line);
    } else {
        lib_fail(report, LIB_REJECTED, "%.*s, on line %u of the definition, must not vary",
                 (int)fault->is.name->key.length, (const char *)fault->is.name->key.bytes, line);
    }
    lib_locate(report, production->text.text, run->mark_at);
}

// A condition that was broken as it stands may yet give a text that can be had in another way.
static bool sxm_proves_faulty(sxm_production *production) {
    sxm_evaluation *run = production->run;
    sxm_searcher *proof = sxm_new_searcher(run->definition, run->arena, SXM_PROOF_STEPS, NULL);
    unsigned char *top = run->arena->top;
    if (!proof) return false;
    lib_status status = sxm_search_language(proof, production->text.text, production->text.length);
    lib_release_scratch(run->arena, top);
    run->steps += proof->run.steps;
    // A long text is past proof. Only a value that is written, and not passed on, is trusted then.
    const sxm_expression *fault = sxm_fault_made(production->producer);
    if (status != LIB_OUT_OF_STEPS || fault->form == SXM_CONDITIONAL ||
        fault->link.binder->is_passed_on)
        return status == LIB_REJECTED;
    return lib_add_to_message(&production->text.fault, " (unproved)", sizeof " (unproved)" - 1);
}

// Returns the length of the text, or -1 if there is none, or -2 if it lacks the fault wanted. A
// faulty text is made twice: first to see where there is a chance for one.
static int32_t sxm_try(sxm_production *production, const sxm_attempt *attempt) {
    sxm_producer *producer = production->producer;
    sxm_evaluation *run = production->run;
    producer->wanted_fault = NULL;
    const sxm_datum *text = sxm_produce(production, attempt);
    if (text && producer->chances && !sxm_plan_fault(producer)) return -2;
    if (text && producer->chances && (text = sxm_produce(production, attempt)) == NULL) return -2;
    size_t size = production->request->size;
    production->text.text = NULL;
    // One that is far too long is not worth finishing, or writing out.
    if (!text)
        return size && run->steps > run->step_limit && (uint32_t)sxm_spent(producer) / 4 > size &&
                       attempt->aim > 1
                   ? SXM_ENDLESS
                   : -1;
    if (text->type == SXM_TOO_LONG ||
        (size && production->may_miss && (uint32_t)text->number / 4 > size))
        return text->number;
    production->text.text = sxm_flatten(run, text);
    production->text.length = (size_t)text->number;
    if (!production->text.text) return -1;
    if (!producer->chances) return text->number;
    if (run->mark_count != 1) return -2;
    sxm_describe_fault(production);
    return run->definition->has_faults || sxm_proves_faulty(production) ? text->number : -2;
}

// How far a length is from the size, as a ratio in 16ths.
static uint32_t sxm_miss(uint32_t length, uint32_t size) {
    uint32_t large = length > size ? length : size, small = length > size ? size : length;
    while (large >> 27) large /= 2, small /= 2;
    return small ? (large * 16 + small - 1) / small : large * 32;
}

// Corrects the aim by the ratio of the miss, within a bound that shrinks whenever it overshoots.
static int32_t sxm_correct_aim(int32_t aim, uint32_t miss, bool is_short, uint32_t bound) {
    uint32_t factor = miss < bound ? miss : bound;
    return (int32_t)((uint64_t)aim * (is_short ? factor * 16 : 4096 / factor) >> 8) + is_short;
}

static bool sxm_must_stop(const sxm_production *production) {
    const sxm_evaluation *run = production->run;
    return run->failure.status || run->arena->exhausted || run->steps > production->budget;
}

static lib_status sxm_settle_text(sxm_production *production) {
    sxm_evaluation *run = production->run;
    uint32_t size = (uint32_t)production->request->size, least_miss = UINT32_MAX, bound = 64,
             misses = 0;
    sxm_attempt attempt = {0, 0, size ? (int32_t)size : 4096}, best = attempt;
    bool was_short = false;
    for (production->may_miss = true; misses < SXM_MOST_MISSES; attempt.number++) {
        int32_t length = sxm_try(production, &attempt);
        if (sxm_must_stop(production)) return sxm_why_stopped(run);
        if (length == -1 && sxm_goes_on(run) && !run->is_cut) {
            lib_fail_plain(run->failure.error, LIB_REJECTED,
                           "there is no text: every way is blind or endless");
            lib_locate(run->failure.error, run->definition->text, run->definition->start->offset);
            return LIB_REJECTED;
        }
        attempt.failures += length == -1;
        misses += length >= 0 || (length == -2 && attempt.number % 4 == 0);
        if (length < 0) continue;
        uint32_t miss = size                    ? sxm_miss((uint32_t)length, size)
                        : production->text.text ? 16
                                                : UINT32_MAX;
        if (miss <= (misses < 4 ? 22u : 32u)) return LIB_OK;
        if (miss < least_miss && length < SXM_ENDLESS) best = attempt, least_miss = miss;
        bool is_short = (uint32_t)length < size;
        if (misses > 1 && is_short != was_short) bound = 17 + (bound - 16) / 2;
        was_short = is_short;
        // A language that has no longer texts would otherwise raise the aim without end.
        attempt.aim =
            sxm_smaller(sxm_correct_aim(attempt.aim, miss, is_short, bound),
                        size && size < SXM_ENDLESS / 64 ? 32 * (int32_t)size : SXM_ENDLESS / 2);
    }
    production->may_miss = false;
    if (least_miss != UINT32_MAX && sxm_try(production, &best) >= 0 && production->text.text)
        return LIB_OK;
    if (sxm_must_stop(production)) return sxm_why_stopped(run);
    return lib_fail_plain(run->failure.error, LIB_LIMIT,
                          production->producer->chances
                              ? "no text was sure to be faulty; write a fault alternative"
                              : "the text is too long");
}

// Turns the decisions into bytes for sxm_read_choice.
static void sxm_keep_choices(sxm_generator *generator, const sxm_producer *producer,
                             sxm_text *text) {
    uint8_t *bytes = (uint8_t *)lib_take(producer->run.arena, (size_t)sxm_count_decisions(producer),
                                         sizeof(uint32_t));
    for (uint32_t i = 0; bytes && i < sxm_count_decisions(producer); i++) {
        const sxm_decision *decision = &producer->log[i];
        unsigned bits = 0;
        while (bits < 32 && (decision->count - 1) >> bits) bits += 8;
        while (bits) bytes[text->choice_count++] = (uint8_t)(decision->index >> (bits -= 8));
        if (decision->alternative) generator->used[decision->alternative->serial] = true;
    }
    text->choices = bytes;
}

LIB_API const sxm_text *sxm_generate(sxm_generator *generator, const sxm_request *request,
                                     lib_error *error) {
    sxm_producer *producer = sxm_new_producer(generator, request->steps, error);
    if (!producer) return NULL;
    sxm_evaluation *run = &producer->run;
    if (sxm_is_too_long(request->size) ||
        (request->choices && (request->size || request->faulty))) {
        lib_fail_plain(error, LIB_INVALID,
                       "a size must be under 256 MiB; choices allow no size or fault");
        return NULL;
    }
    if (request->faulty && run->definition->start->is_plain && !run->definition->has_faults) {
        lib_fail_plain(error, LIB_REJECTED, "there is no context condition to break");
        return NULL;
    }
    sxm_production *production = LIB_TAKE(run->arena, sxm_production, 1);
    if (request->faulty)
        producer->chances =
            LIB_TAKE(run->arena, uint32_t, (size_t)run->definition->expression_count);
    if (production && !run->arena->exhausted) {
        production->producer = producer;
        production->run = run;
        production->request = request;
        production->bottom = run->arena->bottom;
        production->budget = run->step_limit;
        producer->choices = request->choices;
        producer->choice_count = request->choice_count;
        producer->records = request->records && !request->faulty;
        if (sxm_settle_text(production)) return NULL;
        if (producer->records) sxm_keep_choices(generator, producer, &production->text);
        if (!run->arena->exhausted) return &production->text;
    }
    lib_fail_memory(error);
    return NULL;
}

LIB_API bool sxm_unused(const sxm_generator *generator, size_t *cursor, lib_error *place) {
    const sxm_definition *definition = generator->definition;
    const sxm_expression *first = NULL;
    for (const sxm_expression *choice = definition->newest; choice; choice = choice->older) {
        for (const sxm_expression *it =
                 choice->form == SXM_CHOICE && !choice->in_library ? choice->a : NULL;
             it; it = it->b) {
            bool is_due = !generator->used[it->serial] && it->a->form != SXM_FAULT &&
                          it->a->form != SXM_BLIND_ALLEY && it->offset >= *cursor;
            if (is_due && (!first || it->offset < first->offset)) first = it;
        }
    }
    if (!first) return false;
    *cursor = first->offset + 1;
    lib_fail_plain(place, LIB_OK, "this alternative was never used");
    lib_locate(place, definition->text, first->offset);
    return true;
}
