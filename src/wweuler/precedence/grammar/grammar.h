// A simple phrase structure syntax (III.A), and all that the processor finds out about it.
#pragma once
#include "../../../common/arena.h"
#include "../../../common/error.h"
#include "../api.h"

#define WWE_NONE 0xFFFFu
#define WWE_MOST_SYMBOLS 2000u
#define WWE_MOST_WORDS 30000u
#define WWE_HIGHEST_ORDER 4u
#define WWE_TABLES_VERSION 1u

// Which of the two end marks the start's rules spell out.
enum { WWE_OPENING_MARK = 1, WWE_CLOSING_MARK = 2 };

// What a terminal stands for in the default lexer, beside its own spelling.
typedef enum wwe_word_class {
    WWE_CLASS_NONE,
    WWE_CLASS_NAME,
    WWE_CLASS_NUMBER,
    WWE_CLASS_STRING
} wwe_word_class;

typedef enum wwe_side { WWE_LEFTMOST, WWE_RIGHTMOST } wwe_side;

typedef struct wwe_rule {
    const uint16_t *right;
    uint16_t left, length;
    uint16_t next; // the next rule with this left side
    uint16_t twin; // an earlier rule with this right side
    bool useful;   // some sentence uses it
    unsigned line; // 0 in a grammar from C data
    size_t offset;
} wwe_rule;

typedef struct wwe_symbol {
    const char *name;
    // For each member of L(U) and of R(U), the rule of U that leads to it; else WWE_NONE.
    uint16_t *outermost[2];
    uint16_t first_rule; // WWE_NONE for a terminal
    uint8_t word_class;
    bool quoted; // it needs quotes to be read back as this terminal
    bool productive, reachable;
} wwe_symbol;

// The symbols around a gap, nearest first: those before it at the even places, those after it at
// the odd ones. WWE_NONE is any symbol.
typedef struct wwe_context {
    uint16_t symbols[2 * WWE_HIGHEST_ORDER];
    unsigned relations;
} wwe_context;

// The number `symbol_count` stands for the implicit end mark.
struct wwe_grammar {
    wwe_symbol *symbols;
    wwe_rule *rules;
    unsigned symbol_count, rule_count, start;
    unsigned end_mark, marks; // the symbol $ or WWE_NONE, and where it stands
    uint8_t *matrix;          // the relations, row by row
    size_t conflict_count;
    uint16_t *levels;  // f of each symbol, then g; NULL with conflicts
    uint16_t *reasons; // for each of those, the one that raised it last
    unsigned cycle;    // one of them that lies on a cycle, or WWE_NONE
    bool search_cut_short;
    wwe_context undecided; // a conflict that the highest order leaves
    wwe_tables tables;     // m is 0 if there is no order
    size_t peak;
};

static bool wwe_is_terminal(const wwe_grammar *grammar, unsigned symbol) {
    return grammar->symbols[symbol].first_rule == WWE_NONE;
}

static unsigned wwe_outer_symbol(const wwe_rule *rule, wwe_side side) {
    return rule->right[side == WWE_LEFTMOST ? 0 : rule->length - 1];
}

// Is `member` in L(symbol), or in R(symbol)?
static bool wwe_is_outermost(const wwe_grammar *grammar, wwe_side side, unsigned symbol,
                             unsigned member) {
    const uint16_t *set = grammar->symbols[symbol].outermost[side];
    return set && set[member] != WWE_NONE;
}

LIB_INLINE unsigned wwe_relations_of(const wwe_grammar *grammar, unsigned before, unsigned after) {
    return grammar->matrix[(size_t)before * grammar->symbol_count + after];
}

static bool wwe_is_conflict(unsigned relations) {
    return (relations & (relations - 1)) != 0;
}

// The first symbol of that name, or WWE_NONE.
static unsigned wwe_find_symbol(const wwe_grammar *grammar, const char *name) {
    for (unsigned symbol = 0; symbol < grammar->symbol_count; symbol++) {
        if (lib_same_string(grammar->symbols[symbol].name, name)) return symbol;
    }
    return WWE_NONE;
}

static void wwe_link_rules(wwe_grammar *grammar) {
    for (unsigned i = 0; i < grammar->symbol_count; i++) grammar->symbols[i].first_rule = WWE_NONE;
    for (unsigned i = grammar->rule_count; i-- > 0;) {
        wwe_symbol *left = &grammar->symbols[grammar->rules[i].left];
        grammar->rules[i].next = left->first_rule;
        left->first_rule = (uint16_t)i;
    }
}

// Writes a symbol as a grammar spells it.
static void wwe_put_symbol(lib_output *out, const wwe_grammar *grammar, unsigned symbol) {
    const char *name = symbol == grammar->symbol_count ? "$" : grammar->symbols[symbol].name;
    if (symbol == grammar->symbol_count || !grammar->symbols[symbol].quoted) {
        lib_put_string(out, name);
        return;
    }
    lib_put_string(out, "'");
    for (; *name; name++) lib_print(out, *name == '\'' || *name == '\\' ? "\\%c" : "%c", *name);
    lib_put_string(out, "'");
}

static void wwe_put_rule(lib_output *out, const wwe_grammar *grammar, const wwe_rule *rule) {
    wwe_put_symbol(out, grammar, rule->left);
    lib_put_string(out, " ->");
    for (unsigned i = 0; i < rule->length; i++) {
        lib_put_string(out, " ");
        wwe_put_symbol(out, grammar, rule->right[i]);
    }
}

// Places an error at the start of the rule's line.
static void wwe_locate_rule(lib_error *error, const wwe_rule *rule) {
    if (!error) return;
    error->line = rule->line;
    error->column = rule->line != 0;
    error->offset = rule->offset;
}
