// The amendment `predicates`: the Report's rules 1.3.1c to n, built in.
//
// Those rules spell out `and`, `or`, `is`, `begins with` and `contains` letter by letter. Here the
// connectives become members and clauses, and the comparisons become equations for narrowing.
#pragma once
#include "clauses.h"
#include "narrowing.h"

static bool vwg_is_mark(const vwg_form *symbol, const char *word) {
    return symbol && symbol->sort->kind == VWG_MARK_SORT && vwg_is_word(symbol->sort->name, word);
}

static bool vwg_is_built_in(const vwg_narrower *narrower, const vwg_form *flat) {
    return narrower->meta->has_predicates &&
           (vwg_is_mark(flat, "where") || vwg_is_mark(flat, "unless"));
}

static bool vwg_pass_mark(const vwg_form **at, const char *word) {
    if (!*at || !vwg_is_mark(*at, word)) return false;
    *at = (*at)->next;
    return true;
}

// Passes a pair of brackets with no others inside. What is between them goes from `*inside` up to
// `*closing`.
static bool vwg_pass_brackets(const vwg_form **at, const vwg_form **inside,
                              const vwg_form **closing) {
    if (!vwg_pass_mark(at, "(")) return false;
    *inside = *at;
    while (*at && !vwg_is_mark(*at, "(") && !vwg_is_mark(*at, ")")) *at = (*at)->next;
    *closing = *at;
    return vwg_pass_mark(at, ")");
}

// If the flat form is  where (A) is (B)  or the like, this gives its equation and returns true.
static bool vwg_read_comparison(vwg_narrower *narrower, const vwg_form *flat, vwg_search *search) {
    if (!flat || !vwg_is_built_in(narrower, flat)) return false;
    const vwg_form *at = flat->next, *a = NULL, *a_end = NULL, *b = NULL, *b_end = NULL;
    if (!vwg_pass_brackets(&at, &a, &a_end)) return false;
    bool is_prefix = vwg_pass_mark(&at, "begins");
    bool is_part = !is_prefix && vwg_pass_mark(&at, "contains");
    if (!is_part && !vwg_pass_mark(&at, is_prefix ? "with" : "is")) return false;
    if (!vwg_pass_brackets(&at, &b, &b_end) || at) return false;

    const vwg_sort *any_text = narrower->meta->any_text;
    const vwg_form *after = is_prefix || is_part ? vwg_fresh(narrower, any_text, 0, NULL) : NULL;
    b = vwg_copy_form(narrower, b, b_end, after);
    if (is_part) b = vwg_fresh(narrower, any_text, 0, b);
    *search = vwg_search_for(vwg_copy_form(narrower, a, a_end, NULL), b);
    return true;
}

// True if the left side of some rule of the language matches the phrase.
static bool vwg_has_rule(vwg_narrower *narrower, const vwg_hyperrule *rules,
                         const vwg_phrase *phrase, size_t variable_count) {
    vwg_budget *budget = narrower->budget;
    size_t width = narrower->meta->width;
    vwg_moment before = vwg_now(narrower);
    vwg_bits *bits = VWG_SCRATCH(budget, vwg_bits, 4 * width);
    vwg_unknown *unknowns = VWG_SCRATCH(budget, vwg_unknown, variable_count + VWG_MOST_VARIABLES);
    if (!bits || !unknowns) return false;
    vwg_profile profile = vwg_profile_of(phrase, bits, width);

    bool has_rule = false;
    vwg_moment ready = vwg_now(narrower);
    for (const vwg_hyperrule *rule = rules; rule && !has_rule; rule = rule->next) {
        if (rule->is_dropped || rule->message.text ||
            !vwg_profiles_agree(&rule->profile, &profile, width))
            continue;
        vwg_search search =
            vwg_search_for(vwg_instantiate(narrower, &rule->left, unknowns + variable_count),
                           vwg_instantiate(narrower, phrase, unknowns));
        has_rule = vwg_next_solution(narrower, &search);
        vwg_go_back(narrower, ready);
    }
    vwg_go_back(narrower, before);
    return has_rule;
}

// True if a predicate without connectives means anything: it is a comparison, or has a rule.
static bool vwg_is_viable(vwg_compiler *compiler, const vwg_form *flat) {
    vwg_narrower *narrower = &compiler->narrower;
    vwg_search unused;
    if (vwg_read_comparison(narrower, flat, &unused)) return true;

    enum { UNTRIED, VIABLE, NOT_VIABLE };
    const vwg_form **arguments = NULL;
    size_t variable_count = vwg_number_variables(compiler, flat, &arguments);
    vwg_phrase phrase = {(const vwg_symbol *)compiler->symbols.items, compiler->symbols.count,
                         VWG_NO_TERMINAL};
    int *known = (int *)vwg_enter(narrower->budget, &compiler->viable, phrase.symbols,
                                  phrase.length * sizeof(vwg_symbol), sizeof *known);
    if (known && *known == UNTRIED)
        *known =
            vwg_has_rule(narrower, compiler->rules, &phrase, variable_count) ? VIABLE : NOT_VIABLE;
    return known && *known == VIABLE;
}

typedef struct vwg_junction {
    const vwg_form *left, *right; // each with its own `where` or `unless`
    bool needs_both;
} vwg_junction;

// An `and` or an `or` outside brackets.
typedef struct vwg_joint {
    struct vwg_joint *earlier;
    const vwg_form *word;
    const struct vwg_joint *split; // the first later one at which the rest can be split
    bool is_rest_viable;           // whole or split
    const struct vwg_joint *later;
} vwg_joint;

// The predicate for the symbols between two joints; `to` may be NULL.
static const vwg_form *vwg_between(vwg_narrower *narrower, const vwg_form *whether,
                                   const vwg_joint *from, const vwg_joint *to) {
    return vwg_before(narrower, whether,
                      vwg_copy_form(narrower, from->word->next, to ? to->word : NULL, NULL));
}

// Splits a predicate at its first connective. The `and` of  SOID balances SOID1 and SOID2  is none,
// so both parts must be viable, or for the second be split further.
static bool vwg_read_junction(vwg_compiler *compiler, const vwg_form *flat,
                              vwg_junction *junction) {
    vwg_narrower *narrower = &compiler->narrower;
    if (!flat || !vwg_is_built_in(narrower, flat)) return false;
    vwg_joint first = {NULL, flat, NULL, false, NULL}, *last = &first;
    size_t depth = 0;
    for (const vwg_form *symbol = flat->next; symbol && symbol->next; symbol = symbol->next) {
        depth += vwg_is_mark(symbol, "(");
        depth -= depth && vwg_is_mark(symbol, ")");
        if (depth || !(vwg_is_mark(symbol, "and") || vwg_is_mark(symbol, "or"))) continue;
        vwg_joint *joint = VWG_ONE_SCRATCH(narrower->budget, vwg_joint);
        if (!joint) return false;
        joint->word = symbol;
        joint->earlier = last;
        last->later = joint;
        last = joint;
    }

    for (vwg_joint *joint = last; joint; joint = joint->earlier) {
        for (const vwg_joint *end = joint->later; end && !joint->split; end = end->later) {
            if (end->is_rest_viable &&
                vwg_is_viable(compiler, vwg_between(narrower, flat, joint, end)))
                joint->split = end;
        }
        joint->is_rest_viable =
            joint->split ||
            (joint != &first && vwg_is_viable(compiler, vwg_between(narrower, flat, joint, NULL)));
    }
    if (!first.split) return false;

    junction->left = vwg_between(narrower, flat, &first, first.split);
    junction->right = vwg_between(narrower, flat, first.split, NULL);
    junction->needs_both = vwg_is_mark(first.split->word, "and") == vwg_is_mark(flat, "where");
    return true;
}
