// What can be wrong with a grammar, apart from its relations.
#pragma once
#include "grammar.h"

static bool wwe_is_productive(const wwe_grammar *grammar, const wwe_rule *rule) {
    for (unsigned i = 0; i < rule->length; i++) {
        if (!grammar->symbols[rule->right[i]].productive) return false;
    }
    return true;
}

// Marks the symbols that the start leads to: through every rule, or through the productive ones.
static void wwe_find_reachable(wwe_grammar *grammar, bool productive_only) {
    for (unsigned i = 0; i < grammar->symbol_count; i++)
        grammar->symbols[i].reachable = i == grammar->start;
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned i = 0; i < grammar->rule_count; i++) {
            wwe_rule *rule = &grammar->rules[i];
            if (!grammar->symbols[rule->left].reachable) continue;
            if (productive_only && !(rule->useful = wwe_is_productive(grammar, rule))) continue;
            for (unsigned at = 0; at < rule->length; at++) {
                changed |= !grammar->symbols[rule->right[at]].reachable;
                grammar->symbols[rule->right[at]].reachable = true;
            }
        }
    }
}

static void wwe_find_useful_rules(wwe_grammar *grammar) {
    for (unsigned i = 0; i < grammar->symbol_count; i++)
        grammar->symbols[i].productive = wwe_is_terminal(grammar, i);
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned i = 0; i < grammar->rule_count; i++) {
            wwe_symbol *left = &grammar->symbols[grammar->rules[i].left];
            if (!left->productive && wwe_is_productive(grammar, &grammar->rules[i]))
                changed = left->productive = true;
        }
    }
    wwe_find_reachable(grammar, true);
    wwe_find_reachable(grammar, false);
}

// Does reducing by this rule, and then by other rules of one symbol, lead back to it? The parser
// would never leave such a circle.
static bool wwe_is_circular(const wwe_grammar *grammar, const wwe_rule *rule) {
    if (rule->length != 1) return false;
    unsigned symbol = rule->left;
    for (unsigned step = 0; step < grammar->symbol_count && symbol != WWE_NONE; step++) {
        if (symbol == rule->right[0]) return true;
        symbol = grammar->tables.phrases[symbol].left;
    }
    return false;
}

// Writes why the rule keeps the grammar from being parsed, and returns true, if it does.
static bool wwe_put_rule_fault(lib_output *out, const wwe_grammar *grammar, const wwe_rule *rule) {
    if (rule->length == 0) {
        lib_put_string(out, "empty rule: ");
        wwe_put_rule(out, grammar, rule);
        lib_put_string(out, " (instead, write each rule that uses it with it and without)");
    } else if (rule->twin != WWE_NONE) {
        lib_put_string(out, "equal right sides: ");
        wwe_put_rule(out, grammar, &grammar->rules[rule->twin]);
        lib_put_string(out, " and ");
        wwe_put_rule(out, grammar, rule);
        lib_put_string(out, " (either could be reduced)");
    } else if (wwe_is_circular(grammar, rule)) {
        lib_put_string(out, "circular rule: ");
        wwe_put_rule(out, grammar, rule);
        lib_put_string(out, " (its left side derives itself)");
    } else {
        return false;
    }
    return true;
}

// Fills in the error, and returns true, if the grammar has a fault that no order mends.
static bool wwe_refuse_faults(const wwe_grammar *grammar, lib_status status, lib_error *error) {
    lib_output nowhere = {NULL, NULL, false}, out = lib_message(error);
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        if (!wwe_put_rule_fault(&nowhere, grammar, &grammar->rules[i])) continue;
        lib_fail_plain(error, status, "");
        wwe_put_rule_fault(&out, grammar, &grammar->rules[i]);
        wwe_locate_rule(error, &grammar->rules[i]);
        return true;
    }
    const wwe_symbol *start = &grammar->symbols[grammar->start];
    if (start->productive) return false;
    lib_fail(error, status, "the language is empty: %s is unproductive", start->name);
    wwe_locate_rule(error, &grammar->rules[start->first_rule]);
    return true;
}
