// What all stages of the reader share: its state, its refusals, and the making of expressions.
// Only the first fault counts, and no stage has to stop at once: after a fault the text seems to
// end, and when memory has run out a spare is handed out.
#pragma once
#include "../definition.h"

typedef struct sxm_token {
    size_t start, end;
    size_t column; // from 0, with a tab to the next multiple of 8
    uint8_t kind;  // an sxm_token_kind
    bool starts_line;
} sxm_token;

typedef struct sxm_definer {
    lib_first_fault fault;
    bool in_library; // the user's text has been read, and all that is made now is ours
    sxm_definition *definition;
    lib_arena *arena;
    lib_table_key *names; // of sxm_identifier

    const char *text; // the user's, or a row of the library
    size_t length;
    sxm_token token; // the one in hand
    size_t margin;   // the column of the first token

    struct sxm_opener *top, *unused_openers;
    sxm_expression spare_expression;
    sxm_identifier spare_name;
} sxm_definer;

LIB_INLINE bool sxm_has_refused(const sxm_definer *definer) {
    return definer->fault.status != LIB_OK;
}

static void sxm_refuse_at(sxm_definer *definer, size_t offset, const char *message) {
    lib_fail_at(&definer->fault, LIB_INVALID, offset, "%s", message);
}

static void sxm_refuse_token(sxm_definer *definer, const char *message) {
    sxm_refuse_at(definer, definer->token.start, message);
}

static void sxm_refuse_for_memory(sxm_definer *definer) {
    if (!sxm_has_refused(definer)) definer->fault.status = lib_fail_memory(definer->fault.error);
}

// Zeroed memory that lasts, or NULL.
static void *sxm_definer_take(sxm_definer *definer, size_t count, size_t size) {
    void *items = lib_take(definer->arena, count, size);
    if (!items) sxm_refuse_for_memory(definer);
    return items;
}

// The spelling must last.
static sxm_identifier *sxm_identifier_for(sxm_definer *definer, const char *spelling,
                                          size_t length) {
    lib_table_key **link = lib_table_find(&definer->names, spelling, length);
    if (*link) return (sxm_identifier *)*link;
    sxm_identifier *name = (sxm_identifier *)sxm_definer_take(definer, 1, sizeof *name);
    if (!name) return &definer->spare_name;
    lib_table_enter(link, &name->key, spelling, length);
    return name;
}

static sxm_identifier *sxm_identifier_named(sxm_definer *definer, const char *spelling) {
    return sxm_identifier_for(definer, spelling, lib_string_length(spelling));
}

// ---- An expression is made after its parts. The order in which they are made shows in the texts.

static sxm_expression *sxm_new_expression(sxm_definer *definer, sxm_form form, size_t offset,
                                          sxm_expression *a, sxm_expression *b) {
    sxm_expression *it = (sxm_expression *)sxm_definer_take(definer, 1, sizeof *it);
    if (!it) return &definer->spare_expression;
    it->form = (uint8_t)form;
    it->offset = offset;
    it->a = a;
    it->b = b;
    it->in_library = definer->in_library;

    sxm_definition *definition = definer->definition;
    it->serial = definition->expression_count++;
    it->older = definition->newest;
    definition->newest = it;
    return it;
}

static sxm_expression *sxm_new_named(sxm_definer *definer, sxm_form form, size_t offset,
                                     sxm_expression *a, sxm_identifier *name) {
    sxm_expression *it = sxm_new_expression(definer, form, offset, a, NULL);
    it->is.name = name;
    return it;
}

// Each use of a name is a nonterminal until it is resolved.
static sxm_expression *sxm_new_use(sxm_definer *definer, size_t offset, sxm_identifier *name) {
    return sxm_new_named(definer, SXM_NONTERMINAL, offset, NULL, name);
}

static sxm_expression *sxm_new_constant(sxm_definer *definer, size_t offset,
                                        const sxm_datum *value) {
    sxm_expression *it = sxm_new_expression(definer, SXM_CONSTANT, offset, NULL, NULL);
    it->is.constant = value;
    return it;
}

static sxm_expression *sxm_new_integer_constant(sxm_definer *definer, size_t offset,
                                                int32_t number) {
    sxm_datum *integer = (sxm_datum *)sxm_definer_take(definer, 1, sizeof *integer);
    if (!integer) return &definer->spare_expression;
    integer->type = SXM_INTEGER;
    integer->number = number;
    return sxm_new_constant(definer, offset, integer);
}

// An empty text that is followed by room for `size` bytes and a NUL; or NULL.
static sxm_datum *sxm_new_literal(sxm_definer *definer, size_t size) {
    sxm_datum *text = (sxm_datum *)sxm_definer_take(definer, 1, sizeof *text + size + 1);
    if (!text) return NULL;
    text->type = SXM_TEXT;
    text->a.bytes = (const char *)(text + 1);
    return text;
}

static void sxm_extend_literal(sxm_datum *text, uint32_t code) {
    text->number += (int32_t)lib_encode(code, (char *)(text + 1) + text->number);
}

// \x. E, where E has this form, name and number, and x as its only operand.
static sxm_expression *sxm_new_function(sxm_definer *definer, sxm_form form, sxm_identifier *name,
                                        size_t offset, uint32_t number) {
    sxm_expression *variable = sxm_new_expression(definer, SXM_VARIABLE, offset, NULL, NULL);
    sxm_expression *body = sxm_new_named(definer, form, offset, variable, name);
    body->number = number;
    return sxm_new_expression(definer, SXM_LAMBDA, offset, body, NULL);
}

// Enters a definition at the margin, or in the library.
static void sxm_enter_definition(sxm_definer *definer, sxm_expression *it) {
    if (sxm_has_refused(definer)) return;
    LIB_ASSERT(it->form == SXM_DEFINITION);
    sxm_identifier *name = it->is.name;
    sxm_expression **meaning = definer->in_library ? &name->in_library : &name->at_margin;
    if (*meaning) {
        lib_fail_at(&definer->fault, LIB_INVALID, it->offset,
                    "%.*s is defined twice; join its alternatives with |", SXM_SPELLING_OF(name));
    }
    *meaning = it;
    it->is_global = it->is_shared;
    if (it->is_global) it->number = definer->definition->global_count++;
}
