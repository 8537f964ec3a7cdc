// What can be known of each expression before it is evaluated: how short and how long its texts
// are, and whether it is context-free. Generation steers by that, and enumeration prunes by it.
#pragma once
#include "scopes.h"

// An expression in Tarjan's search for the groups that refer to each other.
typedef struct sxm_visit {
    sxm_expression *parent, *below;
    uint32_t number, low; // `low` ends as the number of the group
    uint8_t parts_seen;
    bool is_done;
} sxm_visit;

// What a fault leads to is no part of the language.
LIB_INLINE sxm_expression *sxm_part(const sxm_expression *it, unsigned which) {
    return it->form == SXM_FAULT ? NULL : which ? it->b : it->a;
}

// The lambda-expression that is the value, if that is plain to see.
static sxm_expression *sxm_function_in(sxm_expression *it) {
    if (it->form == SXM_COMBINATION)
        it = it->link ? it->link->a : it;
    else if (it->form == SXM_NONTERMINAL)
        it = it->a;
    return it->form == SXM_LAMBDA ? it : NULL;
}

static int32_t sxm_reach_of(const sxm_expression *it) {
    int32_t a = sxm_part(it, 0) ? it->a->reach : 0, b = it->b ? it->b->reach : 0;
    if (it->form == SXM_CONSTANT)
        return it->is.constant->type == SXM_TEXT ? it->is.constant->number : 0;
    if (it->form == SXM_COMBINATION && !it->link) a = sxm_larger(a, SXM_ENDLESS);
    if (it->form == SXM_ALTERNATIVE || it->form == SXM_BRANCHES) return sxm_larger(a, b);
    return sxm_larger(sxm_larger(a, b), sxm_smaller(a + b, SXM_ENDLESS));
}

// Takes a finished group from the stack, and adds it to `order`. A recursion with a choice in it
// ranks above all that it uses.
static sxm_expression *sxm_close_group(sxm_visit *visits, sxm_expression *top,
                                       const sxm_expression *root, sxm_expression ***order) {
    sxm_expression *rest = visits[root->serial].below;
    int32_t reach = 0;
    bool is_cycle = top != root || root->a == root, chooses = false;
    for (sxm_expression *it = top; it != rest; it = visits[it->serial].below) {
        reach = sxm_larger(reach, sxm_reach_of(it));
        chooses |= it->form == SXM_CHOICE;
    }
    if (is_cycle && chooses) reach = sxm_larger(reach, SXM_ENDLESS) + SXM_RANK;
    for (sxm_expression *it = top; it != rest; it = visits[it->serial].below) {
        it->reach = reach;
        it->recurs = is_cycle;
        visits[it->serial].is_done = true;
        visits[it->serial].low = visits[root->serial].number;
        *(*order)++ = it;
    }
    return rest;
}

// Lists the expressions so that each comes after its parts, as far as recursion allows.
static void sxm_find_groups(sxm_expression *newest, sxm_visit *visits, sxm_expression **order) {
    uint32_t count = 0;
    sxm_expression *top = NULL;
    for (sxm_expression *root = newest; root; root = root->older) {
        for (sxm_expression *it = visits[root->serial].number ? NULL : root; it;) {
            sxm_visit *visit = &visits[it->serial];
            if (!visit->number) {
                visit->number = visit->low = ++count;
                visit->below = top;
                top = it;
            }
            sxm_expression *part = visit->parts_seen < 2 ? sxm_part(it, visit->parts_seen) : NULL;
            sxm_visit *inner = part ? &visits[part->serial] : NULL;
            if (inner && !inner->number) {
                inner->parent = it;
                it = part;
            } else if (visit->parts_seen++ < 2) {
                if (inner && !inner->is_done && inner->low < visit->low) visit->low = inner->low;
            } else {
                if (visit->low == visit->number) top = sxm_close_group(visits, top, it, &order);
                it = visit->parent;
            }
        }
    }
}

// An expression that holds two of its own rank can grow in breadth. That adds 2 to its reach, and 1
// to that of its names. `all` has each expression after its parts.
static void sxm_find_forks(sxm_expression *const *all, uint32_t count) {
    for (uint32_t i = 0; i < 2 * count; i++) {
        sxm_expression *it = all[i < count ? i : i - count];
        bool is_name = it->form == SXM_NONTERMINAL;
        int32_t peers = 0, forks = it->reach % SXM_RANK;
        for (unsigned which = 0; which < 2 && it->reach >= SXM_ENDLESS + SXM_RANK; which++) {
            const sxm_expression *part = sxm_part(it, which);
            if (!part || part->reach / SXM_RANK != it->reach / SXM_RANK || (is_name && i < count))
                continue;
            forks = sxm_larger(forks, part->reach % SXM_RANK / (is_name ? 2 : 1));
            if (++peers == 2 && it->form != SXM_ALTERNATIVE && it->form != SXM_BRANCHES) forks = 2;
        }
        it->reach += forks - it->reach % SXM_RANK;
    }
}

static int32_t sxm_least_of(sxm_expression *it) {
    int32_t a = it->a ? it->a->least : 0, b = it->b ? it->b->least : 0;
    switch (it->form) {
    case SXM_CONSTANT: return it->reach;
    case SXM_BLIND_ALLEY:
    case SXM_FAULT: return SXM_NEVER;
    case SXM_LAMBDA: return 0;
    case SXM_VARIABLE:
        return it->link && it->link->is_shared && !it->link->is_circular ? it->link->a->least : 0;
    case SXM_ALTERNATIVE:
    case SXM_BRANCHES: return it->b ? sxm_smaller(a, b) : a;
    case SXM_DEFINITION: a = it->is_shared ? a : 0; break;
    case SXM_COMPONENT: it->is.name->least = sxm_smaller(it->is.name->least, a); break;
    case SXM_CHOICE:
        // Only a shorter one takes over, so that following these always comes to an end.
        for (sxm_expression *alternative = it->a; alternative; alternative = alternative->b) {
            if (alternative->a->least >= it->least) continue;
            it->least = alternative->a->least;
            it->link = alternative;
        }
        return it->least;
    default: break;
    }
    if (a == SXM_NEVER || b == SXM_NEVER) return SXM_NEVER;
    if (it->form == SXM_CONCATENATION) return sxm_smaller(a + b, SXM_ENDLESS);
    if (it->form == SXM_COMBINATION) return it->link ? it->link->a->least : 0;
    if (it->form == SXM_SELECTION) return it->is.name->least;
    return it->form == SXM_CONDITIONAL                            ? b
           : it->form == SXM_WHERE || it->form == SXM_NONTERMINAL ? a
                                                                  : 0;
}

// For a function, it is those of the text that it gives in the end.
static uint32_t sxm_parts_of(const sxm_expression *it) {
    uint32_t a = it->a ? it->a->parts : 0, b = it->b ? it->b->parts : UINT32_MAX,
             cells = it->number;
    switch (it->form) {
    case SXM_BLIND_ALLEY:
    case SXM_FAULT: return UINT32_MAX;
    case SXM_VARIABLE: return cells < 32 ? (uint32_t)1 << cells : 0;
    case SXM_NONTERMINAL: return cells < 32 ? a << cells : 0;
    case SXM_LAMBDA: return a >> 1;
    case SXM_COMBINATION: return !it->link ? 0 : it->link->a->parts & 1 ? a | b : a;
    case SXM_CONCATENATION: return a | b;
    case SXM_CHOICE:
    case SXM_ALTERNATIVE:
    case SXM_BRANCHES: return a & b;
    case SXM_CONDITIONAL: return b;
    case SXM_WHERE:
        b = cells < 32 ? a >> cells : 0;
        for (const sxm_expression *definition = it->b; definition && !it->is_shared;
             definition = definition->b) {
            if (definition->is_shared && a & 1) b |= definition->a->parts;
            a >>= definition->is_shared;
        }
        return b;
    default: return 0;
    }
}

static bool sxm_is_plain(const sxm_expression *it) {
    if (it->form == SXM_CONSTANT) return it->is.constant->type == SXM_TEXT;
    bool has_plain_form = it->form == SXM_BLIND_ALLEY || it->form == SXM_NONTERMINAL ||
                          (it->form >= SXM_CONCATENATION && it->form <= SXM_ALTERNATIVE);
    return has_plain_form && (!it->a || it->a->is_plain) && (!it->b || it->b->is_plain);
}

// Starts each property at its extreme, for the fixed point to correct.
static void sxm_prepare(const sxm_definition *definition, sxm_expression *it) {
    it->least = SXM_NEVER;
    it->parts = UINT32_MAX;
    it->is_plain = true;
    for (unsigned which = 0; which < 2 && it->form != SXM_CONCATENATION; which++) {
        const sxm_expression *part = sxm_part(it, which);
        if (part && part->form == SXM_VARIABLE && part->link) part->link->is_passed_on = true;
    }
    if (it->form == SXM_COMBINATION && it->a) it->link = sxm_function_in(it->a);
    if (it->form == SXM_CHOICE) it->link = it->a;
    if (it->form == SXM_COMPONENT && it->is.name != definition->head &&
        it->is.name != definition->tail)
        it->is.name->least = SXM_NEVER;
}

// Notes what a choice needs, and where a fault can be made.
static void sxm_conclude(const sxm_definition *definition, sxm_expression *it,
                         const sxm_visit *visits) {
    bool is_guard = it->form == SXM_CONDITIONAL &&
                    (it->b->a->form == SXM_BLIND_ALLEY) != (it->b->b->form == SXM_BLIND_ALLEY);
    bool is_repeat = (it->form == SXM_VARIABLE || it->form == SXM_GLOBAL) && !it->in_library &&
                     it->link && it->link->uses > 1 && !it->link->is_circular;
    it->may_break = definition->has_faults ? it->form == SXM_FAULT : is_guard || is_repeat;
    if (it->form != SXM_CHOICE) return;
    it->is_uniform = true;
    it->longest_start = 0;
    for (sxm_expression *alternative = it->a; alternative; alternative = alternative->b) {
        alternative->recurs = visits[alternative->a->serial].low == visits[it->serial].low;
        it->is_uniform &= alternative->number == it->a->number;
        it->longest_start = sxm_larger(it->longest_start, alternative->a->least);
    }
}

#if LIB_FAST
static void sxm_tabulate_draws(lib_arena *arena, sxm_expression *choice) {
    for (const sxm_expression *it = choice->a; it; it = it->b) choice->total_weight += it->number;
    uint8_t *draw =
        choice->total_weight < 256 ? LIB_TAKE(arena, uint8_t, (size_t)choice->total_weight) : NULL;
    choice->draws = draw;
    for (uint32_t i = 0; draw && i < choice->number; draw += choice->is.alternatives[i++]->number)
        lib_fill(draw, (uint8_t)i, (size_t)choice->is.alternatives[i]->number);
}
#endif

static void sxm_find_lengths(sxm_definer *definer) {
    sxm_definition *definition = definer->definition;
    uint32_t count = definition->expression_count;
    sxm_visit *visits = LIB_TAKE_SCRATCH(definer->arena, sxm_visit, (size_t)count);
    sxm_expression **all = LIB_TAKE_SCRATCH(definer->arena, sxm_expression *, (size_t)count);
    sxm_expression **order = LIB_TAKE_SCRATCH(definer->arena, sxm_expression *, (size_t)count);
    if (!visits || !all || !order) return;
    for (sxm_expression *it = definition->newest; it; it = it->older) all[it->serial] = it;
    for (uint32_t i = 0; i < count; i++) sxm_prepare(definition, all[i]);
    sxm_find_groups(definition->newest, visits, order);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < 2 * count; i++) {
            sxm_expression *it = i < count ? order[i] : all[i - count];
            int32_t least = it->least;
            uint32_t parts = it->parts;
            bool is_plain = it->is_plain;
            it->least = sxm_least_of(it);
            it->parts = sxm_parts_of(it);
            it->is_plain = sxm_is_plain(it);
            has_changed |= it->least != least || it->parts != parts || it->is_plain != is_plain;
        }
    }
    sxm_find_forks(all, count);
    for (uint32_t i = 0; i < count; i++) sxm_conclude(definition, all[i], visits);
#if LIB_FAST
    for (uint32_t i = 0; i < count; i++) {
        sxm_expression *it = order[i];
        bool is_name =
            (it->form == SXM_NONTERMINAL || it->form == SXM_ALTERNATIVE) && it->least != SXM_NEVER;
        it->behind = !is_name ? it : it->a->behind ? it->a->behind : it->a;
        if (it->form == SXM_CHOICE && it->is_plain) sxm_tabulate_draws(definer->arena, it);
    }
#endif
}
