// The skeleton: the context-free grammar that is left when the clauses lose their arguments and
// their predicates. It says where a clause can split a span, before any metanotion is known.
//
// A clause that reads one notion and nothing else is no production here. Instead a nonterminal is
// the set of the outlines that it reaches through such clauses. Patterns with equal sets are
// merged.
#pragma once
#include "../compiler/pruning.h"

// A place in an outline: before a part, or at the end.
typedef struct vwg_stop {
    const struct vwg_outline *outline;
    uint32_t nonterminal, terminal; // of the part; VWG_NO_TERMINAL for what it is not
    const vwg_pattern *guard;       // a token here must be able to start that too
    vwg_bits *ahead;                // the terminals that can come next
} vwg_stop;

// A production.
typedef struct vwg_outline {
    vwg_stop *stops; // one more than `length`
    size_t length, number;
    vwg_bits *owners; // the nonterminals that have it
    bool may_be_empty;
} vwg_outline;

typedef struct vwg_nonterminal {
    vwg_bits *outlines, *first, *follow;
    bool may_be_empty;
} vwg_nonterminal;

// The grammar's terminals are followed by one for each sort of token that carries a protonotion.
typedef struct vwg_skeleton {
    vwg_nonterminal *nonterminals;
    vwg_outline **outlines;
    vwg_pile token_sorts;
    vwg_bits *may_be_empty; // of the nonterminals
    size_t nonterminal_count, outline_count, spelled_count, longest_outline;
    size_t nonterminal_width, outline_width, terminal_width;
} vwg_skeleton;

// While patterns are merged.
typedef struct vwg_merger {
    vwg_budget *budget;
    vwg_skeleton *skeleton;
    vwg_pile patterns; // those that read text, the deepest first
    vwg_pile key;
    vwg_bits *sets; // of outlines, for each pattern by its number
    size_t width;
} vwg_merger;

static const vwg_member *vwg_sole_notion(const vwg_clause *clause) {
    for (size_t i = 0; clause->text_count == 1 && i < clause->member_count; i++) {
        const vwg_member *member = &clause->members[i];
        if (member->place != VWG_NONE) return member->pattern && !member->guard ? member : NULL;
    }
    return NULL;
}

static uint32_t vwg_terminal_of(vwg_merger *merger, const vwg_member *token) {
    if (token->terminal != VWG_NO_TERMINAL) return token->terminal;
    vwg_pile *sorts = &merger->skeleton->token_sorts;
    const vwg_sort *sort = token->arguments[0]->terms->sort;
    size_t number = 0;
    while (number < sorts->count && vwg_address_at(sorts, number) != sort) number++;
    if (number == sorts->count) vwg_pile_address(merger->budget, sorts, sort);
    return (uint32_t)(merger->skeleton->spelled_count + number);
}

// The outline of a clause, by the nonterminals of this round. Its stops are its key in the table.
static vwg_outline *vwg_outline_of(vwg_merger *merger, vwg_table *outlines,
                                   const vwg_clause *clause) {
    merger->key.count = 0;
    for (size_t i = 0; i < clause->member_count; i++) {
        const vwg_member *member = &clause->members[i];
        if (member->place == VWG_NONE) continue;
        vwg_stop *stop = VWG_PILE_UP(merger->budget, &merger->key, vwg_stop);
        if (!stop) return NULL;
        lib_fill(stop, 0, sizeof *stop);
        stop->guard = member->guard;
        stop->nonterminal =
            member->pattern ? (uint32_t)member->pattern->nonterminal : VWG_NO_TERMINAL;
        stop->terminal = member->pattern ? VWG_NO_TERMINAL : vwg_terminal_of(merger, member);
    }

    size_t count = outlines->count, bytes = merger->key.count * sizeof(vwg_stop);
    vwg_outline *outline = (vwg_outline *)vwg_enter(merger->budget, outlines, merger->key.items,
                                                    bytes, sizeof *outline);
    if (!outline || outlines->count == count) return outline;
    outline->number = count;
    outline->length = merger->key.count;
    outline->stops =
        (vwg_stop *)vwg_take_for(merger->budget, outlines, outline->length + 1, sizeof(vwg_stop));
    if (!outline->stops) return NULL;
    lib_copy(outline->stops, merger->key.items, bytes);
    return outline;
}

static vwg_bits *vwg_outlines_of(const vwg_merger *merger, const vwg_pattern *pattern) {
    return merger->sets + pattern->number * merger->width;
}

static void vwg_gather_outlines(vwg_merger *merger, vwg_table *outlines) {
    for (size_t i = 0; i < merger->patterns.count; i++) {
        const vwg_pattern *pattern = (const vwg_pattern *)vwg_address_at(&merger->patterns, i);
        vwg_bits *set = vwg_outlines_of(merger, pattern);
        lib_fill(set, 0, merger->width * sizeof *set);
        for (vwg_clause *clause = pattern->clauses; clause; clause = clause->next) {
            clause->outline =
                vwg_sole_notion(clause) ? NULL : vwg_outline_of(merger, outlines, clause);
            if (clause->outline) vwg_set_bit(set, clause->outline->number);
        }
    }

    size_t width = vwg_width_for(outlines->count);
    for (bool has_grown = true; has_grown && vwg_is_within(merger->budget);) {
        has_grown = false;
        for (size_t i = 0; i < merger->patterns.count; i++, merger->budget->steps++) {
            const vwg_pattern *pattern = (const vwg_pattern *)vwg_address_at(&merger->patterns, i);
            for (const vwg_clause *clause = pattern->clauses; clause; clause = clause->next) {
                if (clause->outline) continue;
                const vwg_bits *more = vwg_outlines_of(merger, vwg_sole_notion(clause)->pattern);
                has_grown |= vwg_add_bits(vwg_outlines_of(merger, pattern), more, width);
            }
        }
    }
}

// One round of partition refinement. Returns the number of nonterminals.
static size_t vwg_refine_nonterminals(vwg_merger *merger) {
    unsigned char *top = merger->budget->arena->top;
    vwg_table outlines = {NULL, 0, 0, true}, sets = {NULL, 0, 0, true};
    vwg_gather_outlines(merger, &outlines);

    size_t bytes = vwg_width_for(outlines.count) * sizeof(vwg_bits);
    for (size_t i = 0; i < merger->patterns.count; i++) {
        vwg_pattern *pattern = (vwg_pattern *)vwg_address_at(&merger->patterns, i);
        size_t count = sets.count;
        size_t *number = (size_t *)vwg_enter(
            merger->budget, &sets, vwg_outlines_of(merger, pattern), bytes, sizeof *number);
        if (!number) break;
        if (sets.count > count) *number = count;
        pattern->nonterminal = *number;
    }
    lib_release_scratch(merger->budget->arena, top);
    return sets.count;
}

// Keeps the outlines and nonterminals of the last round.
static void vwg_keep_skeleton(vwg_merger *merger) {
    vwg_budget *budget = merger->budget;
    vwg_skeleton *skeleton = merger->skeleton;
    vwg_table outlines = {NULL, 0, 0, false};
    vwg_gather_outlines(merger, &outlines);
    skeleton->outline_count = outlines.count;
    skeleton->outline_width = vwg_width_for(outlines.count);
    skeleton->nonterminal_width = vwg_width_for(skeleton->nonterminal_count);
    skeleton->terminal_width = vwg_width_for(skeleton->spelled_count + skeleton->token_sorts.count);
    skeleton->outlines = VWG_LASTING(budget, vwg_outline *, outlines.count);
    skeleton->nonterminals = VWG_LASTING(budget, vwg_nonterminal, skeleton->nonterminal_count);

    for (size_t i = 0; i < merger->patterns.count && vwg_is_within(budget); i++) {
        const vwg_pattern *pattern = (const vwg_pattern *)vwg_address_at(&merger->patterns, i);
        for (vwg_clause *clause = pattern->clauses; clause; clause = clause->next) {
            if (clause->outline) {
                skeleton->outlines[clause->outline->number] =
                    (vwg_outline *)lib_writable(clause->outline);
            } else {
                clause->sole_nonterminal = vwg_sole_notion(clause)->pattern->nonterminal;
            }
        }
        vwg_nonterminal *nonterminal = &skeleton->nonterminals[pattern->nonterminal];
        if (nonterminal->outlines) continue;
        nonterminal->outlines = VWG_LASTING(budget, vwg_bits, skeleton->outline_width);
        nonterminal->first = VWG_LASTING(budget, vwg_bits, skeleton->terminal_width);
        nonterminal->follow = VWG_LASTING(budget, vwg_bits, skeleton->terminal_width);
        if (nonterminal->outlines)
            vwg_add_bits(nonterminal->outlines, vwg_outlines_of(merger, pattern),
                         skeleton->outline_width);
    }
}

static void vwg_merge_patterns(vwg_compiler *compiler, vwg_skeleton *skeleton) {
    vwg_budget *budget = compiler->narrower.budget;
    vwg_merger merger = {budget, skeleton, {NULL, 0, 0}, {NULL, 0, 0}, NULL, 0};
    size_t clause_count = 0;
    for (size_t i = compiler->key.count; i-- > 0;) { // vwg_prune has left all the patterns there
        const vwg_pattern *pattern = (const vwg_pattern *)vwg_address_at(&compiler->key, i);
        if (!pattern->reads_text) continue;
        vwg_pile_address(budget, &merger.patterns, pattern);
        for (const vwg_clause *clause = pattern->clauses; clause; clause = clause->next)
            clause_count += !vwg_sole_notion(clause);
    }

    unsigned char *top = budget->arena->top;
    merger.width = vwg_width_for(clause_count);
    merger.sets = (vwg_bits *)lib_take_scratch(budget->arena, (size_t)compiler->pattern_count + 1,
                                               merger.width * sizeof(vwg_bits));
    if (!merger.sets) return;
    for (size_t count = VWG_NONE; count != skeleton->nonterminal_count && vwg_is_within(budget);) {
        count = skeleton->nonterminal_count;
        skeleton->nonterminal_count = vwg_refine_nonterminals(&merger);
    }
    if (vwg_is_within(budget)) vwg_keep_skeleton(&merger);
    lib_release_scratch(budget->arena, top);
}
