// Repair: the search for moves that leave a grammar without conflicts. It keeps any short run of
// moves that leaves fewer, and goes on from there. A move that helps at once can spoil a later one,
// so when the search is stuck it starts again with other preferences.
#pragma once
#include "make_tables.h"
#include "moves.h"
#include "verdict.h"

#define WWE_LONGEST_RUN 4u
// In cells of the matrices made: some seconds on a desktop.
#define WWE_REPAIR_EFFORT 600000000ul
// What a move costs beside its matrix, in the same unit.
#define WWE_EFFORT_OF_MOVE 500u

typedef struct wwe_repair_search {
    lib_arena arena;
    const wwe_grammar *best;
    uint32_t effort;
    unsigned preferred_kind; // this attempt first tries the kinds of move from this one on
    bool is_backwards;       // and it takes the last conflict first
    wwe_repair_move run[WWE_LONGEST_RUN];
} wwe_repair_search;

static bool wwe_repair_may_go_on(const wwe_repair_search *search) {
    return !search->arena.exhausted && search->effort < WWE_REPAIR_EFFORT;
}

// Readies `move` for wwe_next_move, against the conflict of x and y.
static void wwe_aim_move(wwe_repair_search *search, wwe_repair_move *move,
                         const wwe_grammar *grammar, unsigned x, unsigned y) {
    lib_fill(move, 0, sizeof *move);
    move->grammar = grammar;
    move->x = x;
    move->y = y;
    move->bottom = search->arena.bottom;
}

static bool wwe_is_old_conflict(const wwe_repair_search *search, unsigned x, unsigned y) {
    const wwe_grammar *best = search->best;
    if (x >= best->symbol_count || y >= best->symbol_count) return false;
    return wwe_is_conflict(wwe_relations_of(best, x, y));
}

// Aims the move after `last`, which has made `grammar`. It goes for the same conflict if that is
// still there, or else for the first that the run has caused, or else for the last of all.
static void wwe_aim_next_move(wwe_repair_search *search, wwe_repair_move *last,
                              const wwe_grammar *grammar) {
    unsigned x = last->x, y = last->y;
    if (!wwe_is_conflict(wwe_relations_of(grammar, x, y))) {
        for (size_t pair = 0; pair < wwe_pair_count(grammar); pair++) {
            if (!wwe_is_conflict(grammar->matrix[pair])) continue;
            x = wwe_first_of_pair(grammar, pair);
            y = wwe_second_of_pair(grammar, pair);
            if (!wwe_is_old_conflict(search, x, y)) break;
        }
    }
    wwe_aim_move(search, last + 1, grammar, x, y);
}

// Tries the runs of up to `length` moves against one conflict, depth first. True if one helps.
static bool wwe_improve_pair(wwe_repair_search *search, size_t pair, unsigned length,
                             unsigned first_kind) {
    const wwe_grammar *best = search->best;
    if (best->symbol_count + length > WWE_MOST_SYMBOLS) return false;
    wwe_repair_move *first = search->run, *last = first + length - 1, *move = first;
    wwe_aim_move(search, first, best, wwe_first_of_pair(best, pair),
                 wwe_second_of_pair(best, pair));
    first->kind = first_kind;

    while (wwe_repair_may_go_on(search)) {
        lib_release(&search->arena, move->bottom);
        if (!wwe_next_move(move)) {
            if (move == first) return false;
            move--;
            continue;
        }

        const wwe_grammar *grammar = wwe_make_move(move, &search->arena);
        if (!grammar) return false;
        search->effort += (uint32_t)wwe_pair_count(best) + WWE_EFFORT_OF_MOVE;
        if (grammar->conflict_count < best->conflict_count) {
            search->best = grammar;
            return true;
        }
        if (move < last) {
            wwe_aim_next_move(search, move, grammar);
            move++;
        }
    }
    return false;
}

static bool wwe_improve_any_pair(wwe_repair_search *search, unsigned length, unsigned first_kind) {
    const wwe_grammar *best = search->best;
    size_t pair_count = wwe_pair_count(best);
    for (size_t i = 0; i < pair_count && wwe_repair_may_go_on(search); i++) {
        size_t pair = search->is_backwards ? pair_count - 1 - i : i;
        if (!wwe_is_conflict(best->matrix[pair])) continue;
        if (wwe_improve_pair(search, pair, length, first_kind)) return true;
    }
    return false;
}

// Makes the shortest run that helps, if there is one.
static bool wwe_improve(wwe_repair_search *search) {
    unsigned preferred = search->preferred_kind;
    for (unsigned length = 1; length <= WWE_LONGEST_RUN; length++) {
        if (preferred && wwe_improve_any_pair(search, length, preferred)) return true;
        if (wwe_improve_any_pair(search, length, 0)) return true;
    }
    return false;
}

// One attempt for each preferred kind and each direction. True if `search->best` is repaired.
static bool wwe_search_repair(wwe_repair_search *search, const wwe_grammar *grammar) {
    void *bottom = search->arena.bottom;
    search->effort = 0;
    for (unsigned attempt = 0; attempt < 2 * WWE_MOVE_KIND_COUNT; attempt++) {
        lib_release(&search->arena, bottom);
        search->best = grammar;
        search->preferred_kind = attempt / 2;
        search->is_backwards = attempt % 2 == 1;
        while (wwe_improve(search)) continue;
        if (!search->best->conflict_count) return true;
    }
    return false;
}

// The grammar without the rules that no sentence needs, ready to be checked for faults; or NULL.
static const wwe_grammar *wwe_keep_useful(const wwe_grammar *old, lib_arena *arena) {
    wwe_grammar *grammar = wwe_copy_symbols(old, arena);
    if (!grammar) return NULL;
    for (unsigned i = 0; i < old->rule_count; i++) {
        const wwe_rule *rule = &old->rules[i];
        bool repeated = rule->twin != WWE_NONE && old->rules[rule->twin].left == rule->left;
        bool idle = rule->length == 1 && rule->right[0] == rule->left;
        if (rule->useful && !repeated && !idle) grammar->rules[grammar->rule_count++] = *rule;
    }

    wwe_find_first_rules(grammar);
    if (wwe_precedence_matrix(grammar, arena)) wwe_make_tables(grammar, arena);
    return arena->exhausted ? NULL : grammar;
}

static lib_status wwe_refuse_repair(const wwe_repair_search *search, const wwe_grammar *grammar,
                                    lib_error *error) {
    if (search->arena.exhausted) return lib_fail_memory(error);
    lib_status status =
        search->effort < WWE_REPAIR_EFFORT
            ? lib_fail_plain(error, LIB_REJECTED,
                             "new symbols only move the conflicts; the first is ")
            : lib_fail_plain(error, LIB_LIMIT, "no repair found in time; the first conflict is ");
    wwe_blame_first_conflict(grammar, error);

    lib_output out = lib_message(error);
    if (grammar->tables.m) {
        lib_print(&out, "; as it stands, the grammar has order (%u,%u)", grammar->tables.m,
                  grammar->tables.n);
    } else {
        lib_put_string(&out, "; the grammar may be ambiguous");
    }
    return status;
}

// The start's rules, or all the others.
static void wwe_put_rules(lib_output *out, const wwe_grammar *grammar, bool of_start) {
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        bool is_of_start = grammar->rules[i].left == grammar->start;
        if (is_of_start != of_start) continue;
        wwe_put_rule(out, grammar, &grammar->rules[i]);
        lib_put_string(out, "\n");
    }
}

LIB_API lib_status wwe_repair(const wwe_grammar *grammar, void *memory, size_t size,
                              lib_write write, void *context, lib_error *error) {
    if (!grammar->symbols[grammar->start].productive)
        return wwe_verdict(grammar, LIB_REJECTED, error);

    wwe_repair_search search;
    lib_arena_open(&search.arena, memory, size);
    const wwe_grammar *useful = wwe_keep_useful(grammar, &search.arena);
    if (!useful) return lib_fail_memory(error);
    if (wwe_refuse_faults(useful, LIB_REJECTED, error)) return LIB_REJECTED;
    if (!wwe_search_repair(&search, useful)) return wwe_refuse_repair(&search, grammar, error);

    // Without end marks, the start is known by coming first.
    lib_output out = {write, context, false};
    wwe_put_rules(&out, search.best, true);
    wwe_put_rules(&out, search.best, false);
    return lib_finish_output(&out, error);
}
