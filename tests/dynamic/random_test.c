// Random definitions against the plain reading of 6.4: sets of strings, and their least fixed
// point.
#include "rig.h"

// A string of up to LENGTH letters a and b is its bits after a 1. Every longer one is TOO_LONG.
enum { LENGTH = 4, STRINGS = 2 << LENGTH, TOO_LONG = 0, NAMES = 4, MOST_TERMS = 400 };
typedef enum { LITERAL, VARIABLE, CALL, NULLSTRING, JOIN, CHOICE, WHERE, GUARD } form;
typedef struct term {
    form form;
    unsigned number;
    const struct term *a, *b;
} term;

static uint64_t seed = 1;
static term terms[MOST_TERMS];
static size_t term_count;
static const term *bodies[NAMES];
static uint32_t meanings[NAMES][STRINGS]; // the names from 2 on have a parameter
static check_buffer source;

static int length_of(unsigned string) {
    int length = 0;
    while (string >>= 1) length++;
    return length;
}

static const char *spell(unsigned string) {
    static char text[LENGTH + 1];
    int length = length_of(string);
    for (int i = 0; i < length; i++) text[i] = (char)('a' + (string >> (length - 1 - i) & 1));
    text[length] = '\0';
    return text;
}

static void say(const char *format, unsigned number) {
    source.length += (size_t)snprintf(source.text + source.length, 50, format, number);
}

static const term *make_term(int depth, unsigned variables) {
    static const form forms[] = {LITERAL, LITERAL, VARIABLE, VARIABLE,  CALL,   CALL,
                                 CALL,    JOIN,    JOIN,     JOIN,      CHOICE, CHOICE,
                                 CHOICE,  WHERE,   GUARD,    NULLSTRING};
    term *it = &terms[term_count++];
    it->form = forms[depth == 3 ? 10 : check_random(&seed, depth > 0 ? 16 : 5)];
    if (!variables && (it->form == VARIABLE || it->form == GUARD)) it->form = LITERAL;
    it->number = check_random(&seed, it->form == LITERAL ? 5
                                     : it->form == CALL  ? (depth > 0 ? NAMES : 2)
                                                         : variables);
    say("(", 0);
    if (it->form == LITERAL)
        source.length +=
            (size_t)snprintf(source.text + source.length, 9, "'%s'", spell(++it->number));
    if (it->form == VARIABLE) say("x%u", it->number);
    if (it->form == NULLSTRING) say("nullstring", 0);
    if (it->form == CALL) say("f%u", it->number);
    if (it->form == GUARD) say("if x%u = 'a' then ", it->number);
    if (it->form >= JOIN || (it->form == CALL && it->number >= 2))
        it->a = make_term(depth - 1, variables + (it->form == WHERE));
    if (it->form >= JOIN) {
        say(it->form == JOIN     ? " ^ "
            : it->form == CHOICE ? " | "
            : it->form == WHERE  ? " where x%u = "
                                 : " else ",
            it->number = it->form == WHERE ? variables : it->number);
        it->b = make_term(depth - 1, variables);
    }
    say(")", 0);
    return it;
}

static uint32_t meaning(const term *it, unsigned *values) {
    if (it->form == LITERAL || it->form == VARIABLE)
        return 1u << (it->form == LITERAL ? it->number : values[it->number]);
    if (it->form == NULLSTRING) return 0;
    if (it->form == CALL && it->number < 2) return meanings[it->number][0];
    if (it->form == CHOICE) return meaning(it->a, values) | meaning(it->b, values);
    if (it->form == GUARD) return meaning(values[it->number] == 2 ? it->a : it->b, values);
    uint32_t set = 0, firsts = meaning(it->form == WHERE ? it->b : it->a, values),
             seconds = it->form == JOIN ? meaning(it->b, values) : 0;
    for (unsigned x = 0; x < STRINGS; x++) {
        if (!(firsts >> x & 1)) continue;
        if (it->form == CALL) set |= meanings[it->number][x];
        if (it->form == WHERE) values[it->number] = x, set |= meaning(it->a, values);
        for (unsigned y = 0; y < STRINGS; y++) {
            bool fits = x && y && length_of(x) + length_of(y) <= LENGTH;
            if (seconds >> y & 1) set |= 1u << (fits ? ((x - 1) << length_of(y)) + y : TOO_LONG);
        }
    }
    return set;
}

static uint32_t make_definition(void) {
    check_clear(&source);
    term_count = 0;
    for (unsigned name = 0; name < NAMES; name++) {
        say(name < 2 ? "\nf%u -> " : "\nf%u x0 -> ", name);
        bodies[name] = make_term(3, name >= 2);
    }
    memset(meanings, 0, sizeof meanings);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (unsigned name = 0; name < NAMES; name++) {
            for (unsigned x = 0; x < (name < 2 ? 1 : STRINGS); x++) {
                unsigned values[8] = {x};
                uint32_t set = meaning(bodies[name], values);
                has_grown |= set != meanings[name][x];
                meanings[name][x] = set;
            }
        }
    }
    return meanings[0][0];
}

static bool add_to_set(void *set, const char *text, size_t length) {
    unsigned string = 1;
    for (size_t i = 0; i < length && length <= LENGTH; i++) string = 2 * string + (text[i] == 'b');
    uint32_t bit = 1u << (length <= LENGTH ? string : TOO_LONG);
    bool is_in_order = *(uint32_t *)set < bit;
    *(uint32_t *)set |= bit;
    return is_in_order;
}

static void both_views_agree_with_the_fixed_point(void) {
    const char *wanted = getenv("DYN_DEFINITIONS");
    int count = wanted ? atoi(wanted) : 1000, unfinished = 0, not_generated = 0;
    for (int i = 0; i < count; i++) {
        uint32_t language = make_definition(), listed = 0, generated = 0;
        REQUIRE(define(source.text));
        sxm_status status = sxm_enumerate(generator, LENGTH, 100000, add_to_set, &listed, &error);
        bool holds =
            status ? CHECK_EQUAL(status, SXM_OUT_OF_STEPS) && CHECK_EQUAL(listed & ~language, 0)
                   : CHECK_EQUAL(listed, language & ~1u);
        unfinished += status != SXM_OK;
        unsigned string = 1 + check_random(&seed, STRINGS - 1);
        status = sxm_contains(generator, spell(string), (size_t)length_of(string), 20000, &error);
        holds &= status == SXM_OUT_OF_STEPS ||
                 CHECK_EQUAL(status, language >> string & 1 ? SXM_OK : SXM_REJECTED);
        sxm_request request = {(uint64_t)i, 400000, i % 2 ? 3 : 0, false, false, NULL, 0};
        const sxm_text *text = sxm_generate(generator, &request, &error);
        if (text) add_to_set(&generated, text->text, text->length);
        holds &= CHECK(text ? generated & language
                            : error.status == SXM_OUT_OF_STEPS ||
                                  (error.status == SXM_REJECTED && !language));
        not_generated += !text && language;
        if (!holds) {
            printf("%s\n%s\n", source.text, error.message);
            return;
        }
    }
    printf("  %d definitions: %d not listed to the end, and %d not generated, within the budgets\n",
           count, unfinished, not_generated);
    CHECK(unfinished < count / 4 && not_generated < count / 50);
}

int main(void) {
    RUN(both_views_agree_with_the_fixed_point);
    return check_status();
}
