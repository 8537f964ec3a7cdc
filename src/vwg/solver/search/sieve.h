// The hint `keyed`: a predicate about one name need not see the declarations of other names.
//
// Its lists are thinned to the items that end in its token. A long list gets an index, so a
// look-up costs the same however many names there are.
#pragma once
#include "data.h"

typedef struct vwg_posting {
    struct vwg_posting *next;
    size_t at;
} vwg_posting;

// The items of one list that have one key, or that have none.
typedef struct vwg_postings {
    vwg_posting *first;
    bool is_indexed; // in the entry for no key: the list has been gone through
} vwg_postings;

static bool vwg_is_token(const vwg_metasyntax *meta, const vwg_datum *datum) {
    return vwg_is_known(datum) && datum->genus == meta->lexical->genus;
}

// The token that ends a tree of the keyed genus, or NULL.
static const vwg_datum *vwg_key_of(const vwg_metasyntax *meta, const vwg_datum *item) {
    if (!item || item->genus != meta->keyed || !vwg_length_of(item)) return NULL;
    const vwg_datum *last = item->items[vwg_length_of(item) - 1];
    return vwg_is_token(meta, last) ? last : NULL;
}

static void vwg_index_items(vwg_data *data, vwg_table *index, const vwg_datum *whole) {
    for (size_t at = vwg_length_of(whole); at-- > 0;) {
        const vwg_datum *key = vwg_key_of(data->meta, whole->items[at]);
        vwg_postings *postings = VWG_RECALL(data->budget, index, vwg_postings, whole, key, 0);
        vwg_posting *posting = VWG_LASTING(data->budget, vwg_posting, 1);
        if (!postings || !posting) return;
        posting->at = at;
        posting->next = postings->first;
        postings->first = posting;
    }
}

// Piles up the items that have this key or none.
static void vwg_pile_relevant(vwg_data *data, vwg_table *index, const vwg_datum *whole,
                              const vwg_datum *key) {
    if (vwg_length_of(whole) <= VWG_SHORT_ROW) {
        for (size_t at = 0; at < vwg_length_of(whole); at++) {
            const vwg_datum *own = vwg_key_of(data->meta, whole->items[at]);
            if (!own || own == key) vwg_pile_address(data->budget, &data->row, whole->items[at]);
        }
        return;
    }

    vwg_postings *plain = VWG_RECALL(data->budget, index, vwg_postings, whole, NULL, 0);
    const vwg_postings *keyed = VWG_RECALL(data->budget, index, vwg_postings, whole, key, 0);
    if (!plain || !keyed) return;
    if (!plain->is_indexed) vwg_index_items(data, index, whole);
    plain->is_indexed = true;
    for (const vwg_posting *a = plain->first, *b = keyed->first; a || b; data->budget->steps++) {
        const vwg_posting **next = !b || (a && a->at < b->at) ? &a : &b;
        vwg_pile_address(data->budget, &data->row, whole->items[(*next)->at]);
        *next = (*next)->next;
    }
}

static const vwg_datum *vwg_thin_items(vwg_data *data, vwg_table *index, const vwg_datum *whole,
                                       const vwg_datum *key) {
    data->row.count = 0;
    vwg_pile_relevant(data, index, whole, key);
    if (data->row.count == vwg_length_of(whole)) return whole;
    return vwg_datum_of(data, whole->genus, (const vwg_datum *const *)data->row.items,
                        data->row.count, NULL);
}

// In a list of other trees, such as the layers of a NEST, the last tree is thinned.
static const vwg_datum *vwg_thin(vwg_data *data, vwg_table *index, const vwg_datum *list,
                                 const vwg_datum *key) {
    size_t length = vwg_length_of(list);
    const vwg_datum *last = length ? list->items[length - 1] : NULL;
    if (!last || last->genus == data->meta->keyed) return vwg_thin_items(data, index, list, key);
    const vwg_datum *thinned = vwg_thin_items(data, index, last, key);
    if (thinned == last) return list;
    const vwg_datum *parts[2] = {vwg_slice(data, list, 0, length - 1), thinned};
    return vwg_join(data, NULL, parts, LIB_COUNT(parts));
}
