// The scout's terms: values with unknowns in them, which unification binds.
//
// There is no occurs check. So  MODE L = STRUCT (REF L next)  ties its own knot.
#pragma once
#include "../search/queries.h"

// The use of a clause that has made a term, for the place of an error.
typedef struct vwg_site {
    const vwg_clause *clause;
    const vwg_stretch *stretch;
} vwg_site;

// An unknown, or a tree or a list. Those have a datum, or items, or both. Here a list can be an
// item of another, so that a chain of declarations grows without being copied.
typedef struct vwg_logic {
    const vwg_sort *sort; // of an unknown; else the genus, which is NULL for a list
    struct vwg_logic *same, *bound_before;
    struct vwg_logic **items;
    const vwg_datum *datum; // of an unknown: its hole, once it has one
    const vwg_site *site;
    struct vwg_snapshot *snapshot;
    vwg_count count;
    bool is_unknown, is_being_flattened;
} vwg_logic;

typedef struct vwg_unifier {
    vwg_solver *solver;
    vwg_budget *budget;
    vwg_logic *trail;
    vwg_pile pairs, flat, stack;
    const vwg_site *site; // of the terms that are being made
    bool checks_sorts;
    bool is_stuck;         // two lists could be aligned in several ways
    const vwg_logic *loop; // a list that is part of itself
} vwg_unifier;

static vwg_logic *vwg_new_logic(vwg_unifier *unifier, const vwg_sort *sort) {
    vwg_logic *logic = VWG_ONE_SCRATCH(unifier->budget, vwg_logic);
    if (!logic) return NULL;
    logic->sort = sort;
    logic->site = unifier->site;
    unifier->budget->steps++;
    return logic;
}

static vwg_logic *vwg_new_unknown(vwg_unifier *unifier, const vwg_sort *sort) {
    vwg_logic *unknown = vwg_new_logic(unifier, sort);
    if (unknown) unknown->is_unknown = true;
    return unknown;
}

static vwg_logic *vwg_new_node(vwg_unifier *unifier, const vwg_sort *genus, vwg_logic *const *items,
                               size_t count) {
    vwg_logic *node = vwg_new_logic(unifier, genus);
    vwg_logic **copy = VWG_SCRATCH(unifier->budget, vwg_logic *, count);
    if (!node || !copy) return NULL;
    lib_copy(copy, items, count * sizeof(vwg_logic *));
    node->items = copy;
    node->count = (vwg_count)count;
    return node;
}

// A hole leads back to its unknown. A datum with holes has one term, so that its cycles close.
static vwg_logic *vwg_logic_of(vwg_unifier *unifier, const vwg_datum *datum) {
    if (!datum || datum->logic) return datum ? datum->logic : NULL;
    vwg_logic *logic = vwg_new_logic(unifier, datum->genus);
    if (logic) logic->datum = datum;
    if (datum->has_holes) ((vwg_datum *)lib_writable(datum))->logic = logic;
    return logic;
}

LIB_INLINE vwg_logic *vwg_resolve(vwg_logic *logic) {
    while (logic->same) logic = logic->same;
    return logic;
}

static bool vwg_is_settled(const vwg_logic *logic) {
    return logic->datum && !logic->datum->has_holes;
}

static bool vwg_is_list_logic(const vwg_logic *logic) {
    return !logic->sort || !vwg_is_item_sort(logic->sort);
}

// Gives a term that has only a datum its items.
static bool vwg_open_logic(vwg_unifier *unifier, vwg_logic *logic) {
    if (logic->items) return true;
    size_t count = vwg_length_of(logic->datum);
    vwg_logic **items = VWG_SCRATCH(unifier->budget, vwg_logic *, count);
    for (size_t i = 0; items && i < count; i++)
        items[i] = vwg_logic_of(unifier, logic->datum->items[i]);
    if (!vwg_is_within(unifier->budget)) return false;
    logic->items = items;
    logic->count = (vwg_count)count;
    return true;
}

// As vwg_build_terms. A slot that has no term yet gets a new unknown.
static vwg_logic *vwg_make_logic(vwg_unifier *unifier, const vwg_template *whole,
                                 vwg_logic **slots) {
    const vwg_term *terms = whole->terms;
    vwg_fitter *fitter = &unifier->solver->fitter;
    if (!whole->slots)
        return vwg_logic_of(unifier, vwg_build_terms(fitter->data, terms, NULL, fitter->parts));
    vwg_logic *one = NULL;
    vwg_logic **parts =
        terms->size == 1 ? &one : VWG_SCRATCH(unifier->budget, vwg_logic *, terms->size);
    if (!parts) return NULL;

    vwg_logic **top = parts + terms->size;
    for (const vwg_term *term = terms + terms->size; term-- > terms;) {
        vwg_logic *part = NULL;
        if (term->role == VWG_NODE_TERM) {
            part = vwg_new_node(unifier, term->sort, top, term->child_count);
            top += term->child_count;
        } else if (term->role == VWG_MARK_TERM) {
            part = vwg_logic_of(unifier, term->sort->datum);
        } else {
            if (!slots[term->slot]) slots[term->slot] = vwg_new_unknown(unifier, term->sort);
            part = slots[term->slot];
        }
        if (!part) return NULL;
        *--top = part;
    }
    return *top;
}

// ---- Rows: the items of a term, with the lists among them replaced by theirs

typedef struct vwg_row {
    vwg_logic **items; // trees, marks and unknowns
    size_t count;
} vwg_row;

typedef struct vwg_opened {
    vwg_logic *list;
    size_t at;
} vwg_opened;

static void vwg_descend(vwg_unifier *unifier, vwg_logic *list) {
    if (list->is_being_flattened) unifier->loop = list;
    if (unifier->loop || !vwg_open_logic(unifier, list)) return;
    vwg_opened *opened = VWG_PILE_UP(unifier->budget, &unifier->stack, vwg_opened);
    if (!opened) return;
    opened->list = list;
    opened->at = 0;
    list->is_being_flattened = true;
}

// An unknown list is its own row. False if a list is part of itself, or the budget ends.
static bool vwg_flatten_logic(vwg_unifier *unifier, vwg_logic *whole, vwg_row *row) {
    vwg_pile *flat = &unifier->flat, *stack = &unifier->stack;
    flat->count = stack->count = 0;
    if (whole->is_unknown) {
        vwg_pile_address(unifier->budget, flat, whole);
    } else {
        vwg_descend(unifier, whole);
    }
    for (; stack->count; unifier->budget->steps++) {
        vwg_opened *opened = (vwg_opened *)stack->items + stack->count - 1;
        if (opened->at == opened->list->count || unifier->loop || !vwg_is_within(unifier->budget)) {
            opened->list->is_being_flattened = false;
            stack->count--;
            continue;
        }
        vwg_logic *item = vwg_resolve(opened->list->items[opened->at++]);
        if (item->sort) {
            vwg_pile_address(unifier->budget, flat, item);
        } else {
            vwg_descend(unifier, item);
        }
    }

    row->count = flat->count;
    row->items = VWG_SCRATCH(unifier->budget, vwg_logic *, flat->count);
    if (!row->items) return false;
    lib_copy(row->items, flat->items, flat->count * sizeof(vwg_logic *));
    return !unifier->loop && vwg_is_within(unifier->budget);
}
