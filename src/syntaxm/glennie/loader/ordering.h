// The rule of 1.6: an alternative must come before any other that matches a head of its strings.
// In 'b' | 'ba' the first hides the second.
//
// That cannot be decided in general. We take the head of the later alternative, and obey the
// earlier one on that, as if nothing followed. If it succeeds there, it hides the later one.
#pragma once
#include "heads.h"

enum {
    SXM_MOST_RIVALS = 200, // earlier alternatives tried, so that long lists of words load quickly
    SXM_WIDEST_TRIED_RANGE = 256 // characters; a wider range is not gone through
};

// ---- Comparators, on a head

// Is it certain that `outer` holds every character of `inner`?
static bool sxm_holds_class(sxm_bytes outer, sxm_bytes inner) {
    bool holds_all = outer.length == SXM_FIRST_RANGE; // only the dot has no range
    if (holds_all || sxm_is_complement(inner)) return holds_all;
    for (size_t at = SXM_FIRST_RANGE; at < inner.length; at += SXM_RANGE_BYTES) {
        sxm_range range = sxm_range_at(inner, at);
        if (range.last - range.first >= SXM_WIDEST_TRIED_RANGE) return false;
        for (uint32_t code = range.first; code <= range.last; code++) {
            if (!sxm_in_class(outer, code)) return false;
        }
    }
    return true;
}

// Does a class, of characters or of names, take whatever this symbol stands for?
static bool sxm_class_takes(const uint8_t *pool, const sxm_draft *step,
                            const sxm_head_symbol *symbol) {
    const sxm_draft *source = symbol->step;
    if (!source) return false;
    if (source->data == step->data) return true;
    if (step->function == SXM_NAME_CLASS || source->function == SXM_NAME_CLASS) return false;
    sxm_bytes body = sxm_body(pool, step->data);
    if (source->function == SXM_CHAIN) return sxm_in_class(body, symbol->code);
    return sxm_holds_class(body, sxm_body(pool, source->data));
}

// Steps over the next symbol that is read, and over the calls that lead to it.
static const sxm_head_symbol *sxm_read_head(const sxm_head *head, uint8_t *at) {
    while (sxm_stands_for_call(&head->symbols[*at])) ++*at;
    LIB_ASSERT(*at <= SXM_LONGEST_HEAD);
    return &head->symbols[(*at)++];
}

// Does the comparator take the head at `*at`? If it does, this moves past what it has read.
static bool sxm_takes_head(const uint8_t *pool, const sxm_draft *step, const sxm_head *head,
                           uint8_t *at) {
    uint8_t end = *at;
    if (step->function == SXM_CHAIN) {
        sxm_bytes chain = sxm_body(pool, step->data);
        for (size_t read = 0; read < chain.length;) {
            uint32_t code = lib_decode(chain.start, chain.length, &read);
            const sxm_head_symbol *symbol = sxm_read_head(head, &end);
            if (!symbol->step || symbol->step->function != SXM_CHAIN || symbol->code != code)
                return false;
        }
    } else if (!sxm_class_takes(pool, step, sxm_read_head(head, &end))) {
        return false;
    }
    *at = end;
    return true;
}

// ---- Alternatives

// The head's own call of this recognizer at `at`, or NULL. If it has one, a second call succeeds
// too, whatever that reads.
static const sxm_head_symbol *sxm_same_call(const sxm_head *head, uint8_t at,
                                            const sxm_draft *recognizer) {
    for (const sxm_head_symbol *call = &head->symbols[at]; sxm_stands_for_call(call); call++) {
        if (call->step->exits[SXM_CALLED] == recognizer) return call;
    }
    return NULL;
}

// A mark, or a look ahead, depends on more than a head shows.
static bool sxm_needs_more_than_head(const sxm_draft *step) {
    if (step->function == SXM_TEST_MARK) return true;
    return step->exits[SXM_AF] && sxm_real_step(step->exits[SXM_AT])->function == SXM_FALSE;
}

// Obeys an alternative on a head. False if it fails, or if we cannot tell.
static bool sxm_matches_head(const uint8_t *pool, const sxm_alternative *earlier, sxm_head *head) {
    sxm_head_calls *calls = &head->calls;
    calls->depth = 0;
    uint8_t at = 0;
    const sxm_draft *step = earlier->body;
    for (unsigned n = 0; n < SXM_MOST_TRIAL_STEPS; n++) {
        if (calls->depth == 0 && step == earlier->succeeds) return true;
        if (calls->depth == 0 && step == earlier->fails) return false;
        if (sxm_needs_more_than_head(step)) return false;

        bool holds = true;
        if (sxm_is_comparator(step->function)) {
            holds = sxm_takes_head(pool, step, head, &at);
        } else if (sxm_is_exit(step->function)) {
            LIB_ASSERT(calls->depth > 0);
            calls->depth--;
            holds = step->function == SXM_TRUE;
            if (!holds) at = calls->starts[calls->depth];
            step = calls->steps[calls->depth];
        } else if (sxm_is_call(step->function)) {
            const sxm_head_symbol *same = sxm_same_call(head, at, step->exits[SXM_CALLED]);
            if (!same) {
                if (calls->depth == SXM_DEEPEST_HEAD) return false;
                step = sxm_enter_head_call(calls, step, at);
                continue;
            }
            at = same->end;
        }
        step = step->exits[holds ? SXM_AT : SXM_AF];
    }
    return false;
}

// The nearest earlier alternative that hides this one, or NULL. `head` is room to work in.
static const sxm_alternative *sxm_find_hider(const sxm_diagram *diagram,
                                             const sxm_alternative *later, sxm_head *head) {
    const sxm_alternative *earlier = later->earlier;
    if (earlier) sxm_find_head(diagram, later, head);
    for (unsigned tried = 0; earlier && tried < SXM_MOST_RIVALS; tried++) {
        if (sxm_matches_head(diagram->pool, earlier, head)) return earlier;
        earlier = earlier->earlier;
    }
    return NULL;
}
