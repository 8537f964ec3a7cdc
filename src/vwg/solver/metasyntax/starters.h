// The marks that start, end, fill and continue the values of each sort.
//
// The solver compares values tree by tree. That finds all that a comparison of their marks would,
// if each value has one bracketing, and shows where it ends. The test for that is LL(1)'s, after
// common prefixes have been taken off.
#pragma once
#include "sorts.h"

// Adds the starters of a string of sorts to `first`. Returns true if the string may be empty.
static bool vwg_add_starters(vwg_bits *first, vwg_sort *const *sorts, size_t length, size_t width) {
    for (size_t i = 0; i < length; i++) {
        const vwg_sort *part = sorts[i]->element ? sorts[i]->element : sorts[i];
        vwg_add_bits(first, part->first, width);
        if (part->kind == VWG_TREE_SORT) vwg_set_bit(first, part->genus->number);
        if (!sorts[i]->may_be_empty) return false;
    }
    return true;
}

static bool vwg_learn_marks(vwg_sort *sort, size_t width) {
    bool has_learnt = false;
    for (vwg_production *right = sort->productions; right; right = right->next) {
        right->may_be_empty = vwg_add_starters(right->first, right->sorts, right->length, width);
        has_learnt |= vwg_add_bits(sort->first, right->first, width);

        bool may_be_last = true;
        for (size_t i = right->length; i-- > 0;) {
            has_learnt |= vwg_add_bits(sort->alphabet, right->sorts[i]->alphabet, width);
            if (may_be_last) has_learnt |= vwg_add_bits(sort->last, right->sorts[i]->last, width);
            may_be_last &= right->sorts[i]->may_be_empty;
        }
    }
    return has_learnt;
}

// Text has every word, and those brackets that its metarules give it.
static void vwg_fill_text(const vwg_metasyntax *meta, vwg_sort *text) {
    for (const vwg_sort *mark = meta->sorts; mark; mark = mark->next) {
        if (mark->kind != VWG_MARK_SORT || !lib_is_ascii_letter((uint8_t)*mark->name.text))
            continue;
        vwg_set_bit(text->first, mark->number);
        vwg_set_bit(text->last, mark->number);
        vwg_set_bit(text->alphabet, mark->number);
    }
}

static void vwg_find_mark_sets(vwg_budget *budget, vwg_metasyntax *meta) {
    for (vwg_sort *sort = meta->sorts; sort; sort = sort->next) {
        if (!vwg_make_sets(budget, sort, meta->width)) return;
        for (vwg_production *right = sort->productions; right; right = right->next)
            right->first = VWG_LASTING(budget, vwg_bits, meta->width);
        if (sort->kind == VWG_TEXT_SORT) vwg_fill_text(meta, sort);
        if (sort->kind != VWG_MARK_SORT) continue;
        vwg_set_bit(sort->first, sort->number);
        vwg_set_bit(sort->last, sort->number);
        vwg_set_bit(sort->alphabet, sort->number);
    }
    for (bool has_learnt = true; has_learnt && vwg_is_within(budget);) {
        has_learnt = false;
        for (vwg_sort *sort = meta->sorts; sort; sort = sort->next, budget->steps++)
            has_learnt |= vwg_learn_marks(sort, meta->width);
    }
}

// Where the findings for a sort are kept: kin can stand for each other, so they share them.
static vwg_sort *vwg_keeper_of(vwg_sort *sort) {
    return sort->genus ? sort->genus : sort;
}

// Two productions of one sort or genus. `room` is for two sets.
static void vwg_compare_productions(vwg_sort *keeper, const vwg_production *a,
                                    const vwg_production *b, vwg_bits *room, size_t width) {
    size_t same = 0;
    while (same < a->length && same < b->length &&
           vwg_keeper_of(a->sorts[same]) == vwg_keeper_of(b->sorts[same]))
        same++;
    if (same == a->length && same == b->length) return;

    vwg_bits *first_a = room, *first_b = room + width;
    lib_fill(room, 0, 2 * width * sizeof *room);
    bool a_may_end = vwg_add_starters(first_a, a->sorts + same, a->length - same, width);
    bool b_may_end = vwg_add_starters(first_b, b->sorts + same, b->length - same, width);
    if (a_may_end) vwg_add_bits(keeper->continuation, first_b, width);
    if (b_may_end) vwg_add_bits(keeper->continuation, first_a, width);
    keeper->is_ambiguous |= (a_may_end && b_may_end) || vwg_bits_meet(first_a, first_b, width);
}

static void vwg_compare_alternatives(vwg_budget *budget, vwg_sort *sort, vwg_bits *room,
                                     size_t width) {
    vwg_sort *const alone[] = {sort, NULL};
    for (vwg_sort *const *other = sort->genus ? sort->genus->kin : alone; *other; other++) {
        for (const vwg_production *a = sort->productions; a && vwg_is_within(budget); a = a->next) {
            for (const vwg_production *b = (*other)->productions; b; b = b->next, budget->steps++)
                vwg_compare_productions(vwg_keeper_of(sort), a, b, room, width);
        }
    }
}

// Passes continuations and ambiguity from the parts to the whole. True if there is news.
static bool vwg_learn_continuation(vwg_sort *sort, vwg_bits *open, size_t width) {
    vwg_sort *keeper = vwg_keeper_of(sort);
    bool has_learnt = false, is_ambiguous = keeper->is_ambiguous;
    for (const vwg_production *right = sort->productions; right; right = right->next) {
        lib_fill(open, 0, width * sizeof *open);
        for (size_t i = 0; i < right->length; i++) {
            const vwg_sort *part = right->sorts[i];
            is_ambiguous |= part->is_ambiguous || vwg_bits_meet(open, part->first, width);
            if (!part->may_be_empty) lib_fill(open, 0, width * sizeof *open);
            vwg_add_bits(open, part->continuation, width);
        }
        has_learnt |= vwg_add_bits(keeper->continuation, open, width);
    }
    has_learnt |= vwg_add_bits(sort->continuation, keeper->continuation, width);

    bool is_list_ambiguous = is_ambiguous || vwg_bits_meet(sort->continuation, sort->first, width);
    has_learnt |= is_ambiguous != sort->is_ambiguous;
    has_learnt |= is_list_ambiguous != sort->any_number->is_ambiguous;
    keeper->is_ambiguous = sort->is_ambiguous = is_ambiguous;
    sort->any_number->is_ambiguous = sort->one_or_more->is_ambiguous = is_list_ambiguous;
    has_learnt |= vwg_add_bits(sort->any_number->continuation, sort->first, width);
    return vwg_add_bits(sort->any_number->continuation, sort->continuation, width) || has_learnt;
}

static void vwg_find_continuations(vwg_budget *budget, vwg_metasyntax *meta) {
    vwg_bits *room = VWG_LASTING(budget, vwg_bits, 2 * meta->width);
    for (vwg_sort *sort = meta->sorts; sort && vwg_is_within(budget); sort = sort->next) {
        sort->is_ambiguous |= sort->kind == VWG_TEXT_SORT;
        if (sort->kind != VWG_MARK_SORT) vwg_compare_alternatives(budget, sort, room, meta->width);
    }
    for (bool has_learnt = true; has_learnt && vwg_is_within(budget);) {
        has_learnt = false;
        for (vwg_sort *sort = meta->sorts; sort; sort = sort->next, budget->steps++)
            has_learnt |= vwg_learn_continuation(sort, room, meta->width);
    }
}
