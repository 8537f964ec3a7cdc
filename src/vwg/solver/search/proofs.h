// Keeping how each answer was found, when a forest is wanted.
#pragma once
#include "queries.h"

// A short value of a sort, as a plain list of marks.
static const vwg_datum *vwg_example_of(vwg_solver *solver, const vwg_sort *sort) {
    vwg_data *data = &solver->data;
    vwg_pile *pending = &data->narrower.pending;
    data->row.count = pending->count = 0;
    vwg_pile_address(data->budget, pending, sort);
    for (; pending->count && vwg_is_within(data->budget); data->budget->steps++) {
        sort = (const vwg_sort *)vwg_address_at(pending, pending->count - 1);
        pending->count--;
        if (sort->datum) {
            vwg_pile_address(data->budget, &data->row, sort->datum);
        } else if (sort->element && !sort->may_be_empty) {
            vwg_pile_address(data->budget, pending, sort->element);
        } else if (sort->simplest) {
            for (size_t i = sort->simplest->length; i-- > 0;)
                vwg_pile_address(data->budget, pending, sort->simplest->sorts[i]);
        }
    }
    return vwg_datum_of(data, NULL, (const vwg_datum *const *)data->row.items, data->row.count,
                        NULL);
}

// A metanotion that nothing has bound could have any value. One is shown, and the rest are missed.
static void vwg_fill_with_examples(vwg_solver *solver, vwg_try *it, const vwg_template *whole) {
    for (size_t i = 0; whole->slots & ~it->slots.known && i < whole->terms->size; i++) {
        const vwg_term *term = &whole->terms[i];
        if (term->role == VWG_MARK_TERM || term->role == VWG_NODE_TERM ||
            vwg_is_slot_known(&it->slots, term))
            continue;
        vwg_fill_slot(&it->slots, term, vwg_example_of(solver, term->sort));
        solver->may_lack_trees = true;
    }
}

// Adds the values of the pattern's macros to those of its parameters.
static void vwg_spell_macros(vwg_solver *solver, vwg_try *it, const vwg_datum **values) {
    const vwg_pattern *pattern = solver->frame->query->pattern;
    const vwg_clause *clause = it->clause;
    for (size_t i = 0; clause->rule && i < clause->rule->source->variable_count; i++)
        vwg_fill_with_examples(solver, it, clause->bindings[i]);
    for (size_t i = pattern->parameter_count; i < pattern->variable_count; i++) {
        vwg_fill_with_examples(solver, it, clause->head[i]);
        values[i] = vwg_build(&solver->fitter, clause->head[i], &it->slots);
    }
}

static void vwg_note_taken(vwg_solver *solver, vwg_try *it, const vwg_answer *answer) {
    vwg_taken *taken = VWG_ONE_SCRATCH(&solver->budget, vwg_taken);
    if (!taken) return;
    taken->earlier = it->taken;
    taken->answer = answer;
    taken->member = it->member;
    it->taken = taken;
}

static void vwg_add_proof(vwg_solver *solver, const vwg_try *it, vwg_answer *answer) {
    vwg_budget *budget = &solver->budget;
    const vwg_frame *frame = solver->frame;
    const vwg_clause *clause = it->clause;
    if (frame->phase == VWG_TRYING_A_GUESS) { // the guess is no step of the derivation
        answer->proofs = it->taken->answer->proofs;
        return;
    }

    vwg_proof *proof = VWG_LASTING(budget, vwg_proof, 1);
    const vwg_answer **children = VWG_LASTING(budget, const vwg_answer *, clause->member_count);
    uint32_t *places = VWG_LASTING(budget, uint32_t, clause->text_count + 1);
    const vwg_datum *const *values = vwg_keep_values(solver, it);
    if (!proof || !children || !places || !values) return;
    for (const vwg_taken *taken = it->taken; taken; taken = taken->earlier)
        children[taken->member] = taken->answer;
    for (size_t i = 0; clause->text_count && i <= clause->text_count; i++)
        places[i] = vwg_place_in(frame, it, i);

    proof->pattern = frame->query->pattern;
    proof->clause = clause;
    proof->answer = answer;
    proof->children = children;
    proof->values = values;
    proof->places = places;
    proof->age = ++solver->proof_count;

    // The first proof stays first: it is the one that leads to no cycle.
    vwg_proof **link = answer->proofs ? &answer->proofs->next : &answer->proofs;
    proof->next = *link;
    *link = proof;
}
