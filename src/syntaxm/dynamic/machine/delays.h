// Delayed values. An operand, an auxiliary definition or a component is bound first and worked out
// afterwards: its cell holds the expression and its environment, and later the result too. So a
// `where rec` can bind values that refer to each other (5.3).
//
// Each also joins the list of pending operands. Normal evaluation (6.2.1) empties that list before
// any other step. Lazy evaluation works a value out when it is first needed.
#pragma once
#include "errors.h"
#include "store.h"

typedef enum sxm_progress { SXM_WAITING, SXM_IN_PROGRESS, SXM_WORKED_OUT } sxm_progress;

// The only kind of value that changes.
typedef struct sxm_delayed {
    sxm_datum datum;
    const sxm_datum *result; // once it is SXM_WORKED_OUT
} sxm_delayed;

typedef struct sxm_pending {
    sxm_delayed *delayed;
    struct sxm_pending *later;
} sxm_pending;

// What a retreat must undo.
typedef struct sxm_change {
    const struct sxm_change *earlier;
    sxm_delayed *delayed;
    int32_t progress; // as it was
} sxm_change;

// Cells hold all values as const. This one was made in the arena, so it may be written.
LIB_INLINE sxm_delayed *sxm_as_delayed(const sxm_datum *datum) {
    LIB_ASSERT(datum->type == SXM_DELAYED);
    union {
        const sxm_datum *datum;
        sxm_delayed *delayed;
    } same;
    same.datum = datum;
    return same.delayed;
}

LIB_INLINE bool sxm_is_waiting(const sxm_datum *datum) {
    return datum->type == SXM_DELAYED && datum->number == SXM_WAITING;
}

// The result of a delayed value that has been worked out; otherwise the same value.
LIB_INLINE const sxm_datum *sxm_known(const sxm_datum *datum) {
    bool has_result = datum->type == SXM_DELAYED && datum->number == SXM_WORKED_OUT;
    return has_result ? sxm_as_delayed(datum)->result : datum;
}

LIB_INLINE void sxm_set_progress(sxm_evaluation *run, sxm_delayed *delayed, sxm_progress progress) {
    if (sxm_outlives_retreat(run, delayed)) {
        sxm_change *change = (sxm_change *)sxm_claim(run, sizeof *change);
        if (!change) return;
        change->earlier = run->now.trail;
        change->delayed = delayed;
        change->progress = delayed->datum.number;
        run->now.trail = change;
    }
    delayed->datum.number = (int32_t)progress;
}

// ---- Delaying

// Where the next operand joins the pending list: after those of this step, and before all older.
typedef struct sxm_queue {
    sxm_pending **end;
} sxm_queue;

LIB_INLINE sxm_queue sxm_start_queue(sxm_evaluation *run) {
    sxm_queue queue = {&run->now.pending};
    return queue;
}

// A delayed value, which joins the queue unless that is NULL.
static const sxm_datum *sxm_new_delayed(sxm_evaluation *run, const sxm_expression *it,
                                        const sxm_datum *environment, sxm_queue *queue) {
    sxm_delayed *delayed = (sxm_delayed *)sxm_claim(run, sizeof *delayed);
    if (!delayed) return &sxm_emptystring;
    delayed->datum.type = SXM_DELAYED;
    delayed->datum.number = SXM_WAITING;
    delayed->datum.a.expression = it;
    delayed->datum.b = environment;

    sxm_pending *pending = queue ? (sxm_pending *)sxm_claim(run, sizeof *pending) : NULL;
    if (pending) {
        pending->delayed = delayed;
        pending->later = *queue->end;
        *queue->end = pending;
        queue->end = &pending->later;
    }
    return &delayed->datum;
}

// What to bind for an operand. One that needs no work is not delayed.
static const sxm_datum *sxm_delay(sxm_evaluation *run, const sxm_expression *it,
                                  const sxm_datum *environment, sxm_queue *queue) {
    if (it->form == SXM_CONSTANT) return it->is.constant;
    if (it->form == SXM_LAMBDA) return sxm_closure(run, it, environment);
    if (it->form == SXM_VARIABLE && !(run->watches_uses && it->may_break)) {
        // In a `where rec`, the cell may be one that has yet to be filled.
        const sxm_datum *cell = sxm_down(environment, it->number);
        if (cell && sxm_head_of(cell)) return sxm_head_of(cell);
    }

    // Lazy evaluation goes through the pending operands only to see that each has some value.
    bool is_sure_of_value = it->is_context_free && it->least != SXM_NEVER;
    if (run->now.is_lazy && is_sure_of_value) return sxm_new_delayed(run, it, environment, NULL);
    return sxm_new_delayed(run, it, environment, queue);
}

// A definition with -> has no cell, as it is produced afresh at each use.
LIB_INLINE bool sxm_has_cell(const sxm_expression *member) {
    return member->form == SXM_COMPONENT || member->is_shared;
}

// The list of the values of a series of definitions or components, before `rest`. If they are
// recursive, that list is their own environment.
static const sxm_datum *sxm_delay_series(sxm_evaluation *run, const sxm_expression *series,
                                         const sxm_datum *rest, bool is_recursive) {
    size_t count = 0;
    for (const sxm_expression *it = series; it; it = it->b) {
        if (sxm_has_cell(it)) count++;
    }
    sxm_datum *cells = count ? sxm_new_cells(run, count, rest) : NULL;
    if (!cells) return rest;

    const sxm_datum *environment = is_recursive ? cells : run->now.environment;
    sxm_queue queue = sxm_start_queue(run);
    sxm_datum *cell = cells;
    for (const sxm_expression *it = series; it; it = it->b) {
        if (!sxm_has_cell(it)) continue;
        cell->a.datum = sxm_delay(run, sxm_body_of(it), environment, &queue);
        cell++;
    }
    return cells;
}

// ---- Working out

// Turns to the expression of a value that is waiting. Returns the frame for its result, or NULL.
static sxm_dump *sxm_start_delayed(sxm_evaluation *run, const sxm_datum *datum) {
    LIB_ASSERT(sxm_is_waiting(datum));
    sxm_set_progress(run, sxm_as_delayed(datum), SXM_IN_PROGRESS);
    sxm_dump *frame = sxm_push_frame(run, SXM_AFTER_DELAYED, NULL, datum);
    run->now.control = sxm_source_of(datum);
    run->now.environment = sxm_environment_of(datum);
    return frame;
}

// All later uses share this result.
LIB_INLINE void sxm_finish_delayed(sxm_evaluation *run, const sxm_datum *datum,
                                   const sxm_datum *result) {
    sxm_delayed *delayed = sxm_as_delayed(datum);
    LIB_ASSERT(datum->number == SXM_IN_PROGRESS);
    delayed->result = result;
    sxm_set_progress(run, delayed, SXM_WORKED_OUT);
}

// Goes on with the value of a cell, and works that out first if need be.
LIB_INLINE void sxm_force(sxm_evaluation *run, const sxm_datum *datum) {
    datum = sxm_known(datum);
    if (datum->type != SXM_DELAYED) {
        sxm_give(run, datum);
    } else if (datum->number == SXM_IN_PROGRESS) {
        sxm_blame(run, sxm_source_of(datum),
                  "this value is needed in order to work itself out; "
                  "only a function, a list or an object can hold itself");
    } else {
        sxm_dump *frame = sxm_start_delayed(run, datum);
        if (frame) run->viewpoint->enter_operand(run, frame, sxm_source_of(datum));
    }
}

// Puts the step in hand aside, so that a value can be worked out first. Under normal evaluation the
// pending operands go with it, or they would push in front. Returns the frame, or NULL.
static sxm_dump *sxm_step_aside(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    sxm_dump *frame = sxm_push_frame(run, SXM_AFTER_ASIDE, now->control, now->value);
    if (frame) frame->pending = now->pending;
    if (!now->is_lazy) now->pending = NULL;
    return frame;
}

LIB_INLINE void sxm_step_back(sxm_evaluation *run, const sxm_dump *frame) {
    sxm_registers *now = &run->now;
    LIB_ASSERT(frame->kind == SXM_AFTER_ASIDE && (now->is_lazy || !now->pending));
    now->control = frame->expression;
    now->value = frame->value;
    if (!now->is_lazy) now->pending = frame->pending;
}
