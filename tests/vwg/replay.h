// Replays a forest against the text of its grammar, by substitution on plain strings of marks.
// It shares no code with the solver, and sees the forest only through the public functions.
//
//     replay_load(grammar_text);
//     replay_split(input);
//     const char *fault = replay_forest(parser, vwg_forest(parser, &parses, NULL), "program");
//
// A value that contains itself is no string, so a forest with one is refused.
#pragma once
#include "../../vwg.h"
#include "replay_rules.h"

enum { REPLAY_TOKENS = 2048, REPLAY_NODES = 1 << 15, REPLAY_STORE = 1 << 22 };

typedef struct replay_token {
    uint32_t start;
    char readings[256]; // its terminals and protonotions, without blanks, each between line ends
} replay_token;

// A string of marks. Equal ones are stored once, so they compare by address.
typedef struct replay_string {
    struct replay_string *next;
    const char *marks;
    unsigned char produced_by[REPLAY_METANOTIONS / 8];
} replay_string;

typedef struct replay_node {
    const vwg_node *node;
    const replay_string *notion;
    bool has_tree; // a finite one
} replay_node;

static struct {
    const vwg_parser *parser;
    replay_token tokens[REPLAY_TOKENS];
    replay_node nodes[REPLAY_NODES];
    replay_string strings[REPLAY_NODES], *chains[1024];
    const replay_string *values[REPLAY_METANOTIONS]; // in the derivation at hand
    char store[REPLAY_STORE], marks[REPLAY_LONGEST + 1], fault[400];
    size_t token_count, node_count, string_count, stored, length;
    unsigned long derivation_count; // of all the forests so far
} replayed;

static inline void replay_load(const char *text) {
    replay_read_grammar(text);
    replayed.string_count = replayed.stored = 0;
    memset(replayed.chains, 0, sizeof replayed.chains);
}

// ---- Strings. One at a time is put together in `replayed.marks`.

static inline bool replay_append(void *unused, const char *text, size_t length) {
    (void)unused;
    for (size_t i = 0; i < length; i++) {
        REQUIRE(replayed.length < REPLAY_LONGEST);
        if (text[i] != ' ') replayed.marks[replayed.length++] = text[i];
    }
    return true;
}

static inline const char *replay_take_marks(void) {
    replayed.marks[replayed.length] = '\0';
    replayed.length = 0;
    return replayed.marks;
}

static inline replay_string *replay_take_string(void) {
    size_t size = replayed.length + 1;
    const char *marks = replay_take_marks();
    uint32_t hash = 0;
    for (const char *at = marks; *at; at++) hash = hash * 31 + (unsigned char)*at;
    replay_string **chain = &replayed.chains[hash % 1024];
    for (replay_string *old = *chain; old; old = old->next) {
        if (!strcmp(old->marks, marks)) return old;
    }

    REQUIRE(replayed.string_count < REPLAY_NODES && replayed.stored + size <= REPLAY_STORE);
    replay_string added = {*chain, memcpy(replayed.store + replayed.stored, marks, size), {0}};
    replayed.stored += size;
    replayed.strings[replayed.string_count] = added;
    return *chain = &replayed.strings[replayed.string_count++];
}

static inline bool replay_produces(int symbol, replay_string *value) {
    const replay_metanotion *metanotion = replay_base_of(symbol);
    unsigned char *known = &value->produced_by[metanotion->base / 8];
    unsigned char bit = (unsigned char)(1 << metanotion->base % 8);
    if (!(*known & bit) && replay_recognise(metanotion, value->marks)) *known |= bit;
    return *known & bit;
}

// ---- Tokens

static inline void replay_add_token(size_t start) {
    REQUIRE(replayed.token_count < REPLAY_TOKENS);
    replay_token token = {(uint32_t)start, "\n"};
    replayed.tokens[replayed.token_count++] = token;
}

// Lets the newest token stand for a terminal or a protonotion.
static inline void replay_add_reading(const char *text, size_t length) {
    char *readings = replayed.tokens[replayed.token_count - 1].readings;
    size_t used = strlen(readings), room = sizeof replayed.tokens->readings - used;
    replay_append(NULL, text, length);
    REQUIRE((size_t)snprintf(readings + used, room, "%s\n", replay_take_marks()) < room);
}

static inline void replay_add_name(const char *name, size_t length) {
    static const char *const digits[] = {"zero", "one", "two",   "three", "four",
                                         "five", "six", "seven", "eight", "nine"};
    for (size_t i = 0; i < length; i++) {
        bool is_digit = isdigit((unsigned char)name[i]);
        const char *own = is_digit ? digits[name[i] - '0'] : name + i;
        replay_append(NULL, is_digit ? "digit " : "letter", 6);
        replay_append(NULL, own, is_digit ? strlen(own) : 1);
    }
    replay_add_reading("", 0);
}

static inline size_t replay_longest_terminal(const char *text) {
    size_t longest = 0;
    for (const int *at = replay.symbols; at < replay.symbols + replay.symbol_count; at++) {
        if (*at != REPLAY_QUOTE) continue;
        size_t same = 0;
        while (at[1 + same] == (unsigned char)text[same]) same++;
        if (at[1 + same] == REPLAY_QUOTE && same > longest) longest = same;
        while (*++at != REPLAY_QUOTE) continue;
    }
    return longest;
}

// Makes the tokens of a text. A name is spelled as `letter a digit one`.
static inline void replay_split(const char *text) {
    replayed.token_count = 0;
    for (const char *at = text; *(at += strspn(at, " \n"));) {
        size_t length = replay_longest_terminal(at);
        size_t name = strspn(at, "abcdefghijklmnopqrstuvwxyz0123456789");
        replay_add_token((size_t)(at - text));
        if (replay.lexical >= 0 && islower((unsigned char)*at) && name > length) {
            replay_add_name(at, length = name);
        } else {
            replay_add_reading(at, length);
        }
        at += length ? length : 1;
    }
}

// The number of tokens that start before an offset.
static inline size_t replay_place_of(uint32_t offset) {
    size_t place = 0;
    while (place < replayed.token_count && replayed.tokens[place].start < offset) place++;
    return place;
}

static inline bool replay_is_token(const vwg_node *node) {
    size_t place = replay_place_of(node->start);
    if (replay_place_of(node->end) != place + 1) return false;
    replay_append(NULL, "\n", 1);
    replay_append(NULL, node->terminal, strlen(node->terminal));
    replay_append(NULL, "\n", 1);
    return strstr(replayed.tokens[place].readings, replay_take_marks()) != NULL;
}

// ---- Nodes

// NULL if the derivation's rule has no such metanotion.
static inline replay_string *replay_ask(const vwg_derivation *derivation, const char *metanotion) {
    if (vwg_write_notion(replayed.parser, derivation, metanotion, replay_append, NULL, NULL))
        return NULL;
    return replay_take_string();
}

// Finds a node, or adds it to those that are to be replayed.
static inline replay_node *replay_entry_for(const vwg_node *node) {
    for (size_t i = replayed.node_count; i-- > 0;) {
        if (replayed.nodes[i].node == node) return &replayed.nodes[i];
    }
    REQUIRE(replayed.node_count < REPLAY_NODES);
    replay_node added = {node, NULL, node->terminal != NULL};
    if (node->terminal) replay_append(NULL, node->terminal, strlen(node->terminal));
    added.notion = node->derivations ? replay_ask(node->derivations, NULL) : replay_take_string();
    replayed.nodes[replayed.node_count] = added;
    return &replayed.nodes[replayed.node_count++];
}

// ---- Members. A predicate may hold in several ways, so a `cursors` has bit n set if the members
// so far can have used up the first n children.

static inline uint64_t replay_pass_child(const vwg_derivation *derivation, uint64_t cursors,
                                         const char *marks, bool is_terminal) {
    uint64_t after = 0;
    for (size_t i = 0; i < derivation->child_count; i++) {
        const vwg_node *child = derivation->children[i];
        if (cursors >> i & 1 && !child->terminal != is_terminal &&
            !strcmp(replay_entry_for(child)->notion->marks, marks))
            after |= (uint64_t)2 << i;
    }
    return after;
}

typedef enum replay_truth { REPLAY_FALSE, REPLAY_TRUE, REPLAY_NO_COMPARISON } replay_truth;

// Decides  (A) is (B),  (A) begins with (B)  or  (A) contains (B).
static inline replay_truth replay_compare(const char *thing) {
    static char copy[REPLAY_LONGEST + 1];
    char *parts[3], *at = memcpy(copy, thing, strlen(thing) + 1);
    if (*at != '(') return REPLAY_NO_COMPARISON;
    for (int i = 0; i < 3; i++) {
        parts[i] = ++at;
        at += strcspn(at, "()");
        if (*at != ")()"[i]) return REPLAY_NO_COMPARISON;
        *at = '\0';
    }
    if (at[1]) return REPLAY_NO_COMPARISON;

    const char *found = strstr(parts[0], parts[2]);
    if (!strcmp(parts[1], "is")) return (replay_truth)!strcmp(parts[0], parts[2]);
    if (!strcmp(parts[1], "beginswith")) return (replay_truth)(found == parts[0]);
    return strcmp(parts[1], "contains") ? REPLAY_NO_COMPARISON : (replay_truth)(found != NULL);
}

// A predicate with no connective is a comparison, or else a child.
static inline uint64_t replay_pass_leaf(const vwg_derivation *derivation, uint64_t cursors,
                                        const char *whether, const char *thing, size_t length) {
    replay_append(NULL, whether, strlen(whether));
    replay_append(NULL, thing, length);
    const char *leaf = replay_take_marks();
    replay_truth truth = replay_compare(leaf + strlen(whether));
    if (truth == REPLAY_NO_COMPARISON) return replay_pass_child(derivation, cursors, leaf, false);
    return (truth == REPLAY_TRUE) == (*whether == 'w') ? cursors : 0;
}

// As in the Report, any `and` or `or` outside brackets may be a connective.
static inline uint64_t replay_pass_predicate(const vwg_derivation *derivation, uint64_t cursors,
                                             const char *whether, const char *thing) {
    static uint64_t before[REPLAY_LONGEST + 1]; // the cursors for the rest from each mark on
    size_t length = strlen(thing);
    uint64_t after = 0;
    memset(before, 0, (length + 1) * sizeof *before);
    before[0] = cursors;
    for (size_t from = 0; from < length; from++) {
        if ((cursors = before[from]) == 0) continue;
        after |= replay_pass_leaf(derivation, cursors, whether, thing + from, length - from);
        for (size_t to = from, depth = 0; to < length; to++) {
            depth += thing[to] == '(';
            depth -= thing[to] == ')';
            bool is_and = !strncmp(thing + to, "and", 3);
            if (depth || to == from || (!is_and && strncmp(thing + to, "or", 2) != 0)) continue;
            uint64_t left = replay_pass_leaf(derivation, cursors, whether, thing + from, to - from);
            bool needs_both = is_and == (*whether == 'w');
            before[to + (is_and ? 3 : 2)] |= needs_both ? left : cursors;
            if (!needs_both) after |= left;
        }
    }
    return after;
}

// Substitutes the values in the symbols up to a comma or the end, and leaves `*at` there.
static inline const replay_string *replay_substitute(const int **at) {
    for (bool is_quoted = false; **at && (is_quoted || **at != ','); ++*at) {
        char mark = (char)**at;
        is_quoted ^= **at == REPLAY_QUOTE;
        if (**at < REPLAY_QUOTE) replay_append(NULL, &mark, 1);
        if (**at < REPLAY_META) continue;
        const char *value = replayed.values[**at - REPLAY_META]->marks;
        replay_append(NULL, value, strlen(value));
    }
    return replay_take_string();
}

static inline bool replay_members(const vwg_derivation *derivation, const int *at) {
    uint64_t cursors = 1;
    do {
        bool is_terminal = *at == REPLAY_QUOTE;
        const char *member = replay_substitute(&at)->marks;
        const char *whether = *member == 'w' ? "where" : "unless";
        if (replay.has_predicates && !is_terminal && !strncmp(member, whether, strlen(whether))) {
            cursors = replay_pass_predicate(derivation, cursors, whether, member + strlen(whether));
        } else if (*member) {
            cursors = replay_pass_child(derivation, cursors, member, is_terminal);
        }
    } while (*at++);
    return cursors >> derivation->child_count & 1;
}

// ---- Derivations

// A metanotion of which the forest says nothing, such as EMPTY, must be able to be empty.
static inline bool replay_take_values(const vwg_derivation *derivation, const int *at) {
    for (; *at; at++) {
        if (*at < REPLAY_META) continue;
        replay_string *value = replay_ask(derivation, replay.metanotions[*at - REPLAY_META].name);
        if (!value) value = replay_take_string();
        if (!replay_produces(*at, value)) return false;
        replayed.values[*at - REPLAY_META] = value;
    }
    return true;
}

// The step from  TAG symbol  to a token, for which the hint `lexical` stands.
static inline bool replay_is_lexical_step(const vwg_derivation *derivation, const char *notion) {
    if (replay.lexical < 0 || derivation->child_count != 1 || !derivation->children[0]->terminal)
        return false;
    const char *token = replay_entry_for(derivation->children[0])->notion->marks;
    size_t length = strlen(token);
    if (strncmp(notion, token, length) != 0 || strcmp(notion + length, "symbol") != 0) return false;
    replay_append(NULL, token, length);
    return replay_produces(REPLAY_META + replay.lexical, replay_take_string());
}

static inline bool replay_has_rule(const vwg_derivation *derivation, const replay_string *notion) {
    size_t length = 0;
    const char *label = vwg_label(replayed.parser, derivation, &length);
    for (const replay_rule *rule = replay.rules; rule < replay.rules + replay.rule_count; rule++) {
        const int *left = &replay.symbols[rule->left], *right = &replay.symbols[rule->right];
        if (rule->is_meta || rule->is_dropped || strlen(rule->label) != length ||
            (label && memcmp(rule->label, label, length) != 0))
            continue;
        if (replay_take_values(derivation, left) && replay_substitute(&left) == notion &&
            replay_take_values(derivation, right) && replay_members(derivation, right))
            return true;
    }
    return !label && replay_is_lexical_step(derivation, notion->marks);
}

static inline bool replay_spans_tile(const vwg_node *node, const vwg_derivation *derivation) {
    size_t place = replay_place_of(node->start);
    for (size_t i = 0; i < derivation->child_count; i++) {
        if (replay_place_of(derivation->children[i]->start) != place) return false;
        place = replay_place_of(derivation->children[i]->end);
    }
    return place == replay_place_of(node->end);
}

static inline const char *replay_fault_in(const replay_node *entry) {
    const vwg_node *node = entry->node;
    if (node->terminal) return replay_is_token(node) ? NULL : "a terminal is not its token";
    if (!*entry->notion->marks) return "a notion is empty";
    for (const vwg_derivation *each = node->derivations; each; each = each->next) {
        REQUIRE(each->child_count < 64);
        replayed.derivation_count++;
        for (size_t i = 0; i < each->child_count; i++) replay_entry_for(each->children[i]);
        if (replay_ask(each, NULL) != entry->notion) return "a node has two notions";
        if (!replay_spans_tile(node, each)) return "the spans do not tile";
        if (!replay_has_rule(each, entry->notion)) return "no rule gives this step";
    }
    return NULL;
}

// Each step of a cycle may be right, and yet there be no way out of it.
static inline bool replay_root_has_tree(void) {
    for (bool has_learnt = true; has_learnt && !replayed.nodes->has_tree;) {
        has_learnt = false;
        for (replay_node *entry = replayed.nodes + replayed.node_count; entry-- > replayed.nodes;) {
            for (const vwg_derivation *each = entry->node->derivations; each && !entry->has_tree;
                 each = each->next) {
                size_t sound = 0;
                while (sound < each->child_count &&
                       replay_entry_for(each->children[sound])->has_tree)
                    sound++;
                if (sound == each->child_count) has_learnt = entry->has_tree = true;
            }
        }
    }
    return replayed.nodes->has_tree;
}

// Returns "" if every derivation is right and the root derives all the tokens from `start`, and
// else what is wrong.
static inline const char *replay_forest(const vwg_parser *parser, const vwg_node *root,
                                        const char *start) {
    if (!root) return "there is no forest";
    replayed.parser = parser;
    replayed.node_count = 0;
    const replay_string *notion = replay_entry_for(root)->notion;
    replay_append(NULL, start, strlen(start));
    if (replay_take_string() != notion) return "the root is not the start";
    if (replay_place_of(root->start) || replay_place_of(root->end) != replayed.token_count)
        return "the root does not span the input";

    for (size_t i = 0; i < replayed.node_count; i++) {
        const replay_node *entry = &replayed.nodes[i];
        const char *fault = replay_fault_in(entry), *marks = entry->notion->marks;
        if (!fault) continue;
        size_t length = strlen(marks), shown = length < 200 ? length : 200;
        snprintf(replayed.fault, sizeof replayed.fault, "%s: %s, at %lu", fault,
                 marks + length - shown, (unsigned long)entry->node->start);
        return replayed.fault;
    }
    return replay_root_has_tree() ? "" : "no tree is finite";
}
