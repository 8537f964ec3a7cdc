// The terminals that can come next at each stop of the skeleton. With them a list that recurs to
// the right is parsed in linear time.
#pragma once
#include "skeleton.h"

static void vwg_link_outline(vwg_budget *budget, vwg_skeleton *skeleton, vwg_outline *outline) {
    vwg_stop *end = &outline->stops[outline->length];
    end->nonterminal = end->terminal = VWG_NO_TERMINAL;
    if (outline->length > skeleton->longest_outline) skeleton->longest_outline = outline->length;
    for (vwg_stop *stop = outline->stops; stop <= end; stop++) {
        stop->outline = outline;
        stop->ahead = VWG_LASTING(budget, vwg_bits, skeleton->terminal_width);
        if (stop->ahead && stop->terminal != VWG_NO_TERMINAL)
            vwg_set_bit(stop->ahead, (size_t)stop->terminal);
    }

    outline->owners = VWG_LASTING(budget, vwg_bits, skeleton->nonterminal_width);
    for (size_t i = 0; outline->owners && i < skeleton->nonterminal_count; i++, budget->steps++) {
        if (vwg_has_bit(skeleton->nonterminals[i].outlines, outline->number))
            vwg_set_bit(outline->owners, i);
    }
}

typedef enum vwg_lesson { VWG_LEARN_STARTERS, VWG_LEARN_FOLLOWERS } vwg_lesson;

// Passes terminals from the end of an outline to its start. True if there is news.
static bool vwg_learn_ahead(vwg_skeleton *skeleton, vwg_outline *outline, vwg_lesson lesson) {
    size_t width = skeleton->terminal_width;
    bool has_learnt = false, may_be_empty = true;
    for (size_t i = outline->length; i-- > 0;) {
        vwg_stop *stop = &outline->stops[i];
        if (stop->terminal != VWG_NO_TERMINAL) {
            may_be_empty = false;
            continue;
        }
        vwg_nonterminal *part = &skeleton->nonterminals[stop->nonterminal];
        vwg_add_bits(stop->ahead, part->first, width);
        if (part->may_be_empty) vwg_add_bits(stop->ahead, stop[1].ahead, width);
        if (lesson == VWG_LEARN_FOLLOWERS)
            has_learnt |= vwg_add_bits(part->follow, stop[1].ahead, width);
        may_be_empty &= part->may_be_empty;
    }
    outline->may_be_empty = may_be_empty;

    for (size_t word = 0; word < skeleton->nonterminal_width; word++) {
        for (uint64_t rest = outline->owners[word]; rest; rest &= rest - 1) {
            vwg_nonterminal *owner = &skeleton->nonterminals[64 * word + vwg_lowest_bit(rest)];
            if (lesson == VWG_LEARN_FOLLOWERS) {
                has_learnt |=
                    vwg_add_bits(outline->stops[outline->length].ahead, owner->follow, width);
                continue;
            }
            has_learnt |= vwg_add_bits(owner->first, outline->stops[0].ahead, width);
            has_learnt |= may_be_empty && !owner->may_be_empty;
            owner->may_be_empty |= may_be_empty;
        }
    }
    return has_learnt;
}

VWG_OWN_FRAME void vwg_make_skeleton(vwg_compiler *compiler, vwg_skeleton *skeleton) {
    vwg_budget *budget = compiler->narrower.budget;
    vwg_merge_patterns(compiler, skeleton);
    for (size_t i = 0; i < skeleton->outline_count && vwg_is_within(budget); i++)
        vwg_link_outline(budget, skeleton, skeleton->outlines[i]);

    for (int lesson = VWG_LEARN_STARTERS; lesson <= VWG_LEARN_FOLLOWERS; lesson++) {
        for (bool has_learnt = true; has_learnt && vwg_is_within(budget);) {
            has_learnt = false;
            for (size_t i = 0; i < skeleton->outline_count; i++, budget->steps++)
                has_learnt |= vwg_learn_ahead(skeleton, skeleton->outlines[i], (vwg_lesson)lesson);
        }
    }

    skeleton->may_be_empty = VWG_LASTING(budget, vwg_bits, skeleton->nonterminal_width);
    for (size_t i = 0; i < skeleton->nonterminal_count && vwg_is_within(budget); i++) {
        if (skeleton->nonterminals[i].may_be_empty) vwg_set_bit(skeleton->may_be_empty, i);
    }
}
