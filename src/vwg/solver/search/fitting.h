// Between templates and data: building a value from the slots, and filling the slots from a value.
//
// A partial value matches whatever it might. That lets through answers that the caller did not ask
// for, but they are true, and the caller matches each against its own arguments.
#pragma once
#include "../compiler/templates.h"
#include "data.h"

// The values of a clause's slots.
typedef struct vwg_slots {
    const vwg_datum **values;
    uint64_t known; // those that are there, and are not partial
} vwg_slots;

// Where a term lies in the value of its parent.
typedef struct vwg_berth {
    const vwg_datum *datum; // the item, or for a list slot the parent's value; NULL if not known
    vwg_count at, length, longest;
} vwg_berth;

typedef struct vwg_fitter {
    vwg_data *data;
    vwg_berth *berths; // one for each term of the longest template
    const vwg_datum **parts;
} vwg_fitter;

// Builds from the last term to the first, so the children of a node lie in order on the stack of
// `parts`, which grows downward and has room for all the terms.
static const vwg_datum *vwg_build_terms(vwg_data *data, const vwg_term *terms,
                                        const vwg_datum *const *values, const vwg_datum **parts) {
    const vwg_datum **top = parts + terms->size;
    for (const vwg_term *term = terms + terms->size; term-- > terms;) {
        const vwg_datum *part = NULL;
        if (term->role == VWG_NODE_TERM) {
            part = vwg_join(data, term->sort, top, term->child_count);
            top += term->child_count;
        } else if (term->role == VWG_MARK_TERM) {
            part = term->sort->datum;
        } else {
            LIB_ASSERT(values != NULL);
            part = values[term->slot];
            if (!part && term->role == VWG_LIST_SLOT && term != terms) part = &data->gap;
        }
        *--top = part;
    }
    return *top;
}

LIB_INLINE const vwg_datum *vwg_build(vwg_fitter *fitter, const vwg_template *whole,
                                      const vwg_slots *slots) {
    const vwg_term *root = whole->terms;
    if (root->role == VWG_ITEM_SLOT || root->role == VWG_LIST_SLOT)
        return slots->values[root->slot];
    return vwg_build_terms(fitter->data, root, slots->values, fitter->parts);
}

LIB_INLINE bool vwg_is_slot_known(const vwg_slots *slots, const vwg_term *term) {
    return slots->known >> term->slot & 1;
}

LIB_INLINE bool vwg_fill_slot(vwg_slots *slots, const vwg_term *term, const vwg_datum *value) {
    if (vwg_is_slot_known(slots, term))
        return !vwg_is_known(value) || slots->values[term->slot] == value;
    if (vwg_is_known(value)) slots->known |= VWG_ONLY(term->slot);
    if (value) slots->values[term->slot] = value;
    return true;
}

// ---- Laying the terms over a value

static bool vwg_may_be_item(const vwg_term *term, const vwg_datum *item, const vwg_slots *slots) {
    if (!item) return true;
    if (term->role == VWG_NODE_TERM)
        return item->genus == term->sort &&
               (term->child_count || !vwg_length_of(item) || item->has_gap);
    if (term->role == VWG_ITEM_SLOT && vwg_is_slot_known(slots, term) && !item->is_partial)
        return item == slots->values[term->slot];
    return vwg_item_fits(item, term->sort);
}

// Where lengths are not known, only the first item and the last ones can be told.
static const vwg_datum *vwg_vague_item(const vwg_data *data, const vwg_term *term,
                                       const vwg_datum *whole) {
    size_t length = vwg_length_of(whole);
    const vwg_datum *item = NULL;
    if (!term->previous) item = whole->items[0];
    for (size_t i = 0; term->previous && !term->lists_after && i <= term->items_after; i++) {
        item = i < length ? whole->items[length - 1 - i] : NULL;
        if (item == &data->gap) break;
    }
    return item == &data->gap ? NULL : item;
}

// The items of the later list slots among the siblings, or VWG_NONE if one is not known.
static size_t vwg_length_of_later_lists(const vwg_term *term, const vwg_slots *slots) {
    size_t length = 0;
    for (size_t left = term->lists_after; left;) {
        term += term->size;
        if (term->role != VWG_LIST_SLOT) continue;
        if (!vwg_is_slot_known(slots, term)) return VWG_NONE;
        length += vwg_length_of(slots->values[term->slot]);
        left--;
    }
    return length;
}

// Gives a list slot the shortest and the longest length that it may have.
static bool vwg_lay_list(vwg_data *data, const vwg_term *term, vwg_berth *berth, size_t room,
                         const vwg_slots *slots) {
    const vwg_sort *element = term->sort->element;
    size_t least = !term->sort->may_be_empty, most = room;
    size_t later = vwg_length_of_later_lists(term, slots);
    if (later != VWG_NONE) {
        if (later > room || room - later < least) return false;
        least = most = room - later;
    } else if (vwg_is_slot_known(slots, term)) {
        least = most = vwg_length_of(slots->values[term->slot]);
        if (most > room) return false;
    }

    if (vwg_is_item_sort(element))
        most = vwg_run_length(data, berth->datum, berth->at, most, element);
    berth->length = (vwg_count)(term->is_greedy ? most : least);
    berth->longest = (vwg_count)most;
    return least <= most;
}

static bool vwg_lay_term(vwg_fitter *fitter, const vwg_term *terms, size_t index,
                         const vwg_slots *slots) {
    const vwg_term *term = &terms[index], *first = &terms[term->parent + 1];
    const vwg_datum *whole = fitter->berths[term->parent].datum;
    vwg_berth *berth = &fitter->berths[index];
    bool is_list = term->role == VWG_LIST_SLOT;
    if (whole->is_partial &&
        (whole->has_gap || first->lists_after + (first->role == VWG_LIST_SLOT) > 1)) {
        berth->datum = is_list ? NULL : vwg_vague_item(fitter->data, term, whole);
        return is_list || vwg_may_be_item(term, berth->datum, slots);
    }

    const vwg_berth *previous = &fitter->berths[term->previous];
    berth->at = term->previous ? previous->at + previous->length : 0;
    size_t room = vwg_length_of(whole) - berth->at;
    if (room < term->items_after + !is_list) return false;
    room -= term->items_after;
    berth->datum = whole;
    if (is_list) return vwg_lay_list(fitter->data, term, berth, room, slots);

    berth->datum = whole->items[berth->at];
    berth->length = berth->longest = 1;
    return (term->lists_after || room == 1) && vwg_may_be_item(term, berth->datum, slots);
}

// Lays the terms from `index` on. Returns the index of the one that does not fit, or else the size.
static size_t vwg_lay_terms(vwg_fitter *fitter, const vwg_term *terms, size_t index,
                            const vwg_slots *slots) {
    while (index < terms->size && vwg_lay_term(fitter, terms, index, slots))
        index += fitter->berths[index].datum ? 1 : terms[index].size;
    fitter->data->budget->steps += index / 8;
    return index;
}

// Slices are made only now, when all the terms are known to fit.
static bool vwg_fill_slots(vwg_fitter *fitter, const vwg_term *terms, vwg_slots *slots) {
    for (size_t index = 1; index < terms->size;) {
        const vwg_term *term = &terms[index];
        const vwg_berth *berth = &fitter->berths[index];
        const vwg_datum *value = berth->datum;
        index += value ? 1 : term->size;
        if (!value || term->role == VWG_NODE_TERM || term->role == VWG_MARK_TERM) continue;

        if (term->role == VWG_LIST_SLOT) {
            value = vwg_slice(fitter->data, value, berth->at, berth->length);
            bool is_checked = vwg_is_item_sort(term->sort->element);
            if (value && !is_checked && !vwg_list_fits(fitter->data, value, term->sort))
                return false;
        }
        if (!vwg_fill_slot(slots, term, value)) return false;
    }
    return true;
}

// For a template that is not loose. If it fails, the slots are spoilt.
LIB_INLINE bool vwg_fit(vwg_fitter *fitter, const vwg_template *whole, const vwg_datum *value,
                        vwg_slots *slots) {
    const vwg_term *terms = whole->terms;
    LIB_ASSERT(!whole->is_loose);
    if (!value) return true;
    if (terms->role != VWG_NODE_TERM)
        return vwg_datum_fits(fitter->data, value, terms->sort) &&
               vwg_fill_slot(slots, terms, value);

    fitter->berths->datum = value;
    return vwg_may_be_item(terms, value, slots) &&
           vwg_lay_terms(fitter, terms, 1, slots) == terms->size &&
           vwg_fill_slots(fitter, terms, slots);
}

// Finds the first or the next way to lay a loose template over a known value, and leaves it for
// vwg_fill_slots. The last list slot that can take one more item does so, like an odometer.
static bool vwg_lay_loosely(vwg_fitter *fitter, const vwg_term *terms, const vwg_datum *value,
                            const vwg_slots *slots, bool is_first) {
    size_t index = terms->size;
    if (is_first) {
        fitter->berths->datum = value;
        if (!vwg_may_be_item(terms, value, slots)) return false;
        if ((index = vwg_lay_terms(fitter, terms, 1, slots)) == terms->size) return true;
    }
    while (--index && vwg_is_within(fitter->data->budget)) {
        vwg_berth *berth = &fitter->berths[index];
        if (berth->length == berth->longest) continue;
        berth->length++;
        fitter->data->budget->steps++;
        if ((index = vwg_lay_terms(fitter, terms, index + 1, slots)) == terms->size) return true;
    }
    return false;
}
