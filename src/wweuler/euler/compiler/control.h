// The code for conditions, labels, procedures and blocks. rules.h says when each is emitted.
#pragma once
#include "meanings.h"
#include "names.h"

// ---- Conditions
//
//     if c then a else b      c  JUMP_IF_FALSE 1  a  JUMP 2  1: b  2:
//     a and b                 a  JUMP_IF_FALSE 1  b  1:
//     a or b                  a  JUMP_IF_TRUE 1  b  1:

// The value on top goes along with the jump, and what follows it has that slot too.
static void wwe_jump_ahead(wwe_compiler *compiler, wwe_slot *phrase, wwe_operation operation) {
    wwe_set_jump(phrase, compiler->count);
    wwe_emit(compiler, operation, 1);
    wwe_drop_value(compiler);
}

static void wwe_land_jump(wwe_compiler *compiler, const wwe_slot *phrase, uint32_t target) {
    uint32_t jump = wwe_meaning_of(phrase).jump;
    LIB_ASSERT(jump < target && target <= compiler->count);
    compiler->euler->code[jump].with.jump.target = target;
    compiler->last_target = wwe_greatest(compiler->last_target, target);
}

static void wwe_land_here(wwe_compiler *compiler, const wwe_slot *phrase) {
    wwe_land_jump(compiler, phrase, compiler->count);
}

static void wwe_compile_if_clause(wwe_compiler *compiler, wwe_slot *v) {
    compiler->place = v[1].start; // an error is the condition's
    wwe_jump_ahead(compiler, v, WWE_JUMP_IF_FALSE);
}

static void wwe_end_conditional(wwe_compiler *compiler, const wwe_slot *if_clause,
                                const wwe_slot *true_part) {
    wwe_land_jump(compiler, if_clause, wwe_meaning_of(true_part).jump + 1);
    wwe_land_here(compiler, true_part);
}

// ---- Labels

// A goto that names a label of its own frame needs no label value. link.h gives it its target.
static void wwe_compile_goto(wwe_compiler *compiler) {
    wwe_instruction *label = wwe_sole_source(compiler, WWE_MAKE_LABEL);
    bool in_program = wwe_innermost_block(compiler)->procedure == WWE_HOST_BLOCK;
    if (label && (label->base == WWE_IN_FRAME || in_program)) {
        label->operation = WWE_GOTO_HERE;
        label->with.place = compiler->place;
    } else {
        wwe_emit(compiler, WWE_GOTO, 1);
    }
}

static void wwe_define_label(wwe_compiler *compiler, wwe_mention name) {
    const wwe_declaration *label = wwe_look_up(compiler, &name);
    if (!label || label->declarator != WWE_BY_LABEL || label->block != compiler->block) {
        wwe_reject_name(compiler, &name, "is not declared as a label of this block");
    } else if (compiler->euler->labels[label->number]) {
        wwe_reject_name(compiler, &name, "is defined twice");
    } else {
        compiler->euler->labels[label->number] = compiler->count;
        compiler->last_target = compiler->count;
    }
}

// ---- Procedures
//
//     'formal x; e'           MAKE_PROCEDURE 1  HEAD  e  RETURN  1:

static void wwe_begin_procedure(wwe_compiler *compiler, wwe_slot *phrase) {
    wwe_block *block = wwe_open_block(compiler);
    wwe_set_jump(phrase, compiler->count);
    wwe_emit(compiler, WWE_MAKE_PROCEDURE, 0);
    wwe_instruction *head = wwe_emit(compiler, WWE_HEAD, 1);
    head->with.head.outer_marker = block->marker;
    head->slot = WWE_FIRST_FORMAL;

    // The body has a frame of its own.
    block->procedure = compiler->block;
    block->marker = WWE_PROCEDURE_SLOT;
    block->level++;
    block->lowest = block->level;
    compiler->depth = WWE_FIRST_FORMAL;
}

static wwe_instruction *wwe_head_of(const wwe_compiler *compiler, const wwe_slot *phrase) {
    wwe_instruction *head = &compiler->euler->code[wwe_meaning_of(phrase).jump + 1];
    LIB_ASSERT(head->operation == WWE_HEAD);
    return head;
}

static void wwe_count_formal(const wwe_compiler *compiler, const wwe_slot *phrase) {
    wwe_head_of(compiler, phrase)->slot++;
}

static void wwe_end_procedure(wwe_compiler *compiler, const wwe_slot *phrase) {
    wwe_emit(compiler, WWE_RETURN, 1);
    const wwe_block *block = wwe_close_block(compiler);
    wwe_head_of(compiler, phrase)->with.head.needs_scope = block->lowest < block->level;

    // The procedure around it must keep the way open to all that this one reaches.
    wwe_block *outer = &compiler->blocks[wwe_innermost_block(compiler)->procedure];
    outer->lowest = wwe_least(outer->lowest, block->lowest);

    compiler->depth = block->slot + 1u;
    wwe_land_here(compiler, phrase);
}

// ---- Blocks
//
//     begin new x; a; b end   BEGIN  a  b  END_BLOCK
//
// A block with no declarations needs neither. Nor does the outermost, whose variables are set up
// once, and found by the host.

static void wwe_list_outermost_names(const wwe_compiler *compiler, const wwe_block *block) {
    wwe_euler *euler = compiler->euler;
    for (uint32_t i = block->first_declaration; i < compiler->declaration_count; i++) {
        const wwe_declaration *declaration = &compiler->declarations[i];
        if (declaration->declarator != WWE_BY_NEW) continue;
        LIB_ASSERT(declaration->number == wwe_first_outermost_variable(euler) + euler->name_count);
        euler->names[euler->name_count++] = declaration->place;
    }
}

static void wwe_end_declarations(wwe_compiler *compiler) {
    const wwe_block *block = wwe_innermost_block(compiler);
    if (compiler->block == WWE_OUTERMOST_BLOCK) wwe_list_outermost_names(compiler, block);
    if (!wwe_has_own_marker(block)) return;

    // The declarations have taken their slots already, but those hold nothing before the BEGIN.
    uint32_t depth = compiler->depth;
    compiler->depth = block->marker;
    wwe_instruction *begin = wwe_emit(compiler, WWE_BEGIN, 0);
    begin->with.block.outer_marker = block[-1].marker;
    begin->with.block.variable_count = (uint16_t)(depth - (block->marker + 1u));
    compiler->depth = depth;
}

static void wwe_end_block(wwe_compiler *compiler) {
    const wwe_block *block = wwe_close_block(compiler);
    if (wwe_has_own_marker(block)) wwe_emit(compiler, WWE_END_BLOCK, compiler->depth - block->slot);
}
