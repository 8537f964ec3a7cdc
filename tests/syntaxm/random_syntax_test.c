// Random syntax programs in the machine, and in a naive recursive reading of Part 1.
#define SXM_AUTOMATON_FROM 1 // so that short texts take the fast path too
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "../check.h"

enum { CHAIN, CLASS, COPY, EMPTY, FAIL, SET, TEST, CALL, SEQUENCE, CHOICE, ITERATION, NAMED };
enum { RULES = 4 };
typedef struct phrase {
    int kind, data;
    const struct phrase *left, *right;
} phrase;

static uint64_t seed = 1;
static phrase phrases[1000];
static int phrase_count;
static const phrase *rules[RULES];
static char syntax[20000];
static const char *const chains[] = {"a", "b", "c", "ab", "ba"};

static int pick(int bound) {
    return (int)check_random(&seed, (uint32_t)bound);
}
#define SAY(...) snprintf(syntax + strlen(syntax), 100, __VA_ARGS__)

static const phrase *invent(int depth) {
    static const int leaves[] = {CHAIN, CHAIN, CLASS, COPY, COPY, COPY, EMPTY,
                                 FAIL,  SET,   TEST,  CALL, CALL, CALL};
    static const int nodes[] = {SEQUENCE, SEQUENCE, SEQUENCE, CHOICE, CHOICE, ITERATION, NAMED};
    phrase *new = &phrases[phrase_count++];
    new->kind = depth &&pick(5) ? nodes[pick(7)] : leaves[pick(13)];
    new->data = pick(new->kind == CHAIN || new->kind == COPY ? 5 : new->kind == CALL ? RULES : 2);
    switch (new->kind) {
    case CHAIN: SAY("'%s' ", chains[new->data]); break;
    case COPY: SAY("_'%s' ", chains[new->data]); break;
    case CLASS: SAY("[%sab] ", new->data ? "^" : ""); break;
    case EMPTY: SAY("empty "); break;
    case FAIL: SAY("fail "); break;
    case SET: SAY("M(m%d) ", new->data); break;
    case TEST: SAY("K(m%d) ", new->data); break;
    case CALL: SAY("<r%d> ", new->data); break;
    default:
        SAY(new->kind == ITERATION ? "{ " : "( ");
        new->left = invent(depth - 1);
        if (new->kind == CHOICE) SAY("| ");
        if (new->kind == NAMED) {
            SAY("\"(N%d:v:0)\" ", new->data);
        } else {
            new->right = invent(depth - 1);
        }
        SAY(new->kind == ITERATION ? "} " : ") ");
    }
    return new;
}

// `values` counts what this level has written; `given` are its marks for the caller.
typedef struct {
    const char *input;
    size_t written;
    int values, marks, given;
} state;
static char output[20000];
static long fuel;

static bool write_down(state *now, const char *text) {
    now->written +=
        (size_t)snprintf(output + now->written, 30, "%s%s", now->written ? ", " : "", text);
    now->values++;
    if (now->written > sizeof output - 100) fuel = 0;
    return true;
}

static bool reads(const phrase *it, state *now);

static bool tries(const phrase *it, state *now) {
    char text[30];
    state inner = {now->input, now->written, 0, 0, 0};
    switch (it->kind) {
    case CHAIN:
    case COPY:
        for (const char *at = chains[it->data]; *at; at++) {
            char letter[2] = {*at, 0};
            if (*now->input++ != *at) return false;
            if (it->kind == COPY) write_down(now, letter);
        }
        return true;
    case CLASS: return *now->input && (*now->input++ == 'c') == it->data;
    case SET: now->given |= 1 << it->data; return true;
    case TEST: return now->marks >> it->data & 1;
    case CALL:
        if (!reads(rules[it->data], &inner)) return false;
        *now = (state){inner.input, inner.written, now->values + inner.values,
                       now->marks | inner.given, now->given};
        return true;
    case SEQUENCE: return reads(it->left, now) && reads(it->right, now);
    case CHOICE: return reads(it->left, now) || reads(it->right, now);
    case ITERATION:
        for (phrase body = {SEQUENCE, 0, it->left, it->right}; reads(&body, now);) {
        }
        return true;
    case NAMED:
        if (!reads(it->left, now)) return false;
        snprintf(text, sizeof text, "(N%d:v:%d)", it->data, now->values);
        now->values = 0;
        return write_down(now, text);
    default: return it->kind == EMPTY;
    }
}

static bool reads(const phrase *it, state *now) {
    state before = *now;
    if (fuel-- > 0 && tries(it, now)) return true;
    *now = before;
    return false;
}

static void verdicts_and_output_agree(void) {
    static char memory[1 << 20];
    static check_buffer written;
    int accepted = 0, rejected = 0;
    for (int loaded = 0; loaded < 2000;) {
        phrase_count = 0;
        syntax[0] = '\0';
        for (int i = 0; i < RULES; i++) {
            SAY("\n<r%d> ::= ", i);
            rules[i] = invent(1 + pick(4));
        }
        sxm_error error;
        sxm_machine *machine = sxm_load(memory, sizeof memory, syntax, strlen(syntax), &error);
        if (!machine &&
            !CHECK(strstr(error.message, "circular") || strstr(error.message, "match nothing")))
            return;
        for (int round = 0; machine && round < 40; round++) {
            char text[13] = "";
            for (int i = 0, length = pick(13); i < length; i++) text[i] = (char)('a' + pick(3));
            // Most random texts fail, so half are cut to what the program reads of them.
            state end = {text, 0, 0, 0, 0};
            fuel = 100000;
            if (round % 2 && reads(rules[0], &end)) text[end.input - text] = 0;
            end = (state){text, 0, 0, 0, 0};
            bool matches = reads(rules[0], &end) && !*end.input;
            if (fuel <= 0) continue;
            memcpy(output + end.written, "\n", 2);
            sxm_status expected = matches ? SXM_OK : SXM_REJECTED;
            if (!CHECK_EQUAL(sxm_match(machine, text, strlen(text), NULL), expected) ||
                !CHECK_EQUAL(sxm_translate(machine, text, strlen(text), &error), expected) ||
                (matches &&
                 (sxm_write_postfix(machine, check_capture, check_clear(&written), &error) ||
                  !CHECK_TEXT(written.text, output)))) {
                printf("  on \"%s\":%s\n", text, syntax);
                return;
            }
            accepted += matches;
            rejected += !matches;
        }
        loaded += machine != NULL;
    }
    CHECK(accepted > 10000 && rejected > 10000);
}

int main(void) {
    RUN(verdicts_and_output_agree);
    return check_status();
}
