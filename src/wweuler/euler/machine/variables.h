// Scopes, references, and the cell that a designator stands for.
//
// A block or a call gets a scope object only when a reference, a label or a procedure needs one.
// The scope lives while its marker on the stack still points to it, so nothing has to be done when
// a block ends, or when a goto abandons it.
#pragma once
#include "../numbers/arithmetic.h"
#include "lists.h"

#define WWE_NO_SCOPE UINT32_MAX

// Scope 0 is the outermost block.
LIB_INLINE bool wwe_lives(wwe_bits *cells, uint32_t scope, uint32_t top) {
    if (!scope) return true;
    uint32_t marker = wwe_object_at(cells, scope)->first + wwe_object_at(cells, scope)->length;
    return marker < top && cells[marker] == wwe_box(WWE_TAG_SCOPE, 0, scope);
}

LIB_INLINE uint32_t wwe_frame_of(wwe_bits *cells, uint32_t scope) {
    return scope ? wwe_object_at(cells, scope)->first : 0;
}

// The scope for a marker of the running frame, and for those around it. WWE_NO_SCOPE for want of
// room. Until then, a block's marker has the slot of the next one out, and slot 0 the procedure.
static uint32_t wwe_scope_at(wwe_euler *euler, uint32_t marker) {
    wwe_bits *frame = euler->cells + euler->frame;
    uint32_t missing = 0, innermost = 0, *link = &innermost;
    for (uint32_t at = marker; !wwe_has_tag(frame[at], WWE_TAG_SCOPE);
         at = wwe_index_in(frame[at])) {
        missing++;
        if (!at) break;
    }
    if (!wwe_has_room(euler, missing * WWE_OBJECT_CELLS)) return WWE_NO_SCOPE;
    wwe_bits around = frame[marker];
    while (missing--) {
        wwe_object *scope = wwe_allocate(euler, WWE_KIND_SCOPE, WWE_OBJECT_CELLS);
        scope->first = euler->frame;
        scope->length = marker;
        frame[marker] = wwe_newest(euler, WWE_TAG_SCOPE);
        *link = euler->heap;
        link = &scope->outer;
        if (marker) around = frame[marker = wwe_index_in(around)];
    }
    *link = wwe_cell_in(around);
    return innermost;
}

// The scope of a name that belongs to another frame.
LIB_INLINE uint32_t wwe_outer_scope(wwe_bits *cells, const wwe_bits *frame, uint32_t operand) {
    uint32_t scope = wwe_cell_in(frame[0]);
    for (uint32_t out = (operand >> 16) + wwe_has_tag(frame[0], WWE_TAG_SCOPE); out; out--)
        scope = wwe_object_at(cells, scope)->outer;
    return scope;
}

// A reference to the instruction's variable, or its label. 0 for want of room.
static wwe_bits wwe_name_value(wwe_euler *euler, const wwe_instruction *instruction, wwe_tag tag) {
    uint32_t operand = wwe_operand(instruction), scope = 0;
    if (instruction->base == WWE_IN_FRAME) {
        scope = wwe_scope_at(euler, operand >> 16);
    } else if (instruction->base != WWE_IN_PROGRAM) {
        scope = wwe_outer_scope(euler->cells, euler->cells + euler->frame, operand);
    }
    return scope == WWE_NO_SCOPE ? 0 : wwe_box(tag, operand & 0xFFFF, scope);
}

// The functions that find a cell return NULL after a fault, or for want of room.

static wwe_bits *wwe_variable(wwe_euler *euler, wwe_bits reference) {
    uint32_t scope = wwe_cell_in(reference);
    if (wwe_lives(euler->cells, scope, wwe_top(euler)))
        return euler->cells + wwe_frame_of(euler->cells, scope) + wwe_index_in(reference);
    wwe_fault(euler, "this uses a variable whose block has ended");
    return NULL;
}

static wwe_bits *wwe_element(wwe_euler *euler, wwe_bits *holder, wwe_bits subscript, bool writes) {
    if (!wwe_has_tag(*holder, WWE_TAG_LIST)) {
        wwe_fault(euler, "only a list has elements, and this is %s", wwe_type_name(*holder));
        return NULL;
    }
    if (!wwe_is_number(subscript)) {
        wwe_fault(euler, "a subscript must be a number, not %s", wwe_type_name(subscript));
        return NULL;
    }
    double index = wwe_round(wwe_number_in(subscript));
    uint32_t length = wwe_object_in(euler->cells, *holder)->length;
    if (!wwe_is_small(index) || index < 1 || index > (double)length) {
        wwe_fault(euler, "a list of length %lu has no element ", (unsigned long)length);
        euler->culprit = wwe_number(index);
        return NULL;
    }
    if (writes && !wwe_unshare(euler, holder)) return NULL;
    return euler->cells + wwe_object_in(euler->cells, *holder)->first + ((uint32_t)index - 1);
}

static wwe_bits *wwe_descend(wwe_euler *euler, wwe_bits *cell, const wwe_bits *subscripts,
                             uint32_t count, bool writes) {
    for (uint32_t i = 0; cell && i < count; i++)
        cell = wwe_element(euler, cell, subscripts[i], writes);
    return cell;
}

LIB_INLINE bool wwe_is_path(wwe_bits value) {
    return wwe_has_tag(value, WWE_TAG_REFERENCE) && !wwe_index_in(value);
}

LIB_INLINE wwe_bits *wwe_path_in(wwe_bits *cells, wwe_bits path) {
    return cells + wwe_cell_in(path) + WWE_OBJECT_CELLS;
}

// Follows one reference. Any other item stands for itself, but cannot be written to.
static wwe_bits *wwe_follow(wwe_euler *euler, wwe_bits *item, bool writes) {
    uint32_t count = 0;
    if (wwe_is_path(*item)) {
        count = wwe_object_in(euler->cells, *item)->length - 1;
        item = wwe_path_in(euler->cells, *item);
    }
    bool is_variable = wwe_has_tag(*item, WWE_TAG_REFERENCE);
    if (writes && !is_variable) {
        wwe_fault(euler, "only a variable can be assigned to, and this is %s; pass one with @",
                  wwe_type_name(*item));
        return NULL;
    }
    return wwe_descend(euler, is_variable ? wwe_variable(euler, *item) : item, item + 1, count,
                       writes);
}

LIB_INLINE uint32_t wwe_first_subscript(const wwe_instruction *instruction) {
    return instruction->slot + (instruction->base == WWE_IN_SLOT ? 1u : 0u);
}

static wwe_bits *wwe_designated(wwe_euler *euler, const wwe_instruction *instruction, bool writes) {
    wwe_bits *frame = euler->cells + euler->frame, *cell = NULL;
    if (instruction->base == WWE_IN_SLOT) {
        cell = wwe_follow(euler, frame + instruction->slot, writes);
    } else if (instruction->base == WWE_IN_FRAME) {
        cell = frame + (wwe_operand(instruction) & 0xFFFF);
    } else {
        cell = wwe_variable(euler, wwe_name_value(euler, instruction, WWE_TAG_REFERENCE));
    }
    return wwe_descend(euler, cell, frame + wwe_first_subscript(instruction), instruction->count,
                       writes);
}

// A reference to an element is a path from the variable, so that it is never shared with a copy.
static void wwe_refer(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    if (!wwe_designated(euler, instruction, false)) return;
    wwe_bits *cells = euler->cells, root = *slot;
    uint32_t count = instruction->count, inherited = 1;
    if (instruction->base != WWE_IN_SLOT)
        root = wwe_name_value(euler, instruction, WWE_TAG_REFERENCE);
    if (euler->status) return;
    if (!count) {
        *slot = root;
        return;
    }
    if (wwe_is_path(root)) inherited = wwe_object_in(cells, root)->length;
    wwe_object *path = wwe_allocate(euler, WWE_KIND_PATH, WWE_OBJECT_CELLS + inherited + count);
    if (!path) return;
    path->length = inherited + count;
    uint32_t to = euler->heap + WWE_OBJECT_CELLS;
    wwe_adopt(cells, to, wwe_is_path(root) ? wwe_path_in(cells, root) : &root, inherited);
    const wwe_bits *subscripts = cells + euler->frame + wwe_first_subscript(instruction);
    for (uint32_t i = 0; i < count; i++)
        cells[to + inherited + i] = wwe_number(wwe_round(wwe_number_in(subscripts[i])));
    *slot = wwe_newest(euler, WWE_TAG_REFERENCE);
}

static void wwe_assign(wwe_euler *euler, const wwe_instruction *instruction, wwe_bits *slot) {
    wwe_bits *cells = euler->cells, *cell = wwe_designated(euler, instruction, true);
    if (!cell) return;
    *slot = cells[euler->frame + instruction->top - 1];
    if (cell < cells + euler->heap) {
        *cell = *slot;
    } else {
        wwe_disown(cells, *cell);
        wwe_adopt(cells, (uint32_t)(cell - cells), slot, 1);
    }
}
