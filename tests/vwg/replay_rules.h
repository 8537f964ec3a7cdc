// The grammar as replay.h sees it: its own reader, and its own recogniser for the metarules.
// Nothing here comes from vwg.h. Metanotions must not run together, as they do in `BB`.
#pragma once
#include "../check.h"
#include <ctype.h>

enum {
    REPLAY_NAME = 24,
    REPLAY_METANOTIONS = 512,
    REPLAY_RULES = 4096,
    REPLAY_SYMBOLS = 1 << 17,
    REPLAY_ITEMS = 1 << 19,
    REPLAY_LONGEST = 1 << 15 // marks in a notion
};

// A right side lies in `replay.symbols`, up to a 0. A mark or a comma is itself, a terminal is
// REPLAY_QUOTE on both sides of its characters, and a metanotion is REPLAY_META + its number.
enum { REPLAY_QUOTE = 256, REPLAY_META };

typedef struct replay_metanotion {
    char name[REPLAY_NAME];
    int base; // itself, or for TAG1 the number of TAG
    bool has_rule, may_be_empty;
} replay_metanotion;

// One alternative. The left side of a metarule is one symbol.
typedef struct replay_rule {
    char label[REPLAY_NAME];
    int left, right;
    bool is_meta, is_dropped;
} replay_rule;

static struct {
    replay_metanotion metanotions[REPLAY_METANOTIONS];
    replay_rule rules[REPLAY_RULES];
    int symbols[REPLAY_SYMBOLS];
    int metanotion_count, rule_count, symbol_count;
    int lexical; // a metanotion, or -1
    bool has_predicates;
    const char *at;
} replay;

static inline bool replay_is_mark(char character) {
    return character && (islower((unsigned char)character) || strchr("()<>", character));
}

static inline int replay_metanotion_named(const char *name) {
    for (int i = 0; i < replay.metanotion_count; i++) {
        if (!strcmp(replay.metanotions[i].name, name)) return i;
    }
    REQUIRE(replay.metanotion_count < REPLAY_METANOTIONS);
    replay_metanotion added = {"", replay.metanotion_count, false, false};
    snprintf(added.name, sizeof added.name, "%s", name);
    replay.metanotions[replay.metanotion_count] = added;
    return replay.metanotion_count++;
}

// ---- Reading

static inline char replay_peek(void) {
    for (int depth = 0; *replay.at; replay.at++) {
        depth += *replay.at == '{';
        if (!depth && !isspace((unsigned char)*replay.at)) break;
        depth -= *replay.at == '}';
    }
    return *replay.at;
}

static inline void replay_add_symbol(int symbol) {
    REQUIRE(replay.symbol_count < REPLAY_SYMBOLS);
    replay.symbols[replay.symbol_count++] = symbol;
}

// Reads up to a colon, a semicolon or a point, and returns where the symbols begin.
static inline int replay_read_side(void) {
    int first = replay.symbol_count;
    for (char next; (next = replay_peek()) != 0 && !strchr(":;.", next);) {
        char name[REPLAY_NAME];
        if (sscanf(replay.at, "%23[A-Z0-9]", name) == 1) {
            replay_add_symbol(REPLAY_META + replay_metanotion_named(name));
            replay.at += strlen(name);
        } else if (next == '"' || next == '\'') {
            replay_add_symbol(REPLAY_QUOTE);
            while (*++replay.at != next) replay_add_symbol((unsigned char)*replay.at);
            replay_add_symbol(REPLAY_QUOTE);
            replay.at++;
        } else {
            REQUIRE(next == ',' || replay_is_mark(next));
            replay_add_symbol(*replay.at++);
        }
    }
    replay_add_symbol(0);
    return first;
}

// The label is `name` in  name)  and `321a` in  a) {321a}.
static inline void replay_read_label(char *label) {
    char word[REPLAY_NAME] = "", end = 0;
    if (sscanf(replay.at, "%23[A-Za-z0-9]%c", word, &end) == 2 && end == ')') {
        memcpy(label, word, sizeof word);
        replay.at += strlen(word) + 1;
        if (sscanf(replay.at, " {%23[A-Za-z0-9]%c", word, &end) == 2 && end == '}')
            memcpy(label, word, sizeof word);
    }
    if (replay_peek() == '*') replay.at++;
}

static inline void replay_read_rule(void) {
    replay_rule rule = {"", 0, 0, false, false};
    replay_read_label(rule.label);
    rule.left = replay_read_side();
    REQUIRE(*replay.at++ == ':');
    rule.is_meta = *replay.at == ':';
    replay.at += rule.is_meta;
    if (rule.is_meta) replay.metanotions[replay.symbols[rule.left] - REPLAY_META].has_rule = true;
    do {
        rule.right = replay_read_side();
        REQUIRE(replay.rule_count < REPLAY_RULES && *replay.at);
        replay.rules[replay.rule_count++] = rule;
    } while (*replay.at++ == ';');
}

static inline void replay_drop(const char *label) {
    for (int i = 0; i < replay.rule_count; i++)
        replay.rules[i].is_dropped |= !strcmp(replay.rules[i].label, label);
}

// Of all the hints, only these bear on what a derivation is.
static inline void replay_read_amendments(const char *text) {
    char word[REPLAY_NAME];
    replay.has_predicates = strstr(text, "{! amend predicates}") != NULL;
    replay.lexical = -1;
    for (const char *at = text; (at = strstr(at, "{! ")) != NULL; at++) {
        if (sscanf(at, "{! lexical %23[A-Z]", word) == 1)
            replay.lexical = replay_metanotion_named(word);
        if (sscanf(at, "{! amend replace %23s", word) == 1) replay_drop(word);
        if (strncmp(at, "{! amend drop ", 14) != 0) continue;
        for (at += 13; sscanf(at, " %23[A-Za-z0-9]", word) == 1; at += 1 + strlen(word))
            replay_drop(word);
    }
}

static inline replay_metanotion *replay_base_of(int symbol) {
    return &replay.metanotions[replay.metanotions[symbol - REPLAY_META].base];
}

static inline void replay_find_empty_values(void) {
    for (bool has_learnt = true; has_learnt;) {
        has_learnt = false;
        for (const replay_rule *rule = replay.rules; rule < replay.rules + replay.rule_count;
             rule++) {
            if (!rule->is_meta) continue;
            replay_metanotion *left = replay_base_of(replay.symbols[rule->left]);
            const int *symbol = &replay.symbols[rule->right];
            while (*symbol >= REPLAY_META && replay_base_of(*symbol)->may_be_empty) symbol++;
            if (!*symbol && !left->may_be_empty) has_learnt = left->may_be_empty = true;
        }
    }
}

static inline void replay_read_grammar(const char *text) {
    replay.metanotion_count = replay.rule_count = replay.symbol_count = 0;
    for (replay.at = text; replay_peek();) replay_read_rule();
    replay_read_amendments(text);

    for (int i = 0; i < replay.metanotion_count; i++) {
        replay_metanotion copy = replay.metanotions[i];
        char *last = copy.name + strlen(copy.name) - 1;
        if (copy.has_rule || !isdigit((unsigned char)*last)) continue;
        *last = '\0';
        replay.metanotions[i].base = replay_metanotion_named(copy.name);
    }
    replay_find_empty_values();
}

// ---- Earley's recogniser, on the marks of one value

typedef struct replay_item {
    int rule, dot, origin;
} replay_item;

static struct {
    replay_item items[REPLAY_ITEMS];
    int starts[REPLAY_LONGEST + 2]; // of the sets
    int count;
} replay_chart;

static inline void replay_add_item(int set, replay_item item) {
    for (int i = replay_chart.starts[set]; i < replay_chart.count; i++) {
        const replay_item *old = &replay_chart.items[i];
        if (old->dot == item.dot && old->origin == item.origin) return;
    }
    REQUIRE(replay_chart.count < REPLAY_ITEMS);
    replay_chart.items[replay_chart.count++] = item;
}

static inline void replay_advance(int set, replay_item item) {
    item.dot++;
    replay_add_item(set, item);
}

static inline const replay_metanotion *replay_left_of(int rule) {
    return replay_base_of(replay.symbols[replay.rules[rule].left]);
}

// Leaves out the alternatives that start with another mark than the next.
static inline void replay_predict(int set, const replay_metanotion *wanted, char next) {
    for (int i = 0; i < replay.rule_count; i++) {
        if (!replay.rules[i].is_meta || replay_left_of(i) != wanted) continue;
        replay_item item = {i, replay.rules[i].right, set};
        int first = replay.symbols[item.dot];
        if (!first || first >= REPLAY_META || first == next) replay_add_item(set, item);
    }
}

// What is empty has been passed when it was predicted.
static inline void replay_complete(int set, replay_item done) {
    if (done.origin == set) return;
    for (int i = replay_chart.starts[done.origin]; i < replay_chart.starts[done.origin + 1]; i++) {
        int next = replay.symbols[replay_chart.items[i].dot];
        if (next >= REPLAY_META && replay_base_of(next) == replay_left_of(done.rule))
            replay_advance(set, replay_chart.items[i]);
    }
}

static inline void replay_close_set(int set, char next_mark) {
    bool is_predicted[REPLAY_METANOTIONS] = {false};
    for (int i = replay_chart.starts[set]; i < replay_chart.count; i++) {
        replay_item item = replay_chart.items[i];
        int next = replay.symbols[item.dot];
        if (!next) replay_complete(set, item);
        if (next < REPLAY_META) continue;
        const replay_metanotion *wanted = replay_base_of(next);
        if (!is_predicted[wanted->base]) replay_predict(set, wanted, next_mark);
        is_predicted[wanted->base] = true;
        if (wanted->may_be_empty) replay_advance(set, item);
    }
}

static inline bool replay_recognise(const replay_metanotion *metanotion, const char *marks) {
    int set = 0;
    replay_chart.count = 0;
    replay_predict(0, metanotion, *marks);
    replay_close_set(0, *marks);
    for (; marks[set]; set++) {
        int end = replay_chart.starts[set + 1] = replay_chart.count;
        for (int i = replay_chart.starts[set]; i < end; i++) {
            if (replay.symbols[replay_chart.items[i].dot] == marks[set])
                replay_advance(set + 1, replay_chart.items[i]);
        }
        replay_close_set(set + 1, marks[set + 1]);
    }

    for (int i = replay_chart.starts[set]; i < replay_chart.count; i++) {
        replay_item item = replay_chart.items[i];
        if (!replay.symbols[item.dot] && !item.origin && replay_left_of(item.rule) == metanotion)
            return true;
    }
    return false;
}
