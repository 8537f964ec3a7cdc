// Templates: the arguments in a clause. They are the trees that narrowing has built, with a slot
// in the place of each unknown that is left.
//
// The terms of a template lie in preorder, so neither building nor matching needs a stack:
//
//     new DECSETY label TAG   is   | node 5 | mark new | list slot 0 | node 3 | mark label | slot 1
//     |
#pragma once
#include "forms.h"

enum { VWG_MOST_SLOTS = 64 };

typedef enum vwg_term_role {
    VWG_MARK_TERM,
    VWG_ITEM_SLOT,
    VWG_LIST_SLOT,
    VWG_NODE_TERM
} vwg_term_role;

typedef struct vwg_term {
    const vwg_sort *sort; // for a node its genus, or NULL if it is a list
    vwg_count role, slot;
    vwg_count size, child_count; // the first counts the terms of this subtree

    // For the matcher: indices in the template, and what follows among the children of the parent.
    vwg_count parent, previous; // the second is 0 for a first child
    vwg_count items_after;
    uint16_t lists_after;
    uint16_t is_greedy; // a list slot must take all the items that fit it
} vwg_term;

typedef struct vwg_template {
    const vwg_term *terms;
    uint64_t slots;
    bool is_loose;  // a value can match it in several ways
    bool is_search; // since it has an item between two lists
} vwg_template;

// Where a walk goes on once it has finished with the value of an unknown.
typedef struct vwg_resumption {
    const vwg_form *rest;
    size_t node; // the term that is open there
} vwg_resumption;

// A slot that an equation makes equal to a list of other slots.
typedef struct vwg_shorthand {
    const vwg_term *slot, *list;
} vwg_shorthand;

typedef struct vwg_drafter {
    vwg_narrower *narrower;
    vwg_pile terms, resumptions;
    vwg_pile slot_sorts, shorthands;
    uint64_t numbering; // of the unknowns that have slots
    vwg_table templates;
} vwg_drafter;

static void vwg_begin_slots(vwg_drafter *drafter) {
    drafter->numbering = ++drafter->narrower->numbering;
    drafter->slot_sorts.count = drafter->shorthands.count = 0;
}

static vwg_term *vwg_draft_term(vwg_drafter *drafter, vwg_term_role role, const vwg_sort *sort,
                                size_t parent) {
    vwg_term *term = VWG_PILE_UP(drafter->narrower->budget, &drafter->terms, vwg_term);
    if (!term) return NULL;
    lib_fill(term, 0, sizeof *term);
    term->role = (vwg_count)role;
    term->sort = sort;
    term->size = 1;
    term->parent = (vwg_count)parent;
    if (drafter->terms.count > 1) ((vwg_term *)drafter->terms.items)[parent].child_count++;
    return term;
}

static void vwg_draft_leaf(vwg_drafter *drafter, const vwg_form *leaf, size_t parent) {
    vwg_unknown *unknown = leaf->unknown;
    vwg_term_role role = vwg_is_item_sort(leaf->sort) ? VWG_ITEM_SLOT : VWG_LIST_SLOT;
    vwg_term *term = vwg_draft_term(drafter, unknown ? role : VWG_MARK_TERM, leaf->sort, parent);
    if (!term || !unknown) return;
    if (unknown->numbering != drafter->numbering) {
        unknown->numbering = drafter->numbering;
        unknown->number = drafter->slot_sorts.count;
        vwg_pile_address(drafter->narrower->budget, &drafter->slot_sorts, leaf->sort);
    }
    term->slot = (vwg_count)unknown->number;
}

// True if the symbol is a tree that is bound to a production, and not to another of its genus.
static bool vwg_opens_node(const vwg_form *symbol) {
    const vwg_form *value = symbol->unknown->value;
    return symbol->sort->kind == VWG_TREE_SORT &&
           !(value && !value->next && value->sort->genus == symbol->sort->genus);
}

// Leaves the terms of a form on the drafter's pile, under a list node.
static void vwg_draft_terms(vwg_drafter *drafter, const vwg_form *form) {
    vwg_budget *budget = drafter->narrower->budget;
    vwg_pile *resumptions = &drafter->resumptions;
    drafter->terms.count = resumptions->count = 0;
    vwg_draft_term(drafter, VWG_NODE_TERM, NULL, 0);

    for (size_t node = 0; vwg_is_within(budget); budget->steps++) {
        if (!form) {
            ((vwg_term *)drafter->terms.items)[node].size =
                (vwg_count)(drafter->terms.count - node);
            if (!resumptions->count) return;
            const vwg_resumption *outer =
                (vwg_resumption *)resumptions->items + --resumptions->count;
            form = outer->rest;
            node = outer->node;
        } else if (!vwg_is_bound_symbol(form)) {
            vwg_draft_leaf(drafter, form, node);
            form = form->next;
        } else {
            vwg_resumption *outer = VWG_PILE_UP(budget, resumptions, vwg_resumption);
            if (!outer) return;
            outer->rest = form->next;
            outer->node = node;
            if (vwg_opens_node(form)) {
                vwg_draft_term(drafter, VWG_NODE_TERM, form->sort->genus, node);
                node = drafter->terms.count - 1;
            }
            form = form->unknown->value;
        }
    }
}

// True if the terms from `at` on are siblings, and are the leaves of the list.
static bool vwg_repeats_list(const vwg_term *terms, size_t count, size_t at, const vwg_term *list) {
    if (list->sort || list->size != list->child_count + 1 || count - at < list->child_count)
        return false;
    for (size_t i = 0; i < list->child_count; i++) {
        const vwg_term *term = &terms[at + i], *leaf = &list[1 + i];
        if (term->parent != terms[at].parent || term->role != leaf->role ||
            term->sort != leaf->sort || term->slot != leaf->slot || term->size != 1)
            return false;
    }
    return true;
}

// Puts the slot in the place of its list. So a block's nest is known from its PROPSETY, before it
// is known how the first declaration splits that.
VWG_OWN_FRAME void vwg_abbreviate(vwg_drafter *drafter, const vwg_shorthand *shorthand) {
    vwg_term *terms = (vwg_term *)drafter->terms.items;
    vwg_count saved = shorthand->list->child_count - 1;
    for (size_t at = 1; at < drafter->terms.count; at++) {
        if (!vwg_repeats_list(terms, drafter->terms.count, at, shorthand->list)) continue;
        terms[at].role = shorthand->slot->role;
        terms[at].sort = shorthand->slot->sort;
        terms[at].slot = shorthand->slot->slot;
        drafter->terms.count -= saved;
        for (size_t i = at + 1; i < drafter->terms.count; i++) {
            terms[i] = terms[i + saved];
            if (terms[i].parent > at) terms[i].parent -= saved;
        }

        terms[terms[at].parent].child_count -= saved;
        for (size_t inner = at; inner; inner = terms[inner].parent)
            terms[terms[inner].parent].size -= saved;
    }
}

// True if nothing that can come next among its siblings would fit the list slot too.
static bool vwg_is_greedy(vwg_narrower *narrower, const vwg_term *list, const vwg_term *end) {
    const vwg_sort *element = list->sort->element;
    if (!element || !vwg_is_item_sort(element)) return false;
    for (const vwg_term *next = list + 1; next < end; next++) {
        const vwg_sort *sort = next->role == VWG_LIST_SLOT ? next->sort->element : next->sort;
        if (!sort || !vwg_is_item_sort(sort)) return false;
        if (next->role == VWG_NODE_TERM) return sort != element->genus;
        if (vwg_meet(narrower, element, sort)) return false;
        if (next->role != VWG_LIST_SLOT || !next->sort->may_be_empty) break;
    }
    return true;
}

VWG_OWN_FRAME void vwg_annotate_children(vwg_narrower *narrower, vwg_template *whole,
                                         vwg_term *terms, vwg_count parent) {
    vwg_count end = parent + terms[parent].size, items = 0, lists = 0;
    for (vwg_count i = parent + 1; i < end; i += terms[i].size)
        lists += terms[i].role == VWG_LIST_SLOT;
    items = terms[parent].child_count - lists;
    bool is_open = false; // some list so far has no fixed end

    for (vwg_count i = parent + 1, previous = 0; i < end; previous = i, i += terms[i].size) {
        vwg_term *child = &terms[i];
        bool is_list = child->role == VWG_LIST_SLOT;
        child->parent = parent;
        child->previous = previous;
        child->items_after = items -= !is_list;
        child->lists_after = (uint16_t)(lists -= is_list);
        whole->is_search |= !is_list && lists && is_open;
        if (!is_list || !lists) continue;
        child->is_greedy = vwg_is_greedy(narrower, child, terms + end);
        is_open |= !child->is_greedy;
        whole->is_loose |= is_open;
    }
}

// The terms that have been drafted. The list node goes if it holds only a tree or one slot.
static const vwg_term *vwg_drafted_terms(const vwg_drafter *drafter, const vwg_sort *sort) {
    const vwg_term *root = (const vwg_term *)drafter->terms.items;
    bool is_tree = sort && sort->kind == VWG_TREE_SORT;
    bool is_one_list = root->size == 2 && root[1].role == VWG_LIST_SLOT;
    LIB_ASSERT(!is_tree || root->child_count == 1);
    return is_tree || is_one_list ? root + 1 : root;
}

// The template for a form that is a value of `sort`, which is NULL for any string.
static const vwg_template *vwg_template_of(vwg_drafter *drafter, const vwg_form *form,
                                           const vwg_sort *sort) {
    vwg_budget *budget = drafter->narrower->budget;
    vwg_draft_terms(drafter, form);
    if (!vwg_is_within(budget)) return NULL;
    for (size_t i = 0; i < drafter->shorthands.count; i++)
        vwg_abbreviate(drafter, (const vwg_shorthand *)drafter->shorthands.items + i);

    const vwg_term *draft = vwg_drafted_terms(drafter, sort);
    size_t bytes = draft->size * sizeof *draft;
    vwg_template *whole =
        (vwg_template *)vwg_enter(budget, &drafter->templates, draft, bytes, sizeof *whole);
    if (!whole || whole->terms) return whole;

    vwg_term *terms = VWG_LASTING(budget, vwg_term, draft->size);
    if (!terms) return NULL;
    lib_copy(terms, draft, bytes);
    for (vwg_count i = 0; i < draft->size; i++) {
        bool is_slot = terms[i].role == VWG_ITEM_SLOT || terms[i].role == VWG_LIST_SLOT;
        if (is_slot && terms[i].slot < VWG_MOST_SLOTS) whole->slots |= VWG_ONLY(terms[i].slot);
        if (terms[i].role == VWG_NODE_TERM)
            vwg_annotate_children(drafter->narrower, whole, terms, i);
    }
    whole->terms = terms;
    return whole;
}

// The template for the value of one symbol.
static const vwg_template *vwg_template_for(vwg_drafter *drafter, const vwg_form *symbol) {
    return vwg_template_of(drafter, vwg_before(drafter->narrower, symbol, NULL), symbol->sort);
}
