// The stack. It has a frame for the program, at cell 0, and one for each call in progress. A call's
// frame starts at the slot of the calling instruction, where its result will be.
//
//     | procedure | way back | formals | operands | marker | variables | operands | marker | ...
//       slot 0      1          2 ...              |<---- a block ----->|
//
// In the program's frame the host's functions stand in place of formals. The variables of the
// outermost block follow them, with no marker.
//
// A marker starts bare: tag SIMPLE, and as its index the slot of the next marker out. The procedure
// in slot 0 serves as the bare marker of the call. Once something refers to the block or the call,
// its marker has tag SCOPE and the cell of a scope object: see scopes.h.
//
// The way back is so short that the collector takes it for a number:
//
//     | 0: 14 | parent frame: 28 | orphan: 1 | fetch again: 1 | calling instruction: 20 |
#pragma once
#include "state.h"

#define WWE_PROCEDURE_SLOT 0u
#define WWE_WAY_BACK_SLOT 1u
#define WWE_FIRST_FORMAL 2u

#define WWE_FETCH_AGAIN ((wwe_bits)1 << 20) // the first of a formal's two fetches made this call
#define WWE_ORPHAN ((wwe_bits)1 << 21)      // no parent: the block around the procedure has ended
#define WWE_PARENT_SHIFT 22

LIB_INLINE wwe_bits wwe_way_back(uint32_t call, wwe_bits flags, uint32_t parent_frame) {
    LIB_ASSERT(call <= WWE_MOST_INDICES && parent_frame <= WWE_MOST_CELLS);
    return call | flags | (wwe_bits)parent_frame << WWE_PARENT_SHIFT;
}

LIB_INLINE uint32_t wwe_calling_instruction(const wwe_bits *frame) {
    return (uint32_t)(frame[WWE_WAY_BACK_SLOT] & WWE_MOST_INDICES);
}

LIB_INLINE bool wwe_caller_fetches_again(const wwe_bits *frame) {
    return (frame[WWE_WAY_BACK_SLOT] & WWE_FETCH_AGAIN) != 0;
}

LIB_INLINE bool wwe_is_orphan(const wwe_bits *frame) {
    return (frame[WWE_WAY_BACK_SLOT] & WWE_ORPHAN) != 0;
}

// The frame in which the procedure was written. Only the fast path takes this short way there.
LIB_INLINE wwe_bits *wwe_parent_frame(wwe_bits *cells, const wwe_bits *frame) {
    LIB_ASSERT(!wwe_is_orphan(frame));
    return cells + (frame[WWE_WAY_BACK_SLOT] >> WWE_PARENT_SHIFT);
}

static uint32_t wwe_calling_frame(const wwe_euler *euler, uint32_t frame) {
    const wwe_instruction *call = &euler->code[wwe_calling_instruction(euler->cells + frame)];
    LIB_ASSERT(frame >= call->slot && call->slot >= WWE_FIRST_FORMAL);
    return frame - call->slot;
}

LIB_INLINE uint32_t wwe_formal_count(const wwe_instruction *head) {
    LIB_ASSERT(head->operation == WWE_HEAD);
    return head->slot - WWE_FIRST_FORMAL;
}

LIB_INLINE uint32_t wwe_first_outermost_variable(const wwe_euler *euler) {
    return WWE_FIRST_FORMAL + euler->native_count;
}

LIB_INLINE wwe_bits wwe_bare_marker(uint32_t outer_marker) {
    return wwe_box(WWE_TAG_SIMPLE, outer_marker, 0);
}

LIB_INLINE uint32_t wwe_outer_marker(wwe_bits bare_marker) {
    LIB_ASSERT(wwe_has_tag(bare_marker, WWE_TAG_SIMPLE));
    return wwe_index_in(bare_marker);
}

LIB_INLINE wwe_bits wwe_scope_marker(uint32_t scope) {
    return wwe_box(WWE_TAG_SCOPE, 0, scope);
}

LIB_INLINE bool wwe_has_scope(wwe_bits marker) {
    return wwe_has_tag(marker, WWE_TAG_SCOPE);
}
