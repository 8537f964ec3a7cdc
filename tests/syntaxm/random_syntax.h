// Random syntax programs, run in three ways: by the automaton, by the plain machine, and by a naive
// recursive reading of Part 1. It looks inside the machine only to count what the cases reach.
#pragma once
#define SXM_AUTOMATON_FROM 1 // so that short texts take the fast path too
#undef SXM_IMPLEMENTED       // .ci/lint sets it to leave out the implementation, which we look into
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "../check.h"

// ---- Programs

typedef enum phrase_kind {
    CHAIN,
    COPY, // an underlined chain
    CLASS,
    EMPTY,
    FAIL,
    SET,
    TEST,
    NAMING,
    CALL,
    SEQUENCE,
    CHOICE,
    ITERATION
} phrase_kind;

typedef struct phrase {
    phrase_kind kind;
    int data; // which chain, class, mark, naming or rule
    const struct phrase *left, *right;
} phrase;

enum { RULES = 4, CHAINS = 5, DEEPEST = 4, LONGEST_TEXT = 12, TEXTS_PER_PROGRAM = 40 };

static const char *const chains[CHAINS] = {"a", "b", "c", "ab", "ba"};
static uint64_t seed = 1;
static phrase phrases[1000];
static int phrase_count;
static const phrase *rules[RULES];
static check_buffer syntax;

static int pick(int bound) {
    return (int)check_random(&seed, (uint32_t)bound);
}

static const phrase *make(phrase_kind kind, int data, const phrase *left, const phrase *right) {
    REQUIRE(phrase_count < (int)(sizeof phrases / sizeof *phrases));
    phrases[phrase_count] = (phrase){kind, data, left, right};
    return &phrases[phrase_count++];
}

static const phrase *invent_leaf(void) {
    static const phrase_kind kinds[] = {CHAIN, CHAIN, CLASS, COPY, COPY, COPY, EMPTY,
                                        FAIL,  SET,   TEST,  CALL, CALL, CALL};
    phrase_kind kind = kinds[pick(sizeof kinds / sizeof *kinds)];
    if (kind == CHAIN || kind == COPY) return make(kind, pick(CHAINS), NULL, NULL);
    return make(kind, pick(kind == CALL ? RULES : 2), NULL, NULL);
}

// <r> ( K(m) "(N:v:0)" | empty ), in which the output shows whether the call has set a mark.
static const phrase *show_mark(const phrase *call) {
    int mark = pick(2);
    const phrase *shown =
        make(SEQUENCE, 0, make(TEST, mark, NULL, NULL), make(NAMING, mark, NULL, NULL));
    return make(SEQUENCE, 0, call, make(CHOICE, 0, shown, make(EMPTY, 0, NULL, NULL)));
}

// <r> x | <r> y | <r>. The second call is remembered, and the third recalled.
static const phrase *scan_thrice(const phrase *x, const phrase *y) {
    const phrase *call = make(CALL, pick(RULES), NULL, NULL);
    const phrase *rest = make(CHOICE, 0, make(SEQUENCE, 0, call, y), show_mark(call));
    return make(CHOICE, 0, make(SEQUENCE, 0, call, x), rest);
}

static const phrase *invent(int depth) {
    if (depth == 0 || pick(5) == 0) return invent_leaf();
    int shape = pick(9);
    if (shape == 8) return show_mark(make(CALL, pick(RULES), NULL, NULL));
    const phrase *left = invent(depth - 1);
    if (shape == 0) return make(SEQUENCE, 0, left, make(NAMING, pick(2), NULL, NULL));
    const phrase *right = invent(depth - 1);
    if (shape == 1) return make(ITERATION, 0, make(SEQUENCE, 0, left, right), NULL);
    if (shape == 2) return scan_thrice(left, right);
    return make(shape <= 4 ? CHOICE : SEQUENCE, 0, left, right);
}

#define SAY(...) (syntax.length += (size_t)snprintf(syntax.text + syntax.length, 100, __VA_ARGS__))

static void say(const phrase *it) {
    switch (it->kind) {
    case CHAIN: SAY("'%s' ", chains[it->data]); break;
    case COPY: SAY("_'%s' ", chains[it->data]); break;
    case CLASS: SAY("[%sab] ", it->data ? "^" : ""); break;
    case EMPTY: SAY("empty "); break;
    case FAIL: SAY("fail "); break;
    case SET: SAY("M(m%d) ", it->data); break;
    case TEST: SAY("K(m%d) ", it->data); break;
    case NAMING: SAY("\"(N%d:v:0)\" ", it->data); break;
    case CALL: SAY("<r%d> ", it->data); break;
    case SEQUENCE:
    case CHOICE:
        SAY("( ");
        say(it->left);
        if (it->kind == CHOICE) SAY("| ");
        say(it->right);
        SAY(") ");
        break;
    case ITERATION:
        SAY("{ ");
        say(it->left);
        SAY("} ");
        break;
    }
}

static void invent_program(void) {
    phrase_count = 0;
    check_clear(&syntax);
    for (int i = 0; i < RULES; i++) {
        rules[i] = invent(1 + pick(DEEPEST));
        if (pick(2)) rules[i] = make(SEQUENCE, 0, rules[i], make(SET, pick(2), NULL, NULL));
        SAY("\n<r%d> ::= ", i);
        say(rules[i]);
    }
}

// ---- The naive reading

// `values` counts what this level has written; `given` are its marks for the caller.
typedef struct {
    const char *input;
    size_t written;
    int values, marks, given;
} state;

static char output[20000];
static long fuel; // a case that uses it up is left out

static void write_down(state *now, const char *text) {
    now->written +=
        (size_t)snprintf(output + now->written, 30, "%s%s", now->written ? ", " : "", text);
    now->values++;
    if (now->written > sizeof output - 100) fuel = 0;
}

static bool reads(const phrase *it, state *now);

static bool reads_chain(const phrase *it, state *now) {
    for (const char *at = chains[it->data]; *at; at++) {
        char letter[2] = {*at, '\0'};
        if (*now->input++ != *at) return false;
        if (it->kind == COPY) write_down(now, letter);
    }
    return true;
}

static bool reads_rule(const phrase *rule, state *now) {
    state inner = {now->input, now->written, 0, 0, 0};
    if (!reads(rule, &inner)) return false;
    now->input = inner.input;
    now->written = inner.written;
    now->values += inner.values;
    now->marks |= inner.given;
    return true;
}

static void write_naming(const phrase *it, state *now) {
    char text[30];
    snprintf(text, sizeof text, "(N%d:v:%d)", it->data, now->values);
    now->values = 0;
    write_down(now, text);
}

static bool tries(const phrase *it, state *now) {
    switch (it->kind) {
    case CHAIN:
    case COPY: return reads_chain(it, now);
    case CLASS: return *now->input && (*now->input++ == 'c') == it->data;
    case EMPTY: break;
    case FAIL: return false;
    case SET: now->given |= 1 << it->data; break;
    case TEST: return now->marks >> it->data & 1;
    case NAMING: write_naming(it, now); break;
    case CALL: return reads_rule(rules[it->data], now);
    case SEQUENCE: return reads(it->left, now) && reads(it->right, now);
    case CHOICE: return reads(it->left, now) || reads(it->right, now);
    case ITERATION:
        while (reads(it->left, now)) continue;
        break;
    }
    return true;
}

static bool reads(const phrase *it, state *now) {
    state before = *now;
    if (fuel-- > 0 && tries(it, now)) return true;
    *now = before;
    return false;
}

// ---- What the cases have reached

static struct {
    int accepted, rejected;
    int recalls, straightened;  // by the plain machine
    int by_automaton, narrowed; // verdicts, and programs whose table has a move that narrows
} reached;

static size_t depth_before;
static bool has_pinned_output;

// In place of the trace. A call that has its outcome with the push-down list as it was is a recall.
static bool watch_step(const sxm_scan *scan, const sxm_step *step, sxm_step_outcome outcome) {
    if (step->function == SXM_CALL && outcome == SXM_GOES_TO_AT && scan->depth == depth_before)
        reached.recalls++;
    depth_before = scan->depth;
    has_pinned_output = scan->memo.pinned > 0;
    return true;
}

#if SXM_FAST
static bool narrows(const sxm_automaton *automaton, const sxm_table_key *key) {
    if (!key) return false;
    const sxm_transition *row = (const sxm_transition *)(const void *)(key + 1);
    for (size_t column = 0; column < automaton->column_count; column++) {
        if (row[column].action == SXM_NARROW) return true;
    }
    return narrows(automaton, key->branches[0]) || narrows(automaton, key->branches[1]);
}
#endif

// ---- Comparing

// A table is for matching or for translating, so each has a machine that keeps it from text to
// text.
typedef struct {
    sxm_machine *matcher, *translator, *plain;
} machines;

static bool translates(sxm_machine *machine, const char *text, sxm_status expected,
                       sxm_error *error) {
    static check_buffer written;
    if (!CHECK_EQUAL(sxm_translate(machine, text, strlen(text), error), expected)) return false;
    if (expected != SXM_OK) return true;
    sxm_write_postfix(machine, check_capture, check_clear(&written), NULL);
    return CHECK_TEXT(written.text, output);
}

static bool all_agree(const machines *on, const char *text) {
    state end = {text, 0, 0, 0, 0};
    bool matches = reads(rules[0], &end) && !*end.input;
    if (fuel <= 0) return true;
    memcpy(output + end.written, "\n", 2);
    sxm_status expected = matches ? SXM_OK : SXM_REJECTED;
    ++*(matches ? &reached.accepted : &reached.rejected);

    if (!CHECK_EQUAL(sxm_match(on->matcher, text, strlen(text), NULL), expected)) return false;
    if (!translates(on->translator, text, expected, NULL)) return false;
    if (on->translator->steps_left == SXM_NO_LIMIT) reached.by_automaton++;

    sxm_error error;
    depth_before = 1;
    if (!CHECK_EQUAL(sxm_match(on->plain, text, strlen(text), &error), expected)) return false;
    depth_before = 1;
    has_pinned_output = false;
    if (!translates(on->plain, text, expected, &error)) return false;
    if (matches && has_pinned_output) reached.straightened++;
    return matches || CHECK(error.offset <= strlen(text));
}

static bool agree_on_random_texts(const machines *on) {
    for (int round = 0; round < TEXTS_PER_PROGRAM; round++) {
        char text[LONGEST_TEXT + 1] = "";
        for (int i = 0, length = pick(LONGEST_TEXT + 1); i < length; i++)
            text[i] = (char)('a' + pick(3));

        // Most random texts fail, so half are cut to what the program reads of them.
        state end = {text, 0, 0, 0, 0};
        fuel = 10000;
        if (round % 2 && reads(rules[0], &end)) text[end.input - text] = '\0';
        if (all_agree(on, text)) continue;
        printf("  on \"%s\":%s\n", text, syntax.text);
        return false;
    }
    return true;
}

static void try_random_programs(int count) {
    static char memory[3][1 << 18];
    for (int loaded = 0; loaded < count;) {
        invent_program();
        sxm_error error;
        machines on;
        on.plain = sxm_load(memory[0], sizeof memory[0], syntax.text, syntax.length, &error);
        if (!on.plain) {
            if (CHECK(strstr(error.message, "circular") || strstr(error.message, "match nothing")))
                continue;
            return;
        }
        loaded++;

        on.plain->trace_step = watch_step;
        on.matcher = sxm_open(memory[1], sizeof memory[1], sxm_program_of(on.plain), NULL);
        on.translator = sxm_open(memory[2], sizeof memory[2], sxm_program_of(on.plain), NULL);
        sxm_set_steps(on.translator, loaded % 2 ? SXM_NO_LIMIT : 0); // either keeps the fast path
        if (!agree_on_random_texts(&on)) return;
#if SXM_FAST
        const sxm_automaton *automaton = on.translator->automaton;
        if (automaton && narrows(automaton, automaton->rows)) reached.narrowed++;
#endif
    }

    // The automaton may give up, but nearly all of its verdicts must have been its own.
    int cases = reached.accepted + reached.rejected;
    CHECK(reached.accepted > 5 * count && reached.rejected > 5 * count);
    CHECK(!SXM_FAST || reached.by_automaton > cases / 10 * 9);
}
