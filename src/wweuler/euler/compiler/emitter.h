// The compiler's state, and how it adds an instruction to the code.
#pragma once
#include "../../../common/arena.h"
#include "../../../common/error.h"
#include "../../../common/table.h"
#include "../machine/frames.h"
#include "../numbers/decimal.h"
#include "reader.h"

typedef struct wwe_compiler {
    wwe_euler *euler;
    lib_arena *arena; // the code grows at its bottom
    lib_first_fault fault;
    wwe_source source;
    uint32_t place; // of the phrase in hand

    // The code.
    uint32_t count;        // of instructions
    uint32_t last_target;  // the last instruction that something jumps to
    uint32_t depth;        // the slots of the frame that are in use
    wwe_instruction spare; // takes what is emitted after an error

    // The names; see names.h.
    lib_table_key *identifiers;
    struct wwe_declaration *declarations;
    struct wwe_block *blocks;
    uint32_t declaration_count, label_count;
    uint32_t block; // the innermost that is open

    // Scratch that is too large for the C stack.
    wwe_expansion expansion;
    uint8_t terminal_flags[LIB_COUNT(wwe_syntax_names)];
} wwe_compiler;

static bool wwe_has_failed(const wwe_compiler *compiler) {
    return compiler->fault.status != LIB_OK;
}

static void wwe_lack_memory(wwe_compiler *compiler) {
    if (!wwe_has_failed(compiler)) compiler->fault.status = lib_fail_memory(compiler->fault.error);
}

static void wwe_exceed_limit(wwe_compiler *compiler, const char *message) {
    lib_fail_at(&compiler->fault, LIB_LIMIT, (size_t)compiler->place, "%s", message);
}

static void wwe_set_depth(wwe_compiler *compiler, uint32_t depth) {
    compiler->depth = depth;
    compiler->euler->widest = wwe_greatest(compiler->euler->widest, depth);
    if (depth > WWE_MOST_SLOTS) {
        wwe_exceed_limit(compiler, "a procedure has at most 65000 variables and waiting operands: "
                                   "divide this one");
    }
}

// Emits an instruction that replaces the top `operands` slots by its result.
static wwe_instruction *wwe_emit(wwe_compiler *compiler, wwe_operation operation,
                                 uint32_t operands) {
    if (compiler->count == WWE_MOST_INDICES)
        wwe_exceed_limit(compiler, "a program has at most a million instructions");
    if (wwe_has_failed(compiler)) return &compiler->spare;
    wwe_instruction *instruction = LIB_TAKE(compiler->arena, wwe_instruction, 1);
    if (!instruction) {
        wwe_lack_memory(compiler);
        return &compiler->spare;
    }
    LIB_ASSERT(instruction == compiler->euler->code + compiler->count);
    LIB_ASSERT(operands <= compiler->depth);

    compiler->count++;
    instruction->operation = (uint8_t)operation;
    instruction->top = (uint16_t)compiler->depth;
    instruction->slot = (uint16_t)(compiler->depth - operands);
    instruction->with.place = compiler->place;
    wwe_set_depth(compiler, instruction->slot + 1u);
    return instruction;
}

// The value on top is of no more use, and its slot is free for the next.
static void wwe_drop_value(wwe_compiler *compiler) {
    LIB_ASSERT(compiler->depth > 0);
    compiler->depth--;
}

static wwe_instruction *wwe_last_instruction(const wwe_compiler *compiler) {
    LIB_ASSERT(compiler->count > 0);
    return &compiler->euler->code[compiler->count - 1];
}

// The last instruction, if it is of this kind and its result is the only way to get here.
static wwe_instruction *wwe_sole_source(const wwe_compiler *compiler, wwe_operation operation) {
    wwe_instruction *last = wwe_last_instruction(compiler);
    bool is_jumped_over = compiler->last_target == compiler->count;
    return last->operation == operation && !is_jumped_over ? last : NULL;
}
