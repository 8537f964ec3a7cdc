// The evaluator: the order of its steps, what a retreat puts back, and what it does at its limits.
#include "rig.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

// The definition has one text, which both viewpoints must find, whatever the seed.
static void expect_only(const char *definition, const char *expected) {
    char listed[80];
    snprintf(listed, sizeof listed, "%s,", expected);
    bool holds = CHECK_TEXT(texts(definition, 20), listed);
    for (uint64_t seed = 0; holds && seed < 8; seed++) {
        const sxm_text *text = generate(seed, 0, false);
        holds = CHECK_TEXT(text ? text->text : fault(), expected);
    }
    if (!holds) printf("  %s\n", definition);
}

// `fresh` numbers its calls, so it shows the order.
static void an_operand_is_evaluated_before_the_body(void) {
    expect_only("s -> (\\x. fresh 'b' ^ x) (fresh 'x')", "b2x1");
    expect_only("s -> (\\x. fresh 'b') (fresh 'x')", "b2");
    expect_only("s -> (\\x y. y ^ x) (fresh 'x') (fresh 'y')", "y2x1");
    expect_only("s -> y ^ x where x = fresh 'x' and y = fresh 'y'", "y2x1");
    expect_only("s -> b of o ^ a of o where o = <a: fresh 'a', b: fresh 'b'>", "b2a1");
    expect_only("s -> item 2 l ^ head l where l = (fresh 'h', fresh 't')", "t2h1");
    expect_only("s -> y ^ x\nx = fresh 'x'\ny = fresh 'y'", "y2x1");
    expect_only("s -> x ^ y where rec x = y ^ fresh 'x' and y = fresh 'y'", "y1x2y1");
}

static void a_nonterminal_is_evaluated_at_each_use_where_it_was_defined(void) {
    expect_only("s -> n ^ n where n -> fresh 'n'", "n1n2");
    expect_only("s -> ((\\x. n) 'inner' where n -> x) where x = 'outer'", "outer");
    expect_only("s -> (\\x. f ()) 'late' where f = (\\x (). x) 'early'", "early");
    expect_only("s -> 3: 'alone'", "alone");
}

static void only_the_branch_that_is_taken_is_evaluated(void) {
    expect_only("s -> if 1 < 2 then 'yes' else 1 / 0", "yes");
    expect_only("s -> if 2 < 1 then head () else 'no'", "no");
}

static void a_retreat_puts_everything_back(void) {
    expect_only("s -> if n = 3 then x else nullstring where x = fresh 'v' where n = 1..5", "v1");
    // y is bound before the choice is made, and worked out after it.
    expect_only("s -> if y = 'cc' then y else nullstring\n"
                "    where rec x = 'a' | 'b' | 'c' and y = x ^ x",
                "cc");
    // The right operand has a value each time, so the left one's alternatives are still tried.
    expect_only("s -> if t = 'c!' then t else nullstring where t = ('a' | 'b' | 'c') ^ k '!' ()",
                "c!");
}

static void an_operand_with_no_value_is_a_blind_alley_though_unused(void) {
    expect_only("s -> k 'a' (if 1 = 2 then 'x' else nullstring) | 'b'", "b");
    expect_only("s -> a of <a: 'a', b: below 0> | 'b'", "b");
}

static void values_are_equal_by_content_or_by_identity(void) {
    static const char *const equal[] = {"'ab' ^ 'c' = 'a' ^ 'bc'", "(1, ('a', 2)) = (1, ('a', 2))",
                                        "<a: 1, b: 'x'> = <a: 1, b: 'x'>", "t = t", "f = f"};
    static const char *const unequal[] = {
        "1 = '1'",      "(1, 2) = (1, 2, 3)", "<a: 1> = <b: 1>", "<a: 1> = <a: 1, b: 2>",
        "t = token ()", "f = (\\x. x)",       "'ab' = 'a' ^ 'c'"};
    const char *format = "s -> if %s then 'y' else 'n' where t = token () and f = \\x. x";
    char definition[200];
    for (size_t i = 0; i < COUNT(equal); i++) {
        snprintf(definition, sizeof definition, format, equal[i]);
        expect_only(definition, "y");
    }
    for (size_t i = 0; i < COUNT(unequal); i++) {
        snprintf(definition, sizeof definition, format, unequal[i]);
        expect_only(definition, "n");
    }
}

static void integers_are_written_in_full(void) {
    expect_only("s -> 2147483647", "2147483647");
    expect_only("s -> 0 - 2147483647", "-2147483647");
    expect_only("s -> 0 ^ 7 / 2 ^ 7 mod 2", "031");
}

// Doubling makes a rope of a terabyte from forty nodes.
#define DOUBLING "\nd x n -> if n = 0 then x else d (x ^ x) (n - 1)"

static void a_text_may_be_too_long_to_work_out(void) {
    expect_only("s -> if d 'a' 40 = 'a' then 'same' else 'other'" DOUBLING, "other");
    expect_only("s -> bytes (d 'a' 28)" DOUBLING "\nunused -> fresh 'v'", "268435456");
    REQUIRE(define("s -> d 'a' 40" DOUBLING));
    CHECK(!generate(1, 0, false) && error.status == SXM_LIMIT);

    // Nothing is known of two such texts, so failure proves nothing.
    REQUIRE(define("s -> if d 'a' 40 = d 'b' 40 then 'same' else 'other'" DOUBLING));
    sxm_request request = {1, 20000, 0, false, false, NULL, 0};
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_OUT_OF_STEPS);
}

// No w is a piece of the text that is sought, so the search only guesses at x.
static void a_guess_is_not_equal_to_a_longer_text_made_of_it(void) {
    static const struct {
        const char *condition;
        sxm_status status;
    } cases[] = {{"x ^ 'a' != x", SXM_OK},      {"x != 'a' ^ x", SXM_OK},
                 {"x ^ x != x", SXM_OK},        {"x ^ '1' != x ^ '2'", SXM_OK},
                 {"x ^ '' != x", SXM_REJECTED}, {"x != x", SXM_REJECTED}};
    const char *format = "s -> if %s then 'b' else nullstring where x = w\nw -> 'c' | 'c' ^ w";
    char definition[200];
    for (size_t i = 0; i < COUNT(cases); i++) {
        snprintf(definition, sizeof definition, format, cases[i].condition);
        REQUIRE(define(definition));
        CHECK_EQUAL(sxm_contains(generator, "b", 1, 100000, &error), cases[i].status);
    }
}

static void a_slip_is_told_with_its_remedy(void) {
    static const char *const cases[][2] = {
        {"s -> 1 2", "is an operator missing"},
        {"s -> 'a' ^ ()", "select a part"},
        {"s -> if 1 then 'a' else 'b'", "compare this value"},
        {"s -> 1 mod 0", "test the divisor"},
        {"s -> below 'a'", "an integer is needed"},
        {"s -> bytes (1, 2)", "use length"},
        {"s -> tail of ()", "test the list with null"},
        {"s -> x where rec x = x ^ 'a'", "only a function, a list or an object"},
        {"s -> k 'a'", "lack an argument"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CHECK_CONTAINS(texts(cases[i][0], 9), cases[i][1]);
        CHECK(!generate(1, 0, false) && error.status == SXM_INVALID);
        CHECK_CONTAINS(error.message, cases[i][1]);
    }
    REQUIRE(define("s -> 'a' | fault 'why': ()"));
    CHECK(!generate(1, 0, true));
    CHECK_CONTAINS(fault(), "1:12: a fault must give a text");
}

// No text has the size, so all attempts are made, and the nearest is then made again.
static void a_budget_may_end_at_any_step(void) {
    REQUIRE(define("s -> 'far longer than the size' ^ k '.' ()"));
    const sxm_text *text = NULL;
    for (uint64_t steps = 1; !text && steps < 5000; steps++) {
        sxm_request request = {1, steps, 2, false, false, NULL, 0};
        text = sxm_generate(generator, &request, &error);
        if (!text) CHECK_EQUAL(error.status, SXM_OUT_OF_STEPS);
    }
    if (CHECK(text && text->text)) CHECK_TEXT(text->text, "far longer than the size.");
}

// The outcome of each kind of job, or "" if memory ran out.
static const char *outcome_of_jobs(sxm_generator *own) {
    check_clear(&printed);
    for (int faulty = 0; faulty < 2; faulty++) {
        sxm_request request = {3, 0, 0, faulty != 0, true, NULL, 0};
        const sxm_text *text = sxm_generate(own, &request, &error);
        if (!text) return "";
        capture_with_comma(&printed, text->text, text->length);
    }
    if (sxm_enumerate(own, 4, 0, capture_with_comma, &printed, &error)) return "";
    return printed.text;
}

static void memory_may_run_out_at_any_request(void) {
    static char memory[1 << 16], expected[400];
    REQUIRE(define("s -> (if x in l then (f ^ f) x ^ n of o else nullstring) | g\n"
                   "    where x = w and l = ('a', 'ab') and o = <n: 1..2> and f y = y\n"
                   "w -> 'a' | w ^ 'b'\n"
                   "g = '-' ^ bytes 'g'"));
    snprintf(expected, sizeof expected, "%.399s", outcome_of_jobs(generator));
    CHECK_CONTAINS(expected, ",-1,aa1,aa2,");

    const char *outcome = "";
    for (size_t size = 0; !*outcome && size <= sizeof memory; size += 8) {
        sxm_generator *own =
            sxm_open_generator(check_reclaim(memory, sizeof memory), size, generator, &error);
        outcome = own ? outcome_of_jobs(own) : "";
        if (!*outcome) CHECK_EQUAL(error.status, SXM_OUT_OF_MEMORY);
    }
    CHECK_TEXT(outcome, expected);
}

int main(void) {
    RUN(an_operand_is_evaluated_before_the_body);
    RUN(a_nonterminal_is_evaluated_at_each_use_where_it_was_defined);
    RUN(only_the_branch_that_is_taken_is_evaluated);
    RUN(a_retreat_puts_everything_back);
    RUN(an_operand_with_no_value_is_a_blind_alley_though_unused);
    RUN(values_are_equal_by_content_or_by_identity);
    RUN(integers_are_written_in_full);
    RUN(a_text_may_be_too_long_to_work_out);
    RUN(a_guess_is_not_equal_to_a_longer_text_made_of_it);
    RUN(a_slip_is_told_with_its_remedy);
    RUN(a_budget_may_end_at_any_step);
    RUN(memory_may_run_out_at_any_request);
    return check_status();
}
