// Unifying the scout's terms. It never tries two ways: it takes the one that is sure, or is stuck.
#pragma once
#include "logic.h"

static bool vwg_bind_logic(vwg_unifier *unifier, vwg_logic *logic, vwg_logic *same) {
    LIB_ASSERT(!logic->same && logic != same);
    if (!same) return false;
    logic->same = same;
    logic->bound_before = unifier->trail;
    unifier->trail = logic;
    return true;
}

static void vwg_unbind_to(vwg_unifier *unifier, const vwg_logic *trail) {
    for (; unifier->trail != trail; unifier->trail = unifier->trail->bound_before)
        unifier->trail->same = NULL;
}

static void vwg_defer_pair(vwg_unifier *unifier, const vwg_logic *a, const vwg_logic *b) {
    vwg_pile_address(unifier->budget, &unifier->pairs, a);
    vwg_pile_address(unifier->budget, &unifier->pairs, b);
}

static vwg_logic *vwg_list_node(vwg_unifier *unifier, vwg_logic *const *items, size_t count) {
    return vwg_new_node(unifier, NULL, items, count);
}

static bool vwg_unify_unknowns(vwg_unifier *unifier, vwg_logic *a, vwg_logic *b) {
    vwg_narrower *narrower = &unifier->solver->data.narrower;
    bool is_list = vwg_is_list_logic(a),
         may_be_empty = a->sort->may_be_empty && b->sort->may_be_empty;
    const vwg_sort *meet = is_list ? vwg_meet(narrower, a->sort->element, b->sort->element)
                                   : vwg_meet(narrower, a->sort, b->sort);
    if (meet && is_list) meet = vwg_list_of(meet, may_be_empty);
    if (meet == a->sort) return vwg_bind_logic(unifier, b, a);
    if (meet == b->sort) return vwg_bind_logic(unifier, a, b);
    if (!meet && !(is_list && may_be_empty)) return false;

    vwg_logic *both = meet ? vwg_new_unknown(unifier, meet) : vwg_list_node(unifier, NULL, 0);
    return vwg_bind_logic(unifier, a, both) && vwg_bind_logic(unifier, b, both);
}

// Binds an unknown list to some items.
static bool vwg_take_items(vwg_unifier *unifier, vwg_logic *list, vwg_logic *const *items,
                           size_t count) {
    if (count == 1 && vwg_is_list_logic(items[0]))
        return vwg_unify_unknowns(unifier, list, items[0]);
    if (!count && !list->sort->may_be_empty) return false;
    return vwg_bind_logic(unifier, list, vwg_list_node(unifier, items, count));
}

typedef enum vwg_kinship { VWG_STRANGER, VWG_MEMBER, VWG_UNDECIDED } vwg_kinship;

// Whether an item of a row, or all the elements of an unknown list, are values of a sort.
static vwg_kinship vwg_kinship_of(vwg_unifier *unifier, const vwg_logic *item,
                                  const vwg_sort *sort) {
    if (!vwg_is_item_sort(sort)) return VWG_UNDECIDED;
    if (vwg_is_settled(item)) return vwg_item_fits(item->datum, sort) ? VWG_MEMBER : VWG_STRANGER;
    if (!item->is_unknown) return item->sort == sort->genus ? VWG_UNDECIDED : VWG_STRANGER;
    const vwg_sort *own = item->sort->element ? item->sort->element : item->sort;
    const vwg_sort *meet = vwg_meet(&unifier->solver->data.narrower, own, sort);
    if (!meet) return VWG_STRANGER;
    return meet == own ? VWG_MEMBER : VWG_UNDECIDED;
}

// In  DECSETY LABSETY  the first list has all the declarations. If `a` starts with such a list,
// this returns how many items of `b` it takes, and else VWG_NONE.
static size_t vwg_greedy_share(vwg_unifier *unifier, vwg_row a, vwg_row b) {
    const vwg_sort *element = a.items[0]->sort->element;
    if (!vwg_is_list_logic(a.items[0])) return VWG_NONE;
    for (size_t i = 1; i < a.count; i++) {
        if (vwg_kinship_of(unifier, a.items[i], element) != VWG_STRANGER) return VWG_NONE;
    }
    size_t share = 0;
    while (share < b.count && vwg_kinship_of(unifier, b.items[share], element) == VWG_MEMBER)
        share++;
    for (size_t i = share; i < b.count; i++) {
        if (vwg_kinship_of(unifier, b.items[i], element) != VWG_STRANGER) return VWG_NONE;
    }
    return share;
}

// One of the rows starts with an unknown list, and one ends with one.
static bool vwg_unify_lists(vwg_unifier *unifier, vwg_row a, vwg_row b) {
    for (int side = 0; side < 2; side++) {
        vwg_row own = side ? b : a, other = side ? a : b;
        if (own.count == 1 && vwg_is_list_logic(own.items[0]))
            return vwg_take_items(unifier, own.items[0], other.items, other.count);
    }
    for (int side = 0; side < 2; side++) {
        vwg_row own = side ? b : a, other = side ? a : b;
        if (!own.count || !vwg_is_list_logic(own.items[0])) continue;
        size_t share = other.count ? vwg_greedy_share(unifier, own, other) : 0;
        if (share == VWG_NONE) continue;
        vwg_defer_pair(unifier, vwg_list_node(unifier, own.items + 1, own.count - 1),
                       vwg_list_node(unifier, other.items + share, other.count - share));
        return vwg_take_items(unifier, own.items[0], other.items, share);
    }
    unifier->is_stuck |= a.count && b.count;
    return false;
}

static bool vwg_are_single(const vwg_logic *a, const vwg_logic *b) {
    return a == b || (!vwg_is_list_logic(a) && !vwg_is_list_logic(b));
}

static bool vwg_unify_rows(vwg_unifier *unifier, vwg_row a, vwg_row b) {
    for (; a.count && b.count && vwg_are_single(*a.items, *b.items); a.count--, b.count--)
        vwg_defer_pair(unifier, *a.items++, *b.items++);
    while (a.count && b.count && vwg_are_single(a.items[a.count - 1], b.items[b.count - 1]))
        vwg_defer_pair(unifier, a.items[--a.count], b.items[--b.count]);
    return (!a.count && !b.count) || vwg_unify_lists(unifier, a, b);
}

// An unknown takes any tree of its genus, for the solver will check the guess. But while clauses
// are being chosen, the sorts of known values help to choose.
static bool vwg_unify_unknown(vwg_unifier *unifier, vwg_logic *unknown, vwg_logic *other) {
    if (other->is_unknown) return vwg_unify_unknowns(unifier, unknown, other);
    if (unknown->sort->genus != other->sort) return false;
    if (unifier->checks_sorts && vwg_is_settled(other) &&
        !vwg_datum_fits(&unifier->solver->data, other->datum, unknown->sort))
        return false;
    return vwg_bind_logic(unifier, unknown, other);
}

static bool vwg_unify_pair(vwg_unifier *unifier, vwg_logic *a, vwg_logic *b) {
    if (a == b) return true;
    if (vwg_is_list_logic(a) != vwg_is_list_logic(b)) return false;
    if (vwg_is_settled(a) && vwg_is_settled(b)) return a->datum == b->datum;
    if (b->is_unknown && (!vwg_is_list_logic(b) || vwg_is_settled(a)))
        return vwg_unify_unknown(unifier, b, a);
    if (a->is_unknown && (!vwg_is_list_logic(a) || vwg_is_settled(b)))
        return vwg_unify_unknown(unifier, a, b);

    vwg_row row_a, row_b;
    if (!vwg_is_list_logic(a) && a->sort != b->sort) return false;
    if (!vwg_flatten_logic(unifier, a, &row_a) || !vwg_flatten_logic(unifier, b, &row_b))
        return false;
    // Two trees are one from here on, so a cycle is followed once.
    if (!vwg_is_list_logic(a))
        vwg_bind_logic(unifier, vwg_is_settled(a) ? b : a, vwg_is_settled(a) ? a : b);
    return vwg_unify_rows(unifier, row_a, row_b);
}

// If it fails, the caller undoes the bindings.
static bool vwg_unify(vwg_unifier *unifier, vwg_logic *a, vwg_logic *b) {
    vwg_pile *pairs = &unifier->pairs;
    pairs->count = 0;
    vwg_defer_pair(unifier, a, b);
    while (vwg_is_within(unifier->budget) && pairs->count) {
        a = (vwg_logic *)vwg_address_at(pairs, pairs->count - 2);
        b = (vwg_logic *)vwg_address_at(pairs, pairs->count - 1);
        pairs->count -= 2;
        unifier->budget->steps++;
        if (!vwg_unify_pair(unifier, vwg_resolve(a), vwg_resolve(b))) return false;
    }
    return vwg_is_within(unifier->budget);
}
