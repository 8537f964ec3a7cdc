// The EULER half of wweuler.h: the language's values, and the calls between it and a host.
#include "../../wweuler.h"
#include "rig.h"

static char memory[1 << 20];
static wwe_euler *euler;
static wwe_error error;

static bool read_tens(void *context, double *number) {
    static double last;
    (void)context;
    *number = last += 10;
    return last <= 20;
}

static const char *total(wwe_euler *instance, void *context, const wwe_value *arguments,
                         size_t count, wwe_value *result) {
    double sum = 0;
    CHECK(instance == euler && context == &out && wwe_type_of(*result) == WWE_UNDEFINED);
    for (size_t i = 0; i < count; i++) sum += wwe_to_number(arguments[i]);
    *result = wwe_make_number(sum);
    return count ? NULL : "nothing to add";
}

static const wwe_function functions[] = {{"total", total}, {.name = NULL, .call = NULL}};

static void load(const char *program) {
    const wwe_host host = {check_capture, read_tens, check_clear(&out), functions};
    euler = wwe_load(memory, sizeof memory, TEXT(program), &host, &error);
    if (!euler) printf("  %u:%u: %s\n", error.line, error.column, error.message);
    REQUIRE(euler);
}

static const char *output_of(const char *program) {
    load(program);
    return wwe_run(euler, WWE_NO_LIMIT, NULL, &error) == WWE_OK ? out.text : error.message;
}

static void operators_give_their_values(void) {
    CHECK_TEXT(output_of("begin out (1 + 2 * 3, [1 + 2] * 3, 7 / 2, -7 div 2, 7 mod 4, 2 ** 10,"
                         "1 / 0, 3 min 2 max 1, abs [-2], integer 2.5, 10 000, 1.5e-3) end"),
               "(7, 9, 3.5, -3, 3, 1024, undef, 2, 2, 3, 10000, 0.0015)\n");
    CHECK_TEXT(output_of("begin out (1 < 2, 1 <= 1, 1 > 2, 1 >= 2, 1 ~= 1, \"a\" = \"a\", 1 = true,"
                         "not true or true and false, real true, logical 0, undef) end"),
               "(true, true, false, false, false, true, false, false, 1, false, undef)\n");
    CHECK_TEXT(output_of("begin new a; new b; a <- (1, (2, 3)) & list 1; b <- a; b[2][1] <- \"x\";"
                         "out a; out tail b; out length a; out \"bare\" end"),
               "(1, (2, 3), undef)\n((\"x\", 3), undef)\n3\nbare\n");
    CHECK_TEXT(output_of("begin new v; v <- 1; out (isb v, isn v, isr v, isl v, isli v, isy v,"
                         "isp v, isu v) end"),
               "(false, true, false, false, false, false, false, false)\n");
}

static void parameters_go_by_value_by_reference_and_by_name(void) {
    CHECK_TEXT(output_of("begin new p; new a; new i; i <- 1; a <- (0, 0);"
                         "p <- 'formal x; begin i <- i + 1; x <- 5 end';"
                         "p(@a[i]); out a; i <- 1; p('@a[i]'); out a;"
                         "p <- 'formal x; formal y; (x, y)'; out p(i) end"),
               "(5, 0)\n(5, 5)\n(2, undef)\n");
}

static void the_three_spellings_are_read(void) {
    CHECK_TEXT(output_of("begin new x; label l; x := 0; (* a (* nested *) comment *)"
                         "l: x := x + 1; if x < 3 then go to l else out x end"),
               "3\n");
    CHECK_TEXT(output_of("begin new f; f ← ‘formal n; n × 2 ↑ 3 ÷ 3’;"
                         "out (f(1), ¬ 1 ≠ 1 ∧ 1 ≤ 2, Ω) end"),
               "(2, true, undef)\n");
    CHECK_TEXT(output_of("BEGIN NEW F; F ~ LQ FORMAL N; N | 2 * 3 RQ;"
                         "OUT (F(1), 1 { 2, 1.5TEN#1) END"),
               "(8, true, 0.15)\n");
}

static void stored_programs_give_their_output(void) {
    CHECK_TEXT(output_of(stored("man-or-boy.eul")), "1\n0\n-2\n0\n1\n0\n1\n-1\n-10\n-30\n-67\n");
    CHECK_TEXT(output_of(stored("derivative.eul")),
               "3\n"
               "(\"+\", (\"sin\", (\"*\", 2, \"x\")), (\"*\", \"x\", (\"*\", (\"cos\", (\"*\", 2, "
               "\"x\")), 2)))\n");
}

static void the_host_gives_input_and_functions(void) {
    const wwe_native native = total;
    CHECK(functions[0].call == native);
    CHECK_TEXT(output_of("begin out total(in, in, 0.5); out in end"), "30.5\nundef\n");
    load("begin\n  out total() end");
    CHECK_EQUAL(wwe_run(euler, 100, NULL, &error), WWE_REJECTED);
    CHECK_CONTAINS(error.message, "nothing to add");
    CHECK_EQUAL(error.line, 2);
    const wwe_host deaf = {.out = refuse_output, .in = NULL, .context = NULL, .functions = NULL};
    euler = wwe_load(memory, sizeof memory, TEXT("begin out 1 end"), &deaf, &error);
    CHECK(euler && wwe_run(euler, 100, NULL, &error) == WWE_IO_FAILED);
}

static void each_type_can_be_read(void) {
    static const wwe_type types[] = {WWE_LOGICAL, WWE_NUMBER, WWE_REFERENCE, WWE_LABEL,
                                     WWE_LIST,    WWE_SYMBOL, WWE_PROCEDURE, WWE_UNDEFINED};
    load("begin new x; label l; l: (true, 2.5, @x, l, (), \"word\", '1', undef) end");
    wwe_value all;
    REQUIRE(wwe_run(euler, 100, &all, &error) == WWE_OK);
    CHECK_EQUAL(wwe_length(euler, all), COUNT(types));
    for (size_t i = 0; i < COUNT(types); i++)
        CHECK_EQUAL(wwe_type_of(wwe_item(euler, all, i + 1)), types[i]);
    CHECK(wwe_to_logical(wwe_item(euler, all, 1)) && wwe_to_number(wwe_item(euler, all, 2)) == 2.5);
    size_t length = 0;
    const char *word = wwe_to_symbol(euler, wwe_item(euler, all, 6), &length);
    CHECK(word && length == 4 && memcmp(word, "word", 4) == 0);
    CHECK(!wwe_to_logical(all) && wwe_to_number(all) == 0 && !wwe_to_symbol(euler, all, &length));
    CHECK_EQUAL(wwe_type_of(wwe_item(euler, all, 9)), WWE_UNDEFINED);
    const wwe_value copy = {wwe_make_number(7).bits};
    CHECK(wwe_to_number(copy) == 7 && wwe_length(euler, copy) == 0);
}

static void the_host_sets_variables_and_calls_procedures(void) {
    load("begin new given; new all; all <- ('formal x; given & (x)') end");
    CHECK_EQUAL(wwe_run(euler, 100, NULL, &error), WWE_OK);
    const wwe_value items[] = {wwe_make_symbol(euler, TEXT("a b")), wwe_make_logical(false),
                               wwe_make_undefined()};
    CHECK_EQUAL(wwe_set(euler, "given", wwe_make_list(euler, items, COUNT(items))), WWE_OK);
    CHECK_EQUAL(wwe_set(euler, "absent", wwe_make_undefined()), WWE_INVALID);
    CHECK_EQUAL(wwe_type_of(wwe_get(euler, "absent")), WWE_UNDEFINED);
    wwe_value join = wwe_item(euler, wwe_get(euler, "all"), 1);
    wwe_value argument = wwe_make_number(-0.25), result;
    REQUIRE(wwe_call(euler, join, &argument, 1, 100, &result, &error) == WWE_OK);
    CHECK_EQUAL(wwe_write_value(euler, result, TO_OUT), WWE_OK);
    CHECK_TEXT(out.text, "(\"a b\", false, undef, -0.25)");
    CHECK(wwe_euler_peak(euler) > 0 && wwe_euler_peak(euler) <= sizeof memory);
}

static void a_run_goes_on_where_its_budget_ended(void) {
    load("begin new n; label l; n <- 0; l: n <- n + 1; if n < 100 then goto l else out n end");
    CHECK_EQUAL(wwe_run(euler, 0, NULL, &error), WWE_OUT_OF_STEPS);
    CHECK_EQUAL(wwe_run(euler, 60, NULL, &error), WWE_OUT_OF_STEPS);
    CHECK_EQUAL(wwe_run(euler, 60, NULL, &error), WWE_OK);
    CHECK_TEXT(out.text, "100\n");
}

static void failures_have_their_statuses_and_places(void) {
    CHECK(!wwe_load(memory, sizeof memory, TEXT("begin\n out x end"), NULL, &error));
    CHECK(error.status == WWE_REJECTED && error.line == 2 && error.column == 6);
    CHECK(!wwe_load(memory, 8, TEXT("begin 1 end"), NULL, &error));
    CHECK_EQUAL(error.status, WWE_OUT_OF_MEMORY);
    load("begin new f; f <- 'formal x;\n x + 1'; out f(true) end");
    CHECK(wwe_run(euler, 100, NULL, &error) == WWE_REJECTED && error.line == 2);
    CHECK(wwe_write_calls(euler, TO_OUT) == WWE_OK && out.length);
    load("begin new f; f <- '1 + f'; f end");
    CHECK_EQUAL(wwe_run(euler, WWE_NO_LIMIT, NULL, NULL), WWE_OUT_OF_MEMORY);
}

int main(void) {
    RUN(operators_give_their_values);
    RUN(parameters_go_by_value_by_reference_and_by_name);
    RUN(the_three_spellings_are_read);
    RUN(stored_programs_give_their_output);
    RUN(the_host_gives_input_and_functions);
    RUN(each_type_can_be_read);
    RUN(the_host_sets_variables_and_calls_procedures);
    RUN(a_run_goes_on_where_its_budget_ended);
    RUN(failures_have_their_statuses_and_places);
    return check_status();
}
