// Gives each name its meaning: the nearest bound variable or auxiliary definition (5.2.2), else a
// definition at the margin, else one in the library, else a selector.
//
// An environment has a cell for each bound variable and each shared definition, the innermost
// first. The cells of one where lie in the order of its definitions.
#pragma once
#include "library.h"

static void sxm_count_use(sxm_expression *use, sxm_expression *binder) {
    use->link.binder = binder;
    binder->uses = binder->uses ? 2 : 1;
}

// Each of these two binds the use if the scope has its name. `cells` lie between the two.

static bool sxm_bind_to_lambda(sxm_expression *use, sxm_expression *lambda, uint32_t cells) {
    if (lambda->is.name != use->is.name) return false;
    use->form = SXM_VARIABLE;
    use->number = cells;
    sxm_count_use(use, lambda);
    return true;
}

static bool sxm_bind_to_where(sxm_expression *use, const sxm_expression *where, uint32_t cells) {
    uint32_t cell = cells;
    sxm_expression *definition = where->b;
    for (; definition && definition->is.name != use->is.name; definition = definition->b) {
        if (definition->is_shared) cell++;
    }
    if (!definition) return false;

    if (definition->is_shared) {
        use->form = SXM_VARIABLE;
        use->number = cell;
    } else {
        // Only with rec does a definition see the cells of its own where (5.3).
        use->a = definition->a;
        use->number = where->is_rec ? cells : cells + where->number;
    }
    sxm_count_use(use, definition);
    return true;
}

static bool sxm_bind_locally(sxm_expression *use) {
    uint32_t cells = 0;
    for (sxm_expression *scope = use->link.scope; scope; scope = scope->link.scope) {
        if (scope->form == SXM_LAMBDA) {
            if (sxm_bind_to_lambda(use, scope, cells)) return true;
            cells++;
        } else {
            LIB_ASSERT(scope->form == SXM_WHERE);
            if (sxm_bind_to_where(use, scope, cells)) return true;
            cells += scope->number;
        }
    }
    return false;
}

// The library does not see the user's names, nor the user those of the library with a capital.
static sxm_expression *sxm_outermost_meaning(sxm_definer *definer, const sxm_expression *use) {
    sxm_identifier *name = use->is.name;
    if (use->in_library) return sxm_library_meaning(definer, name);
    if (name->at_margin) return name->at_margin;
    bool has_capital = lib_is_between(*(const uint8_t *)name->key.bytes, 'A', 'Z');
    return has_capital ? NULL : sxm_library_meaning(definer, name);
}

static void sxm_resolve_use(sxm_definer *definer, sxm_expression *use) {
    if (sxm_bind_locally(use)) return;
    sxm_expression *meaning = sxm_outermost_meaning(definer, use);
    if (meaning && meaning->is_global) {
        use->form = SXM_GLOBAL;
        use->number = meaning->number;
        sxm_count_use(use, meaning);
        definer->definition->has_cycles = true;
    } else {
        use->a = meaning ? meaning->a : NULL;
        use->number = SXM_AT_MARGIN;
        use->link.binder = meaning;
    }
}

// After sxm_resolve_use, such a name can only be a selector that is used as a function.
LIB_INLINE bool sxm_is_unresolved(const sxm_expression *it) {
    return it->form == SXM_NONTERMINAL && !it->a;
}

// Counts the cells of a where, and checks its names.
static void sxm_survey_where(sxm_definer *definer, sxm_expression *where) {
    for (sxm_expression *it = where->b; it; it = it->b) {
        if (it->is_shared) where->number++;
        it->is_circular = where->is_rec;
        it->is.name->is_auxiliary = true;
        for (const sxm_expression *later = it->b; later; later = later->b) {
            if (later->is.name != it->is.name) continue;
            lib_fail_at(&definer->fault, LIB_INVALID, later->offset,
                        "%.*s is defined twice in one where; rename one of them",
                        SXM_SPELLING_OF(it->is.name));
        }
    }
    if (where->is_rec && where->number) definer->definition->has_cycles = true;
}

// Tells the parts of an expression which scope they stand in.
static void sxm_hand_down_scope(sxm_expression *it) {
    bool binds = it->form == SXM_WHERE || it->form == SXM_LAMBDA;
    if (it->a) it->a->link.scope = binds ? it : it->link.scope;
    if (it->b) it->b->link.scope = it->is_rec ? it : it->link.scope;
}

static void sxm_load_helper(sxm_definer *definer, unsigned helper, const char *name) {
    const sxm_expression **slot = &definer->definition->helpers[helper];
    if (*slot) return;
    const sxm_expression *meaning =
        sxm_library_meaning(definer, sxm_identifier_named(definer, name));
    if (meaning) *slot = meaning->a;
}

// Brings in those of the machine's helpers that this expression may call for.
static void sxm_load_helpers(sxm_definer *definer, const sxm_expression *it) {
    if (it->form == SXM_LAMBDA || sxm_is_unresolved(it))
        sxm_load_helper(definer, SXM_FUNCTION_CONCATENATION, "Concatenation");
    if (it->form == SXM_OPERATION && sxm_primitive_of(it) == SXM_EQUAL) {
        sxm_load_helper(definer, SXM_SAME_PAIR, "Same");
        sxm_load_helper(definer, SXM_EITHER, "Either");
    }
}

// Goes from the newest expression back to `done`, and so from each expression to its parts.
static void sxm_resolve_back_to(sxm_definer *definer, const sxm_expression *done) {
    for (sxm_expression *it = definer->definition->newest; it && it != done; it = it->older) {
        if (sxm_has_refused(definer)) return;
        if (it->form == SXM_WHERE) sxm_survey_where(definer, it);
        sxm_hand_down_scope(it);
        if (it->form == SXM_NONTERMINAL) sxm_resolve_use(definer, it);
        sxm_load_helpers(definer, it);
    }
}

// ---- Selectors, and names that have no meaning

// Like most signs beyond ASCII it counts as a letter, though it looks like a hyphen.
static bool sxm_has_minus_sign(const sxm_identifier *name) {
    for (size_t at = 0; at < name->key.length;) {
        if (lib_decode((const char *)name->key.bytes, name->key.length, &at) == LIB_MINUS_SIGN)
            return true;
    }
    return false;
}

static void sxm_refuse_unknown(sxm_definer *definer, const sxm_expression *use) {
    const sxm_identifier *name = use->is.name;
    if (use->form == SXM_SELECTION) {
        lib_fail_at(&definer->fault, LIB_INVALID, use->offset,
                    "no object has a component %.*s; check its spelling", SXM_SPELLING_OF(name));
        return;
    }
    const char *why = "is not defined; define it, or put it in quotes if it is a text";
    if (name->is_auxiliary) {
        why = "is not in scope here; a where that uses its own names needs rec";
    } else if (sxm_has_minus_sign(name)) {
        why = "is not defined; in place of the minus sign U+2212, write the hyphen -";
    }
    lib_fail_at(&definer->fault, LIB_INVALID, use->offset, "%.*s %s", SXM_SPELLING_OF(name), why);
}

// Makes each selector s that is used as a function into \x. s of x. Of the names that are no
// selectors, the first in the text is refused.
static void sxm_resolve_selectors(sxm_definer *definer) {
    const sxm_expression *first_unknown = NULL;
    for (sxm_expression *it = definer->definition->newest; it; it = it->older) {
        if (sxm_has_refused(definer)) return;
        if (it->form != SXM_SELECTION && !sxm_is_unresolved(it)) continue;
        if (!it->is.name->is_selector && (!first_unknown || it->offset < first_unknown->offset))
            first_unknown = it;
        if (sxm_is_unresolved(it))
            it->a = sxm_new_function(definer, SXM_SELECTION, it->is.name, 0, 0);
    }
    if (first_unknown) sxm_refuse_unknown(definer, first_unknown);
}

static const sxm_identifier *sxm_list_selector(sxm_definer *definer, const char *spelling) {
    sxm_identifier *selector = sxm_identifier_named(definer, spelling);
    selector->is_selector = true;
    return selector;
}

static void sxm_resolve_names(sxm_definer *definer) {
    sxm_definition *definition = definer->definition;
    definer->in_library = true;
    definition->head = sxm_list_selector(definer, "head");
    definition->tail = sxm_list_selector(definer, "tail");

    // Each round may bring in rows of the library, whose names the next resolves.
    const sxm_expression *done = NULL;
    while (definition->newest != done && !sxm_has_refused(definer)) {
        const sxm_expression *newest = definition->newest;
        sxm_resolve_back_to(definer, done);
        done = newest;
    }
    sxm_resolve_selectors(definer);
}
