// The checks that a program always gives a decision (1.5).
//
// A program can cycle only if it can come back to a step with the input tape where it was. So one
// search follows each exit that can be taken with nothing read, and any cycle is a fault.
#pragma once
#include "notation.h"

static void sxm_add_to_path(const sxm_reader *reader, const char *joint, const sxm_draft *label) {
    lib_output message = lib_message(reader->error);
    lib_print(&message, "%s<%s>", joint, sxm_spelling(reader->pool, label->label));
}

static void sxm_check_defined(sxm_reader *reader) {
    const sxm_draft *user = NULL;
    for (const sxm_draft *step = reader->first; step && !reader->status; step = step->next) {
        const sxm_draft *label = step->exits[step->exits[SXM_CALLED] ? SXM_CALLED : SXM_AT];
        if (step->label) user = step;
        if (!label->label || label->exits[SXM_AT]) continue;
        sxm_fault(reader, step->offset, "<%s> is not defined: it is used",
                  sxm_spelling(reader->pool, label->label));
        for (const char *joint = " by "; user; user = user->parent, joint = ", used by ")
            sxm_add_to_path(reader, joint, user);
    }
}

// The step's exits in the order of the search, or NULL for one that needs something read.
static sxm_draft *sxm_idle_exit(const sxm_draft *step, unsigned turn) {
    sxm_draft *called = step->exits[SXM_CALLED];
    if (turn == 0) return called;
    if (turn == 2) return step->exits[SXM_AF];
    bool reads = step->function >= SXM_CHAIN || (called && !called->can_be_empty);
    return reads ? NULL : step->exits[SXM_AT];
}

static const sxm_draft *sxm_next_in_cycle(const sxm_draft *step) {
    return sxm_idle_exit(step, step->exits_seen - 1u);
}

// Names the recognizers by which `step`, which can be empty, matches nothing.
static void sxm_show_empty_path(const sxm_reader *reader, const sxm_draft *step) {
    while (step->function != SXM_TRUE) {
        const sxm_draft *next = sxm_idle_exit(step, 1);
        if (step->label) sxm_add_to_path(reader, " -> ", step);
        if (!next || !next->can_be_empty) {
            step = step->exits[SXM_AF];
        } else {
            step = step->exits[SXM_CALLED] ? step->exits[SXM_CALLED] : next;
        }
    }
}

// The cycle runs from `first` to `last`, and back.
static void sxm_report_cycle(sxm_reader *reader, const sxm_draft *first, const sxm_draft *last) {
    const sxm_draft *step = first, *label = NULL, *empty = NULL;
    do {
        if (step->label && !label) label = step;
        if (step->exits_seen == 2 && !empty) empty = step->exits[SXM_CALLED];
        step = sxm_next_in_cycle(step);
    } while (step != first);
    if (label) {
        sxm_fault(reader, last->offset, "circular definition, with nothing read on the way: ");
        sxm_add_to_path(reader, "", step = label);
        do {
            step = sxm_next_in_cycle(step);
            if (step->label) sxm_add_to_path(reader, " -> ", step);
        } while (step != label);
        lib_output message = lib_message(reader->error);
        lib_put_string(&message, "; write <a> ::= <a> x | y as <a> ::= y { x }");
        return;
    }
    for (step = label = reader->first; step != first; step = step->next) {
        if (step->label) label = step;
    }
    sxm_fault(reader, first->offset, "this iteration can match nothing, and so never end: ");
    sxm_add_to_path(reader, "", label);
    if (empty) sxm_show_empty_path(reader, empty);
}

static void sxm_check_circularity(sxm_reader *reader) {
    reader->ends[SXM_TRUE].can_be_empty = true;
    for (sxm_draft *root = reader->first; root && !reader->status; root = root->next) {
        root->parent = NULL;
        for (sxm_draft *step = root; step && !reader->status;) {
            step->open = step->exits_seen < 3;
            if (!step->open) {
                for (unsigned turn = 1; turn < 3; turn++) {
                    const sxm_draft *next = sxm_idle_exit(step, turn);
                    step->can_be_empty |= next && next->can_be_empty;
                }
                step = step->parent;
                continue;
            }
            sxm_draft *next = sxm_idle_exit(step, step->exits_seen++);
            if (next && next->open) sxm_report_cycle(reader, next, step);
            if (!next || next->exits_seen) continue;
            next->parent = step;
            step = next;
        }
    }
}
