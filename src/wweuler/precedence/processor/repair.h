// Repair by stratification. A move gives a piece w of some right sides a symbol of its own, N -> w,
// which cannot change the language. With w a single symbol that is the paper's expr -> expr-. The
// search keeps any short run of moves that leaves fewer conflicts.
#pragma once
#include "report.h"

#define WWE_LONGEST_RUN 4u
// In cells of the matrices made: some seconds on a desktop.
#define WWE_REPAIR_EFFORT 600000000ul

// For a conflict between X and Y, the piece and the places where N takes over, best first.
typedef enum wwe_move_kind {
    WWE_MOVE_EVERY_Y, // Y, wherever it does not begin a right side
    WWE_MOVE_EVERY_X, // X, wherever it does not end one
    WWE_MOVE_Y,       // Y, after X
    WWE_MOVE_X,       // X, before Y
    WWE_MOVE_PREFIX,  // the right side up to X, before Y
    WWE_MOVE_SUFFIX,  // the right side from Y on, after X
    WWE_MOVE_NONE
} wwe_move_kind;

typedef struct wwe_stratification {
    const wwe_grammar *grammar;
    unsigned x, y;
    unsigned kind, rule, at; // the gap before rules[rule].right[at]
    const uint16_t *piece;
    unsigned length;
    unsigned char *bottom; // of the arena, before the move
} wwe_stratification;

static bool wwe_takes_y_side(const wwe_stratification *move) {
    return move->kind == WWE_MOVE_EVERY_Y || move->kind == WWE_MOVE_Y ||
           move->kind == WWE_MOVE_SUFFIX;
}

static bool wwe_is_move_gap(const wwe_stratification *move, const wwe_rule *rule, unsigned at) {
    if (at == 0 || at >= rule->length) return false;
    return wwe_gap_causes(move->grammar, rule, at, move->x, move->y, WWE_EQUAL) ||
           (!wwe_takes_y_side(move) &&
            wwe_gap_causes(move->grammar, rule, at, move->x, move->y, WWE_LESS));
}

// Sets the piece for the move's gap. False if that would hide an end mark, or gain nothing.
static bool wwe_choose_piece(wwe_stratification *move) {
    const wwe_rule *rule = &move->grammar->rules[move->rule];
    unsigned at = move->at;
    move->length = move->kind == WWE_MOVE_PREFIX   ? at
                   : move->kind == WWE_MOVE_SUFFIX ? rule->length - at
                                                   : 1;
    move->piece = rule->right + (wwe_takes_y_side(move) ? at : at - move->length);
    return move->piece[0] != move->grammar->end_mark &&
           move->piece[move->length - 1] != move->grammar->end_mark &&
           (move->kind < WWE_MOVE_PREFIX || move->length > 1);
}

static bool wwe_next_move(wwe_stratification *move) {
    // A piece of one symbol is the same at every gap.
    if (move->piece && move->kind < WWE_MOVE_PREFIX) move->rule = move->grammar->rule_count;
    for (; move->kind < WWE_MOVE_NONE; move->kind++, move->rule = move->at = 0) {
        for (; move->rule < move->grammar->rule_count; move->rule++, move->at = 0) {
            const wwe_rule *rule = &move->grammar->rules[move->rule];
            while (++move->at < rule->length) {
                if (wwe_is_move_gap(move, rule, move->at) && wwe_choose_piece(move)) return true;
            }
        }
    }
    return false;
}

static bool wwe_move_replaces(const wwe_stratification *move, const wwe_rule *rule, unsigned at) {
    unsigned end = at + move->length;
    if (end > rule->length ||
        !lib_same(rule->right + at, move->piece, move->length * sizeof(uint16_t)))
        return false;
    if (move->length == rule->length) return true; // or two rules would have this right side
    if (move->kind == WWE_MOVE_EVERY_Y) return at > 0;
    if (move->kind == WWE_MOVE_EVERY_X) return end < rule->length;
    return wwe_is_move_gap(move, rule, wwe_takes_y_side(move) ? at : end);
}

// `model` with as many dashes as make it new.
static const char *wwe_fresh_name(const wwe_grammar *grammar, const char *model, lib_arena *arena) {
    while (model && wwe_find_symbol(grammar, model) != WWE_NONE) {
        size_t length = lib_string_length(model), stem = length - (model[length - 1] == '>');
        char *name = LIB_TAKE(arena, char, length + 2);
        if (name) {
            lib_copy(name, model, stem);
            name[stem] = '-';
            name[stem + 1] = model[stem];
        }
        model = name;
    }
    return model;
}

static const char *wwe_part_name(const wwe_grammar *grammar, lib_arena *arena) {
    char *name = LIB_TAKE(arena, char, sizeof "part0000");
    if (!name) return NULL;
    lib_copy(name, "part", 4);
    for (unsigned number = 1;; number++) {
        char *digit = name + 5 + (number > 9) + (number > 99) + (number > 999);
        for (unsigned rest = number; rest; rest /= 10) *--digit = (char)('0' + rest % 10);
        if (wwe_find_symbol(grammar, name) == WWE_NONE) return name;
    }
}

// A copy with room for one more symbol, and for one more rule but with none yet.
static wwe_grammar *wwe_copy_symbols(const wwe_grammar *old, lib_arena *arena) {
    wwe_grammar *grammar = LIB_TAKE(arena, wwe_grammar, 1);
    wwe_symbol *symbols = LIB_TAKE(arena, wwe_symbol, old->symbol_count + 1);
    wwe_rule *rules = LIB_TAKE(arena, wwe_rule, old->rule_count + 1);
    if (arena->exhausted) return NULL;
    *grammar = *old;
    lib_copy(symbols, old->symbols, old->symbol_count * sizeof *symbols);
    grammar->symbols = symbols;
    grammar->rules = rules;
    grammar->rule_count = 0;
    return grammar;
}

static void wwe_name_new_symbol(wwe_grammar *grammar, const wwe_stratification *move,
                                lib_arena *arena) {
    const wwe_grammar *old = move->grammar;
    unsigned added = grammar->symbol_count++, inner = move->piece[0];
    if (move->length > 1 || wwe_is_terminal(old, inner)) {
        grammar->symbols[added].name = wwe_part_name(old, arena);
        return;
    }
    // As in the paper, the outer symbol keeps the name, and the inner one gets the dash.
    grammar->symbols[added].name = old->symbols[inner].name;
    grammar->symbols[inner].name = wwe_fresh_name(old, old->symbols[inner].name, arena);
    if (grammar->start == inner && !grammar->marks) grammar->start = added;
}

// The grammar after the move, with its matrix; NULL with the arena exhausted.
static const wwe_grammar *wwe_make_move(const wwe_stratification *move, lib_arena *arena) {
    const wwe_grammar *old = move->grammar;
    wwe_grammar *grammar = wwe_copy_symbols(old, arena);
    if (!grammar) return NULL;
    wwe_name_new_symbol(grammar, move, arena);
    unsigned first_rule = old->symbols[move->piece[0]].first_rule;
    unsigned new_rule = move->length == 1 && first_rule != WWE_NONE ? first_rule : move->rule + 1;
    grammar->rule_count = old->rule_count + 1;
    grammar->rules[new_rule] = old->rules[move->rule];
    grammar->rules[new_rule].left = (uint16_t)old->symbol_count;
    grammar->rules[new_rule].right = move->piece;
    grammar->rules[new_rule].length = (uint16_t)move->length;
    for (unsigned i = 0; i < old->rule_count; i++) {
        const wwe_rule *from = &old->rules[i];
        wwe_rule *rule = &grammar->rules[i + (i >= new_rule)];
        uint16_t *right = LIB_TAKE(arena, uint16_t, from->length);
        if (arena->exhausted) return NULL;
        *rule = *from;
        rule->right = right;
        rule->length = 0;
        for (unsigned at = 0; at < from->length;) {
            bool replaced = wwe_move_replaces(move, from, at);
            right[rule->length++] = replaced ? (uint16_t)old->symbol_count : from->right[at];
            at += replaced ? move->length : 1;
        }
    }
    wwe_link_rules(grammar);
    return wwe_precedence_matrix(grammar, arena) ? grammar : NULL;
}

typedef struct wwe_repair_search {
    lib_arena arena;
    const wwe_grammar *best;
    uint32_t effort;
    bool tries_all;
    unsigned attempt; // each prefers other moves and conflicts
    wwe_stratification run[WWE_LONGEST_RUN];
} wwe_repair_search;

// Aims `move` at the conflict that the run began with, or else at one that the run has caused.
static void wwe_aim_move(wwe_repair_search *search, wwe_stratification *move,
                         const wwe_grammar *grammar, unsigned x, unsigned y) {
    const wwe_grammar *best = search->best;
    unsigned count = grammar->symbol_count;
    bool found = wwe_is_conflict(wwe_relations_of(grammar, x, y));
    for (size_t pair = 0; !found && pair < (size_t)count * count; pair++) {
        if (!wwe_is_conflict(grammar->matrix[pair])) continue;
        x = (unsigned)(pair / count);
        y = (unsigned)(pair % count);
        found = x >= best->symbol_count || y >= best->symbol_count ||
                !wwe_is_conflict(wwe_relations_of(best, x, y));
    }
    lib_fill(move, 0, sizeof *move);
    move->grammar = grammar;
    move->x = x;
    move->y = y;
    move->kind = move == search->run && !search->tries_all ? search->attempt / 2 : 0;
    move->bottom = search->arena.bottom;
}

// Tries the runs of up to `length` moves against one conflict.
static bool wwe_improve_pair(wwe_repair_search *search, size_t pair, unsigned length) {
    unsigned count = search->best->symbol_count, made = 0;
    wwe_aim_move(search, search->run, search->best, (unsigned)(pair / count),
                 (unsigned)(pair % count));
    while (search->effort < WWE_REPAIR_EFFORT && count + length <= WWE_MOST_SYMBOLS) {
        wwe_stratification *move = &search->run[made];
        search->arena.bottom = move->bottom;
        if (!wwe_next_move(move)) {
            if (made-- == 0) break;
            continue;
        }
        const wwe_grammar *grammar = wwe_make_move(move, &search->arena);
        if (!grammar) break;
        search->effort += (uint32_t)count * count + 500;
        if (grammar->conflict_count < search->best->conflict_count) {
            search->best = grammar;
            return true;
        }
        if (made + 1 < length)
            wwe_aim_move(search, &search->run[++made], grammar, move->x, move->y);
    }
    return false;
}

static bool wwe_improve(wwe_repair_search *search) {
    const wwe_grammar *best = search->best;
    size_t pairs = (size_t)best->symbol_count * best->symbol_count;
    for (unsigned round = 2; round < 2 * WWE_LONGEST_RUN + 2; round++) {
        search->tries_all = round % 2;
        for (size_t i = 0; i < pairs && (search->tries_all || search->attempt > 1); i++) {
            size_t pair = search->attempt % 2 ? pairs - 1 - i : i;
            if (search->arena.exhausted || search->effort >= WWE_REPAIR_EFFORT) return false;
            if (wwe_is_conflict(best->matrix[pair]) && wwe_improve_pair(search, pair, round / 2))
                return true;
        }
    }
    return false;
}

// The grammar without the rules that no sentence needs, ready to be checked for faults.
static const wwe_grammar *wwe_keep_useful(const wwe_grammar *old, lib_arena *arena) {
    wwe_grammar *grammar = wwe_copy_symbols(old, arena);
    if (!grammar) return NULL;
    for (unsigned i = 0; i < old->rule_count; i++) {
        const wwe_rule *rule = &old->rules[i];
        bool repeated = rule->twin != WWE_NONE && old->rules[rule->twin].left == rule->left;
        bool idle = rule->length == 1 && rule->right[0] == rule->left;
        if (rule->useful && !repeated && !idle) grammar->rules[grammar->rule_count++] = *rule;
    }
    wwe_link_rules(grammar);
    if (wwe_precedence_matrix(grammar, arena)) wwe_make_tables(grammar, arena);
    return arena->exhausted ? NULL : grammar;
}

static lib_status wwe_refuse_repair(const wwe_repair_search *search, const wwe_grammar *grammar,
                                    lib_error *error) {
    lib_output out = lib_message(error);
    lib_status status = search->effort < WWE_REPAIR_EFFORT ? LIB_REJECTED : LIB_LIMIT;
    lib_fail_plain(error, status,
                   status == LIB_LIMIT ? "no repair found in time; the first conflict is "
                                       : "new symbols only move the conflicts; the first is ");
    wwe_blame_first_conflict(grammar, error);
    if (grammar->tables.m) {
        lib_print(&out, "; as it stands, the grammar has order (%u,%u)", grammar->tables.m,
                  grammar->tables.n);
    } else {
        lib_put_string(&out, "; the grammar may be ambiguous");
    }
    return status;
}

LIB_API lib_status wwe_repair(const wwe_grammar *grammar, void *memory, size_t size,
                              lib_write write, void *context, lib_error *error) {
    if (!grammar->symbols[grammar->start].productive)
        return wwe_verdict(grammar, LIB_REJECTED, error);
    wwe_repair_search search;
    lib_arena_open(&search.arena, memory, size);
    search.effort = 0;
    search.best = wwe_keep_useful(grammar, &search.arena);
    if (search.best && wwe_refuse_faults(search.best, LIB_REJECTED, error)) return LIB_REJECTED;
    // A move that helps at once can spoil a later one.
    const wwe_grammar *useful = search.best;
    unsigned char *bottom = search.arena.bottom;
    for (search.attempt = 0;
         useful && search.best->conflict_count && search.attempt < 2 * WWE_MOVE_NONE;
         search.attempt++) {
        search.best = useful;
        search.arena.bottom = bottom;
        while (wwe_improve(&search)) continue;
    }
    if (!search.best || search.arena.exhausted) return lib_fail_memory(error);
    if (search.best->conflict_count) return wwe_refuse_repair(&search, grammar, error);
    lib_output out = {write, context, false};
    // Without end marks, the start is known by coming first.
    for (unsigned i = 0; i < 2 * search.best->rule_count; i++) {
        const wwe_rule *rule = &search.best->rules[i % search.best->rule_count];
        if ((rule->left == search.best->start) != (i < search.best->rule_count)) continue;
        wwe_put_rule(&out, search.best, rule);
        lib_put_string(&out, "\n");
    }
    return lib_finish_output(&out, error);
}
