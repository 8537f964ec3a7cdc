// From words to numbered symbols and rules. The nonterminals get the first numbers.
#pragma once
#include "notation.h"

typedef struct wwe_builder {
    wwe_grammar *grammar;
    lib_arena *arena;
    lib_error *error;
    wwe_words first, words;
    size_t capacity; // of grammar->symbols
    uint16_t *right_sides;
} wwe_builder;

static bool wwe_refuse_word(wwe_builder *builder, lib_status status, const char *message) {
    lib_fail_plain(builder->error, status, message);
    if (!builder->words.data)
        lib_locate(builder->error, builder->words.text, builder->words.word_start);
    return false;
}

static wwe_word_class wwe_class_of(const char *name) {
    static const struct {
        char name[11];
        uint8_t word_class;
    } classes[] = {{"id", WWE_CLASS_NAME},         {"ident", WWE_CLASS_NAME},
                   {"identifier", WWE_CLASS_NAME}, {"\xCE\xBB", WWE_CLASS_NAME},
                   {"num", WWE_CLASS_NUMBER},      {"number", WWE_CLASS_NUMBER},
                   {"string", WWE_CLASS_STRING}};
    const char *end = *name == '<' ? ">" : "";
    for (size_t i = 0; i < LIB_COUNT(classes); i++) {
        const char *at = name + (*name == '<'), *wanted = classes[i].name;
        for (; *wanted && (*at == *wanted || *at + ('a' - 'A') == *wanted); wanted++) at++;
        if (!*wanted && lib_same_string(at, end)) return (wwe_word_class)classes[i].word_class;
    }
    return WWE_CLASS_NONE;
}

static char *wwe_copy_word(wwe_builder *builder, bool has_escapes) {
    const wwe_words *words = &builder->words;
    char *name = LIB_TAKE_SCRATCH(builder->arena, char, words->word_length + 1), *to = name;
    for (size_t at = 0; name && at < words->word_length; at++) {
        if (has_escapes && wwe_is_escape(words->word, words->word_length, at)) at++;
        *to++ = words->word[at];
    }
    return name;
}

// The symbol for the current word, or WWE_NONE after an error. Quotes always make a terminal, and
// one that is not the end mark.
static unsigned wwe_intern(wwe_builder *builder, bool in_quotes) {
    wwe_grammar *grammar = builder->grammar;
    unsigned char *top = builder->arena->top;
    const char *name = wwe_copy_word(builder, in_quotes);
    if (!name) return WWE_NONE;
    bool is_mark = !in_quotes && lib_same_string(name, "$"), name_taken = false;
    unsigned symbol = 0;
    for (; symbol < grammar->symbol_count; symbol++) {
        if (!lib_same_string(grammar->symbols[symbol].name, name)) continue;
        if (is_mark == (symbol == grammar->end_mark) &&
            !(in_quotes && symbol < grammar->tables.first_terminal)) {
            builder->arena->top = top;
            return symbol;
        }
        name_taken = true;
    }
    if (symbol == WWE_MOST_SYMBOLS) {
        wwe_refuse_word(builder, LIB_LIMIT, "at most 2000 symbols");
        return WWE_NONE;
    }
    if (symbol == builder->capacity) {
        grammar->symbols = (wwe_symbol *)lib_grow(builder->arena, grammar->symbols,
                                                  &builder->capacity, sizeof(wwe_symbol), false);
        if (!grammar->symbols) return WWE_NONE;
    }
    wwe_symbol *entry = &grammar->symbols[grammar->symbol_count++];
    lib_fill(entry, 0, sizeof *entry);
    entry->name = name;
    entry->quoted = in_quotes && (name_taken || lib_same_string(name, "$") || wwe_class_of(name));
    if (!in_quotes) entry->word_class = (uint8_t)wwe_class_of(name);
    if (is_mark) grammar->end_mark = symbol;
    return symbol;
}

// The first pass finds the nonterminals, the faults of notation, and the sizes.
static bool wwe_collect_left_sides(wwe_builder *builder) {
    wwe_grammar *grammar = builder->grammar;
    unsigned word_count = 0;
    builder->words = builder->first;
    for (wwe_word_kind kind; (kind = wwe_next_word(&builder->words)) != WWE_WORD_END;) {
        if (kind == WWE_WORD_FAULT)
            return wwe_refuse_word(builder, LIB_INVALID, builder->words.fault);
        if (++word_count > WWE_MOST_WORDS)
            return wwe_refuse_word(builder, LIB_LIMIT, "at most 30000 words");
        if (kind <= WWE_WORD_BAR) grammar->rule_count++;
        if (kind == WWE_WORD_LEFT && wwe_intern(builder, false) == WWE_NONE) return false;
        if (grammar->end_mark != WWE_NONE)
            return wwe_refuse_word(builder, LIB_INVALID, "the end mark $ cannot be a left side");
    }
    if (!grammar->rule_count)
        return wwe_refuse_word(builder, LIB_INVALID, "expected a rule, such as: sum -> sum + id");
    grammar->tables.first_terminal = (uint16_t)grammar->symbol_count;
    grammar->rules = LIB_TAKE(builder->arena, wwe_rule, grammar->rule_count);
    builder->right_sides = LIB_TAKE(builder->arena, uint16_t, word_count - grammar->rule_count);
    return !builder->arena->exhausted;
}

static bool wwe_collect_rules(wwe_builder *builder) {
    wwe_rule *rule = NULL;
    unsigned left = 0;
    builder->words = builder->first;
    for (wwe_word_kind kind; (kind = wwe_next_word(&builder->words)) != WWE_WORD_END;) {
        unsigned symbol =
            kind == WWE_WORD_BAR ? left : wwe_intern(builder, kind == WWE_WORD_QUOTED);
        if (symbol == WWE_NONE) return false;
        if (kind > WWE_WORD_BAR && rule) {
            *builder->right_sides++ = (uint16_t)symbol;
            rule->length++;
            continue;
        }
        left = symbol;
        rule = rule ? rule + 1 : builder->grammar->rules;
        rule->left = (uint16_t)left;
        rule->right = builder->right_sides;
        rule->line = builder->words.line;
        rule->offset = builder->words.line_start;
    }
    return true;
}

// Where a rule has end marks; more than both if one stands anywhere else.
static unsigned wwe_marks_of(const wwe_grammar *grammar, const wwe_rule *rule) {
    unsigned marks = 0;
    for (unsigned i = 0; i < rule->length; i++) {
        if (rule->right[i] != grammar->end_mark) continue;
        marks |= i + 1 == rule->length ? WWE_CLOSING_MARK : i == 0 ? WWE_OPENING_MARK : 4;
    }
    return marks;
}

static bool wwe_find_start(wwe_grammar *grammar, lib_error *error) {
    for (unsigned i = 0; i < grammar->rule_count && !grammar->marks; i++) {
        grammar->marks = wwe_marks_of(grammar, &grammar->rules[i]) & 3;
        if (grammar->marks) grammar->start = grammar->rules[i].left;
    }
    for (unsigned i = 0; i < grammar->rule_count; i++) {
        const wwe_rule *rule = &grammar->rules[i];
        if (wwe_marks_of(grammar, rule) == (rule->left == grammar->start ? grammar->marks : 0))
            continue;
        lib_fail_plain(
            error, LIB_INVALID,
            "the end mark $ belongs at the ends of all the start's rules only; '$' is a terminal");
        wwe_locate_rule(error, rule);
        return false;
    }
    return true;
}

// False after an error, or with the arena exhausted.
static bool wwe_build_syntax(wwe_builder *builder) {
    wwe_grammar *grammar = builder->grammar;
    grammar->end_mark = WWE_NONE;
    if (!wwe_collect_left_sides(builder) || !wwe_collect_rules(builder)) return false;
    wwe_link_rules(grammar);
    for (unsigned i = 0; i < grammar->symbol_count; i++) {
        wwe_symbol *symbol = &grammar->symbols[i];
        if (!wwe_is_terminal(grammar, i)) symbol->word_class = WWE_CLASS_NONE;
        if (wwe_is_terminal(grammar, i) && !wwe_reads_bare(symbol->name)) symbol->quoted = true;
    }
    return wwe_find_start(grammar, builder->error);
}
