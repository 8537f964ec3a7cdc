// Part 1: the notation, the faults of loading, the machine, and the output string.
#include "rig.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

// The output string, or what went wrong.
static const char *output_of(const char *syntax, const char *text) {
    if (!load(syntax) || sxm_translate(machine, text, strlen(text), &error)) return fault();
    sxm_write_postfix(machine, check_capture, check_clear(&printed), &error);
    printed.text[printed.length - 1] = '\0';
    return printed.text;
}

// `before`, then `format` for each number below `count`, then `after`.
static const char *repeated(const char *before, const char *format, int count, const char *after) {
    static char text[1 << 19];
    size_t length = (size_t)snprintf(text, sizeof text, "%s", before);
    for (int i = 0; i < count; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, format, i);
    snprintf(text + length, sizeof text - length, "%s", after);
    return text;
}

// ---- The notation

static void the_steps_of_1_3_are_a_program(void) {
    const char *steps = "I: <L> -> S7 False  S7: <NL> -> S7 True\n"
                        "L: _[a-z] -> True   NL: <L> -> True S1   S1: _[0-9]";
    CHECK_TEXT(output_of(steps, "x1y"), "x, 1, y");
    CHECK_TEXT(output_of(steps, "1"), "1:1: unexpected '1'; expected [a-z]");
}

static void a_listing_is_the_same_program(void) {
    static check_buffer listing;
    REQUIRE(load("<a> ::= fail 'x' 'y' | _'x' 'y' | _'x' <b>\n"
                 "<b> ::= ( empty | 'x' 'y' ) | 'z'"));
    sxm_write_steps(sxm_program_of(machine), check_capture, check_clear(&listing), &error);
    CHECK_TEXT(output_of(listing.text, "xy"), "x");
    CHECK_TEXT(output_of(listing.text, "x"), "x");
    CHECK(strstr(listing.text, "fail") && strstr(listing.text, "empty"));
}

static void namings_count_as_in_1_7(void) {
    CHECK_TEXT(output_of("<C> ::= 'x' { _'y' } \"(P:Q:0)\"", "x"), "(P:Q:0)");
    CHECK_TEXT(output_of("<C> ::= 'x' { _'y' } \"(P:Q:0)\"", "xyyy"), "y, y, y, (P:Q:3)");
    CHECK_TEXT(output_of("<s> ::= <named> <plain> \"(O : all  of it : O)\"\n"
                         "<named> ::= _. _. \"(a:b:c:0)\"  <plain> ::= _. _.",
                         "wxyz"),
               "w, x, (a:b:c:2), y, z, (0:all of it:3)");
}

static void a_mark_goes_to_the_caller_alone(void) {
    const char *syntax = "<s> ::= <a> ( K(inner) \"(inner:o:0)\" | K(m) \"(m:o:0)\" | empty )\n"
                         "<a> ::= <b> ( 'x' M(m) '!' | 'x' )  <b> ::= M(inner)";
    CHECK_TEXT(output_of(syntax, "x!"), "(m:o:0)");
    CHECK_TEXT(output_of(syntax, "x"), "");
}

static void comparators_take_escapes_and_any_character(void) {
    CHECK_TEXT(output_of("<a> ::= _'\\x41\\102\\u00E9\\'' _[\\]a-] _[^\\0-\\x7F] _.",
                         "AB\xC3\xA9'-\xE2\x82\xAC\xFF"),
               "A, B, \xC3\xA9, ', -, \xE2\x82\xAC, \\xFF");
}

static void pasted_text_means_what_was_typed(void) {
    // A byte order mark, a no-break space, curly quotes, CR, a form feed, a minus sign and Ctrl-Z.
    CHECK_TEXT(output_of("\xEF\xBB\xBF<a>\xC2\xA0::= _\xE2\x80\x98x\xE2\x80\x99 # c\r\f"
                         "\xE2\x80\x9C(P:Q:0)\xE2\x80\x9D \xE2\x88\x92> True\r\n\x1A",
                         "x"),
               "x, (P:Q:1)");
    // Between straight quotes and in a class, those signs are themselves.
    CHECK_TEXT(output_of("<a> ::= _'\xE2\x80\x99' _[a\xE2\x88\x92z]", "\xE2\x80\x99\xE2\x88\x92"),
               "\xE2\x80\x99, \xE2\x88\x92");
}

static void faults_of_the_notation_have_places_and_remedies(void) {
    static const char *const cases[][2] = {
        {"# nothing", "1:10: expected a definition"},
        {"<a> 'x'", "1:1: expected a definition"},
        {"<a> ::= 'x\\\n'", "1:9: this is not closed on its line"},
        {"<a> ::= ''", "1:9: expected a character between the quotes"},
        {"<a> ::= []", "1:9: expected a character in the class"},
        {"<a> ::= 'a\\uD800'", "1:11: this escape names no character"},
        {"<a> ::= _<a>", "1:9: expected a comparator after _"},
        {"<a> ::= @ x", "1:9: expected a class of names after @"},
        {"<a> ::= \"x\"", "1:9: expected a naming such as"},
        {"<a> ::= \"(P:Q:1)\"", "with 0 as its count"},
        {"<a> ::= \"(:Q:0)\"", "expected a naming"},
        {"<a> ::= \"(P::0)\"", "expected a naming"},
        {"<a> ::= \"(\\n:Q:0)\"", "cannot hold a control character"},
        {"<a> ::= M()", "1:9: expected the name of a mark"},
        {"<a> ::= try(a a)", "1:9: expected one label in try( )"},
        {"<a> ::= 'x' | | 'y'", "1:15: expected an alternative; write empty"},
        {"<a> ::= { 'x'\n<b> ::= 'y'", "1:9: this bracket is still open"},
        {"<a> ::= { 'x' )", "1:15: there is no ( for this bracket to close"},
        {"<a> ::= b", "1:9: expected a <name>"},
        {"<a> ::= 'x' ->", "expected a label, True or False after ->"},
        {"<a> ::= <b>\n<b> ::= 'x' -> c", "2:16: <c> is not defined"},
        {"<a> ::= <b>\n<b> ::= <c>", "It is used by <b>, used by <a>"},
        {"<a> ::= { <b> }\n<b> ::= 'x' | <c>\n<c> ::= empty", "never end: <a> -> <b> -> <c>;"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        if (CHECK(!load(cases[i][0]))) CHECK_CONTAINS(fault(), cases[i][1]);
        CHECK_EQUAL(error.status, SXM_INVALID);
    }
}

static void a_program_has_limits(void) {
    CHECK(load(repeated("<a> ::=", " M(%d)", 32, "")));
    CHECK(!load(repeated("<a> ::=", " M(%d)", 33, "")) && error.status == SXM_LIMIT);
    CHECK_CONTAINS(error.message, "at most 32 marks");
    CHECK(!load(repeated("<a> ::= '", "%05d", 13108, "'")) && error.status == SXM_LIMIT);
    CHECK_CONTAINS(error.message, "64 KiB in one comparator");
    CHECK(!load(repeated("<a> ::=", " '%020d'", 6000, "")) && error.status == SXM_LIMIT);
    CHECK_CONTAINS(error.message, "256 KiB");
    CHECK(!load(repeated("<a> ::=", " .", 65535, "")) && error.status == SXM_LIMIT);
    CHECK_CONTAINS(error.message, "65,535 steps");
}

static void hidden_alternatives_are_found_through_calls_and_classes(void) {
    static const struct {
        const char *syntax;
        bool is_hidden;
    } cases[] = {{"<a> ::= 'ba' | 'b'", false},
                 {"<a> ::= [a-z] | 'if'", true},
                 {"<a> ::= [a-z] | [b-d] '!'", true},
                 {"<a> ::= [b-d] | [a-z] '!'", false},
                 {"<a> ::= <n> | <n> '.'  <n> ::= [0-9] { [0-9] }", true},
                 {"<a> ::= <n> ';' | <n> '.'  <n> ::= [0-9] { [0-9] }", false},
                 {"<a> ::= <b> K(m) | <b>  <b> ::= 'x'", false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        REQUIRE(load(cases[i].syntax));
        if (!CHECK_EQUAL(sxm_warning(machine, 0, NULL), cases[i].is_hidden))
            printf("  %s\n", cases[i].syntax);
    }
}

// ---- Running

// A call that reads nothing is replayed, here so often that the string is longer than the tape.
static void a_result_can_be_replayed_many_times(void) {
    REQUIRE(load(repeated("<s> ::= <n> <n> <n> <n> <n> <n> <n> <n>  <n> ::=", " <o>", 50,
                          " <o> ::= \"(o:o:0)\"")));
    size_t count = 0;
    CHECK_EQUAL(sxm_translate(machine, "", 0, &error), SXM_OK);
    const sxm_item *items = sxm_postfix(machine, &count);
    CHECK_EQUAL(count, 8 * 50);
    for (size_t i = 0; i < count; i++) CHECK(items[i].kind == SXM_OPERATOR && !items[i].value);
}

static void a_budget_ends_a_run_and_no_limit_lifts_it(void) {
    REQUIRE(load("<a> ::= { 'x' }"));
    sxm_set_steps(machine, 4);
    CHECK_EQUAL(sxm_match(machine, "xx", 2, &error), SXM_OK);
    CHECK_EQUAL(sxm_match(machine, "xxx", 3, &error), SXM_OUT_OF_STEPS);
    sxm_set_steps(machine, SXM_NO_LIMIT);
    CHECK_EQUAL(sxm_match(machine, "xxx", 3, &error), SXM_OK);
}

static void the_trace_shows_each_step(void) {
    REQUIRE(load("<a> ::= <b> 'y'  <b> ::= 'x'"));
    sxm_set_trace(machine, check_capture, check_clear(&printed));
    CHECK_EQUAL(sxm_match(machine, "xz", 2, &error), SXM_REJECTED);
    CHECK_TEXT(printed.text, "    0  <a>           <b>\n"
                             "    1  <b>             'x' true\n"
                             "    1  <a>           <b> true\n"
                             "    1  3             'y' false\n");
    printed.length = sizeof printed.text - 1;
    CHECK_EQUAL(sxm_match(machine, "xy", 2, &error), SXM_IO_FAILED);
    CHECK_EQUAL(error.status, SXM_IO_FAILED);
}

// Memory may run out at the very first call, which the trace then must not show.
static void a_traced_run_in_a_small_buffer_runs_out_of_memory(void) {
    static char memory[2000];
    REQUIRE(load("<a> ::= <b>  <b> ::= 'x'"));
    sxm_status status = SXM_OUT_OF_MEMORY;
    for (size_t size = 0; size <= sizeof memory && status == SXM_OUT_OF_MEMORY; size++) {
        sxm_machine *small = sxm_open(memory, size, sxm_program_of(machine), NULL);
        if (!small) continue;
        sxm_set_trace(small, check_capture, check_clear(&printed));
        status = sxm_match(small, "x", 1, &error);
        CHECK(printed.length < 200);
    }
    CHECK_EQUAL(status, SXM_OK);
}

// A long text takes the fast path, unless there is a budget.
static void check_both_paths(const char *text) {
    static sxm_item plain[4000];
    size_t plain_count = 0, count = 0;
    sxm_set_steps(machine, SXM_NO_LIMIT - 1);
    REQUIRE(sxm_translate(machine, text, strlen(text), &error) == SXM_OK);
    const sxm_item *items = sxm_postfix(machine, &plain_count);
    REQUIRE(plain_count > 0 && plain_count <= COUNT(plain));
    memcpy(plain, items, plain_count * sizeof *items);

    sxm_set_steps(machine, SXM_NO_LIMIT);
    CHECK_EQUAL(sxm_match(machine, text, strlen(text), &error), SXM_OK);
    CHECK_EQUAL(sxm_translate(machine, text, strlen(text), &error), SXM_OK);
    items = sxm_postfix(machine, &count);
    if (!CHECK_EQUAL(count, plain_count)) return;
    for (size_t i = 0; i < count; i++) {
        CHECK(items[i].kind == plain[i].kind && items[i].value == plain[i].value);
        CHECK(items[i].start == plain[i].start && items[i].end == plain[i].end);
    }
}

static void the_fast_path_gives_the_same_items(void) {
    REQUIRE(load("<s> ::= { <word> | . }  <word> ::= _[a-z\\u00E0-\\u00FF] _[0-9] \"(w:o:0)\""));
    check_both_paths(repeated("", "\xC3\xA9%d \xE2\x82\xAC\xFF a b7 ", 300, "\n"));

    // These have more ranges than the table has columns for, and more rereading than it allows.
    REQUIRE(load(repeated("<s> ::= { _[0-9] | [", "\\u1%03d", 900, "] }")));
    check_both_paths(repeated("", "%03d", 900, ""));
    REQUIRE(load("<s> ::= { { [0-9] } '!' | _. }"));
    check_both_paths(repeated("", "%03d", 900, ""));
}

// The table of the fast path must not take room that the plain machine needs.
static void a_buffer_that_is_enough_for_the_plain_machine_is_enough(void) {
    static char memory[1 << 17];
    REQUIRE(load("<s> ::= { _. }"));
    const char *text = repeated("", "%03d", 900, "");
    sxm_machine *small = sxm_open(memory, sizeof memory, sxm_program_of(machine), NULL);
    sxm_set_steps(small, SXM_NO_LIMIT - 1);
    CHECK_EQUAL(sxm_translate(small, text, strlen(text), &error), SXM_OK);

    small = sxm_open(memory, sxm_peak(small), sxm_program_of(machine), NULL);
    CHECK_EQUAL(sxm_match(small, text, strlen(text), &error), SXM_OK);
    CHECK_EQUAL(sxm_translate(small, text, strlen(text), &error), SXM_OK);
}

// ---- The output string

static const char *subtract(void *context, const sxm_item *item, sxm_value *values) {
    (void)context;
    values[0].integer -= values[1].integer;
    return item->value == 2 && values[0].integer >= 0 ? NULL : "this is negative";
}

static void evaluation_is_that_of_1_8(void) {
    sxm_value result;
    const char *syntax = "<e> ::= '-' <e> <e> \"(minus:o:0)\" | _[a-z] | empty";
    CHECK_TEXT(output_of(syntax, "-z-ca"), "z, c, a, (minus:o:2), (minus:o:2)");
    CHECK(sxm_evaluate(machine, subtract, NULL, &result, &error) == SXM_OK &&
          result.integer == 'x');
    CHECK_TEXT(output_of(syntax, ""), "");
    CHECK(sxm_evaluate(machine, subtract, NULL, &result, &error) == SXM_OK && result.integer == 0);

    output_of(syntax, "-z-ac");
    CHECK_EQUAL(sxm_evaluate(machine, subtract, NULL, &result, &error), SXM_REJECTED);
    CHECK_TEXT(fault(), "1:3: this is negative");
    sxm_match(machine, "a", 1, &error);
    CHECK_EQUAL(sxm_evaluate(machine, subtract, NULL, &result, &error), SXM_INVALID);
}

static void json_nests_operands_in_their_operators(void) {
    output_of("<s> ::= <x> _. \"(y:o:0)\"  <x> ::= _. \"(x:o:0)\"", "A\"");
    CHECK_EQUAL(sxm_write_json(machine, check_capture, check_clear(&printed), &error), SXM_OK);
    CHECK_TEXT(printed.text, "[{\"data\":\"y\",\"type\":\"o\",\"start\":0,\"end\":2,\"operands\":["
                             "{\"data\":\"x\",\"type\":\"o\",\"start\":0,\"end\":1,\"operands\":["
                             "{\"character\":\"A\",\"start\":0,\"end\":1}]},\n"
                             "{\"character\":\"\\\"\",\"start\":1,\"end\":2}]}]\n");
}

static void tables_need_a_c_name_and_a_known_version(void) {
    static char memory[1000];
    REQUIRE(load("<a> ::= 'x'"));
    sxm_program program = *sxm_program_of(machine);
    CHECK_EQUAL(sxm_write_tables(&program, "1a", check_capture, &printed, &error), SXM_INVALID);
    program.version++;
    CHECK(!sxm_open(memory, sizeof memory, &program, &error));
    CHECK_CONTAINS(error.message, "later version");
}

int main(void) {
    RUN(the_steps_of_1_3_are_a_program);
    RUN(a_listing_is_the_same_program);
    RUN(namings_count_as_in_1_7);
    RUN(a_mark_goes_to_the_caller_alone);
    RUN(comparators_take_escapes_and_any_character);
    RUN(pasted_text_means_what_was_typed);
    RUN(faults_of_the_notation_have_places_and_remedies);
    RUN(a_program_has_limits);
    RUN(hidden_alternatives_are_found_through_calls_and_classes);
    RUN(a_result_can_be_replayed_many_times);
    RUN(a_budget_ends_a_run_and_no_limit_lifts_it);
    RUN(the_trace_shows_each_step);
    RUN(a_traced_run_in_a_small_buffer_runs_out_of_memory);
    RUN(the_fast_path_gives_the_same_items);
    RUN(a_buffer_that_is_enough_for_the_plain_machine_is_enough);
    RUN(evaluation_is_that_of_1_8);
    RUN(json_nests_operands_in_their_operators);
    RUN(tables_need_a_c_name_and_a_known_version);
    return check_status();
}
