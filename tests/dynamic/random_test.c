// Random definitions against the plain reading of 6.4: sets of strings, and their least fixed
// point. The model shares nothing with the machine.
#include "rig.h"

// ---- Strings and sets of them

// A string of up to LENGTH letters is a 1 and then a bit for each letter, so "ab" is 101 in binary.
// TOO_LONG stands for every longer one. A set has a bit for each string.
enum { LENGTH = 4, STRINGS = 2 << LENGTH, TOO_LONG = 0, EMPTY = 1, LETTER_A = 2 };
typedef uint32_t string_set;

static string_set only(unsigned string) {
    return (string_set)1 << string;
}

static bool has(string_set set, unsigned string) {
    return (set & only(string)) != 0;
}

static int length_of(unsigned string) {
    int length = 0;
    for (; string > EMPTY; string >>= 1) length++;
    return length;
}

static const char *spell(unsigned string) {
    static char text[LENGTH + 1];
    int length = length_of(string);
    for (int i = 0; i < length; i++) text[i] = string >> (length - 1 - i) & 1 ? 'b' : 'a';
    text[length] = '\0';
    return text;
}

static unsigned string_for(const char *text, size_t length) {
    if (length > LENGTH) return TOO_LONG;
    unsigned string = EMPTY;
    for (size_t i = 0; i < length; i++) string = string << 1 | (text[i] == 'b' ? 1u : 0u);
    return string;
}

static unsigned join(unsigned x, unsigned y) {
    if (x == TOO_LONG || y == TOO_LONG || length_of(x) + length_of(y) > LENGTH) return TOO_LONG;
    unsigned letters_of_y = y - (1u << length_of(y));
    return x << length_of(y) | letters_of_y;
}

// ---- Random definitions. They define f0 and f1, and f2 and f3 with a parameter.

enum { NAMES = 4, NAMES_WITHOUT_PARAMETER = 2, DEPTH = 3, LITERALS = 5, MOST_TERMS = 400 };

// clang-format off
typedef enum {
    //             written as                    number
    LITERAL,    // 'ab'                          the string
    VARIABLE,   // x0                            which variable
    CALL,       // f0, or f2 a                   which name
    NULLSTRING, // nullstring                    -
    JOIN,       // a ^ b                         -
    CHOICE,     // a | b                         -
    WHERE,      // a where x1 = b                which variable
    GUARD       // if x0 = 'a' then a else b     which variable
} form;
// clang-format on

typedef struct term {
    form form;
    unsigned number;
    const struct term *a, *b;
} term;

static uint64_t seed = 1;
static term terms[MOST_TERMS];
static size_t term_count;
static const term *bodies[NAMES];
static check_buffer source;

static bool has_parameter(unsigned name) {
    return name >= NAMES_WITHOUT_PARAMETER;
}

static void say(const char *text) {
    REQUIRE(check_capture(&source, text, strlen(text)));
}

static void say_name(const char *letter, unsigned number) {
    char digit[] = {(char)('0' + number), '\0'};
    say(letter);
    say(digit);
}

// Each body is a choice, and at the bottom only the first LEAVES forms are drawn.
static form draw_form(int depth, unsigned variables) {
    static const form forms[] = {LITERAL, LITERAL, VARIABLE, VARIABLE,  CALL,   CALL,
                                 CALL,    JOIN,    JOIN,     JOIN,      CHOICE, CHOICE,
                                 CHOICE,  WHERE,   GUARD,    NULLSTRING};
    enum { LEAVES = 5, ALL = sizeof forms / sizeof *forms };
    if (depth == DEPTH) return CHOICE;
    form drawn = forms[check_random(&seed, depth > 0 ? ALL : LEAVES)];
    bool needs_variable = drawn == VARIABLE || drawn == GUARD;
    return needs_variable && variables == 0 ? LITERAL : drawn;
}

// Makes a term, and adds its text to the source.
static const term *make_term(int depth, unsigned variables) {
    REQUIRE(term_count < MOST_TERMS);
    term *it = &terms[term_count++];
    it->form = draw_form(depth, variables);
    say("(");
    switch (it->form) {
    case LITERAL:
        it->number = EMPTY + check_random(&seed, LITERALS);
        say("'");
        say(spell(it->number));
        say("'");
        break;
    case VARIABLE:
        it->number = check_random(&seed, variables);
        say_name("x", it->number);
        break;
    case CALL:
        it->number = check_random(&seed, depth > 0 ? NAMES : NAMES_WITHOUT_PARAMETER);
        say_name("f", it->number);
        if (has_parameter(it->number)) it->a = make_term(depth - 1, variables);
        break;
    case NULLSTRING: say("nullstring"); break;
    case JOIN:
    case CHOICE:
        it->a = make_term(depth - 1, variables);
        say(it->form == JOIN ? " ^ " : " | ");
        it->b = make_term(depth - 1, variables);
        break;
    case WHERE:
        it->number = variables;
        it->a = make_term(depth - 1, variables + 1);
        say_name(" where x", it->number);
        say(" = ");
        it->b = make_term(depth - 1, variables);
        break;
    case GUARD:
        it->number = check_random(&seed, variables);
        say_name("if x", it->number);
        say(" = 'a' then ");
        it->a = make_term(depth - 1, variables);
        say(" else ");
        it->b = make_term(depth - 1, variables);
        break;
    }
    say(")");
    return it;
}

static void make_definition(void) {
    check_clear(&source);
    term_count = 0;
    for (unsigned name = 0; name < NAMES; name++) {
        say_name("\nf", name);
        say(has_parameter(name) ? " x0 -> " : " -> ");
        bodies[name] = make_term(DEPTH, has_parameter(name) ? 1 : 0);
    }
}

// ---- The model

// For each name, and each string as its argument. One without a parameter has only the first.
static string_set meanings[NAMES][STRINGS];

static string_set cross_product(string_set a, string_set b) {
    string_set set = 0;
    for (unsigned x = 0; x < STRINGS; x++) {
        for (unsigned y = 0; y < STRINGS && has(a, x); y++) {
            if (has(b, y)) set |= only(join(x, y));
        }
    }
    return set;
}

static string_set meaning(const term *it, unsigned *values) {
    string_set set = 0, arguments = 0;
    switch (it->form) {
    case LITERAL: return only(it->number);
    case VARIABLE: return only(values[it->number]);
    case NULLSTRING: return 0;
    case JOIN: return cross_product(meaning(it->a, values), meaning(it->b, values));
    case CHOICE: return meaning(it->a, values) | meaning(it->b, values);
    case GUARD: return meaning(values[it->number] == LETTER_A ? it->a : it->b, values);
    case CALL:
        if (!has_parameter(it->number)) return meanings[it->number][0];
        arguments = meaning(it->a, values);
        for (unsigned x = 0; x < STRINGS; x++) {
            if (has(arguments, x)) set |= meanings[it->number][x];
        }
        break;
    case WHERE:
        arguments = meaning(it->b, values);
        for (unsigned x = 0; x < STRINGS; x++) {
            values[it->number] = x;
            if (has(arguments, x)) set |= meaning(it->a, values);
        }
        break;
    }
    return set;
}

// The set of f0.
static string_set least_fixed_point(void) {
    memset(meanings, 0, sizeof meanings);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (unsigned name = 0; name < NAMES; name++) {
            unsigned arguments = has_parameter(name) ? STRINGS : 1;
            for (unsigned x = 0; x < arguments; x++) {
                unsigned values[DEPTH + 1] = {x};
                string_set set = meaning(bodies[name], values);
                has_grown |= set != meanings[name][x];
                meanings[name][x] = set;
            }
        }
    }
    return meanings[0][0];
}

// ---- The comparison. Each of these returns whether its checks held.

static struct {
    int not_listed, not_generated; // within the budgets
    int found, refused;            // by sxm_contains
} counts;

// Fails unless the texts come in order: the shorter first, and then by their letters.
static bool add_in_order(void *context, const char *text, size_t length) {
    string_set *set = (string_set *)context, added = only(string_for(text, length));
    bool is_in_order = *set < added;
    *set |= added;
    return is_in_order;
}

static bool is_listed(string_set language) {
    string_set listed = 0, short_ones = language & ~only(TOO_LONG);
    sxm_status status = sxm_enumerate(generator, LENGTH, 100000, add_in_order, &listed, &error);
    if (status == SXM_OK) return CHECK_EQUAL(listed, short_ones);
    counts.not_listed++;
    return CHECK_EQUAL(status, SXM_OUT_OF_STEPS) && CHECK_EQUAL(listed & ~short_ones, 0);
}

static bool is_searched(string_set language) {
    unsigned string = EMPTY + check_random(&seed, STRINGS - EMPTY);
    sxm_status status =
        sxm_contains(generator, spell(string), (size_t)length_of(string), 20000, &error);
    if (status == SXM_OUT_OF_STEPS) return true;
    if (status == SXM_OK) counts.found++;
    if (status == SXM_REJECTED) counts.refused++;
    return CHECK_EQUAL(status, has(language, string) ? SXM_OK : SXM_REJECTED);
}

static bool is_generated(string_set language, int number) {
    sxm_request request = {(uint64_t)number, 400000, number % 2 ? 3 : 0, false, false, NULL, 0};
    const sxm_text *text = sxm_generate(generator, &request, &error);
    if (text) return CHECK(has(language, string_for(text->text, text->length)));
    if (language) counts.not_generated++;
    return CHECK(error.status == SXM_OUT_OF_STEPS || (error.status == SXM_REJECTED && !language));
}

static void both_viewpoints_agree_with_the_fixed_point(void) {
    const char *wanted = getenv("DYN_DEFINITIONS");
    int count = wanted ? atoi(wanted) : check_cases(1000);
    for (int i = 0; i < count; i++) {
        make_definition();
        REQUIRE(define(source.text));
        string_set language = least_fixed_point();
        if (!is_listed(language) || !is_searched(language) || !is_generated(language, i)) {
            printf("%s\n%s\n", source.text, error.message);
            return;
        }
    }
    printf("  %d definitions: %d not listed to the end and %d not generated, within the budgets; "
           "%d texts found and %d refused\n",
           count, counts.not_listed, counts.not_generated, counts.found, counts.refused);
    CHECK(counts.not_listed < count / 4 && counts.not_generated < count / 50);
    CHECK(counts.found > count / 20 && counts.refused > count / 4);
}

int main(void) {
    RUN(both_viewpoints_agree_with_the_fixed_point);
    return check_status();
}
