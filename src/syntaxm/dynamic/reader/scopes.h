// Reads a whole definition with its structure definitions (5.4), and gives each name its meaning.
#pragma once
#include "library.h"
#include "metalanguage.h"

static void sxm_enter_definition(sxm_definer *definer, sxm_expression *it) {
    if (definer->status) return;
    sxm_expression **meaning =
        definer->in_library ? &it->is.name->in_library : &it->is.name->at_margin;
    if (*meaning)
        sxm_refuse(definer, it->offset, "%.*s is defined twice; join its alternatives with |",
                   it->is.name);
    *meaning = it;
    it->is_global = it->is_shared;
    if (it->is_global) it->number = definer->definition->global_count++;
}

// \x. E, where E has this form and x as its only operand.
static sxm_expression *sxm_new_function(sxm_definer *definer, sxm_form form,
                                        sxm_primitive primitive, sxm_identifier *name,
                                        size_t offset) {
    sxm_expression *body = sxm_new_named(
        definer, form, offset, sxm_new_expression(definer, SXM_VARIABLE, offset, NULL, NULL), name);
    body->number = primitive;
    return sxm_new_expression(definer, SXM_LAMBDA, offset, body, NULL);
}

// Defines the name that has a prefix before `name`.
static void sxm_define_beside(sxm_definer *definer, const char *prefix, const sxm_identifier *name,
                              sxm_expression *body) {
    size_t length = lib_string_length(prefix);
    char *spelling = (char *)sxm_definer_take(definer, length + name->key.length, false);
    if (definer->status) return;
    lib_copy(spelling, prefix, length);
    lib_copy(spelling + length, name->key.bytes, name->key.length);
    sxm_enter_definition(
        definer, sxm_new_named(definer, SXM_DEFINITION, body->offset, body,
                               sxm_identifier_for(definer, spelling, length + name->key.length)));
}

// Reads a format, and defines its predicate and its constructor; or else a class's name.
static sxm_identifier *sxm_read_format(sxm_definer *definer, const sxm_identifier *class_of) {
    size_t offset = definer->token.start;
    sxm_identifier *name = sxm_take_name(definer);
    name->class_of = class_of;
    sxm_define_beside(definer, "is-", name,
                      sxm_new_function(definer, SXM_OPERATION, SXM_IS_FORMAT, name, offset));
    if (!class_of && sxm_is_at_word(definer, "is ")) return name;
    for (bool goes_on = sxm_is_at_word(definer, "has "); goes_on;
         goes_on = definer->token.kind == SXM_T_COMMA) {
        sxm_advance(definer);
        sxm_opener *opener = sxm_push_opener(definer, SXM_T_LAMBDA, SXM_BODY_LEVEL, NULL);
        opener->name = sxm_take_name(definer);
        opener->name->is_selector = true;
    }
    sxm_expression *series = NULL;
    for (const sxm_opener *it = definer->top; it->below; it = it->below) {
        series = sxm_new_expression(definer, SXM_COMPONENT, offset,
                                    sxm_new_named(definer, SXM_NONTERMINAL, offset, NULL, it->name),
                                    series);
        series->is.name = it->name;
    }
    sxm_define_beside(definer, "construct-", name,
                      sxm_reduce(definer, sxm_new_named(definer, SXM_OBJECT, offset, series, name),
                                 SXM_BRACKET_LEVEL));
    return NULL;
}

static void sxm_read_structure(sxm_definer *definer) {
    sxm_advance(definer);
    const sxm_identifier *class_of = sxm_read_format(definer, NULL);
    for (bool goes_on = class_of != NULL; goes_on; goes_on = definer->token.kind == SXM_T_BAR) {
        sxm_advance(definer);
        sxm_read_format(definer, class_of);
    }
}

static void sxm_start_text(sxm_definer *definer, const char *text, size_t length) {
    definer->text = text;
    definer->length = length;
    lib_fill(&definer->token, 0, sizeof definer->token);
    sxm_advance(definer);
    definer->margin = definer->token.column;
}

// The first definition at the margin is the start.
static void sxm_read_definitions(sxm_definer *definer) {
    sxm_definition *definition = definer->definition;
    while (!definer->status && definer->token.kind != SXM_T_END) {
        if (!sxm_accept_token(definer, SXM_T_REC)) sxm_accept_token(definer, SXM_T_AND);
        if (sxm_is_at_word(definer, "structure ") &&
            !sxm_is_heading(definer, definer->token, false)) {
            sxm_read_structure(definer);
            continue;
        }
        sxm_expression *it = sxm_read_definition(definer);
        sxm_enter_definition(definer, it);
        if (it && !definition->start)
            definition->start =
                sxm_new_named(definer, SXM_NONTERMINAL, it->offset, NULL, it->is.name);
    }
    if (!definition->start)
        sxm_refuse_token(definer, "expected a definition, such as: word -> \"a\" | word ^ \"b\"");
}

// The library's definition of a name, or NULL.
static sxm_expression *sxm_library_meaning(sxm_definer *definer, sxm_identifier *name) {
    const char *spelling = (const char *)name->key.bytes;
    size_t length = name->key.length;
    if (name->in_library || definer->status) return name->in_library;
    int primitive = sxm_word_number(sxm_primitive_names, spelling, length);
    definer->in_library = true;
    if (primitive >= 0) {
        primitive += SXM_BELOW;
        definer->definition->numbers_names |= primitive == SXM_NEW_NUMBER;
        sxm_enter_definition(definer,
                             sxm_new_named(definer, SXM_DEFINITION, 0,
                                           sxm_new_function(definer, SXM_OPERATION,
                                                            (sxm_primitive)primitive, NULL, 0),
                                           name));
    }
    for (const char *line = sxm_library, *end = line; *line; line = ++end) {
        while (*end != '\n') end++;
        if ((size_t)(end - line) <= length || line[length] != ' ' ||
            !lib_same(line, spelling, length))
            continue;
        sxm_start_text(definer, line, (size_t)(end - line));
        sxm_enter_definition(definer, sxm_read_definition(definer));
    }
    return name->in_library;
}

// Gives a name its binder among the auxiliary definitions and bound variables around it, if any.
// Only variables and definitions with = have a cell in the environment.
static bool sxm_find_binder(sxm_expression *use) {
    uint32_t cells = 0;
    for (sxm_expression *scope = use->link.scope; scope;
         cells += scope->form == SXM_LAMBDA ? 1 : scope->number, scope = scope->link.scope) {
        sxm_expression *binder = scope->form == SXM_LAMBDA ? scope : scope->b;
        use->number = cells;
        for (; binder && binder->is.name != use->is.name; binder = binder->b)
            use->number += binder->is_shared;
        if (!binder) continue;
        if (binder == scope || binder->is_shared) {
            use->form = SXM_VARIABLE;
        } else {
            use->a = binder->a;
            use->number = cells + (scope->is_rec ? 0 : scope->number);
        }
        binder->uses = binder->uses ? 2 : 1;
        use->link.binder = binder;
        return true;
    }
    return false;
}

static void sxm_resolve(sxm_definer *definer, sxm_expression *use) {
    if (sxm_find_binder(use)) return;
    sxm_identifier *name = use->is.name;
    sxm_expression *meaning = use->in_library ? NULL : name->at_margin;
    if (!meaning && (use->in_library || *(const char *)name->key.bytes > 'Z'))
        meaning = sxm_library_meaning(definer, name);
    use->link.binder = meaning;
    use->number = UINT32_MAX;
    if (meaning && !meaning->is_shared) use->a = meaning->a;
    if (!meaning || !meaning->is_shared) return;
    use->form = SXM_GLOBAL;
    use->number = meaning->number;
    meaning->uses = meaning->uses ? 2 : 1;
    definer->definition->has_cycles = true;
}

static void sxm_count_shared(sxm_definer *definer, sxm_expression *where) {
    for (sxm_expression *it = where->b; it; it = it->b) {
        where->number += it->is_shared;
        it->is_circular = where->is_rec;
        it->is.name->is_auxiliary = true;
        for (const sxm_expression *later = it->b; later; later = later->b) {
            if (later->is.name == it->is.name)
                sxm_refuse(definer, later->offset, "%.*s is defined twice", it->is.name);
        }
    }
    definer->definition->has_cycles |= where->is_rec && where->number;
}

// Goes from the newest expression back to `done`, and so from each expression to its parts.
static void sxm_resolve_back_to(sxm_definer *definer, const sxm_expression *done) {
    for (sxm_expression *it = definer->definition->newest; it && it != done && !definer->status;
         it = it->older) {
        bool is_where = it->form == SXM_WHERE;
        if (is_where) sxm_count_shared(definer, it);
        if (it->a) it->a->link.scope = is_where || it->form == SXM_LAMBDA ? it : it->link.scope;
        if (it->b) it->b->link.scope = is_where && it->is_rec ? it : it->link.scope;
        if (it->form == SXM_NONTERMINAL) sxm_resolve(definer, it);
        bool needs[SXM_HELPERS] = {it->form == SXM_LAMBDA ||
                                       (it->form == SXM_NONTERMINAL && !it->a),
                                   it->form == SXM_OPERATION && it->number == SXM_EQUAL};
        needs[SXM_EITHER] = needs[SXM_SAME_PAIR];
        for (int i = 0; i < SXM_HELPERS; i++) {
            static const char names[SXM_HELPERS][14] = {"Concatenation", "Same", "Either"};
            const sxm_expression *helper =
                needs[i]
                    ? sxm_library_meaning(definer, sxm_identifier_for(definer, names[i],
                                                                      lib_string_length(names[i])))
                    : NULL;
            if (helper) definer->definition->helpers[i] = helper->a;
        }
    }
}

// A name that has no other meaning may be a selector, used as a function.
static void sxm_check_selectors(sxm_definer *definer) {
    const sxm_expression *first = NULL;
    for (sxm_expression *it = definer->definition->newest; it && !definer->status; it = it->older) {
        bool is_unknown = it->form == SXM_NONTERMINAL && !it->a;
        if (!is_unknown && it->form != SXM_SELECTION) continue;
        if (!it->is.name->is_selector && (!first || it->offset < first->offset)) first = it;
        definer->in_library = true;
        if (is_unknown) it->a = sxm_new_function(definer, SXM_SELECTION, SXM_PLUS, it->is.name, 0);
    }
    if (!first) return;
    sxm_refuse(definer, first->offset,
               first->form == SXM_SELECTION ? "no object has a component %.*s"
               : !first->is.name->is_auxiliary
                   ? "%.*s is not defined"
                   : "%.*s is not in scope here; a where that uses its own names needs rec",
               first->is.name);
}

static void sxm_read_and_resolve(sxm_definer *definer) {
    sxm_definition *definition = definer->definition;
    sxm_identifier *head = sxm_identifier_for(definer, "head", 4),
                   *tail = sxm_identifier_for(definer, "tail", 4);
    head->is_selector = tail->is_selector = true;
    definition->head = head;
    definition->tail = tail;
    if (sxm_push_opener(definer, SXM_T_END, SXM_BRACKET_LEVEL, NULL)) sxm_read_definitions(definer);
    // Each round may bring in functions of the library, whose names the next resolves.
    for (const sxm_expression *done = NULL, *newest;
         !definer->status && (newest = definition->newest) != done; done = newest)
        sxm_resolve_back_to(definer, done);
    sxm_check_selectors(definer);
}
