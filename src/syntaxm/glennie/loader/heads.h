// The head of an alternative: how every string that it matches must begin. ordering.h needs that.
//
// A head lists the steps that the alternative cannot do without. A call comes before what it reads,
// and whatever a recognizer reads after its first choice is one unknown symbol. So with
// <n> ::= [1-9] { [0-9] }, the alternative 'go' <n> ';' has this head:
//
//     | g | o | <n> | [1-9] | unknown | ; |
//                 +-------------------^ end
#pragma once
#include "diagram.h"

// Beyond these limits we give no warning.
enum { SXM_LONGEST_HEAD = 24, SXM_DEEPEST_HEAD = 12, SXM_MOST_TRIAL_STEPS = 400 };

typedef struct sxm_head_symbol {
    const sxm_draft *step; // a comparator or a call; NULL for something unknown
    uint32_t code;         // of a chain: which of its characters this is
    uint8_t end;           // of a call: the first symbol after what it reads
} sxm_head_symbol;

// A push-down list for walking through recognizers.
typedef struct sxm_head_calls {
    const sxm_draft *steps[SXM_DEEPEST_HEAD];
    uint8_t starts[SXM_DEEPEST_HEAD]; // where in the head each was made
    uint8_t depth;
} sxm_head_calls;

typedef struct sxm_head {
    sxm_head_symbol symbols[SXM_LONGEST_HEAD + 1]; // those after the last are unknown
    uint8_t count;
    sxm_head_calls calls;
} sxm_head;

static bool sxm_stands_for_call(const sxm_head_symbol *symbol) {
    return symbol->step && sxm_is_call(symbol->step->function);
}

// Returns the step that is called.
static const sxm_draft *sxm_enter_head_call(sxm_head_calls *calls, const sxm_draft *call,
                                            uint8_t start) {
    LIB_ASSERT(calls->depth < SXM_DEEPEST_HEAD);
    calls->steps[calls->depth] = call;
    calls->starts[calls->depth] = start;
    calls->depth++;
    return call->exits[SXM_CALLED];
}

// Until a call is known to end, it takes all the rest of the head.
static void sxm_add_to_head(sxm_head *head, const sxm_draft *step, uint32_t code) {
    sxm_head_symbol symbol = {step, code, SXM_LONGEST_HEAD};
    if (head->count < SXM_LONGEST_HEAD) head->symbols[head->count++] = symbol;
}

static void sxm_add_comparator_to_head(sxm_head *head, const uint8_t *pool, const sxm_draft *step) {
    if (step->function != SXM_CHAIN) {
        sxm_add_to_head(head, step, 0);
        return;
    }
    sxm_bytes chain = sxm_body(pool, step->data);
    for (size_t at = 0; at < chain.length;)
        sxm_add_to_head(head, step, lib_decode(chain.start, chain.length, &at));
}

// Does the head go on through this step? It does not at an exit, nor at a choice, which is a step
// whose AF leads anywhere but to `failure`.
static bool sxm_is_compulsory(const sxm_head *head, const sxm_draft *step,
                              const sxm_draft *failure) {
    if (sxm_is_exit(step->function)) return false;
    if (sxm_is_call(step->function) && head->calls.depth == SXM_DEEPEST_HEAD) return false;
    return !step->exits[SXM_AF] || sxm_real_step(step->exits[SXM_AF]) == failure;
}

static void sxm_find_head(const sxm_diagram *diagram, const sxm_alternative *alternative,
                          sxm_head *head) {
    lib_fill(head, 0, sizeof *head);
    sxm_head_calls *calls = &head->calls;
    const sxm_draft *step = alternative->body;
    for (unsigned n = 0; n < SXM_MOST_TRIAL_STEPS && head->count < SXM_LONGEST_HEAD; n++) {
        bool is_outermost = calls->depth == 0;
        if (is_outermost && (step == alternative->succeeds || step == alternative->fails)) return;
        const sxm_draft *failure =
            is_outermost ? sxm_real_step(alternative->fails) : &diagram->false_exit;

        if (!sxm_is_compulsory(head, step, failure)) {
            // Go on after the call, of which the rest is unknown unless it has ended.
            if (is_outermost) return;
            if (step->function != SXM_TRUE) sxm_add_to_head(head, NULL, 0);
            calls->depth--;
            head->symbols[calls->starts[calls->depth]].end = head->count;
            step = calls->steps[calls->depth]->exits[SXM_AT];
        } else if (sxm_is_call(step->function)) {
            uint8_t start = head->count;
            sxm_add_to_head(head, step, 0);
            step = sxm_enter_head_call(calls, step, start);
        } else {
            if (sxm_is_comparator(step->function))
                sxm_add_comparator_to_head(head, diagram->pool, step);
            step = step->exits[SXM_AT];
        }
    }
}
