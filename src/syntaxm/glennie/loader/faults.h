// The faults of a whole program, each with the path that leads to it: a name that is not defined, a
// circular definition, and an iteration that never ends.
#pragma once
#include "circularity.h"

static void sxm_put_label(const sxm_diagram *diagram, lib_output *out, const char *joint,
                          const sxm_draft *label) {
    lib_print(out, "%s<%s>", joint, sxm_spelling(diagram->pool, label->label));
}

// ---- Names that are not defined

static void sxm_report_undefined(const sxm_diagram *diagram, const sxm_draft *use,
                                 const sxm_draft *label, const sxm_draft *user) {
    lib_first_fault *fault = &diagram->source->fault;
    lib_output message = lib_message(fault->error);
    lib_fail_at(fault, LIB_INVALID, use->offset, "<%s> is not defined; define it or mend the name",
                sxm_spelling(diagram->pool, label->label));
    for (const char *joint = ". It is used by "; user; user = user->link.first_user) {
        sxm_put_label(diagram, &message, joint, user);
        joint = ", used by ";
    }
}

static void sxm_check_defined(const sxm_diagram *diagram) {
    const sxm_draft *definition = NULL;
    for (const sxm_draft *step = diagram->first; step; step = step->next) {
        if (step->label) definition = step;

        // A label is named by a call, or by the jump that an exit after -> has become.
        const sxm_draft *target = step->exits[sxm_is_call(step->function) ? SXM_CALLED : SXM_AT];
        if (target->label && !sxm_is_defined(target)) {
            sxm_report_undefined(diagram, step, target, definition);
            return;
        }
    }
}

// ---- Circles

static void sxm_report_circular_definition(const sxm_diagram *diagram, const sxm_draft *last,
                                           const sxm_draft *label) {
    lib_first_fault *fault = &diagram->source->fault;
    lib_output message = lib_message(fault->error);
    lib_fail_at(fault, LIB_INVALID, last->offset,
                "circular definition, with nothing read on the way: ");
    sxm_put_label(diagram, &message, "", label);
    const sxm_draft *step = label;
    do {
        step = sxm_next_on_path(step);
        if (step->label) sxm_put_label(diagram, &message, " -> ", step);
    } while (step != label);
    lib_put_string(&message, "; write <a> ::= <a> x | y as <a> ::= y { x }"); // as 1.6 does
}

static const sxm_draft *sxm_definition_of(const sxm_diagram *diagram, const sxm_draft *member) {
    const sxm_draft *definition = diagram->first;
    for (const sxm_draft *step = diagram->first; step != member; step = step->next) {
        if (step->label) definition = step;
    }
    return definition;
}

// Names the recognizers by which `step`, which can be empty, matches nothing.
static void sxm_put_empty_path(const sxm_diagram *diagram, lib_output *out, const sxm_draft *step) {
    while (step->function != SXM_TRUE) {
        LIB_ASSERT(step->can_be_empty);
        if (step->label) sxm_put_label(diagram, out, " -> ", step);
        if (!sxm_is_empty_this_way(step, SXM_AT)) {
            step = step->exits[SXM_AF];
        } else {
            step = step->exits[sxm_is_call(step->function) ? SXM_CALLED : SXM_AT];
        }
    }
}

// `recognizer` is one in the iteration that has matched nothing, or NULL.
static void sxm_report_endless_iteration(const sxm_diagram *diagram, const sxm_draft *first,
                                         const sxm_draft *recognizer) {
    lib_first_fault *fault = &diagram->source->fault;
    lib_output message = lib_message(fault->error);
    lib_fail_at(fault, LIB_INVALID, first->offset,
                "this iteration can match nothing, and so never end: ");
    sxm_put_label(diagram, &message, "", sxm_definition_of(diagram, first));
    if (recognizer) sxm_put_empty_path(diagram, &message, recognizer);
    lib_put_string(&message, "; make each of its alternatives read something");
}

// A circle that passes no label lies within one iteration.
static void sxm_check_circularity(sxm_diagram *diagram) {
    const sxm_draft *last = sxm_find_circle(diagram);
    if (!last) return;

    const sxm_draft *first = sxm_next_on_path(last), *step = first;
    const sxm_draft *empty_recognizer = NULL;
    do {
        if (step->label) {
            sxm_report_circular_definition(diagram, last, step);
            return;
        }
        if (!empty_recognizer && sxm_way_taken(step) == SXM_AT)
            empty_recognizer = step->exits[SXM_CALLED];
        step = sxm_next_on_path(step);
    } while (step != first);
    sxm_report_endless_iteration(diagram, first, empty_recognizer);
}
