// Structure definitions (5.4). Each stands for the definitions of its predicates and constructors.
// A selector needs none.
//
//     structure = "structure" ( format | NAME "is" format { "|" format } )
//     format    = NAME [ "has" NAME { "," NAME } ]
#pragma once
#include "layout.h"

// Defines the name that has a prefix before `name`.
static void sxm_define_beside(sxm_definer *definer, const char *prefix, const sxm_identifier *name,
                              sxm_expression *body) {
    size_t prefix_length = lib_string_length(prefix), length = prefix_length + name->key.length;
    char *spelling = (char *)sxm_definer_take(definer, length, 1);
    if (sxm_has_refused(definer)) return;
    lib_copy(spelling, prefix, prefix_length);
    lib_copy(spelling + prefix_length, name->key.bytes, name->key.length);

    sxm_identifier *defined = sxm_identifier_for(definer, spelling, length);
    sxm_enter_definition(definer,
                         sxm_new_named(definer, SXM_DEFINITION, body->offset, body, defined));
}

// Reads the name of a format or a class, and defines its predicate, is-NAME.
static sxm_identifier *sxm_read_predicate(sxm_definer *definer, const sxm_identifier *class_of) {
    size_t offset = definer->token.start;
    sxm_identifier *name = sxm_take_name(definer);
    name->class_of = class_of;
    sxm_define_beside(definer, "is-", name,
                      sxm_new_function(definer, SXM_OPERATION, name, offset, SXM_IS_FORMAT));
    return name;
}

// [ "has" NAME { "," NAME } ]. For `pair has x, y` it defines  construct-pair x y -> <x: x, y: y>.
static void sxm_read_constructor(sxm_definer *definer, sxm_identifier *format, size_t offset) {
    for (bool has_more = sxm_is_at_word(definer, "has"); has_more;
         has_more = sxm_is_at_token(definer, SXM_T_COMMA)) {
        sxm_advance(definer);
        sxm_opener *parameter = sxm_push_opener(definer, SXM_IN_LAMBDA, SXM_BODY_LEVEL, NULL);
        parameter->name = sxm_take_name(definer);
        parameter->name->is_selector = true;
    }

    sxm_expression *components = NULL;
    for (const sxm_opener *it = definer->top; it->kind == SXM_IN_LAMBDA; it = it->below) {
        sxm_expression *use = sxm_new_use(definer, offset, it->name);
        components = sxm_new_expression(definer, SXM_COMPONENT, offset, use, components);
        components->is.name = it->name;
    }
    sxm_expression *object = sxm_new_named(definer, SXM_OBJECT, offset, components, format);
    sxm_define_beside(definer, "construct-", format,
                      sxm_reduce(definer, object, SXM_BRACKET_LEVEL));
}

static bool sxm_is_at_structure(sxm_definer *definer) {
    return sxm_is_at_word(definer, "structure") && !sxm_is_heading(definer, definer->token, false);
}

static void sxm_read_structure(sxm_definer *definer) {
    sxm_advance(definer);
    size_t offset = definer->token.start;
    sxm_identifier *name = sxm_read_predicate(definer, NULL);
    if (!sxm_is_at_word(definer, "is")) {
        sxm_read_constructor(definer, name, offset);
        return;
    }

    // The name is that of a class of formats.
    do {
        sxm_advance(definer);
        offset = definer->token.start;
        sxm_read_constructor(definer, sxm_read_predicate(definer, name), offset);
    } while (sxm_is_at_token(definer, SXM_T_BAR));
}
