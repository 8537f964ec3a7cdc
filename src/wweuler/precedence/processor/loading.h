// The precedence processor from end to end.
#pragma once
#include "../grammar/faults.h"
#include "functions.h"
#include "relations.h"
#include "make_tables.h"
#include "../grammar/vocabulary.h"

static const wwe_grammar *wwe_process(void *memory, size_t size, wwe_builder *builder) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    wwe_grammar *grammar = builder->grammar = LIB_TAKE(&arena, wwe_grammar, 1);
    builder->arena = &arena;
    bool built = grammar && wwe_build_syntax(builder) && wwe_precedence_matrix(grammar, &arena);
    builder->arena = NULL;
    if (built) {
        grammar->cycle = WWE_NONE;
        wwe_find_useful_rules(grammar);
        if (!grammar->conflict_count) wwe_precedence_functions(grammar, &arena);
        wwe_make_tables(grammar, &arena);
        if (!arena.exhausted) wwe_find_order(grammar, &arena);
        grammar->peak = lib_arena_peak(&arena);
    }
    if (arena.exhausted) lib_fail_memory(builder->error);
    return built && !arena.exhausted ? grammar : NULL;
}

LIB_API const wwe_grammar *wwe_read_grammar(void *memory, size_t size, const char *text,
                                            size_t length, lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    wwe_builder builder;
    lib_fill(&builder, 0, sizeof builder);
    builder.error = error;
    builder.first.text = text;
    builder.first.length = length;
    builder.first.line = 1;
    return wwe_process(memory, size, &builder);
}

LIB_API const wwe_grammar *wwe_make_grammar(void *memory, size_t size, const char *const *rules,
                                            lib_error *error) {
    wwe_builder builder;
    lib_fill(&builder, 0, sizeof builder);
    builder.error = error;
    builder.first.data = rules;
    return wwe_process(memory, size, &builder);
}

LIB_API size_t wwe_grammar_peak(const wwe_grammar *grammar) {
    return grammar->peak;
}

// Does the gap before rule->right[at] put `before` and `after` in this relation?
static bool wwe_gap_causes(const wwe_grammar *grammar, const wwe_rule *rule, unsigned at,
                           unsigned before, unsigned after, unsigned relation) {
    unsigned left = rule->right[at - 1], right = rule->right[at];
    bool opens = wwe_is_outermost(grammar, WWE_LEFTMOST, right, after);
    if (relation != WWE_GREATER)
        return left == before && (relation == WWE_LESS ? opens : right == after);
    return wwe_is_outermost(grammar, WWE_RIGHTMOST, left, before) && (opens || right == after);
}

// Continues an error with a conflict, and places it at a rule that has a part in that.
static void wwe_blame_conflict(const wwe_grammar *grammar, unsigned before, unsigned after,
                               lib_error *error) {
    lib_output out = lib_message(error);
    unsigned relations = wwe_relations_of(grammar, before, after);
    unsigned relation = relations & WWE_EQUAL ? WWE_EQUAL : WWE_LESS;
    wwe_put_relations(&out, grammar, before, after, relations);
    for (unsigned i = grammar->rule_count; i-- > 0;) {
        for (unsigned at = 1; at < grammar->rules[i].length; at++) {
            if (wwe_gap_causes(grammar, &grammar->rules[i], at, before, after, relation))
                wwe_locate_rule(error, &grammar->rules[i]);
        }
    }
}

// `status` is for a grammar that is known not to parse.
static lib_status wwe_verdict(const wwe_grammar *grammar, lib_status status, lib_error *error) {
    if (wwe_refuse_faults(grammar, status, error)) return status;
    if (grammar->tables.m) return LIB_OK;
    if (grammar->search_cut_short) status = LIB_LIMIT;
    lib_fail_plain(error, status,
                   grammar->search_cut_short
                       ? "too many contexts to find an order; repair the conflict "
                       : "no order up to (4,4) decides this conflict: ");
    wwe_blame_conflict(grammar, grammar->undecided.symbols[0], grammar->undecided.symbols[1],
                       error);
    return status;
}

LIB_API const wwe_tables *wwe_tables_of(const wwe_grammar *grammar, lib_error *error) {
    return grammar && wwe_verdict(grammar, LIB_INVALID, error) == LIB_OK ? &grammar->tables : NULL;
}
