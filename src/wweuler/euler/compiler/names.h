// What the compiler knows: the code so far, and the paper's name list N with its blocks.
#pragma once
#include "../../../common/arena.h"
#include "../numbers/decimal.h"
#include "../machine/machine.h"
#include "spelling.h"

typedef enum wwe_declarator { WWE_BY_NEW, WWE_BY_FORMAL, WWE_BY_LABEL } wwe_declarator;

typedef struct wwe_declaration {
    const char *name;
    uint32_t length;
    uint32_t hidden; // the declaration before it in its bucket, from 1
    uint32_t block;
    uint16_t number; // a variable's slot, or a label's number
    uint8_t declarator;
} wwe_declaration;

// A block or a procedure. A block with no declarations shares the marker and the level of the one
// around it.
typedef struct wwe_block {
    uint32_t first_declaration;
    uint32_t procedure; // the block whose frame it is in; 0 is the program
    uint32_t level;     // the number of markers around it
    uint32_t lowest;    // of a procedure: the lowest level that its names reach, but for 0
    uint16_t marker, slot;
} wwe_block;

typedef struct wwe_compiler {
    wwe_euler *euler;
    lib_arena arena; // the code grows at its bottom
    wwe_reader reader;
    wwe_parser *parser;
    wwe_declaration *declarations;
    wwe_block *blocks;
    uint32_t *buckets;
    uint32_t bucket_mask, declaration_count, block, label_count;
    uint32_t count;          // of instructions
    uint32_t last_target;    // the last instruction that something jumps to
    uint32_t depth;          // the slots in use
    uint32_t place;          // of the phrase in hand
    wwe_expansion expansion; // too large for the stack
    wwe_instruction spare;   // takes what is emitted after an error
    lib_status status;
    lib_error *error;
} wwe_compiler;

// Only the first error counts.
LIB_PRINTF(4)
static void wwe_complain(wwe_compiler *compiler, lib_status status, uint32_t place,
                         const char *format, ...) {
    if (compiler->status) return;
    lib_output out = lib_message(compiler->error);
    compiler->status = lib_fail_plain(compiler->error, status, "");
    lib_locate(compiler->error, compiler->euler->text, (size_t)place);
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&out, format, arguments);
    va_end(arguments);
}

static void wwe_complain_of_name(wwe_compiler *compiler, const char *name, uint32_t length,
                                 const char *complaint) {
    wwe_complain(compiler, LIB_REJECTED, (uint32_t)(name - compiler->euler->text), "\"%.*s\" %s",
                 (int)(length < 100 ? length : 100), name, complaint);
}

static void wwe_set_depth(wwe_compiler *compiler, uint32_t depth) {
    compiler->depth = depth;
    if (depth > compiler->euler->widest) compiler->euler->widest = depth;
    if (depth <= WWE_MOST_SLOTS) return;
    wwe_complain(compiler, LIB_LIMIT, compiler->place,
                 "at most 65000 variables and waiting operands");
}

// Emits an instruction that replaces the top `operands` slots by its result.
static wwe_instruction *wwe_emit(wwe_compiler *compiler, unsigned operation, uint32_t operands) {
    if (compiler->count == WWE_MOST_INDICES)
        wwe_complain(compiler, LIB_LIMIT, compiler->place, "at most a million instructions");
    wwe_instruction *instruction =
        compiler->status ? NULL : LIB_TAKE(&compiler->arena, wwe_instruction, 1);
    if (!instruction) {
        if (!compiler->status) compiler->status = lib_fail_memory(compiler->error);
        return &compiler->spare;
    }
    compiler->count++;
    instruction->operation = (uint8_t)operation;
    instruction->top = (uint16_t)compiler->depth;
    instruction->slot = (uint16_t)(compiler->depth - operands);
    instruction->with.general.place = compiler->place;
    wwe_set_depth(compiler, instruction->slot + 1u);
    return instruction;
}

static uint32_t *wwe_bucket(const wwe_compiler *compiler, const char *name, uint32_t length) {
    uint32_t hash = 0;
    while (length--) hash = (hash + (unsigned char)*name++) * (uint32_t)0x9E3779B1ul;
    return &compiler->buckets[(hash ^ hash >> 16) & compiler->bucket_mask];
}

static const wwe_declaration *wwe_look_up(const wwe_compiler *compiler, const char *name,
                                          uint32_t length) {
    for (uint32_t at = *wwe_bucket(compiler, name, length); at;) {
        const wwe_declaration *declaration = &compiler->declarations[at - 1];
        if (declaration->length == length && lib_same(declaration->name, name, (size_t)length))
            return declaration;
        at = declaration->hidden;
    }
    return NULL;
}

// Gives the innermost block a marker of its own, in the next slot.
static void wwe_add_marker(wwe_compiler *compiler) {
    wwe_block *block = &compiler->blocks[compiler->block];
    block->level++;
    block->marker = (uint16_t)compiler->depth;
    wwe_set_depth(compiler, compiler->depth + 1);
}

static void wwe_declare(wwe_compiler *compiler, const char *name, uint32_t length,
                        wwe_declarator declarator) {
    const wwe_declaration *other = wwe_look_up(compiler, name, length);
    const wwe_block *block = &compiler->blocks[compiler->block];
    if (other && other->block == compiler->block &&
        (declarator == WWE_BY_LABEL || other->declarator == WWE_BY_LABEL)) {
        wwe_complain_of_name(compiler, name, length, "is declared twice in this block");
    }
    // Block 0 has the host's functions and block 1 is the outermost. They share level 0.
    if (compiler->block > 1 && block->level == block[-1].level) wwe_add_marker(compiler);
    uint32_t *bucket = wwe_bucket(compiler, name, length);
    wwe_declaration declaration = {
        name, length, *bucket, compiler->block, (uint16_t)compiler->depth, (uint8_t)declarator};
    if (declarator == WWE_BY_LABEL) {
        declaration.number = (uint16_t)compiler->label_count;
        if (++compiler->label_count > WWE_MOST_SLOTS)
            wwe_complain(compiler, LIB_LIMIT, compiler->place, "at most 65000 labels");
    } else {
        wwe_set_depth(compiler, compiler->depth + 1);
    }
    compiler->declarations[compiler->declaration_count++] = declaration;
    *bucket = compiler->declaration_count;
}

static wwe_block *wwe_open_block(wwe_compiler *compiler) {
    wwe_block *block = &compiler->blocks[++compiler->block];
    *block = block[-1];
    block->first_declaration = compiler->declaration_count;
    block->slot = (uint16_t)compiler->depth;
    if (block->level >= WWE_MOST_SLOTS)
        wwe_complain(compiler, LIB_LIMIT, compiler->place,
                     "blocks and procedures nest at most 65000 deep");
    return block;
}

static const wwe_block *wwe_close_block(wwe_compiler *compiler) {
    const wwe_block *block = &compiler->blocks[compiler->block--];
    while (compiler->declaration_count > block->first_declaration) {
        const wwe_declaration *last = &compiler->declarations[--compiler->declaration_count];
        *wwe_bucket(compiler, last->name, last->length) = last->hidden;
        if (last->declarator == WWE_BY_LABEL && !compiler->euler->labels[last->number])
            wwe_complain_of_name(compiler, last->name, last->length,
                                 "is declared as a label, but never defined");
    }
    return block;
}

// Says how the running procedure reaches a declaration: returns the base, and gives the operand.
static wwe_base wwe_address(wwe_compiler *compiler, const wwe_declaration *declaration,
                            uint32_t *operand) {
    const wwe_block *home = &compiler->blocks[declaration->block];
    uint32_t running = compiler->blocks[compiler->block].procedure;
    wwe_block *procedure = &compiler->blocks[running];
    *operand = declaration->number;
    if (home->level == 0) return WWE_IN_PROGRAM;
    if (home->procedure == running) {
        *operand |= (uint32_t)home->marker << 16;
        return WWE_IN_FRAME;
    }
    if (home->level < procedure->lowest) procedure->lowest = home->level;
    *operand |= (procedure->level - 1 - home->level) << 16;
    return home->procedure == procedure[-1].procedure ? WWE_IN_PARENT : WWE_IN_ANCESTOR;
}
