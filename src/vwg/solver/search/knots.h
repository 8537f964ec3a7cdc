// Knots: values that contain themselves, such as the mode of a linked list.
//
// Two such values are the same if they unfold to the same infinite tree. Each knot is stored once,
// with as few trees as it can have, so these values too compare by address.
#pragma once
#include "data.h"

// A tree of a knot.
typedef struct vwg_knotted {
    vwg_datum datum;
    size_t number; // in the knot

    // Its unfolding to some depth, with a blank below that. Trees with equal ones are a class.
    const vwg_datum *unfolding, *deeper;
    const vwg_datum *kept; // the stored datum that it has turned out to be
    bool is_cleared;       // no cycle that is looked for passes it
} vwg_knotted;

// Trees that can each reach all the others.
typedef struct vwg_knot {
    vwg_knotted **trees;
    size_t count;
    struct vwg_knot *next_alike, *next_compared;
    const vwg_sort *genus; // its first, if every cycle passes a tree of that
    bool is_compared, is_ill_formed;
} vwg_knot;

static vwg_knotted *vwg_knotted_at(const vwg_datum *datum) {
    LIB_ASSERT(datum->knot != NULL);
    return (vwg_knotted *)lib_writable(datum);
}

// An item that is no value, and equals only itself.
static vwg_datum *vwg_new_hole(vwg_data *data, const vwg_sort *genus) {
    vwg_datum *hole = VWG_LASTING(data->budget, vwg_datum, 1);
    if (!hole) return NULL;
    hole->genus = genus;
    hole->serial = ++data->serial;
    hole->has_holes = true;
    return hole;
}

// ---- Partition refinement

static const vwg_datum *vwg_unfold_once(vwg_data *data, const vwg_datum *tree) {
    data->row.count = 0;
    for (size_t i = 0; i < vwg_length_of(tree); i++) {
        const vwg_datum *item = tree->items[i];
        bool is_compared = item->knot && item->knot->is_compared;
        vwg_pile_address(data->budget, &data->row,
                         is_compared ? vwg_knotted_at(item)->unfolding : item);
    }
    const vwg_datum **items = (const vwg_datum **)data->row.items;
    return vwg_datum_of(data, tree->genus, items,
                        vwg_normalize(data, tree->genus, items, data->row.count), NULL);
}

// Unfolds the trees of the compared knots one level deeper. Each gets as `kept` the first of its
// class. Returns the number of classes, and adds a hash of them to `signature`.
static size_t vwg_refine_classes(vwg_data *data, const vwg_knot *compared, uint64_t *signature) {
    unsigned char *top = data->budget->arena->top;
    vwg_table classes = {NULL, 0, 0, true};
    for (const vwg_knot *knot = compared; knot; knot = knot->next_compared) {
        for (size_t i = 0; i < knot->count; i++)
            knot->trees[i]->deeper = vwg_unfold_once(data, &knot->trees[i]->datum);
    }
    for (const vwg_knot *knot = compared; knot; knot = knot->next_compared) {
        for (size_t i = 0; i < knot->count && vwg_is_within(data->budget); i++) {
            vwg_knotted *tree = knot->trees[i];
            const vwg_datum **first =
                VWG_RECALL(data->budget, &classes, const vwg_datum *, tree->deeper, NULL, 0);
            if (!first) break;
            if (!*first) {
                *first = &tree->datum;
                *signature += vwg_mix(0, tree->deeper->serial);
            }
            tree->unfolding = tree->deeper;
            tree->kept = *first;
        }
    }
    lib_release_scratch(data->budget->arena, top);
    return classes.count;
}

static void vwg_compare_knot(vwg_knot **compared, vwg_knot *knot) {
    if (!knot || knot->is_compared) return;
    knot->is_compared = true;
    knot->next_compared = *compared;
    *compared = knot;
}

static void vwg_blank_out(const vwg_knot *compared, const vwg_datum *blank) {
    for (; compared; compared = compared->next_compared) {
        for (size_t i = 0; i < compared->count; i++) compared->trees[i]->unfolding = blank;
    }
}

// ---- Storing a new knot

// True if each cycle passes one of the trees that are cleared already.
static bool vwg_clear_cycles(vwg_budget *budget, const vwg_knot *knot) {
    size_t left = 0;
    for (bool has_cleared = true; has_cleared && vwg_is_within(budget);) {
        has_cleared = false;
        left = 0;
        for (size_t i = 0; i < knot->count; i++, budget->steps++) {
            vwg_knotted *tree = knot->trees[i];
            if (tree->is_cleared) continue;
            tree->is_cleared = true;
            for (size_t k = 0; k < vwg_length_of(&tree->datum) && tree->is_cleared; k++) {
                const vwg_datum *item = tree->datum.items[k];
                tree->is_cleared = item->knot != knot ||
                                   (item != &tree->datum && vwg_knotted_at(item)->is_cleared);
            }
            has_cleared |= tree->is_cleared;
            left += !tree->is_cleared;
        }
    }
    return !left;
}

// The amendments `cycle`.
static bool vwg_is_shielded(vwg_budget *budget, const vwg_knot *knot, const vwg_shield *shield) {
    for (size_t i = 0; i < knot->count; i++) {
        vwg_knotted *tree = knot->trees[i];
        tree->is_cleared = false;
        for (const vwg_marking *head = shield->heads; head; head = head->next)
            tree->is_cleared |= head->length <= vwg_length_of(&tree->datum) &&
                                vwg_has_marks(tree->datum.items, head);
    }
    return vwg_clear_cycles(budget, knot);
}

static void vwg_choose_genus(vwg_budget *budget, vwg_knot *knot) {
    for (size_t i = 0; i < knot->count; i++) {
        const vwg_sort *genus = knot->trees[i]->datum.genus;
        if (!knot->genus || genus->number < knot->genus->number) knot->genus = genus;
    }
    for (size_t i = 0; i < knot->count; i++)
        knot->trees[i]->is_cleared = knot->trees[i]->datum.genus == knot->genus;
    if (!vwg_clear_cycles(budget, knot)) knot->genus = NULL;
}

// Each tree is taken to fit every sort, until its items show otherwise.
static void vwg_describe_knot(vwg_data *data, vwg_knot *knot) {
    bool has_holes = false;
    for (size_t i = 0; i < knot->count; i++) {
        vwg_datum *tree = &knot->trees[i]->datum;
        has_holes |= vwg_has_unknowns(tree->items, vwg_length_of(tree));
        tree->sorts = UINT64_MAX;
    }
    for (bool has_learnt = true; has_learnt && vwg_is_within(data->budget);) {
        has_learnt = false;
        for (size_t i = 0; i < knot->count; i++) {
            vwg_datum *tree = &knot->trees[i]->datum;
            uint64_t sorts = tree->sorts;
            vwg_describe_datum(data, tree);
            tree->has_holes = has_holes;
            has_learnt |= tree->sorts != sorts;
        }
    }

    // A protonotion is finite, so only an amendment can allow a cycle at all.
    knot->is_ill_formed = !data->meta->shields;
    for (const vwg_shield *shield = data->meta->shields; shield; shield = shield->next)
        knot->is_ill_formed |= !vwg_is_shielded(data->budget, knot, shield);
    vwg_choose_genus(data->budget, knot);
}

// Keeps the first tree of each class.
static void vwg_store_knot(vwg_data *data, vwg_knot *knot) {
    size_t count = 0;
    for (size_t i = 0; i < knot->count; i++) {
        vwg_knotted *tree = knot->trees[i];
        vwg_datum *datum = &tree->datum;
        if (tree->kept != datum) continue;
        tree->number = count;
        knot->trees[count++] = tree;

        const vwg_datum **items = (const vwg_datum **)lib_writable(datum->items);
        for (size_t k = 0; k < vwg_length_of(datum); k++) {
            if (items[k]->knot == knot) items[k] = vwg_knotted_at(items[k])->kept;
        }
        datum->record.length =
            (uint32_t)vwg_normalize(data, datum->genus, items, vwg_length_of(datum));
        datum->record.hash = vwg_hash_items(items, vwg_length_of(datum));
        vwg_insert(data->budget, &data->table, &datum->record);
    }
    knot->count = count;
    vwg_describe_knot(data, knot);
}

// The knots that have been stored, by their signatures.
typedef struct vwg_knots {
    vwg_table alike;
    const vwg_datum *blank;
} vwg_knots;

// Gives each tree of a new knot its stored datum, as `kept`. If the knot is an old one in disguise,
// it either has the same classes at depth one, or has an item in that old knot.
static void vwg_tie_knot(vwg_data *data, vwg_knots *knots, vwg_knot *knot) {
    if (!knots->blank) knots->blank = vwg_new_hole(data, knot->trees[0]->datum.genus);
    vwg_knot *compared = NULL;
    uint64_t signature = 0, unused = 0;
    vwg_compare_knot(&compared, knot);
    vwg_blank_out(compared, knots->blank);
    vwg_refine_classes(data, compared, &signature);
    vwg_knot **alike = VWG_RECALL(data->budget, &knots->alike, vwg_knot *, NULL, NULL, signature);
    if (!alike) return;

    for (vwg_knot *old = *alike; old; old = old->next_alike) vwg_compare_knot(&compared, old);
    for (size_t i = 0; i < knot->count; i++) {
        const vwg_datum *tree = &knot->trees[i]->datum;
        for (size_t k = 0; k < vwg_length_of(tree); k++)
            vwg_compare_knot(&compared, tree->items[k]->knot);
    }
    vwg_blank_out(compared, knots->blank);
    for (size_t before = 0, count = 1; count != before && vwg_is_within(data->budget);) {
        before = count;
        count = vwg_refine_classes(data, compared, &unused);
    }
    for (; compared; compared = compared->next_compared) compared->is_compared = false;

    if (!vwg_is_within(data->budget) || knot->trees[0]->kept->knot != knot) return;
    vwg_store_knot(data, knot);
    knot->next_alike = *alike;
    *alike = knot;
}
