// The warning of 1.6: an alternative is hidden if an earlier one takes a head of all its strings.
//
// That cannot be decided in general. We list how the later alternative must begin, and obey the
// earlier one on that list, as if nothing followed.
#pragma once
#include "notation.h"

enum {
    SXM_LONGEST_HEAD = 24,
    SXM_DEEPEST_HEAD = 12,
    SXM_MOST_TRIAL_STEPS = 400,
    SXM_MOST_RIVALS = 200, // earlier alternatives tried, so that long lists of words load quickly
    SXM_MOST_WARNINGS = 20
};

// A character, a comparator for a class, a call, or with no step something unknown.
typedef struct sxm_head_symbol {
    const sxm_draft *step;
    uint32_t code;
    uint8_t end; // where the symbols that make up a call end
} sxm_head_symbol;

typedef struct sxm_head {
    sxm_head_symbol symbols[SXM_LONGEST_HEAD + 1];
    const sxm_draft *calls[SXM_DEEPEST_HEAD];
    uint8_t starts[SXM_DEEPEST_HEAD];
    uint8_t count;
} sxm_head;

// The first step from `step` on that does something. The answer is kept for each step on the way.
static sxm_draft *sxm_real_step(sxm_draft *step) {
    sxm_draft *real = step;
    while (real->function == SXM_EMPTY && !real->kept) real = real->parent;
    while (step != real) {
        sxm_draft *next = step->parent;
        step->parent = real;
        step = next;
    }
    return real;
}

static void sxm_forget_real_steps(sxm_reader *reader) {
    for (sxm_draft *step = reader->first; step; step = step->next)
        step->parent = step->exits[SXM_AT];
}

static void sxm_add_to_head(sxm_head *head, const sxm_draft *step, uint32_t code) {
    if (head->count == SXM_LONGEST_HEAD) return;
    sxm_head_symbol symbol = {step, code, (uint8_t)(head->count + 1)};
    head->symbols[head->count++] = symbol;
}

// Lists the steps that the alternative cannot do without, up to the first choice on each level.
static void sxm_find_head(const sxm_reader *reader, const sxm_alternative *later, sxm_head *head) {
    const sxm_draft *step = later->body;
    size_t depth = 0;
    lib_fill(head, 0, sizeof *head);
    for (unsigned n = 0; n < SXM_MOST_TRIAL_STEPS && head->count < SXM_LONGEST_HEAD; n++) {
        const sxm_draft *fails = depth ? &reader->ends[SXM_FALSE] : sxm_real_step(later->fails);
        bool is_choice = step->exits[SXM_AF] && sxm_real_step(step->exits[SXM_AF]) != fails;
        bool is_call = step->exits[SXM_CALLED] != NULL;
        if (!depth && (step == later->succeeds || step == later->fails)) return;
        if (is_choice || step->function <= SXM_TRUE || (is_call && depth == SXM_DEEPEST_HEAD)) {
            if (!depth) return;
            if (step->function != SXM_TRUE) sxm_add_to_head(head, NULL, 0);
            step = head->calls[--depth];
            head->symbols[head->starts[depth]].end = head->count;
        } else if (is_call) {
            head->calls[depth] = step;
            head->starts[depth++] = head->count;
            sxm_add_to_head(head, step, 0);
            head->symbols[head->count - 1].end = SXM_LONGEST_HEAD;
            step = step->exits[SXM_CALLED];
            continue;
        } else if (step->function == SXM_CHAIN) {
            sxm_bytes body = sxm_body(reader->pool, step->data);
            for (size_t at = 0; at < body.length;)
                sxm_add_to_head(head, step, lib_decode(body.start, body.length, &at));
        } else if (step->function > SXM_CHAIN) {
            sxm_add_to_head(head, step, 0);
        }
        step = step->exits[SXM_AT];
    }
}

// Does the class hold every character of a class that lists its own?
static bool sxm_holds_class(sxm_bytes outer, sxm_bytes inner) {
    if (inner.start[0]) return outer.length == 1;
    for (size_t at = 1; at < inner.length; at += SXM_RANGE_BYTES) {
        uint32_t code = sxm_stored_code(inner.start + at),
                 last = sxm_stored_code(inner.start + at + 3);
        if (last - code > 0xFF) return outer.length == 1;
        while (code <= last) {
            if (!sxm_in_class(outer, code++)) return false;
        }
    }
    return true;
}

// Does the comparator take the head's symbols at `*at`? If so, this moves past them.
static bool sxm_takes_head(const sxm_reader *reader, const sxm_draft *step, const sxm_head *head,
                           uint8_t *at) {
    sxm_bytes body = sxm_body(reader->pool, step->data);
    const sxm_head_symbol *symbol = &head->symbols[*at];
    size_t read = 0;
    do {
        while (symbol->step && symbol->step->exits[SXM_CALLED]) symbol++;
        const sxm_draft *source = symbol->step;
        if (!source) return false;
        bool is_character = source->function == SXM_CHAIN, holds = source->data == step->data;
        if (step->function == SXM_CHAIN) {
            holds = is_character && lib_decode(body.start, body.length, &read) == symbol->code;
        } else if (step->function == SXM_CLASS && !holds && source->function != SXM_NAME_CLASS) {
            holds = is_character ? sxm_in_class(body, symbol->code)
                                 : sxm_holds_class(body, sxm_body(reader->pool, source->data));
        }
        if (!holds) return false;
        symbol++;
    } while (step->function == SXM_CHAIN && read < body.length);
    *at = (uint8_t)(symbol - head->symbols);
    return true;
}

static bool sxm_hides(const sxm_reader *reader, const sxm_alternative *earlier, sxm_head *head) {
    const sxm_draft *step = earlier->body;
    size_t depth = 0;
    uint8_t at = 0;
    for (unsigned n = 0; step && n < SXM_MOST_TRIAL_STEPS; n++) {
        sxm_draft *called = step->exits[SXM_CALLED];
        bool holds = true;
        if (!depth && (step == earlier->succeeds || step == earlier->fails))
            return step == earlier->succeeds;
        // A mark, or a look ahead, depends on more than the head shows.
        if (step->function == SXM_TEST_MARK) return false;
        if (step->exits[SXM_AF] && sxm_real_step(step->exits[SXM_AT])->function == SXM_FALSE)
            return false;
        if (depth && step->function <= SXM_TRUE) {
            holds = step->function == SXM_TRUE;
            step = head->calls[--depth];
            if (!holds) at = head->starts[depth];
        } else if (called) {
            const sxm_head_symbol *same = &head->symbols[at];
            while (same->step && same->step->exits[SXM_CALLED] &&
                   same->step->exits[SXM_CALLED] != called)
                same++;
            if (!same->step || !same->step->exits[SXM_CALLED]) {
                if (depth == SXM_DEEPEST_HEAD) return false;
                head->calls[depth] = step;
                head->starts[depth++] = at;
                step = called;
                continue;
            }
            at = same->end;
        } else if (step->function >= SXM_CHAIN) {
            holds = sxm_takes_head(reader, step, head, &at);
        }
        step = step->exits[holds ? SXM_AT : SXM_AF];
    }
    return false;
}

// Warnings go to the bottom of the arena, so the pool must be complete.
static void sxm_check_ordering(sxm_reader *reader, sxm_hidden_alternative **warnings) {
    sxm_head *head = (sxm_head *)sxm_reader_take(reader, sizeof *head, true);
    lib_error *place = (lib_error *)sxm_reader_take(reader, sizeof *place, true);
    if (!head || !place) return;
    sxm_forget_real_steps(reader);
    unsigned count = 0;
    for (const sxm_alternative *later = reader->alternatives; later && count < SXM_MOST_WARNINGS;
         later = later->next) {
        const sxm_alternative *earlier = later->earlier;
        if (earlier) sxm_find_head(reader, later, head);
        for (unsigned rivals = 1; earlier && !sxm_hides(reader, earlier, head); rivals++)
            earlier = rivals < SXM_MOST_RIVALS ? earlier->earlier : NULL;
        if (!earlier) continue;
        sxm_hidden_alternative *warning =
            (sxm_hidden_alternative *)sxm_reader_take(reader, sizeof *warning, false);
        if (!warning) return;
        lib_locate(place, reader->text, earlier->offset);
        warning->earlier_line = place->line;
        warning->earlier_column = place->column;
        lib_locate(place, reader->text, warning->offset = later->offset);
        warning->line = place->line;
        warning->column = place->column;
        *warnings = warning;
        warnings = &warning->next;
        count++;
    }
}

LIB_API bool sxm_warning(const sxm_machine *machine, size_t index, lib_error *warning) {
    const sxm_hidden_alternative *hidden = machine->warnings;
    while (hidden && index--) hidden = hidden->next;
    if (!hidden || !warning) return hidden != NULL;
    lib_fail(warning, LIB_OK,
             "warning: this alternative is hidden by the one at %u:%u, which matches a head of it; "
             "put the longer one first",
             hidden->earlier_line, hidden->earlier_column);
    warning->line = hidden->line;
    warning->column = hidden->column;
    warning->offset = hidden->offset;
    return true;
}
