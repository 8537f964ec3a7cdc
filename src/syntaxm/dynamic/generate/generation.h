// Serves a request for one text: checks it, sets up the production, and keeps its records.
#pragma once
#include "records.h"
#include "sizing.h"

static lib_status sxm_check_request(const sxm_definition *definition, const sxm_request *request,
                                    lib_error *error) {
    if (sxm_is_too_long(request->size))
        return lib_fail_plain(error, LIB_INVALID, "a size must be under 256 MiB");
    if (request->choices && (request->size || request->faulty)) {
        return lib_fail_plain(
            error, LIB_INVALID,
            "choices settle the whole text, so ask for no size or fault with them");
    }
    if (request->faulty && definition->start->is_context_free && !definition->has_faults) {
        return lib_fail_plain(error, LIB_REJECTED,
                              "there is no context condition to break, as the definition is "
                              "context-free; write a fault alternative");
    }
    return LIB_OK;
}

// Returns NULL if memory has run out.
static sxm_production *sxm_new_production(sxm_producer *producer, const sxm_request *request) {
    sxm_evaluation *run = &producer->run;
    sxm_production *production = LIB_TAKE(run->arena, sxm_production, 1);
    if (request->faulty) {
        size_t count = (size_t)run->definition->expression_count;
        producer->chances = LIB_TAKE(run->arena, uint32_t, count);
    }
    if (!production || run->arena->exhausted) return NULL;

    producer->choices = request->choices;
    producer->choice_count = request->choice_count;
    producer->records = request->records && !request->faulty;
    production->producer = producer;
    production->run = run;
    production->request = request;
    production->bottom = run->arena->bottom;
    production->budget = run->step_limit;
    return production;
}

LIB_API const sxm_text *sxm_generate(sxm_generator *generator, const sxm_request *request,
                                     lib_error *error) {
    sxm_producer *producer = sxm_new_producer(generator, request->steps, error);
    if (!producer || sxm_check_request(generator->definition, request, error) != LIB_OK)
        return NULL;

    sxm_production *production = sxm_new_production(producer, request);
    if (production) {
        if (sxm_settle_text(production) != LIB_OK) return NULL;
        if (producer->records) sxm_keep_choices(generator, producer, &production->text);
    }
    if (production && !generator->arena.exhausted) return &production->text;
    lib_fail_memory(error);
    return NULL;
}
