// Scopes, by which references, labels and procedures find their block, and know if it has ended.
//
// A block or a call gets a scope object only when one of those needs it. The scope lives while its
// marker on the stack still points to it, so nothing has to be done when a block ends, or when a
// goto abandons it.
#pragma once
#include "frames.h"
#include "objects.h"

// The outermost block never ends, and so it needs no object.
#define WWE_OUTERMOST_SCOPE 0u

LIB_INLINE bool wwe_lives(wwe_bits *cells, uint32_t scope, uint32_t top) {
    if (scope == WWE_OUTERMOST_SCOPE) return true;
    uint32_t marker = wwe_scope_at(cells, scope)->marker;
    return marker < top && cells[marker] == wwe_scope_marker(scope);
}

LIB_INLINE uint32_t wwe_frame_of(wwe_bits *cells, uint32_t scope) {
    return scope == WWE_OUTERMOST_SCOPE ? 0 : wwe_scope_at(cells, scope)->frame;
}

// How many markers of a frame are bare, from this one outward.
static uint32_t wwe_count_bare_markers(const wwe_bits *frame, uint32_t marker) {
    uint32_t count = 0;
    while (!wwe_has_scope(frame[marker])) {
        count++;
        if (marker == WWE_PROCEDURE_SLOT) break;
        marker = wwe_outer_marker(frame[marker]);
    }
    return count;
}

// Gives the scope of a marker of the running frame, after making it and those around it if need be.
// False for want of room.
static bool wwe_own_scope(wwe_euler *euler, uint32_t marker, uint32_t *innermost) {
    wwe_bits *frame = euler->cells + euler->frame;
    uint32_t missing = wwe_count_bare_markers(frame, marker);
    if (!wwe_find_room(euler, missing * WWE_CELLS_OF(wwe_scope))) return false;

    uint32_t *link = innermost;
    wwe_bits found = frame[marker];
    for (; missing > 0; missing--) {
        wwe_scope *scope =
            (wwe_scope *)wwe_allocate(euler, WWE_KIND_SCOPE, WWE_CELLS_OF(wwe_scope));
        scope->frame = euler->frame;
        scope->marker = euler->frame + marker;
        frame[marker] = wwe_scope_marker(euler->heap);
        *link = euler->heap;
        link = &scope->outer;

        if (marker == WWE_PROCEDURE_SLOT) break;
        marker = wwe_outer_marker(found);
        found = frame[marker];
    }

    // The chain ends in a scope that was there before: a marker's, or that around the procedure.
    LIB_ASSERT(wwe_has_scope(found) || wwe_is_procedure(found));
    *link = wwe_cell_in(found);
    return true;
}

// The scope of the instruction's name, which belongs to some other frame than `frame`.
LIB_INLINE uint32_t wwe_outer_scope(wwe_bits *cells, const wwe_bits *frame,
                                    const wwe_instruction *instruction) {
    LIB_ASSERT(instruction->base != WWE_IN_FRAME && instruction->base != WWE_IN_SLOT);
    if (instruction->base == WWE_IN_PROGRAM) return WWE_OUTERMOST_SCOPE;

    // The count starts from the scope around the procedure.
    uint32_t scope = wwe_cell_in(frame[WWE_PROCEDURE_SLOT]);
    if (wwe_has_scope(frame[WWE_PROCEDURE_SLOT])) scope = wwe_scope_at(cells, scope)->outer;
    for (unsigned out = instruction->with.name.block; out > 0; out--)
        scope = wwe_scope_at(cells, scope)->outer;
    return scope;
}

// Gives a reference to the instruction's variable, or its label. False for want of room.
static bool wwe_value_of_name(wwe_euler *euler, const wwe_instruction *instruction, wwe_tag tag,
                              wwe_bits *value) {
    uint32_t scope = WWE_OUTERMOST_SCOPE;
    if (instruction->base != WWE_IN_FRAME) {
        scope = wwe_outer_scope(euler->cells, euler->cells + euler->frame, instruction);
    } else if (!wwe_own_scope(euler, instruction->with.name.block, &scope)) {
        return false;
    }
    *value = wwe_box(tag, instruction->with.name.number, scope);
    return true;
}
