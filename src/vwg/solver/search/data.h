// Making data. Equal values are stored once.
//
// The declarations of a block are cut up and joined again at each step through it, so that must
// not cost their length. A long row of items lies on a shelf, which its slices share, and which has
// room at both ends:
//
//     | free | item item item item item item | free |
//     start   first     [ a slice ]           last   end
#pragma once
#include "../compiler/forms.h"

enum { VWG_SHORT_ROW = 32, VWG_SAMPLE = VWG_SHORT_ROW / 3 };

// Some items in a row on a shelf that all fit a sort.
typedef struct vwg_run {
    struct vwg_run *next;
    const vwg_sort *sort;
    const vwg_datum *const *from, *const *to;
} vwg_run;

typedef struct vwg_shelf {
    const vwg_datum **start, **first, **last, **end;
    vwg_run *runs;
    bool has_unknowns; // some item is partial or has holes
} vwg_shelf;

typedef struct vwg_data {
    vwg_budget *budget;
    const vwg_metasyntax *meta;
    vwg_narrower narrower;
    vwg_table table;
    vwg_pile row;
    uint32_t serial;
    vwg_datum gap;
} vwg_data;

static bool vwg_open_data(vwg_data *data, vwg_budget *budget, const vwg_metasyntax *meta) {
    data->budget = budget;
    data->meta = meta;
    data->serial = (uint32_t)meta->mark_count;
    data->gap.serial = ++data->serial;
    data->gap.is_partial = true;
    return vwg_open_narrower(&data->narrower, budget, meta);
}

LIB_INLINE bool vwg_is_known(const vwg_datum *datum) {
    return datum && !datum->is_partial;
}

LIB_INLINE uint32_t vwg_serial_of(const vwg_datum *datum) {
    return datum ? datum->serial : 0;
}

// Of a long row only the two ends and some items between them are hashed.
static uint32_t vwg_hash_items(const vwg_datum *const *items, size_t length) {
    uint32_t hash = vwg_mix(0, (uint32_t)length);
    for (size_t i = 0; i < length; i++) {
        hash = vwg_mix(hash, vwg_serial_of(items[i]));
        if (length <= VWG_SHORT_ROW || i < VWG_SAMPLE || i >= length - VWG_SAMPLE) continue;
        i += length / VWG_SHORT_ROW * 3;
        if (i >= length - VWG_SAMPLE) i = length - VWG_SAMPLE - 1;
    }
    return hash;
}

static bool vwg_has_unknowns(const vwg_datum *const *items, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (!vwg_is_known(items[i]) || items[i]->has_holes) return true;
    }
    return false;
}

// Gives a new datum a lasting copy of its items.
static bool vwg_shelve(vwg_data *data, vwg_datum *datum) {
    size_t length = vwg_length_of(datum), margin = length > VWG_SHORT_ROW ? length / 2 : 0;
    const vwg_datum **cells = VWG_LASTING(data->budget, const vwg_datum *, length + 2 * margin);
    vwg_shelf *shelf = margin ? VWG_LASTING(data->budget, vwg_shelf, 1) : NULL;
    if (!cells || (margin && !shelf)) return false;
    lib_copy(cells + margin, datum->items, length * sizeof(vwg_datum *));
    datum->items = cells + margin;
    if (!shelf) return true;

    shelf->start = cells;
    shelf->first = cells + margin;
    shelf->last = shelf->first + length;
    shelf->end = shelf->last + margin;
    shelf->has_unknowns = vwg_has_unknowns(datum->items, length);
    datum->shelf = shelf;
    return true;
}

static void vwg_describe_datum(vwg_data *data, vwg_datum *datum) {
    size_t length = vwg_length_of(datum);
    bool is_plain = datum->shelf && !datum->shelf->has_unknowns;
    for (size_t i = 0; i < length && !is_plain; i++) {
        const vwg_datum *item = datum->items[i];
        datum->is_partial |= !vwg_is_known(item);
        datum->has_gap |= item == &data->gap;
        datum->has_holes |= item && item->has_holes;
    }
    if (!datum->genus) return;
    data->budget->steps += length;
    datum->sorts = datum->has_gap ? UINT64_MAX
                                  : vwg_sorts_producing(&data->narrower.gauge, datum->genus->shape,
                                                        datum->items, length);
}

// The tree of this genus, or for NULL the list, with these items. They are copied unless they lie
// on a shelf.
static const vwg_datum *vwg_datum_of(vwg_data *data, const vwg_sort *genus,
                                     const vwg_datum *const *items, size_t length,
                                     vwg_shelf *shelf) {
    uint32_t hash = vwg_hash_items(items, length);
    for (const vwg_record *record = vwg_chain(&data->table, hash); record; record = record->next) {
        const vwg_datum *old = (const vwg_datum *)(const void *)record;
        data->budget->steps++;
        if (record->hash == hash && record->length == length && old->genus == genus &&
            (old->items == items || lib_same(old->items, items, length * sizeof(vwg_datum *))))
            return old;
    }

    vwg_datum *datum = VWG_LASTING(data->budget, vwg_datum, 1);
    if (!datum) return NULL;
    datum->record.hash = hash;
    datum->record.length = (uint32_t)length;
    datum->genus = genus;
    datum->items = items;
    datum->shelf = shelf;
    datum->serial = ++data->serial;
    if (!shelf && !vwg_shelve(data, datum)) return NULL;
    vwg_describe_datum(data, datum);
    return vwg_insert(data->budget, &data->table, &datum->record) ? datum : NULL;
}

// The list of some items of a datum, or NULL if one of them is not known.
static const vwg_datum *vwg_slice(vwg_data *data, const vwg_datum *whole, size_t at,
                                  size_t length) {
    if (!whole->genus && length == vwg_length_of(whole)) return whole;
    for (size_t i = 0; whole->is_partial && i < length; i++) {
        if (!vwg_is_known(whole->items[at + i])) return NULL;
    }
    return vwg_datum_of(data, NULL, whole->items + at, length, whole->shelf);
}

// ---- Sets: the amendment `set` gives each of them one spelling

static bool vwg_has_marks(const vwg_datum *const *items, const vwg_marking *marking) {
    for (size_t i = 0; i < marking->length; i++) {
        if (items[i] != marking->marks[i]->datum) return false;
    }
    return true;
}

static bool vwg_is_set(const vwg_metasyntax *meta, const vwg_sort *genus,
                       const vwg_datum *const *items, size_t length) {
    return genus && genus == meta->set_genus &&
           length > meta->before_set.length + meta->after_set.length &&
           vwg_has_marks(items, &meta->before_set) &&
           vwg_has_marks(items + length - meta->after_set.length, &meta->after_set);
}

// Sorts the items by age and drops repetitions. Returns how many are left.
static size_t vwg_sort_items(vwg_budget *budget, const vwg_datum **items, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        const vwg_datum *item = items[i];
        size_t at = kept;
        for (; at && vwg_serial_of(items[at - 1]) > vwg_serial_of(item); at--) budget->steps++;
        if (at && items[at - 1] == item) continue;
        lib_move(items + at + 1, items + at, (kept++ - at) * sizeof(vwg_datum *));
        items[at] = item;
    }
    return kept;
}

// Puts the members of a set in order, if the items are one. Returns their new length.
static size_t vwg_normalize(vwg_data *data, const vwg_sort *genus, const vwg_datum **items,
                            size_t length) {
    if (!vwg_is_set(data->meta, genus, items, length)) return length;
    size_t before = data->meta->before_set.length, after = data->meta->after_set.length;
    size_t kept = vwg_sort_items(data->budget, items + before, length - before - after);
    for (size_t i = 0; i < kept; i++) {
        if (vwg_is_known(items[before + i])) continue;
        items[before] = &data->gap; // the order is not known yet
        kept = 1;
    }
    lib_move(items + before + kept, items + length - after, after * sizeof(vwg_datum *));
    return before + kept + after;
}

// ---- Joining

LIB_INLINE bool vwg_is_list(const vwg_data *data, const vwg_datum *part) {
    return part && !part->genus && part != &data->gap;
}

static void vwg_pile_parts(vwg_data *data, const vwg_datum *const *parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!vwg_is_list(data, parts[i])) {
            vwg_pile_address(data->budget, &data->row, parts[i]);
            continue;
        }
        data->budget->steps += vwg_length_of(parts[i]) / VWG_SHORT_ROW;
        for (size_t k = 0; k < vwg_length_of(parts[i]); k++)
            vwg_pile_address(data->budget, &data->row, parts[i]->items[k]);
    }
}

// Puts the items of the data's row around a list on its shelf: `before` of them to its left, and
// the rest to its right. False if other items are in the way.
static bool vwg_extend_shelf(vwg_data *data, const vwg_datum *list, size_t before) {
    vwg_shelf *shelf = list->shelf;
    const vwg_datum *const *row = (const vwg_datum *const *)data->row.items;
    size_t at = (size_t)(list->items - shelf->start), length = vwg_length_of(list);
    size_t count = data->row.count;
    if (before > at || count - before > (size_t)(shelf->end - shelf->start) - at - length)
        return false;

    const vwg_datum **first = shelf->start + at - before;
    for (size_t i = 0; i < count; i++) {
        const vwg_datum **cell = first + i + (i < before ? 0 : length);
        if (cell >= shelf->first && cell < shelf->last && *cell != row[i]) return false;
    }
    for (size_t i = 0; i < count; i++) first[i + (i < before ? 0 : length)] = row[i];
    if (first < shelf->first) shelf->first = first;
    if (first + count + length > shelf->last) shelf->last = first + count + length;
    shelf->has_unknowns |= vwg_has_unknowns(row, count);
    return true;
}

// The tree or list of these parts, which are items and lists.
static const vwg_datum *vwg_join(vwg_data *data, const vwg_sort *genus,
                                 const vwg_datum *const *parts, size_t count) {
    const vwg_datum *longest = NULL;
    size_t place = 0;
    for (size_t i = 0; i < count; i++) {
        if (!genus && !vwg_is_known(parts[i])) return NULL;
        if (!vwg_is_list(data, parts[i]) || vwg_length_of(parts[i]) <= VWG_SHORT_ROW) continue;
        if (longest && vwg_length_of(longest) >= vwg_length_of(parts[i])) continue;
        longest = parts[i];
        place = i;
    }

    vwg_pile *row = &data->row;
    if (longest && (!genus || genus != data->meta->set_genus)) {
        row->count = 0;
        vwg_pile_parts(data, parts, place);
        size_t before = row->count;
        vwg_pile_parts(data, parts + place + 1, count - place - 1);
        if (vwg_extend_shelf(data, longest, before))
            return vwg_datum_of(data, genus, longest->items - before,
                                vwg_length_of(longest) + row->count, longest->shelf);
    }

    row->count = 0;
    vwg_pile_parts(data, parts, count);
    const vwg_datum **items = (const vwg_datum **)row->items;
    return vwg_datum_of(data, genus, items, vwg_normalize(data, genus, items, row->count), NULL);
}

// ---- Which sorts a list fits

// The end of the items from `from` that fit the sort, looking no further than `to`.
static const vwg_datum *const *vwg_scan_items(const vwg_datum *const *from,
                                              const vwg_datum *const *to, const vwg_sort *sort) {
    while (from < to && (!*from || vwg_item_fits(*from, sort))) from++;
    return from;
}

// How many of `most` items from `at` fit the sort. A shelf remembers one long run for each sort.
static size_t vwg_run_length(vwg_data *data, const vwg_datum *whole, size_t at, size_t most,
                             const vwg_sort *sort) {
    if (!most) return 0;
    const vwg_datum *const *from = whole->items + at, *const *to = from + most;
    const vwg_datum *const *near = most > VWG_SHORT_ROW ? from + VWG_SHORT_ROW : to;
    const vwg_datum *const *end = vwg_scan_items(from, near, sort);
    if (end < near || end == to) return (size_t)(end - from);
    if (!whole->shelf) return (size_t)(vwg_scan_items(end, to, sort) - from);

    vwg_run *run = whole->shelf->runs;
    while (run && run->sort != sort) run = run->next;
    if (!run) {
        if ((run = VWG_LASTING(data->budget, vwg_run, 1)) == NULL) return 0;
        vwg_run empty = {whole->shelf->runs, sort, from, from};
        *run = empty;
        whole->shelf->runs = run;
    }

    if (end < run->from) end = vwg_scan_items(end, to < run->from ? to : run->from, sort);
    bool touches = end >= run->from && from <= run->to;
    if (!touches || from < run->from) run->from = from;
    if (!touches || end > run->to) run->to = end;
    run->to = vwg_scan_items(run->to, to, sort);
    return (size_t)((run->to < to ? run->to : to) - from);
}

static bool vwg_list_fits(vwg_data *data, const vwg_datum *list, const vwg_sort *sort) {
    const vwg_sort *element = sort->element;
    size_t length = vwg_length_of(list);
    if (!element) return true; // a macro, which is spelled out for the forest
    if (!length) return sort->may_be_empty;
    if (vwg_is_item_sort(element)) return vwg_run_length(data, list, 0, length, element) == length;
    data->budget->steps += length;
    return vwg_sorts_producing(&data->narrower.gauge, element->shape, list->items, length) != 0;
}

LIB_INLINE bool vwg_datum_fits(vwg_data *data, const vwg_datum *datum, const vwg_sort *sort) {
    return vwg_is_item_sort(sort) ? vwg_item_fits(datum, sort) : vwg_list_fits(data, datum, sort);
}
