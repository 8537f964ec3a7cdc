// From the flow diagram to the steps of 1.3. Only the steps that do something get a number.
#pragma once
#include "diagram.h"

// The first step that does something in the text of a label's definition, or NULL if it has none.
static sxm_draft *sxm_first_in_definition(const sxm_draft *label) {
    sxm_draft *first = label->next;
    while (first && !sxm_is_real(first)) first = first->next;
    return first && !first->is_kept ? first : NULL;
}

// A label moves to its definition's first step. If it leads elsewhere, it stays as a jump.
static void sxm_place_labels(const sxm_diagram *diagram) {
    sxm_forget_shortcuts(diagram);
    for (sxm_draft *step = diagram->first; step; step = step->next)
        step->is_kept = step->label != SXM_NO_ENTRY;

    for (sxm_draft *label = diagram->first; label; label = label->next) {
        if (!label->is_kept) continue;
        // Listings give numbers to the steps that have no name, so a number is not kept as a name.
        if (sxm_is_number(sxm_spelling(diagram->pool, label->label))) label->label = SXM_NO_ENTRY;
        sxm_draft *first = sxm_first_in_definition(label);
        if (first && sxm_real_step(label->exits[SXM_AT]) == first) {
            first->label = label->label;
            label->is_kept = false;
        }
    }
}

// Returns the number of steps, with False and True.
static uint16_t sxm_number_steps(const sxm_diagram *diagram) {
    uint16_t count = SXM_FIRST_STEP;
    for (sxm_draft *draft = diagram->first; draft; draft = draft->next) {
        if (!sxm_is_real(draft)) continue;
        if (count == UINT16_MAX) {
            diagram->source->token = draft->offset;
            sxm_too_large(diagram->source, "65,535 steps");
            break;
        }
        draft->number = count++;
    }
    return count;
}

// The step that lies this way. The AF of one that cannot fail is stored as False.
static uint16_t sxm_number_at(const sxm_draft *draft, sxm_way way) {
    return draft->exits[way] ? sxm_real_step(draft->exits[way])->number : (uint16_t)SXM_FALSE;
}

// Returns the steps, or NULL after a fault.
static const sxm_step *sxm_make_steps(const sxm_diagram *diagram, uint16_t *count) {
    sxm_place_labels(diagram);
    *count = sxm_number_steps(diagram);
    sxm_step *steps = (sxm_step *)sxm_take_lasting(diagram->source, *count, sizeof *steps);
    if (!steps) return NULL;

    steps[SXM_FALSE].function = SXM_FALSE;
    steps[SXM_TRUE].function = SXM_TRUE;
    for (const sxm_draft *draft = diagram->first; draft; draft = draft->next) {
        if (!sxm_is_real(draft)) continue;
        sxm_step *step = &steps[draft->number];
        step->function = draft->function;
        step->flag = draft->flag;
        step->data = sxm_is_call(draft->function) ? sxm_number_at(draft, SXM_CALLED) : draft->data;
        step->if_true = sxm_number_at(draft, SXM_AT);
        step->if_false = sxm_number_at(draft, SXM_AF);
        step->label = draft->label;
    }
    return steps;
}
