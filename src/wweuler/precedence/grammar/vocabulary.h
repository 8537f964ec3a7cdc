// From words to numbered symbols and rules. The words are read twice, so that the nonterminals get
// the first numbers.
#pragma once
#include "grammar.h"
#include "notation.h"

typedef struct wwe_builder {
    wwe_grammar *grammar;
    lib_arena *arena;
    lib_error *error;
    wwe_words words;
    size_t capacity;       // of grammar->symbols
    uint16_t *right_sides; // where the next symbol of a right side goes
} wwe_builder;

// Makes an error at the latest word, and returns false.
static bool wwe_refuse_word(wwe_builder *builder, lib_status status, const char *message) {
    const wwe_words *words = &builder->words;
    lib_fail_plain(builder->error, status, message);
    if (words->data) return false;

    if (words->names_word) {
        lib_output out = lib_message(builder->error);
        int length = wwe_excerpt_length(words->word, words->word_length);
        lib_print(&out, " \"%.*s\"", length, words->word);
    }
    lib_locate(builder->error, words->text, words->place);
    lib_mention_invisible(builder->error, words->text, words->length);
    return false;
}

// ---- Symbols

// Is `name` this word, in any letter case, with or without angle brackets?
static bool wwe_names_class(const char *name, const char *word) {
    bool is_bracketed = *name == '<';
    if (is_bracketed) name++;
    for (; *word; word++, name++) {
        if (lib_lower_case((unsigned char)*name) != (unsigned char)*word) return false;
    }
    return lib_same_string(name, is_bracketed ? ">" : "");
}

static wwe_word_class wwe_class_named(const char *name) {
    static const struct {
        char word[sizeof "identifier"];
        uint8_t word_class;
    } classes[] = {
        {"id", WWE_CLASS_NAME},
        {"ident", WWE_CLASS_NAME},
        {"identifier", WWE_CLASS_NAME},
        {"\xCE\xBB", WWE_CLASS_NAME}, // lambda, as in III.C
        {WWE_CAPITAL_LAMBDA, WWE_CLASS_NAME},
        {"num", WWE_CLASS_NUMBER},
        {"number", WWE_CLASS_NUMBER},
        {"string", WWE_CLASS_STRING},
    };
    for (size_t i = 0; i < LIB_COUNT(classes); i++) {
        if (wwe_names_class(name, classes[i].word)) return (wwe_word_class)classes[i].word_class;
    }
    return WWE_CLASS_NONE;
}

// The latest word as a string, or NULL. It is taken from the top, and stays if it is a new name.
static const char *wwe_copy_word(wwe_builder *builder, bool in_quotes) {
    const wwe_words *words = &builder->words;
    const char *escapes = in_quotes ? WWE_QUOTED_ESCAPES : "";
    char *name = LIB_TAKE_SCRATCH(builder->arena, char, words->word_length + 1);
    if (!name) return NULL;
    for (size_t at = 0, length = 0; at < words->word_length;) {
        uint32_t code = lib_read_quoted_character(words->word, words->word_length, &at, escapes);
        length += lib_encode(code, name + length);
    }
    return name;
}

// Quotes always make a terminal, and one that is not the end mark. So two symbols can share a name.
static bool wwe_word_can_mean(const wwe_grammar *grammar, unsigned symbol, bool in_quotes) {
    if (in_quotes) return symbol >= grammar->nonterminal_count && symbol != grammar->end_mark;
    return symbol == grammar->end_mark || !lib_same_string(grammar->symbols[symbol].name, "$");
}

// Returns the new symbol, or WWE_NONE after an error.
static unsigned wwe_add_symbol(wwe_builder *builder, const char *name, bool in_quotes) {
    wwe_grammar *grammar = builder->grammar;
    unsigned symbol = grammar->symbol_count;
    if (symbol == WWE_MOST_SYMBOLS) {
        wwe_refuse_word(builder, LIB_LIMIT, "a grammar can have at most 2000 symbols");
        return WWE_NONE;
    }
    if (symbol == builder->capacity) {
        grammar->symbols = (wwe_symbol *)lib_grow(builder->arena, grammar->symbols,
                                                  &builder->capacity, sizeof(wwe_symbol), false);
        if (!grammar->symbols) return WWE_NONE;
    }

    wwe_symbol *entry = &grammar->symbols[symbol];
    lib_fill(entry, 0, sizeof *entry);
    entry->name = name;
    if (in_quotes) {
        // Without its quotes, would it mean something else?
        entry->quoted = wwe_find_symbol(grammar, name) != WWE_NONE || lib_same_string(name, "$") ||
                        wwe_class_named(name) != WWE_CLASS_NONE;
    } else {
        entry->word_class = (uint8_t)wwe_class_named(name);
        if (lib_same_string(name, "$")) grammar->end_mark = symbol;
    }
    grammar->symbol_count++;
    return symbol;
}

// The symbol for the latest word, or WWE_NONE after an error.
static unsigned wwe_intern(wwe_builder *builder, bool in_quotes) {
    const wwe_grammar *grammar = builder->grammar;
    void *before_name = builder->arena->top;
    const char *name = wwe_copy_word(builder, in_quotes);
    if (!name) return WWE_NONE;
    for (unsigned symbol = 0; symbol < grammar->symbol_count; symbol++) {
        if (!lib_same_string(grammar->symbols[symbol].name, name)) continue;
        if (!wwe_word_can_mean(grammar, symbol, in_quotes)) continue;
        lib_release_scratch(builder->arena, before_name);
        return symbol;
    }
    return wwe_add_symbol(builder, name, in_quotes);
}

// ---- Rules

static bool wwe_starts_rule(wwe_word_kind kind) {
    return kind == WWE_WORD_LEFT || kind == WWE_WORD_BAR;
}

// The first pass finds the nonterminals and the faults of notation, and makes room for the rules.
static bool wwe_collect_left_sides(wwe_builder *builder) {
    wwe_grammar *grammar = builder->grammar;
    unsigned word_count = 0;
    for (;; word_count++) {
        wwe_word_kind kind = wwe_next_word(&builder->words);
        if (kind == WWE_WORD_END) break;
        if (kind == WWE_WORD_FAULT)
            return wwe_refuse_word(builder, LIB_INVALID, builder->words.fault);
        if (word_count == WWE_MOST_WORDS)
            return wwe_refuse_word(builder, LIB_LIMIT, "a grammar can have at most 30000 words");

        if (wwe_starts_rule(kind)) grammar->rule_count++;
        if (kind != WWE_WORD_LEFT) continue;
        unsigned left = wwe_intern(builder, false);
        if (left == WWE_NONE) return false;
        if (left == grammar->end_mark)
            return wwe_refuse_word(builder, LIB_INVALID, "the end mark $ cannot be a left side");
    }
    if (!grammar->rule_count)
        return wwe_refuse_word(builder, LIB_INVALID, "expected a rule, such as: sum -> sum + id");

    grammar->nonterminal_count = grammar->symbol_count;
    grammar->rules = LIB_TAKE(builder->arena, wwe_rule, grammar->rule_count);
    builder->right_sides = LIB_TAKE(builder->arena, uint16_t, word_count - grammar->rule_count);
    return !builder->arena->exhausted;
}

// The second pass finds the terminals, and fills in the rules.
static bool wwe_collect_rules(wwe_builder *builder) {
    wwe_grammar *grammar = builder->grammar;
    wwe_word_kind kind = wwe_next_word(&builder->words);
    unsigned left = WWE_NONE;
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        LIB_ASSERT(wwe_starts_rule(kind));
        if (kind == WWE_WORD_LEFT) left = wwe_intern(builder, false);
        if (left == WWE_NONE) return false;
        wwe_rule *rule = &grammar->rules[i];
        rule->left = (uint16_t)left;
        rule->right = builder->right_sides;
        rule->line = builder->words.line;
        rule->offset = builder->words.line_start;

        for (;; rule->length++) {
            kind = wwe_next_word(&builder->words);
            if (kind != WWE_WORD_SYMBOL && kind != WWE_WORD_QUOTED) break;
            unsigned symbol = wwe_intern(builder, kind == WWE_WORD_QUOTED);
            if (symbol == WWE_NONE) return false;
            *builder->right_sides++ = (uint16_t)symbol;
        }
    }
    LIB_ASSERT(kind == WWE_WORD_END);
    return true;
}

// ---- The start

// The ends at which a rule has the end mark. A mark that stands alone closes.
static unsigned wwe_marks_of(const wwe_grammar *grammar, const wwe_rule *rule) {
    unsigned marks = 0;
    if (rule->length > 1 && wwe_outer_symbol(rule, WWE_LEFTMOST) == grammar->end_mark)
        marks |= WWE_OPENING_MARK;
    if (rule->length > 0 && wwe_outer_symbol(rule, WWE_RIGHTMOST) == grammar->end_mark)
        marks |= WWE_CLOSING_MARK;
    return marks;
}

static bool wwe_has_marks_right(const wwe_grammar *grammar, const wwe_rule *rule) {
    for (unsigned at = 1; at + 1 < rule->length; at++) {
        if (rule->right[at] == grammar->end_mark) return false;
    }
    return wwe_marks_of(grammar, rule) == (rule->left == grammar->start ? grammar->marks : 0);
}

// The start is the left side of the first rule with an end mark, or else of the first rule.
static bool wwe_find_start(wwe_grammar *grammar, lib_error *error) {
    grammar->start = grammar->rules[0].left;
    for (unsigned i = 0; i < grammar->rule_count && !grammar->marks; i++) {
        grammar->marks = wwe_marks_of(grammar, &grammar->rules[i]);
        if (grammar->marks) grammar->start = grammar->rules[i].left;
    }

    for (unsigned i = 0; i < grammar->rule_count; i++) {
        if (wwe_has_marks_right(grammar, &grammar->rules[i])) continue;
        lib_fail_plain(error, LIB_INVALID,
                       "the end mark $ belongs at the ends of each rule of the start, and nowhere "
                       "else; '$' in quotes is an ordinary terminal");
        wwe_locate_rule(error, &grammar->rules[i]);
        return false;
    }
    return true;
}

// Fills in a zeroed grammar. False after an error, or with the arena exhausted.
static bool wwe_build_syntax(wwe_grammar *grammar, const wwe_words *words, lib_arena *arena,
                             lib_error *error) {
    wwe_builder builder = {grammar, arena, error, *words, 0, NULL};
    grammar->end_mark = WWE_NONE;
    if (!wwe_collect_left_sides(&builder)) return false;
    builder.words = *words;
    if (!wwe_collect_rules(&builder)) return false;

    wwe_find_first_rules(grammar);
    for (unsigned i = 0; i < grammar->symbol_count; i++) {
        wwe_symbol *symbol = &grammar->symbols[i];
        if (!wwe_is_terminal(grammar, i)) {
            symbol->word_class = WWE_CLASS_NONE;
        } else if (!wwe_reads_bare(symbol->name)) {
            symbol->quoted = true;
        }
    }
    return wwe_find_start(grammar, error);
}
