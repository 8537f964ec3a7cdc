// From a term of the scout to a datum, with a hole for each unknown. The solver takes a hole for a
// value that is unlike any other, so it can answer the scout's questions with its own clauses.
//
// The terms may have cycles. Tarjan's algorithm finds each knot, after all that it refers to.
#pragma once
#include "logic.h"

typedef struct vwg_snapshot {
    vwg_logic *logic;
    struct vwg_snapshot *parent, *below; // in the search, and on Tarjan's stack
    vwg_row row;
    size_t at, round, number, low;
    const vwg_datum *datum;
} vwg_snapshot;

typedef struct vwg_camera {
    vwg_unifier *unifier;
    size_t round; // within one round a term is taken once, even if more becomes known of it
    size_t count;
    vwg_snapshot *stack;
    vwg_cause fault;
    const vwg_site *site; // of the fault
} vwg_camera;

// A hole looks like any value of its sort, or for a list like some of its elements.
static const vwg_datum *vwg_hole_of(vwg_unifier *unifier, vwg_logic *unknown) {
    if (unknown->datum) return unknown->datum;
    const vwg_sort *sort = unknown->sort->element ? unknown->sort->element : unknown->sort;
    vwg_datum *hole = vwg_new_hole(&unifier->solver->data, sort->genus ? sort->genus : sort);
    if (!hole) return NULL;
    hole->sorts = sort->mask;
    hole->is_repeat = unknown->sort->element != NULL;
    hole->logic = unknown;
    return unknown->datum = hole;
}

// NULL if the term has yet to be taken in this round, or is in a knot that is.
static const vwg_datum *vwg_datum_at_hand(vwg_camera *camera, vwg_logic *logic) {
    if (logic->is_unknown) return vwg_hole_of(camera->unifier, logic);
    if (vwg_is_settled(logic)) return logic->datum;
    return logic->snapshot && logic->snapshot->round == camera->round ? logic->snapshot->datum
                                                                      : NULL;
}

static void vwg_find_fault(vwg_camera *camera, vwg_cause cause, const vwg_site *site) {
    bool is_earlier =
        !camera->site || (site && site->stretch->start < camera->site->stretch->start);
    if (camera->fault && !is_earlier) return;
    camera->fault = cause;
    camera->site = site;
}

static vwg_snapshot *vwg_begin_snapshot(vwg_camera *camera, vwg_logic *logic,
                                        vwg_snapshot *parent) {
    vwg_unifier *unifier = camera->unifier;
    vwg_snapshot *snapshot = VWG_ONE_SCRATCH(unifier->budget, vwg_snapshot);
    if (!snapshot || !vwg_flatten_logic(unifier, logic, &snapshot->row)) {
        if (unifier->loop) vwg_find_fault(camera, VWG_ILL_FORMED, logic->site);
        return NULL;
    }
    snapshot->logic = logic;
    snapshot->parent = parent;
    snapshot->below = camera->stack;
    snapshot->round = camera->round;
    snapshot->number = snapshot->low = ++camera->count;
    return camera->stack = logic->snapshot = snapshot;
}

static void vwg_keep_snapshot(vwg_camera *camera, vwg_snapshot *snapshot, const vwg_datum *datum) {
    snapshot->datum = datum;
    if (!datum) return;
    if (!datum->has_holes) snapshot->logic->datum = datum;
    if (datum->knot && datum->knot->is_ill_formed) {
        vwg_find_fault(camera, VWG_ILL_FORMED, snapshot->logic->site);
    } else if (datum->genus && !datum->sorts) { // such as `reference to void`
        vwg_find_fault(camera, VWG_RULE_FAILS, snapshot->logic->site);
    }
}

static void vwg_fill_items(vwg_camera *camera, const vwg_snapshot *snapshot,
                           const vwg_datum **items) {
    for (size_t i = 0; items && i < snapshot->row.count; i++)
        items[i] = vwg_datum_at_hand(camera, snapshot->row.items[i]);
}

// Makes the data for the snapshots on the stack down to `first`, which form a cycle.
static void vwg_snap_knot(vwg_camera *camera, const vwg_snapshot *first) {
    vwg_solver *solver = camera->unifier->solver;
    vwg_budget *budget = &solver->budget;
    vwg_knot *knot = VWG_LASTING(budget, vwg_knot, 1);
    if (!knot) return;
    size_t count = 0;
    for (const vwg_snapshot *each = camera->stack; each != first->below; each = each->below)
        count++;
    knot->trees = VWG_LASTING(budget, vwg_knotted *, count);
    vwg_knotted *trees = VWG_LASTING(budget, vwg_knotted, count);
    if (!knot->trees || !trees) return;

    for (vwg_snapshot *each = camera->stack; each != first->below; each = each->below) {
        vwg_datum *tree = &trees[knot->count].datum;
        knot->trees[knot->count] = &trees[knot->count];
        knot->count++;
        tree->genus = each->logic->sort;
        tree->record.length = (uint32_t)each->row.count;
        tree->items = VWG_LASTING(budget, const vwg_datum *, each->row.count);
        tree->serial = ++solver->data.serial;
        tree->knot = knot;
        each->datum = tree;
    }
    for (const vwg_snapshot *each = camera->stack; each != first->below; each = each->below)
        vwg_fill_items(camera, each, (const vwg_datum **)lib_writable(each->datum->items));

    if (vwg_is_within(budget)) vwg_tie_knot(&solver->data, &solver->knots, knot);
    for (vwg_snapshot *each = camera->stack; each != first->below && vwg_is_within(budget);
         each = each->below)
        vwg_keep_snapshot(camera, each, vwg_knotted_at(each->datum)->kept);
}

static void vwg_end_snapshot(vwg_camera *camera, vwg_snapshot *snapshot) {
    if (snapshot->low < snapshot->number) {
        if (snapshot->low < snapshot->parent->low) snapshot->parent->low = snapshot->low;
        return;
    }
    bool is_knot = camera->stack != snapshot;
    for (size_t i = 0; i < snapshot->row.count; i++)
        is_knot |= snapshot->row.items[i] == snapshot->logic;

    vwg_solver *solver = camera->unifier->solver;
    if (is_knot) {
        vwg_snap_knot(camera, snapshot);
    } else {
        const vwg_datum **items =
            VWG_SCRATCH(&solver->budget, const vwg_datum *, snapshot->row.count);
        vwg_fill_items(camera, snapshot, items);
        if (vwg_is_within(&solver->budget))
            vwg_keep_snapshot(
                camera, snapshot,
                vwg_join(&solver->data, snapshot->logic->sort, items, snapshot->row.count));
    }
    camera->stack = snapshot->below;
}

// NULL if the term is an unknown, has a fault, or the budget ends.
static const vwg_datum *vwg_snap(vwg_camera *camera, vwg_logic *root) {
    vwg_budget *budget = camera->unifier->budget;
    root = vwg_resolve(root);
    if (root->is_unknown) return NULL;
    vwg_snapshot *snapshot =
        vwg_datum_at_hand(camera, root) ? NULL : vwg_begin_snapshot(camera, root, NULL);

    for (; snapshot && !camera->fault && vwg_is_within(budget); budget->steps++) {
        if (snapshot->at == snapshot->row.count) {
            vwg_end_snapshot(camera, snapshot);
            snapshot = snapshot->parent;
            continue;
        }
        vwg_logic *item = snapshot->row.items[snapshot->at++];
        if (vwg_datum_at_hand(camera, item) || !vwg_is_within(budget)) continue;
        if (!item->snapshot || item->snapshot->round != camera->round) {
            snapshot = vwg_begin_snapshot(camera, item, snapshot);
        } else if (item->snapshot->number < snapshot->low) {
            snapshot->low = item->snapshot->number;
        }
    }
    return camera->fault || !vwg_is_within(budget) ? NULL : vwg_datum_at_hand(camera, root);
}
