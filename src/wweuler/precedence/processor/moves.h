// The moves of a repair. A move gives a piece w of some right sides a symbol of its own, N -> w,
// which cannot change the language. With w a single symbol that is the paper's expr -> expr-
// (III.C).
#pragma once
#include "../grammar/notation.h"
#include "relations.h"

// A conflict between X and Y comes from gaps in right sides, and the piece lies beside such a gap.
typedef struct wwe_move_kind {
    bool is_after_gap;  // the piece is on the side of Y
    bool is_one_symbol; // or else it is all of the right side on that side
    bool is_everywhere; // N also takes over at the gaps that have no part in the conflict
} wwe_move_kind;

// The best come first.
static const wwe_move_kind wwe_move_kinds[] = {
    {true, true, true},    // Y, wherever it does not begin a right side
    {false, true, true},   // X, wherever it does not end one
    {true, true, false},   // Y, after X
    {false, true, false},  // X, before Y
    {false, false, false}, // the right side up to X, before Y
    {true, false, false},  // the right side from Y on, after X
};

#define WWE_MOVE_KIND_COUNT ((unsigned)LIB_COUNT(wwe_move_kinds))

typedef struct wwe_repair_move {
    const wwe_grammar *grammar; // as it is before the move
    unsigned x, y;
    unsigned kind;         // a row of wwe_move_kinds
    unsigned rule, at;     // the gap before rules[rule].right[at]
    const uint16_t *piece; // NULL until wwe_next_move has been called
    unsigned length;
    void *bottom; // of the arena, before the move
} wwe_repair_move;

// ---- Finding moves

// Does the gap before rule->right[at] cause a relation of X and Y that this move would take away?
static bool wwe_is_move_gap(const wwe_repair_move *move, const wwe_rule *rule, unsigned at) {
    if (at == 0 || at >= rule->length) return false;
    if (wwe_gap_causes(move->grammar, rule, at, move->x, move->y, WWE_EQUAL)) return true;
    if (wwe_move_kinds[move->kind].is_after_gap) return false; // X < Y would remain
    return wwe_gap_causes(move->grammar, rule, at, move->x, move->y, WWE_LESS);
}

// Sets the piece for the move's gap. False if that would hide an end mark, or repeat another kind.
static bool wwe_choose_piece(wwe_repair_move *move) {
    const wwe_move_kind *kind = &wwe_move_kinds[move->kind];
    const wwe_rule *rule = &move->grammar->rules[move->rule];
    unsigned side_length = kind->is_after_gap ? rule->length - move->at : move->at;
    move->length = kind->is_one_symbol ? 1 : side_length;
    move->piece = rule->right + (kind->is_after_gap ? move->at : move->at - move->length);

    unsigned mark = move->grammar->end_mark;
    if (move->piece[0] == mark || move->piece[move->length - 1] == mark) return false;
    return kind->is_one_symbol || move->length > 1;
}

// Goes on to the next gap that gives a move of the same kind. False if there is none.
static bool wwe_next_move_of_kind(wwe_repair_move *move) {
    for (; move->rule < move->grammar->rule_count; move->rule++) {
        const wwe_rule *rule = &move->grammar->rules[move->rule];
        for (move->at++; move->at < rule->length; move->at++) {
            if (wwe_is_move_gap(move, rule, move->at) && wwe_choose_piece(move)) return true;
        }
        move->at = 0;
    }
    return false;
}

// Goes on to the next move against the same conflict. False if there is none.
static bool wwe_next_move(wwe_repair_move *move) {
    LIB_ASSERT(move->kind < WWE_MOVE_KIND_COUNT);
    // A piece of one symbol is the same at every gap, so its kind has only one move.
    bool is_kind_spent = move->piece && wwe_move_kinds[move->kind].is_one_symbol;
    if (!is_kind_spent && wwe_next_move_of_kind(move)) return true;
    for (move->kind++; move->kind < WWE_MOVE_KIND_COUNT; move->kind++) {
        move->rule = move->at = 0;
        if (wwe_next_move_of_kind(move)) return true;
    }
    return false;
}

// ---- The name of the new symbol

// `name` with as many dashes as make it new; in <name> they go inside. NULL without room.
static const char *wwe_dashed_name(const wwe_grammar *grammar, const char *name, lib_arena *arena) {
    while (wwe_find_symbol(grammar, name) != WWE_NONE) {
        size_t length = lib_string_length(name);
        size_t stem = name[length - 1] == '>' ? length - 1 : length;
        char *longer = LIB_TAKE(arena, char, length + sizeof "-");
        if (!longer) return NULL;
        lib_copy(longer, name, stem);
        longer[stem] = '-';
        lib_copy(longer + stem + 1, name + stem, length - stem);
        name = longer;
    }
    return name;
}

// The first of part1, part2 and so on that is new. NULL without room.
static const char *wwe_part_name(const wwe_grammar *grammar, lib_arena *arena) {
    static const char stem[] = "part";
    const size_t stem_length = sizeof stem - 1, most_digits = 4;
    char *room = LIB_TAKE(arena, char, sizeof stem + most_digits);
    if (!room) return NULL;
    for (unsigned number = 1;; number++) {
        LIB_ASSERT(number <= WWE_MOST_SYMBOLS);
        char *name = lib_digits_before(room + stem_length + most_digits, number, 10) - stem_length;
        lib_copy(name, stem, stem_length);
        if (wwe_find_symbol(grammar, name) == WWE_NONE) return name;
    }
}

static void wwe_add_move_symbol(wwe_grammar *grammar, const wwe_repair_move *move,
                                lib_arena *arena) {
    const wwe_grammar *old = move->grammar;
    unsigned added = grammar->symbol_count++, inner = move->piece[0];
    const char *dashed = NULL;
    if (move->length == 1 && !wwe_is_terminal(old, inner)) {
        const char *name = old->symbols[inner].name;
        dashed = wwe_dashed_name(old, name, arena);
        // A dash makes an arrow of >, and an opening quote of '.
        if (dashed && wwe_reads_as_left(name) && !wwe_reads_as_left(dashed)) dashed = NULL;
    }
    if (!dashed) {
        grammar->symbols[added].name = wwe_part_name(old, arena);
        return;
    }

    // As in the paper, the outer symbol keeps the name, and the inner one gets the dash.
    grammar->symbols[added].name = old->symbols[inner].name;
    grammar->symbols[inner].name = dashed;
    if (grammar->start == inner && !grammar->marks) grammar->start = added;
}

// ---- Making a move

// A copy with room for one more symbol, and for one more rule but with none yet. NULL without room.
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

// Does N take the place of the symbols from rule->right[at] on?
static bool wwe_move_replaces(const wwe_repair_move *move, const wwe_rule *rule, unsigned at) {
    const wwe_move_kind *kind = &wwe_move_kinds[move->kind];
    unsigned end = at + move->length;
    if (end > rule->length) return false;
    if (!lib_same(rule->right + at, move->piece, move->length * sizeof *move->piece)) return false;
    if (move->length == rule->length) return true; // or two rules would have this right side

    unsigned gap = kind->is_after_gap ? at : end;
    if (kind->is_everywhere) return gap > 0 && gap < rule->length;
    return wwe_is_move_gap(move, rule, gap);
}

// Adds a rule of the old grammar as the move leaves it. `right` has room for its right side.
static void wwe_add_moved_rule(wwe_grammar *grammar, const wwe_repair_move *move,
                               const wwe_rule *old, uint16_t *right) {
    wwe_rule *rule = &grammar->rules[grammar->rule_count++];
    *rule = *old;
    rule->right = right;
    rule->length = 0;
    for (unsigned at = 0; at < old->length; rule->length++) {
        if (wwe_move_replaces(move, old, at)) {
            right[rule->length] = (uint16_t)move->grammar->symbol_count;
            at += move->length;
        } else {
            right[rule->length] = old->right[at++];
        }
    }
}

// Adds N -> w.
static void wwe_add_piece_rule(wwe_grammar *grammar, const wwe_repair_move *move) {
    wwe_rule *rule = &grammar->rules[grammar->rule_count++];
    *rule = move->grammar->rules[move->rule];
    rule->left = (uint16_t)move->grammar->symbol_count;
    rule->right = move->piece;
    rule->length = (uint16_t)move->length;
}

// The grammar after the move, with its matrix; NULL with the arena exhausted.
static const wwe_grammar *wwe_make_move(const wwe_repair_move *move, lib_arena *arena) {
    const wwe_grammar *old = move->grammar;
    wwe_grammar *grammar = wwe_copy_symbols(old, arena);
    if (!grammar) return NULL;
    wwe_add_move_symbol(grammar, move, arena);

    // expr -> expr- goes before the rules of expr-, and any other N -> w after the rule it is from.
    bool wraps_nonterminal = move->length == 1 && !wwe_is_terminal(old, move->piece[0]);
    unsigned place = wraps_nonterminal ? old->symbols[move->piece[0]].first_rule : move->rule + 1;
    for (unsigned i = 0; i < old->rule_count; i++) {
        uint16_t *right = LIB_TAKE(arena, uint16_t, old->rules[i].length);
        if (arena->exhausted) return NULL;
        if (i == place) wwe_add_piece_rule(grammar, move);
        wwe_add_moved_rule(grammar, move, &old->rules[i], right);
    }
    if (place == old->rule_count) wwe_add_piece_rule(grammar, move);

    wwe_find_first_rules(grammar);
    return wwe_precedence_matrix(grammar, arena) ? grammar : NULL;
}
