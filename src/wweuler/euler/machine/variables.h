// Variables, their elements and references to them (II.A.3): the cell that a designator stands for.
//
// A function that finds a cell returns NULL after a fault, or for want of room. With `writes`, each
// list on the way to the cell is first made the holder's own.
#pragma once
#include "../numbers/decimal.h"
#include "../numbers/whole.h"
#include "faults.h"
#include "lists.h"
#include "scopes.h"

static wwe_bits *wwe_variable(wwe_euler *euler, uint32_t scope, uint32_t slot) {
    LIB_ASSERT(slot >= WWE_FIRST_FORMAL);
    if (wwe_lives(euler->cells, scope, wwe_first_free_cell(euler)))
        return euler->cells + wwe_frame_of(euler->cells, scope) + slot;
    wwe_fail_run(euler, "this uses a variable whose block has ended");
    return NULL;
}

static wwe_bits *wwe_element(wwe_euler *euler, wwe_bits *holder, wwe_bits subscript, bool writes) {
    if (!wwe_is_list(*holder)) {
        wwe_fail_run(euler, "only a list has elements, and this is %s", wwe_describe(*holder));
        return NULL;
    }
    if (!wwe_is_number(subscript)) {
        wwe_fail_run(euler, "a subscript must be a number, not %s", wwe_describe(subscript));
        return NULL;
    }

    double index = wwe_round(wwe_number_in(subscript));
    uint32_t length = wwe_list_in(euler->cells, *holder)->length;
    if (wwe_is_nan(index) || index < 1 || index > (double)length) {
        wwe_numeral numeral;
        wwe_fail_run(euler, "a list of length %lu has no element %s", (unsigned long)length,
                     wwe_spell_number(&numeral, index));
        return NULL;
    }

    if (writes && !wwe_unshare(euler, holder)) return NULL;
    return euler->cells + wwe_list_in(euler->cells, *holder)->first + ((uint32_t)index - 1);
}

static wwe_bits *wwe_descend(wwe_euler *euler, wwe_bits *cell, const wwe_bits *subscripts,
                             uint32_t count, bool writes) {
    for (uint32_t i = 0; cell && i < count; i++)
        cell = wwe_element(euler, cell, subscripts[i], writes);
    return cell;
}

// Follows one reference. Any other item stands for itself, but cannot be written to.
static wwe_bits *wwe_follow(wwe_euler *euler, wwe_bits *item, bool writes) {
    wwe_bits *root = item;
    uint32_t subscript_count = 0;
    if (wwe_is_path(*item)) {
        root = wwe_path_root(euler->cells, *item);
        subscript_count = wwe_path_length(euler->cells, *item) - 1;
    }

    wwe_bits *cell = root;
    if (wwe_is_reference(*root)) {
        cell = wwe_variable(euler, wwe_cell_in(*root), wwe_index_in(*root));
    } else if (writes) {
        wwe_fail_run(euler, "only a variable can be assigned to, and this is %s; pass one with @",
                     wwe_describe(*root));
        return NULL;
    }
    return wwe_descend(euler, cell, root + 1, subscript_count, writes);
}

static wwe_bits *wwe_designated(wwe_euler *euler, const wwe_instruction *instruction, bool writes) {
    wwe_bits *frame = euler->cells + euler->frame, *root = NULL;
    if (instruction->base == WWE_IN_SLOT) {
        root = wwe_follow(euler, frame + instruction->slot, writes);
    } else if (instruction->base == WWE_IN_FRAME) {
        root = frame + instruction->with.name.number;
    } else {
        uint32_t scope = wwe_outer_scope(euler->cells, frame, instruction);
        root = wwe_variable(euler, scope, instruction->with.name.number);
    }
    const wwe_bits *subscripts = frame + wwe_first_subscript(instruction);
    return wwe_descend(euler, root, subscripts, instruction->subscripts, writes);
}

// Leaves in `*slot` the path that leads on from `start`, which may be a path itself.
static void wwe_extend_path(wwe_euler *euler, wwe_bits *slot, wwe_bits start,
                            const wwe_bits *subscripts, uint32_t count) {
    wwe_bits *cells = euler->cells;
    const wwe_bits *inherited = wwe_is_path(start) ? wwe_path_root(cells, start) : &start;
    uint32_t inherited_count = wwe_is_path(start) ? wwe_path_length(cells, start) : 1;
    uint32_t length = inherited_count + count, size = WWE_CELLS_OF(wwe_element_path) + length;
    if (!wwe_find_room(euler, size)) return;

    wwe_element_path *path = (wwe_element_path *)wwe_allocate(euler, WWE_KIND_PATH, size);
    path->length = length;
    wwe_bits reference = wwe_newest(euler, WWE_TAG_REFERENCE);
    wwe_bits *root = wwe_path_root(cells, reference);
    wwe_adopt(cells, root, inherited, inherited_count);

    // They are kept rounded, so that references to one element are equal.
    for (uint32_t i = 0; i < count; i++)
        root[inherited_count + i] = wwe_number(wwe_round(wwe_number_in(subscripts[i])));
    *slot = reference;
}

// @v. A reference to an element is a path from the variable, so that no copy of the list shares it.
static void wwe_refer(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    bool exists = wwe_designated(euler, instruction, false) != NULL;
    if (!exists) return;

    wwe_bits start = WWE_UNDEF;
    if (instruction->base == WWE_IN_SLOT) {
        start = *slot;
    } else if (!wwe_value_of_name(euler, instruction, WWE_TAG_REFERENCE, &start)) {
        return;
    }

    const wwe_bits *subscripts = euler->cells + euler->frame + wwe_first_subscript(instruction);
    if (instruction->subscripts) {
        wwe_extend_path(euler, slot, start, subscripts, instruction->subscripts);
    } else {
        *slot = start;
    }
}

// v <- e, which yields e.
static void wwe_assign(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    wwe_bits *cells = euler->cells, *cell = wwe_designated(euler, instruction, true);
    if (!cell) return;
    *slot = cells[euler->frame + instruction->top - 1];
    if (wwe_is_in_heap(euler, cell)) {
        wwe_disown(cells, *cell);
        wwe_adopt(cells, cell, slot, 1);
    } else {
        *cell = *slot;
    }
}
