// The declarations that are in force, and the blocks that they are in.
#pragma once
#include "emitter.h"

typedef enum wwe_declarator { WWE_BY_NEW, WWE_BY_FORMAL, WWE_BY_LABEL } wwe_declarator;

// Each name has one of these, so that a look-up need not search the list.
typedef struct wwe_identifier {
    lib_table_key key;
    const struct wwe_declaration *visible; // the innermost, or NULL
} wwe_identifier;

typedef struct wwe_declaration {
    wwe_identifier *identifier;
    const struct wwe_declaration *hidden; // the one that was visible before
    uint32_t place, block;
    uint16_t number; // a variable's slot, or a label's number
    uint8_t declarator;
} wwe_declaration;

// A block or a procedure. A block with no declarations shares the marker and the level of the one
// around it.
typedef struct wwe_block {
    uint32_t first_declaration;
    uint32_t procedure; // the block whose frame it is in
    uint32_t level;     // the number of markers around it, with its own
    uint32_t lowest;    // of a procedure: the lowest level that its names reach, but for 0
    uint16_t marker;
    uint16_t slot; // where it starts, and where its value will be
} wwe_block;

// The host's functions are in a block around the program's. These two share level 0.
#define WWE_HOST_BLOCK 0u
#define WWE_OUTERMOST_BLOCK 1u

// A name as it stands in the program, or as the host gives it.
typedef struct wwe_mention {
    const char *text;
    size_t length;
    uint32_t place;
} wwe_mention;

// The name that a phrase starts with.
static wwe_mention wwe_mention_in(const wwe_compiler *compiler, const wwe_slot *phrase) {
    const char *text = compiler->euler->text;
    size_t start = (size_t)phrase->start, end = wwe_name_end(text, (size_t)phrase->end, start);
    wwe_mention name = {text + start, end - start, phrase->start};
    return name;
}

static void wwe_reject_name(wwe_compiler *compiler, const wwe_mention *name, const char *reason) {
    lib_fail_at(&compiler->fault, LIB_REJECTED, (size_t)name->place, "\"%.*s\" %s",
                wwe_excerpt_length(name->text, name->length), name->text, reason);
}

// ---- Blocks

static wwe_block *wwe_innermost_block(const wwe_compiler *compiler) {
    return &compiler->blocks[compiler->block];
}

static bool wwe_has_own_marker(const wwe_block *block) {
    return block->level > block[-1].level;
}

static wwe_block *wwe_open_block(wwe_compiler *compiler) {
    compiler->block++;
    wwe_block *block = wwe_innermost_block(compiler);
    *block = block[-1];
    block->first_declaration = compiler->declaration_count;
    block->slot = (uint16_t)compiler->depth;
    if (block->level >= WWE_MOST_SLOTS)
        wwe_exceed_limit(compiler, "blocks and procedures nest at most 65000 deep");
    return block;
}

static void wwe_check_label_is_defined(wwe_compiler *compiler, const wwe_declaration *label) {
    if (compiler->euler->labels[label->number]) return;
    const lib_table_key *key = &label->identifier->key;
    wwe_mention name = {(const char *)key->bytes, key->length, label->place};
    wwe_reject_name(compiler, &name, "is declared as a label, but never defined");
}

// The block that it returns is good until the next is opened.
static const wwe_block *wwe_close_block(wwe_compiler *compiler) {
    LIB_ASSERT(compiler->block > WWE_HOST_BLOCK);
    const wwe_block *block = wwe_innermost_block(compiler);
    compiler->block--;
    while (compiler->declaration_count > block->first_declaration) {
        compiler->declaration_count--;
        const wwe_declaration *last = &compiler->declarations[compiler->declaration_count];
        LIB_ASSERT(last->identifier->visible == last);
        last->identifier->visible = last->hidden;
        if (last->declarator == WWE_BY_LABEL) wwe_check_label_is_defined(compiler, last);
    }
    return block;
}

// ---- Declarations

static const wwe_declaration *wwe_look_up(wwe_compiler *compiler, const wwe_mention *name) {
    const wwe_identifier *identifier =
        (const wwe_identifier *)*lib_table_find(&compiler->identifiers, name->text, name->length);
    return identifier ? identifier->visible : NULL;
}

// Finds a name's identifier, or makes it. NULL for want of memory.
static wwe_identifier *wwe_identifier_for(wwe_compiler *compiler, const wwe_mention *name) {
    lib_table_key **link = lib_table_find(&compiler->identifiers, name->text, name->length);
    if (*link) return (wwe_identifier *)*link;
    wwe_identifier *identifier = LIB_TAKE_SCRATCH(compiler->arena, wwe_identifier, 1);
    if (identifier) lib_table_enter(link, &identifier->key, name->text, name->length);
    return identifier;
}

static uint16_t wwe_take_slot(wwe_compiler *compiler) {
    uint16_t slot = (uint16_t)compiler->depth;
    wwe_set_depth(compiler, compiler->depth + 1);
    return slot;
}

static uint16_t wwe_take_label_number(wwe_compiler *compiler) {
    if (compiler->label_count == WWE_MOST_SLOTS)
        wwe_exceed_limit(compiler, "a program has at most 65000 labels");
    return (uint16_t)compiler->label_count++;
}

static void wwe_declare(wwe_compiler *compiler, wwe_mention name, wwe_declarator declarator) {
    wwe_identifier *identifier = wwe_identifier_for(compiler, &name);
    if (!identifier) {
        wwe_lack_memory(compiler);
        return;
    }

    // A variable may hide another in the same block, but a label has its name to itself.
    const wwe_declaration *other = identifier->visible;
    bool is_label = declarator == WWE_BY_LABEL;
    if (other && other->block == compiler->block && (is_label || other->declarator == WWE_BY_LABEL))
        wwe_reject_name(compiler, &name, "is declared twice in this block");

    // An inner block gets its marker with its first declaration.
    wwe_block *block = wwe_innermost_block(compiler);
    if (compiler->block > WWE_OUTERMOST_BLOCK && !wwe_has_own_marker(block)) {
        block->level++;
        block->marker = wwe_take_slot(compiler);
    }

    wwe_declaration *declaration = &compiler->declarations[compiler->declaration_count++];
    declaration->identifier = identifier;
    declaration->hidden = other;
    declaration->place = name.place;
    declaration->block = compiler->block;
    declaration->number = is_label ? wwe_take_label_number(compiler) : wwe_take_slot(compiler);
    declaration->declarator = (uint8_t)declarator;
    identifier->visible = declaration;
}

// Says how the procedure in hand reaches a declaration: returns an instruction's `base`, and gives
// its `with.name.block`.
static wwe_base wwe_reach_declaration(wwe_compiler *compiler, const wwe_declaration *declaration,
                                      uint16_t *block) {
    const wwe_block *home = &compiler->blocks[declaration->block];
    uint32_t in_hand = wwe_innermost_block(compiler)->procedure;
    *block = 0;
    if (home->level == 0) return WWE_IN_PROGRAM;
    if (home->procedure == in_hand) {
        *block = home->marker;
        return WWE_IN_FRAME;
    }

    wwe_block *procedure = &compiler->blocks[in_hand];
    const wwe_block *around = procedure - 1;
    LIB_ASSERT(home->level <= around->level);
    procedure->lowest = wwe_least(procedure->lowest, home->level);
    *block = (uint16_t)(around->level - home->level);
    return home->procedure == around->procedure ? WWE_IN_PARENT : WWE_IN_ANCESTOR;
}
