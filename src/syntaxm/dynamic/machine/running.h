// Setting the machine up for a job, and running it from the first definition to a text.
#pragma once
#include "evaluator.h"

// Frees what the generator's last job left in its arena.
static lib_arena *sxm_start_job(sxm_generator *generator) {
    lib_arena *arena = &generator->arena;
    lib_release(arena, generator->floor);
    lib_release_scratch(arena, generator->ceiling);
    arena->exhausted = false;
    return arena;
}

// For an evaluation that is all zeros. A budget of 0 steps is none.
static void sxm_open_evaluation(sxm_evaluation *run, const sxm_viewpoint *viewpoint,
                                const sxm_definition *definition, lib_arena *arena, uint64_t steps,
                                lib_error *error) {
    run->viewpoint = viewpoint;
    run->definition = definition;
    run->arena = arena;
    run->step_limit = steps ? steps : UINT64_MAX;
    run->failure.error = error;
    run->failure.text = definition->text;
}

// The definitions with = at the margin, if they are used, are like a `where rec` around the first
// one. The loop meets the last first, and puts each in front, so they are evaluated as written.
static void sxm_bind_globals(sxm_evaluation *run) {
    const sxm_definition *definition = run->definition;
    if (definition->global_count == 0) return;
    run->globals = LIB_TAKE(run->arena, const sxm_datum *, (size_t)definition->global_count);
    for (const sxm_expression *it = definition->newest; it && run->globals; it = it->older) {
        if (!it->is_global || !it->uses) continue;
        sxm_queue queue = sxm_start_queue(run);
        run->globals[it->number] = sxm_delay(run, sxm_body_of(it), NULL, &queue);
    }
}

// Starts afresh at the first definition, with a wish and a tally that are all zeros.
static void sxm_start_evaluation(sxm_evaluation *run, bool is_lazy) {
    lib_fill(&run->now, 0, sizeof run->now);
    run->now.is_lazy = is_lazy;
    run->now.control = run->definition->start;
    run->retreat = NULL;
    run->spare_frames = NULL;
    run->is_cut = false;
    sxm_bind_globals(run);
}

// The next value of the first definition, as a text that may be SXM_TOO_LONG; or NULL.
static const sxm_datum *sxm_next_text(sxm_evaluation *run) {
    const sxm_datum *value = sxm_next_value(run);
    if (!value) return NULL;
    value = sxm_as_text(run, value);
    if (!sxm_stands_for_text(value)) {
        sxm_blame(run, run->definition->start,
                  "the first definition must give a text; "
                  "has it a parameter, or does a function lack an argument?");
    }
    return sxm_goes_on(run) ? value : NULL;
}
