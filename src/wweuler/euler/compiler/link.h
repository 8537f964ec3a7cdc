// Finishing the code: local gotos get their targets, and jumps are taken to where they end up.
#pragma once
#include "../machine/state.h"

// A jump or a branch that leads to another goes where that one would send it.
static void wwe_shorten_jump(const wwe_euler *euler, wwe_instruction *jump) {
    uint32_t *target = &jump->with.jump.target;
    const wwe_instruction *next = &euler->code[*target];

    // The next must find the same value on top. At the start of an else part that slot is free.
    if (next->top != jump->top) return;

    if (next->operation == WWE_JUMP) {
        *target = next->with.jump.target;
    } else if (next->operation == WWE_RETURN && jump->operation == WWE_JUMP) {
        jump->operation = WWE_RETURN;
    } else if (wwe_is_branch(next) && wwe_is_branch(jump)) {
        bool jumps_too = next->operation == jump->operation;
        *target = jumps_too ? next->with.jump.target : *target + 1;
    }
}

// Backward, so that whatever a jump leads to is finished already.
static void wwe_link_code(const wwe_euler *euler, uint32_t count) {
    for (uint32_t i = count; i-- > euler->start;) {
        wwe_instruction *at = &euler->code[i];
        if (at->operation == WWE_GOTO_HERE) {
            uint32_t target = euler->labels[at->with.name.number];
            LIB_ASSERT(target >= euler->start && target < count);
            at->with.jump.target = target;
        } else if (at->operation == WWE_END_BLOCK && at[1].operation == WWE_RETURN) {
            at->operation = WWE_RETURN; // which ends all the blocks of its frame
        } else if (at->operation == WWE_JUMP || wwe_is_branch(at)) {
            LIB_ASSERT(at->with.jump.target > i && at->with.jump.target < count);
            wwe_shorten_jump(euler, at);
        }
    }
}
