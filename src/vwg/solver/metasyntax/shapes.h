// Shapes: automata that tell which sorts can produce a row of items.
//
// Only trees recur, and a tree is one item. So the rows that a sort produces are a regular
// language.
#pragma once
#include "sorts.h"

typedef struct vwg_edge {
    struct vwg_edge *next;
    const vwg_sort *sort; // NULL for an edge that reads nothing
    struct vwg_shape *target;
} vwg_edge;

// A state.
typedef struct vwg_shape {
    vwg_edge *edges;
    uint64_t accepted; // the bits of the sorts that may end here
    size_t number;
} vwg_shape;

static vwg_shape *vwg_new_shape(vwg_budget *budget, vwg_metasyntax *meta) {
    vwg_shape *shape = VWG_LASTING(budget, vwg_shape, 1);
    if (shape) shape->number = meta->shape_count++;
    return shape;
}

// An edge for a macro or a list is also put on the pile of those that must be refined.
static void vwg_add_edge(vwg_budget *budget, vwg_pile *coarse, vwg_shape *from,
                         const vwg_sort *sort, vwg_shape *to) {
    vwg_edge *edge = VWG_LASTING(budget, vwg_edge, 1);
    if (!edge || !from) return;
    edge->sort = sort;
    edge->target = to;
    edge->next = from->edges;
    from->edges = edge;
    if (sort && !vwg_is_item_sort(sort)) vwg_pile_address(budget, coarse, edge);
}

static void vwg_add_path(vwg_budget *budget, vwg_metasyntax *meta, vwg_pile *coarse,
                         vwg_shape *from, const vwg_production *right, vwg_shape *to) {
    if (!right->length) vwg_add_edge(budget, coarse, from, NULL, to);
    for (size_t i = 0; i < right->length; i++) {
        vwg_shape *next = i + 1 < right->length ? vwg_new_shape(budget, meta) : to;
        vwg_add_edge(budget, coarse, from, right->sorts[i], next);
        from = next;
    }
}

static void vwg_refine_edges(vwg_budget *budget, vwg_metasyntax *meta, vwg_pile *coarse) {
    for (; coarse->count && vwg_is_within(budget); budget->steps++) {
        vwg_edge *edge = (vwg_edge *)vwg_address_at(coarse, coarse->count - 1);
        coarse->count--;
        const vwg_sort *sort = edge->sort;
        vwg_shape *inside = vwg_new_shape(budget, meta), *end = edge->target;
        edge->sort = NULL;
        edge->target = inside;

        if (sort->kind == VWG_LIST_SORT) {
            vwg_shape *after_one = vwg_new_shape(budget, meta);
            vwg_add_edge(budget, coarse, inside, sort->element, after_one);
            vwg_add_edge(budget, coarse, after_one, NULL, inside);
            vwg_add_edge(budget, coarse, sort->may_be_empty ? inside : after_one, NULL, end);
        } else if (sort->kind == VWG_MACRO_SORT) {
            for (const vwg_production *right = sort->productions; right; right = right->next)
                vwg_add_path(budget, meta, coarse, inside, right, end);
        }
    }
}

// A production that several sorts of the genus have is one path, which accepts for all of them.
static void vwg_shape_genus(vwg_budget *budget, vwg_metasyntax *meta, vwg_pile *coarse,
                            vwg_sort *genus) {
    genus->shape = vwg_new_shape(budget, meta);
    for (vwg_sort *const *sort = genus->kin; *sort; sort++) {
        for (const vwg_production *right = (*sort)->productions; right; right = right->next) {
            uint64_t owners = 0;
            for (vwg_sort *const *other = genus->kin; *other; other++) {
                if (vwg_has_production((*other)->productions, right)) owners |= (*other)->own_bit;
            }
            bool is_first_owner = !(owners & ((*sort)->own_bit - 1));
            vwg_shape *end = is_first_owner ? vwg_new_shape(budget, meta) : NULL;
            if (!end) continue;
            end->accepted = owners;
            vwg_add_path(budget, meta, coarse, genus->shape, right, end);
        }
    }
}

static void vwg_shape_list(vwg_budget *budget, vwg_metasyntax *meta, vwg_pile *coarse,
                           vwg_sort *element) {
    if (element->shape || (element->shape = vwg_new_shape(budget, meta)) == NULL) return;
    element->shape->accepted = 1;
    vwg_add_edge(budget, coarse, element->shape, element, element->shape);
}

// Each genus gets an automaton, and so does each macro that is the element of some list.
static void vwg_make_shapes(vwg_budget *budget, vwg_metasyntax *meta) {
    vwg_pile coarse = {NULL, 0, 0};
    for (vwg_sort *sort = meta->sorts; sort && vwg_is_within(budget); sort = sort->next) {
        if (sort->kin) vwg_shape_genus(budget, meta, &coarse, sort);
        for (const vwg_production *right = sort->productions; right; right = right->next) {
            for (size_t i = 0; i < right->length; i++) {
                vwg_sort *element = right->sorts[i]->element;
                if (element && !vwg_is_item_sort(element))
                    vwg_shape_list(budget, meta, &coarse, element);
            }
        }
        vwg_refine_edges(budget, meta, &coarse);
    }
}

// ---- Running an automaton

typedef struct vwg_gauge {
    const vwg_shape **before, **after; // the states on each side of an item
    size_t after_count;
    uint64_t *reached_in; // for each state, the last round that reached it
    uint64_t round;
} vwg_gauge;

static bool vwg_open_gauge(vwg_budget *budget, const vwg_metasyntax *meta, vwg_gauge *gauge) {
    gauge->before = VWG_LASTING(budget, const vwg_shape *, meta->shape_count);
    gauge->after = VWG_LASTING(budget, const vwg_shape *, meta->shape_count);
    gauge->reached_in = VWG_LASTING(budget, uint64_t, meta->shape_count);
    return vwg_is_within(budget);
}

LIB_INLINE void vwg_reach_shape(vwg_gauge *gauge, const vwg_shape *shape) {
    if (gauge->reached_in[shape->number] == gauge->round) return;
    gauge->reached_in[shape->number] = gauge->round;
    gauge->after[gauge->after_count++] = shape;
}

// An item that is not known may be any tree.
static void vwg_read_item(vwg_gauge *gauge, const vwg_shape *from, const vwg_datum *item) {
    for (const vwg_edge *edge = from->edges; edge; edge = edge->next) {
        const vwg_sort *sort = edge->sort;
        if (sort && (item ? vwg_item_fits(item, sort) : sort->kind == VWG_TREE_SORT))
            vwg_reach_shape(gauge, edge->target);
    }
}

// Follows the edges that read nothing, and those that read `repeated` once more.
static void vwg_close_shapes(vwg_gauge *gauge, const vwg_datum *repeated) {
    for (size_t i = 0; i < gauge->after_count; i++) {
        for (const vwg_edge *edge = gauge->after[i]->edges; edge; edge = edge->next) {
            if (!edge->sort) vwg_reach_shape(gauge, edge->target);
        }
        if (repeated) vwg_read_item(gauge, gauge->after[i], repeated);
    }
}

// The bits of the sorts that can produce these items.
static uint64_t vwg_sorts_producing(vwg_gauge *gauge, const vwg_shape *start,
                                    const vwg_datum *const *items, size_t count) {
    gauge->round++;
    gauge->after_count = 0;
    vwg_reach_shape(gauge, start);
    vwg_close_shapes(gauge, NULL);

    for (size_t at = 0; at < count && gauge->after_count; at++) {
        const vwg_shape **before = gauge->after;
        size_t before_count = gauge->after_count;
        gauge->after = gauge->before;
        gauge->before = before;
        gauge->after_count = 0;
        gauge->round++;
        for (size_t i = 0; i < before_count; i++) vwg_read_item(gauge, before[i], items[at]);
        vwg_close_shapes(gauge, items[at] && items[at]->is_repeat ? items[at] : NULL);
    }

    uint64_t accepted = 0;
    for (size_t i = 0; i < gauge->after_count; i++) accepted |= gauge->after[i]->accepted;
    return accepted;
}
