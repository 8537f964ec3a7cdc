// Part 4: each operator, the placing of subexpressions, the layout, and each fault.
#include "listing.h"

#define LOAD_A "[A]{CLA:a}"
#define LOAD_B "[B]{CLA:a}"
#define TZE "[]{TZE:d}"
#define STORED(code) "[" code "]{STO:c}"
#define SUBTRACT_STORED_C "[" STORED("[C]{CLA:a}") "]{FSB:a}"
#define ADD_STORED_B "[" STORED(LOAD_B) "]{FAD:a}"

static const char *assembled(const char *tree) {
    return tree_listing(tree, "");
}

static void a_combines_an_instruction_with_a_name(void) {
    CHECK_TEXT(assembled(LOAD_A "[]{CHS:a}[N1]{FAD:a}"), "CLA A;CHS;FAD N1;");
    CHECK_TEXT(assembled("[A]{XCA ; MPY @;STO T;LRS 35:a}"), "XCA;MPY A;STO T;LRS 35;");
    CHECK_TEXT(assembled("[" LOAD_A "]{@;SSP:a}"), "CLA A;SSP;");
}

static void t_makes_names(void) {
    CHECK_TEXT(assembled("[[AB]{0:t}]{CLA:a}"), "CLA AB;");
    CHECK_TEXT(assembled("[[[A]{@.:t}B]{x@y@:t}]{CLA:a}"), "CLA xA.ByA.B;");
}

static void t_may_drop_code_that_waits_for_a_place(void) {
    CHECK_TEXT(assembled("[[[" STORED(TZE) "]{ADD:a}]{other:t}]{CLA:a}"), "CLA other;");
}

static void a_working_space_is_used_again_after_its_last_use(void) {
    CHECK_TEXT(assembled(LOAD_A
                         "[" STORED(LOAD_B) "]{FAD:a}[" STORED(LOAD_B) "]{FSB:a}[X]{STO:a}" //
                         LOAD_A "[" STORED(LOAD_B) "]{FMP:a}"),
               "CLA B;STO W.1;CLA B;STO W.2;CLA A;FAD W.1;FSB W.2;STO X;"
               "CLA B;STO W.2;CLA A;FMP W.2;");
    // A value that no instruction takes keeps its space.
    CHECK_TEXT(assembled(STORED(LOAD_A) STORED(LOAD_B)), "CLA A;STO W.1;CLA B;STO W.2;");
}

static void a_value_that_is_stored_ahead_of_a_loop_keeps_its_space(void) {
    // The sum starts before the loop, so B is stored only once, and every round adds W.1.
    CHECK_TEXT(assembled("[[" LOAD_A "]{0:x}[" ADD_STORED_B "[X]{STO:a}" LOAD_A SUBTRACT_STORED_C
                         "]{TPL:d}]{0:y}"),
               "CLA B;STO W.1;CLA A;L.1:FAD W.1;STO X;CLA C;STO W.2;CLA A;FSB W.2;TPL L.1;");
    // Here it starts within the loop.
    CHECK_TEXT(assembled("[[[]{0:v}]{0:x}[" LOAD_A ADD_STORED_B
                         "[X]{STO:a}" LOAD_A SUBTRACT_STORED_C "]{TPL:d}]{0:y}"),
               "L.1:CLA B;STO W.1;CLA A;FAD W.1;STO X;CLA C;STO W.1;CLA A;FSB W.1;TPL L.1;");
}

static void w_and_y_link_a_whole_skip_exit(void) {
    CHECK_TEXT(assembled("[[" TZE "[]{TMI:d}]{0:v}[" LOAD_A "]{0:x}]{0:w}" LOAD_B),
               "TZE L.1;TMI L.1;CLA A;L.1:CLA B;");
    CHECK_TEXT(assembled("[[" LOAD_A "]{0:x}[" LOAD_B "]{TZE @;TPL @:d}]{0:y}"),
               "CLA A;L.1:CLA B;TZE L.1;TPL L.1;");
    // The result of w has the skip exit of its second operand, and a last label needs a word.
    CHECK_TEXT(assembled("[[" TZE "[[]{TPL:d}]{0:x}]{0:w}[" LOAD_A "]{0:x}]{0:w}"),
               "TZE L.1;TPL L.2;L.1:CLA A;L.2:NOP;");
}

static void e_and_b_interchange(void) {
    CHECK_TEXT(assembled("[X" LOAD_A "[[]{0:e}]{STO:a}]{0:v}"), "CLA A;STO X;");
    CHECK_TEXT(assembled("[[X]{STO:a}[" LOAD_A "[B]{FAD:a}]{0:v}]{0:b}"), "CLA A;FAD B;STO X;");
}

static void a_subexpression_goes_where_no_register_is_in_use(void) {
    load_example("prefix");
    CHECK_TEXT(run("(show (+ (if 1 10 20) (* 2 3)))"), "16\n");
    CHECK_TEXT(run("(show (* (if 0 10 (if 1 20 30)) (+ 1 2) (+ 2 2)))"), "240\n");
    CHECK_TEXT(run("(set x 2) (show (if x (do (set x 3) (+ (if x 1 0) (* x x))) 0))"), "10\n");
    CHECK_TEXT(assembled(LOAD_A "[B]{LDQ:a}[" STORED("[C]{CLA:a}") "]{FDH:a}"),
               "CLA C;STO W.1;CLA A;LDQ B;FDH W.1;");
    // With no loads to go by, a computation starts after an operation that c uses.
    CHECK_TEXT(assembled("[A]{GET:a}[X]{PUT:a}[B]{GET:a}[[[C]{GET:a}]{PUT:c}]{SUM:a}"),
               "GET A;PUT X;GET C;PUT W.1;GET B;SUM W.1;");
}

static void words_have_their_addresses_and_constants(void) {
    const char *tree = "[A]{CLA @;TRA *+2;ADD =O17;TRA *-3;HPR 4;SUB @:a}";
    assembled(tree);
    const sxm_code *code = assemble(tree);
    REQUIRE(code);
    CHECK_EQUAL(sxm_write_code(code, true, check_capture, check_clear(&printed), &error), SXM_OK);
    CHECK_TEXT(printed.text, "00100  050000000107          CLA A\n"
                             "00101  002000000103          TRA *+2\n"
                             "00102  040000000110          ADD =O17\n"
                             "00103  002000000100          TRA *-3\n"
                             "00104  042000000004          HPR 4\n"
                             "00105  040200000107          SUB A\n"
                             "00106  000000000000\n"
                             "00107  000000000000  A\n"
                             "00110  000000000017  =O17\n");
}

static void an_unknown_operation_has_no_octal_word(void) {
    CHECK_TEXT(assembled("[A]{GET:a}"), "GET A;");
    const sxm_code *code = assemble("[A]{GET:a}");
    REQUIRE(code);
    CHECK(code->words[0].unknown);
    CHECK_EQUAL(sxm_write_code(code, false, NULL, NULL, &error), SXM_OK);
    CHECK_EQUAL(sxm_write_code(code, true, NULL, NULL, &error), SXM_INVALID);
}

static bool refuse_constant(const char *spelling, uint64_t *word) {
    *word = strlen(spelling);
    return false;
}

static void code_must_fit_the_target(void) {
    static const sxm_operation operations[] = {{"NOP", SXM_ACTS, 0}, {"CLA", SXM_LOADS, 100}};
    sxm_target target = {operations, 2, 10, 13, refuse_constant};
    assembled(LOAD_A);
    const sxm_code *code = sxm_assemble(machine, &target, &error);
    if (CHECK(code)) CHECK_EQUAL(code->words[0].value, 112);

    target.limit = 12;
    CHECK(!sxm_assemble(machine, &target, &error));
    CHECK_EQUAL(error.status, SXM_LIMIT);
    CHECK_CONTAINS(error.message, "needs 3 words, and the target has 2");
}

static void a_malformed_string_is_an_error(void) {
    static const char *const cases[][2] = {
        {"[" LOAD_A "]{0:b}", "1:1: cannot assemble (0:b:1): it has too few operands, as b needs 2 "
                              "(section 2.2 of the report)"},
        {"[" LOAD_A LOAD_A LOAD_A "]{0:w}", "too many operands, as w takes 2"},
        {"[]{0:x}", "too few operands, as x needs 1"},
        {LOAD_A "[]{0:e}", "1:11: cannot assemble (0:e:0): it has too few operands"},
        {"[]{CLA @:a}", "no name is there to be its @"},
        {"[A]{CLA B:a}", "its data has no @"},
        {"[A]{0:a}", "its data names no instruction"},
        {"[]{0:c}", "its data names no instruction"},
        {"[]{0:d}", "its data names no instruction"},
        {"[" LOAD_A "]{FAD:a}", "its operand is code, where a name is needed"},
        {"[" LOAD_A "B]{0:v}", "1:12: cannot assemble B: no instruction has this name"},
        {LOAD_A TZE, "1:11: cannot assemble (TZE:d:0): its skip exit is left open"},
        {"[[" LOAD_A "]{0:x}[" LOAD_B "]{0:x}]{0:v}", "two labels"},
        {"[[" LOAD_A "]{0:x}]{0:x}", "two labels"},
        {"[" LOAD_A "[" LOAD_B "]{0:x}]{0:w}", "it needs a skip exit"},
        {"[" LOAD_A TZE "]{0:y}", "it needs a label"},
        {"[]{TRA *x:a}", "its address must be a name, or a number"},
        {"[]{TRA 32768:a}", "its address is not in the target's store"},
        {"[]{TRA *-65:a}", "its address is not in the target's store"},
        {"[]{TRA *+4294967289:a}", "its address is not in the target's store"},
        {"[]{TRA *-4294967289:a}", "its address is not in the target's store"},
        {LOAD_A "[1x]{ADD:a}", "1:11: the target has no such number as 1x"},
        {"[]{0:add}", "its type must be one of the assembler's: a, c, d, x, v, w, y, e, b, t"},
        {"[]{L:s}", "it is an operator of the declarations"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK_CONTAINS(assembled(cases[i][0]), cases[i][1]);
        CHECK_EQUAL(error.status, SXM_REJECTED);
    }
}

// This makes each request for memory fail in turn, in the declarations too.
static void any_buffer_gives_the_same_code_or_says_that_it_is_too_small(void) {
    static const char source[] = "integer a; macro twice(x) := (x) + (x); let up := a := a + 1;"
                                 "real b; integer b; while a < 2 do up; let G1 := if a > 0 then "
                                 "print \"a\", 3 * (twice(a) * (b - 1));";
    static char memory[1 << 16], expected[1000];
    load_example("glennie");
    snprintf(expected, sizeof expected, "%.999s", listing(source));

    const sxm_code *code = NULL;
    size_t size = 0;
    for (; !code && size < sizeof memory; size += 8) {
        sxm_machine *small =
            sxm_open(check_reclaim(memory, sizeof memory), size, sxm_program_of(machine), &error);
        if (small && sxm_translate(small, source, sizeof source - 1, &error) == SXM_OK)
            code = sxm_assemble(small, NULL, &error);
        if (!code && !CHECK_EQUAL(error.status, SXM_OUT_OF_MEMORY)) return;
    }
    CHECK(code && size > 4000);
    CHECK_TEXT(listing_of(code), expected);
}

int main(void) {
    RUN(a_combines_an_instruction_with_a_name);
    RUN(t_makes_names);
    RUN(t_may_drop_code_that_waits_for_a_place);
    RUN(a_working_space_is_used_again_after_its_last_use);
    RUN(a_value_that_is_stored_ahead_of_a_loop_keeps_its_space);
    RUN(w_and_y_link_a_whole_skip_exit);
    RUN(e_and_b_interchange);
    RUN(a_subexpression_goes_where_no_register_is_in_use);
    RUN(words_have_their_addresses_and_constants);
    RUN(an_unknown_operation_has_no_octal_word);
    RUN(code_must_fit_the_target);
    RUN(a_malformed_string_is_an_error);
    RUN(any_buffer_gives_the_same_code_or_says_that_it_is_too_small);
    return check_status();
}
