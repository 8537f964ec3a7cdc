// Seeded random grammars against naive readings of the definitions. Nonterminals are capitals.
#include "../../wweuler.h"
#include "../check.h"

enum { LONGEST = 6, MOST_RULES = 8 };
static const char symbols[] = "ABCabc";

static struct { char left, right[5]; } rules[MOST_RULES];
static int rule_count;
static unsigned char grammar_memory[1 << 20], memory[1 << 22];
static check_buffer text;
static wwe_error error;

static const wwe_grammar *random_grammar(uint64_t *seed) {
    check_clear(&text);
    rule_count = 3 + (int)check_random(seed, 4);
    for (int i = 0; i < rule_count; i++) {
        rules[i].left = symbols[i < 3 ? (uint32_t)i : check_random(seed, 3)];
        text.length += (size_t)sprintf(text.text + text.length, "\n%c ->", rules[i].left);
        uint32_t length = 1 + check_random(seed, 3);
        for (uint32_t at = 0; at < length; at++) {
            rules[i].right[at] = "ABCabcabc"[check_random(seed, 9)];
            text.length += (size_t)sprintf(text.text + text.length, " %c", rules[i].right[at]);
        }
        rules[i].right[length] = '\0';
    }
    const wwe_grammar *grammar =
        wwe_read_grammar(grammar_memory, sizeof grammar_memory, text.text, text.length, &error);
    REQUIRE(grammar);
    return grammar;
}

// III.B.2: is `member` in L(symbol), or in R(symbol)?
static bool is_outermost(char symbol, char member, bool right, int depth) {
    for (int i = 0; i < rule_count && depth < 3; i++) {
        char outer = rules[i].right[right ? strlen(rules[i].right) - 1 : 0];
        if (rules[i].left == symbol &&
            (outer == member || is_outermost(outer, member, right, depth + 1)))
            return true;
    }
    return false;
}

static unsigned naive_relations(char before, char after) {
    unsigned relations = 0;
    for (int i = 0; i < rule_count; i++) {
        for (const char *pair = rules[i].right; pair[1]; pair++) {
            bool opens = is_outermost(pair[1], after, false, 0);
            if (pair[0] == before && pair[1] == after) relations |= WWE_EQUAL;
            if (pair[0] == before && opens) relations |= WWE_LESS;
            if (is_outermost(pair[0], before, true, 0) && (pair[1] == after || opens))
                relations |= WWE_GREATER;
        }
    }
    return relations;
}

static unsigned relation_of_numbers(unsigned f, unsigned g) {
    if (f == g) return WWE_EQUAL;
    return f < g ? WWE_LESS : WWE_GREATER;
}

static void check_relations_and_functions(const wwe_grammar *grammar) {
    for (int i = 0; i < 36; i++) {
        char before[2] = {symbols[i / 6], 0}, after[2] = {symbols[i % 6], 0};
        unsigned relations = naive_relations(*before, *after), f = 0, g = 0, other = 0;
        CHECK_EQUAL(wwe_relations(grammar, before, after), relations);
        if (relations && wwe_functions(grammar, before, &f, &other) &&
            wwe_functions(grammar, after, &other, &g))
            CHECK_EQUAL(relation_of_numbers(f, g), relations);
    }
}

// The short strings, as numbers in base 4 with no digit 0.
static bool derives[3][1 << 2 * LONGEST];
static int derived[3][1 << 2 * LONGEST], derived_count[3];

static bool add_strings(int left, const char *right, int prefix) {
    if (prefix >> 2 * LONGEST) return false;
    if (!*right) {
        if (derives[left][prefix]) return false;
        derived[left][derived_count[left]++] = prefix;
        return derives[left][prefix] = true;
    }
    if (*right >= 'a') return add_strings(left, right + 1, prefix * 4 + *right - 'a' + 1);
    bool grew = false;
    for (int i = 0; i < derived_count[*right - 'A']; i++) {
        int part = derived[*right - 'A'][i], shifted = prefix;
        for (int rest = part; rest; rest /= 4) shifted *= 4;
        grew |= add_strings(left, right + 1, shifted + part);
    }
    return grew;
}

static void check_language(const wwe_tables *tables) {
    memset(derives, 0, sizeof derives);
    memset(derived_count, 0, sizeof derived_count);
    for (bool grew = true; grew;) {
        grew = false;
        for (int i = 0; i < rule_count; i++)
            grew |= add_strings(rules[i].left - 'A', rules[i].right, 0);
    }
    wwe_parser *parser = wwe_open_parser(memory, 10000, tables, NULL, NULL, &error);
    for (int number = 0; number < 1 << 2 * LONGEST; number++) {
        char input[LONGEST + 1] = "", *start = input + LONGEST;
        int rest = number;
        for (; rest % 4; rest /= 4) *--start = (char)('a' + rest % 4 - 1);
        if (rest) continue;
        wwe_status status = wwe_parse(parser, start, strlen(start), NULL, NULL, NULL);
        if (!CHECK_EQUAL(status, derives[0][number] ? WWE_OK : WWE_REJECTED))
            printf("%s\n%s\n", text.text, start);
    }
}

// III.B.6 by simulation: the decisions of the canonical parse, over many random sentences.
typedef struct {
    char before[4]; // the top of the stack, from the top down
    char next;      // the symbol after the gap, or 0 for a terminal of the input
    int position;
    unsigned relation;
} decision;
static decision decisions[400];
static char stack[64], sentence[64];
static int decision_count, stack_depth, sentence_length;

static void decide(char next, unsigned relation) {
    decision *made = &decisions[decision_count++];
    for (int i = 0; i < 4; i++)
        made->before[i] = (char)(i < stack_depth ? stack[stack_depth - 1 - i] : '$');
    made->next = next;
    made->position = sentence_length;
    made->relation = relation;
}

static bool derive(uint64_t *seed, char symbol, int depth) {
    if (depth > 12 || sentence_length > 30 || stack_depth > 40 || decision_count > 300)
        return false;
    if (symbol >= 'a') {
        sentence[sentence_length++] = symbol;
        return true;
    }
    uint32_t rule = 0;
    do rule = check_random(seed, (uint32_t)rule_count);
    while (rules[rule].left != symbol);
    int base = stack_depth;
    for (const char *part = rules[rule].right; *part; part++) {
        if (!derive(seed, *part, depth + 1)) return false;
        decide(*part, part == rules[rule].right ? WWE_LESS : WWE_EQUAL);
        stack[stack_depth++] = *part;
    }
    decide(0, WWE_GREATER);
    stack_depth = base;
    return true;
}

// A digit in base 8.
static uint32_t digit_for(char symbol) {
    if (symbol == '$') return 7;
    return (uint32_t)(symbol >= 'a' ? symbol - 'a' + 3 : symbol - 'A');
}

// The m symbols before the decision's gap and the n after it, as one number.
static uint32_t context_key(const decision *made, unsigned m, unsigned n) {
    uint32_t key = 0;
    for (unsigned i = 0; i < m; i++) key = key * 8 + digit_for(made->before[i]);
    if (made->next) {
        key = key * 8 + digit_for(made->next);
        n--;
    }
    for (unsigned i = 0; i < n; i++) key = key * 8 + digit_for(sentence[made->position + (int)i]);
    return key;
}

static bool sentences_show_a_conflict(unsigned m, unsigned n) {
    static unsigned char seen[1 << 24];
    static uint32_t touched[1 << 20];
    uint64_t seed = 1;
    size_t count = 0;
    bool conflict = false;
    for (int i = 0; i < 3000 && !conflict; i++) {
        decision_count = stack_depth = sentence_length = 0;
        if (!derive(&seed, 'A', 0)) continue;
        memcpy(sentence + sentence_length, "$$$$", 5);
        for (const decision *made = decisions; made < decisions + decision_count; made++) {
            uint32_t key = context_key(made, m, n);
            if (!seen[key]) touched[count++] = key;
            conflict |= seen[key] && seen[key] != made->relation;
            seen[key] = (unsigned char)made->relation;
        }
    }
    while (count) seen[touched[--count]] = 0;
    return conflict;
}

static void check_order_is_least(unsigned m, unsigned n) {
    for (unsigned i = 1; i <= 4; i++) {
        for (unsigned j = 1; j <= 4; j++) {
            if (i + j == 2 || i + j > m + n || (i + j == m + n && j > n)) continue;
            if (!CHECK_EQUAL(sentences_show_a_conflict(i, j), i != m || j != n))
                printf("%s\n(%u,%u)\n", text.text, i, j);
        }
    }
}

static void random_grammars_agree_with_the_definitions(void) {
    static check_buffer repaired;
    uint64_t seed = 1966;
    int simple = 0, higher = 0, mended = 0;
    for (int i = 0; i < check_cases(2500); i++) {
        const wwe_grammar *grammar = random_grammar(&seed);
        const wwe_tables *tables = wwe_tables_of(grammar, &error);
        unsigned m = 0, n = 0;
        check_relations_and_functions(grammar);
        bool is_simple = wwe_order(grammar, &m, &n) && m + n == 2;
        if (tables) check_language(tables);
        if (tables && !is_simple && higher < check_cases(150)) check_order_is_least(m, n);
        simple += tables && is_simple;
        higher += tables && !is_simple;
        if (is_simple || i > check_cases(1000) ||
            wwe_repair(grammar, memory, sizeof memory, check_capture, check_clear(&repaired),
                       &error))
            continue;
        grammar = wwe_read_grammar(grammar_memory, sizeof grammar_memory, repaired.text,
                                   repaired.length, &error);
        REQUIRE(grammar && wwe_order(grammar, &m, &n) && m + n == 2 &&
                wwe_tables_of(grammar, &error));
        check_language(wwe_tables_of(grammar, &error));
        mended++;
    }
    printf("  %d simple, %d of higher order, %d repaired\n", simple, higher, mended);
    CHECK(simple > check_cases(300) && higher > check_cases(300) && mended > check_cases(100));
}

// Symbols are made of pieces that look like the words which C names have for signs.
static void random_right_side(uint64_t *seed, char *right) {
    static const char *const pieces[] = {
        "a", "A",    "_",           "+",    "PLUS", "PLU",    "*",        "S",
        "(", "LEFT", "PARENTHESIS", "SEMI", ":",    ";",      "COLON",    "VERBATIM",
        "U", "0",    "$",           "MARK", "-",    "0000E9", "\xC3\xA9", "LITERAL"};
    for (uint32_t symbols_left = 1 + check_random(seed, 2); symbols_left > 0; symbols_left--) {
        right += sprintf(right, " '");
        for (uint32_t count = 1 + check_random(seed, 2); count > 0; count--)
            right +=
                sprintf(right, "%s", pieces[check_random(seed, sizeof pieces / sizeof *pieces)]);
        right += sprintf(right, "'");
    }
}

enum { NAMED_RULES = 400 };

// A grammar without equal right sides, and with no conflict since S is in none of them.
static const wwe_tables *random_flat_grammar(uint64_t *seed) {
    static char rights[NAMED_RULES][80];
    check_clear(&text);
    for (int count = 0; count < NAMED_RULES;) {
        random_right_side(seed, rights[count]);
        int twin = 0;
        while (strcmp(rights[twin], rights[count]) != 0) twin++;
        if (twin < count) continue;
        text.length += (size_t)sprintf(text.text + text.length, "S ->%s\n", rights[count++]);
    }
    return wwe_tables_of(wwe_read_grammar(memory, sizeof memory, text.text, text.length, &error),
                         &error);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void rules_get_different_names(void) {
    static char *names[3 * NAMED_RULES];
    static check_buffer written;
    uint64_t seed = 1965;
    for (int round = 0; round < check_cases(30); round++) {
        const wwe_tables *tables = random_flat_grammar(&seed);
        REQUIRE(tables);
        REQUIRE(!wwe_write_tables(tables, "t", check_capture, check_clear(&written), &error));

        size_t count = 0;
        for (char *word = strtok(written.text, " \n"); word; word = strtok(NULL, " \n")) {
            if (!strncmp(word, "t_Rule_", 7) || !strncmp(word, "t_Terminal_", 11))
                names[count++] = word;
        }
        CHECK_EQUAL(count, NAMED_RULES + tables->symbol_count - 2); // but for S and the mark
        qsort(names, count, sizeof *names, compare_names);
        for (size_t i = 1; i < count; i++) {
            if (!CHECK(strcmp(names[i - 1], names[i]) != 0)) printf("%s\n", names[i]);
        }
    }
}

int main(void) {
    RUN(random_grammars_agree_with_the_definitions);
    RUN(rules_get_different_names);
    return check_status();
}
