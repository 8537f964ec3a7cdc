// Breaking one context condition while a text is produced. There are three ways:
//
//     fault "why": E                  the alternative is taken, which is otherwise a blind alley
//     if C then E else nullstring     E is produced although C fails
//     x, where x = E                  one use of x is produced afresh, and must differ
//
// Each time that the machine comes to such a place is a chance. The producer names the one to take.
// The text made there is marked, so that its place in the whole can be found.
#pragma once
#include "../machine/delays.h"
#include "../machine/texts.h"
#include "producer.h"

// Counts a chance to make a fault. True if this is the one to take.
static bool sxm_offer_chance(sxm_producer *producer, const sxm_expression *fault) {
    if (!fault->may_break) return false;
    uint32_t *chances = &producer->chances[fault->serial];
    ++*chances;
    // A later chance will do if the one wanted led into a blind alley.
    return fault == producer->wanted_fault && *chances >= producer->wanted_chance &&
           !sxm_fault_made(producer);
}

// Goes on with `body`, which breaks a condition. Its text must differ from `valid`, if given.
static void sxm_make_fault(sxm_evaluation *run, const sxm_expression *fault,
                           const sxm_expression *body, const sxm_datum *valid) {
    sxm_push_frame(run, SXM_FOR_VIEWPOINT, fault, valid);
    run->now.tally.production.fault = fault;
    run->now.control = body;
    run->now.wish.share.must_grow = false;
}

// The body has its value.
static void sxm_mark_fault(sxm_evaluation *run) {
    const sxm_datum *text = sxm_as_text(run, run->now.value);
    const sxm_dump *frame = sxm_pop_frame(run);
    const sxm_expression *fault = frame->expression;
    const sxm_datum *valid = frame->value;

    if (fault->form == SXM_FAULT && !sxm_stands_for_text(text)) {
        sxm_blame(run, fault, "a fault must give a text, so that its place can be reported");
    } else if (!sxm_is_text(text) || (valid && sxm_is_same_text(run, text, valid))) {
        sxm_meet_blind_alley(run);
    } else {
        sxm_give(run, sxm_new_datum(run, SXM_MARKED, text->number, fault, text));
    }
}

// ---- The three ways. Each returns true if it has made the fault.

static bool sxm_take_written_fault(sxm_producer *producer, const sxm_expression *it) {
    if (it->form != SXM_FAULT || !sxm_offer_chance(producer, it)) return false;
    sxm_make_fault(&producer->run, it, it->a, NULL);
    return true;
}

// The top frame waits for the value of the condition.
static bool sxm_pass_guard(sxm_producer *producer, const sxm_expression *conditional) {
    sxm_evaluation *run = &producer->run;
    if (run->now.value->type != SXM_TRUTH) return false;
    bool holds = run->now.value->number != 0;
    if (sxm_branch_for(conditional, holds)->form != SXM_BLIND_ALLEY) return false;
    if (!sxm_offer_chance(producer, conditional)) return false;

    sxm_pop_frame(run);
    sxm_make_fault(run, conditional, sxm_branch_for(conditional, !holds), NULL);
    return true;
}

static bool sxm_vary_use(sxm_producer *producer, const sxm_expression *it) {
    sxm_evaluation *run = &producer->run;
    if (it->form != SXM_VARIABLE && it->form != SXM_GLOBAL) return false;
    // Only a delayed value still has the expression that it came from.
    const sxm_datum *bound = sxm_look_up(run, it), *valid = sxm_known(bound);
    if (bound->type != SXM_DELAYED || !sxm_is_text(valid)) return false;
    if (!sxm_offer_chance(producer, it)) return false;

    // It may be a little longer, so that even the shortest text has others to choose from.
    const int32_t leeway = 8;
    run->now.wish.share.limit = sxm_spent(producer) + valid->number + leeway;
    run->now.environment = sxm_environment_of(bound);
    sxm_make_fault(run, it, sxm_source_of(bound), valid);
    return true;
}
