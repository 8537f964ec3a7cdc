// EULER from C: calls both ways, values, budgets, and numbers against libc.
#include "../../wweuler.h"
#include "../check.h"
#include <math.h>

static unsigned char memory[16384];
static check_buffer output;
static wwe_error error;

static const char *repeat(wwe_euler *euler, void *context, const wwe_value *arguments, size_t count,
                          wwe_value *result) {
    static wwe_value items[4000];
    (void)context;
    if (count != 2) return "needs a value and a count";
    size_t length = (size_t)wwe_to_number(arguments[1]);
    for (size_t i = 0; i < length; i++) items[i] = arguments[0];
    *result = wwe_make_list(euler, items, length);
    return NULL;
}

static const char *name(wwe_euler *euler, void *context, const wwe_value *arguments, size_t count,
                        wwe_value *result) {
    (void)context, (void)arguments, (void)count;
    wwe_error refusal;
    CHECK_EQUAL(wwe_run(euler, 1, NULL, &refusal), WWE_INVALID);
    CHECK_CONTAINS(refusal.message, "a native function cannot run its own instance");
    CHECK_EQUAL(wwe_call(euler, *result, NULL, 0, 1, NULL, NULL), WWE_INVALID);
    *result = wwe_make_symbol(euler, "Euler", 5);
    return NULL;
}

static bool count_to_two(void *context, double *number) {
    static int count;
    (void)context;
    *number = ++count;
    return count <= 2;
}

static wwe_euler *load(const char *text) {
    static const wwe_function functions[] = {{"repeat", repeat}, {"name", name}, {NULL, NULL}};
    wwe_host host = {check_capture, count_to_two, check_clear(&output), functions};
    wwe_euler *euler = wwe_load(memory + 3, sizeof memory - 3, text, strlen(text), &host, &error);
    REQUIRE(euler);
    return euler;
}

static const char *shown(wwe_euler *euler, wwe_value value) {
    CHECK_EQUAL(wwe_write_value(euler, value, check_capture, check_clear(&output)), WWE_OK);
    return output.text;
}

static void euler_calls_c(void) {
    wwe_euler *euler = load(
        "begin new a; new i; new p; label l; i <- 0; p <- 'formal x; x';"
        "l: a <- repeat((i, name), 100); if [i <- i + 1] < 500 then goto l else 0;"
        "out (a[100], name = \"Euler\", p(@name), p(begin 'name' end), in, in, in); repeat(1) end");
    CHECK_EQUAL(wwe_run(euler, WWE_NO_LIMIT, NULL, &error), WWE_REJECTED);
    CHECK_TEXT(output.text, "((499, \"Euler\"), true, \"Euler\", \"Euler\", 1, 2, undef)\n");
    CHECK_TEXT(error.message, "repeat: needs a value and a count");
    CHECK_EQUAL(wwe_run(load("begin repeat(0, 4000) end"), 9, NULL, &error), WWE_OUT_OF_MEMORY);
}

static void c_calls_euler(void) {
    static wwe_value many[4000];
    wwe_euler *euler =
        load("begin new scale; new f; f <- 'formal l; formal s; (l[1] * scale, s, l)'; 7 end");
    wwe_value result, two = wwe_make_number(2);
    size_t length = 0;
    CHECK(!wwe_set(euler, "scale", wwe_make_number(10)) &&
          wwe_set(euler, "scal", two) == WWE_INVALID);
    CHECK(!wwe_run(euler, 0, &result, &error) && wwe_to_number(result) == 7);
    for (int i = 0; i < 1000; i++) {
        many[0] = wwe_make_list(euler, &two, 1);
        many[1] = wwe_make_symbol(euler, "a long symbol", 13);
        CHECK_EQUAL(wwe_call(euler, wwe_get(euler, "f"), many, i % 2 ? 2 : 300, 9, &result, &error),
                    WWE_OK);
        CHECK_TEXT(shown(euler, result), "(20, \"a long symbol\", (2))");
    }
    CHECK(wwe_type_of(result) == WWE_LIST && wwe_length(euler, result) == 3 &&
          wwe_length(euler, two) == 0);
    CHECK(!memcmp(wwe_to_symbol(euler, wwe_item(euler, result, 2), &length), "a long", 6) &&
          length == 13);
    CHECK(wwe_type_of(wwe_item(euler, result, 0)) == WWE_UNDEFINED &&
          !wwe_to_symbol(euler, two, &length));
    CHECK(wwe_to_logical(wwe_make_logical(true)) &&
          wwe_type_of(wwe_get(euler, "g")) == WWE_UNDEFINED);

    // It stays usable after each kind of failure.
    CHECK_EQUAL(wwe_call(euler, wwe_get(euler, "f"), &two, 1, 9, NULL, &error), WWE_REJECTED);
    wwe_write_calls(euler, check_capture, check_clear(&output));
    CHECK_TEXT(output.text, "  called by the host\n");
    CHECK_EQUAL(wwe_call(euler, two, NULL, 0, 9, NULL, &error), WWE_REJECTED);
    CHECK_EQUAL(wwe_call(euler, two, many, 65001, 9, NULL, &error), WWE_LIMIT);
    memset(many, 0, sizeof many);
    CHECK_EQUAL(wwe_call(euler, wwe_get(euler, "f"), many, 4000, 9, NULL, &error),
                WWE_OUT_OF_MEMORY);
    CHECK_EQUAL(wwe_set(euler, "scale", wwe_make_list(euler, many, 4000)), WWE_OUT_OF_MEMORY);
    many[0] = wwe_make_list(euler, &two, 1);
    CHECK_EQUAL(wwe_call(euler, wwe_get(euler, "f"), many, 1, 0, NULL, &error), WWE_OUT_OF_STEPS);
    CHECK_EQUAL(wwe_run(euler, 1, &result, &error), WWE_OK);
    CHECK_TEXT(shown(euler, result), "(20, undef, (2))");
}

static void the_hosts_values_get_their_room_back(void) {
    static wwe_value items[1000];
    wwe_euler *euler = load("begin new a; a <- 'a'; a end");
    CHECK_EQUAL(wwe_run(euler, WWE_NO_LIMIT, NULL, &error), WWE_OUT_OF_MEMORY);
    CHECK_EQUAL(wwe_set(euler, "a", wwe_make_list(euler, items, 1000)), WWE_OK);
    for (int i = 0; i < 2000; i++) {
        if (wwe_set(euler, "a", wwe_make_symbol(euler, "hello", 5)))
            CHECK_EQUAL(wwe_set(euler, "a", wwe_make_symbol(euler, "again", 5)), WWE_OK);
    }
}

// A constant has no place in the source, as its instruction has no room for one.
static void a_starved_run_may_stop_at_a_constant(void) {
    static wwe_value items[4000];
    wwe_euler *euler = load("begin 1.5 end");
    CHECK_EQUAL(wwe_type_of(wwe_make_list(euler, items, 4000)), WWE_UNDEFINED);
    CHECK_EQUAL(wwe_run(euler, 0, NULL, &error), WWE_OUT_OF_MEMORY);
    CHECK_EQUAL(error.line, 0);
    CHECK_EQUAL(wwe_run(euler, 0, NULL, &error), WWE_OK);
}

#ifdef WWEULER_POISON
static void the_sanitizer_sees_inside_the_heap(void) {
    static wwe_value items[4000];
    wwe_euler *euler = load("begin new a; 1 end");
    size_t length = 0;
    const char *text = wwe_to_symbol(euler, wwe_make_symbol(euler, "garbage", 7), &length);
    CHECK(!__asan_address_is_poisoned(text));
    CHECK(__asan_address_is_poisoned(text - 100)); // the heap grows down

    // A list that does not fit brings about a collection.
    CHECK_EQUAL(wwe_set(euler, "a", wwe_make_list(euler, items, 4000)), WWE_OUT_OF_MEMORY);
    CHECK(__asan_address_is_poisoned(text));
}
#endif

static void a_failed_write_stops_the_run_and_spoils_nothing(void) {
    wwe_euler *euler = load("begin new a; new i; label l; a <- ((1, (2)), 3); i <- 0;"
                            "l: i <- (i, i, a); out i; goto l end");
    CHECK_EQUAL(wwe_run(euler, WWE_NO_LIMIT, NULL, &error), WWE_IO_FAILED);
    CHECK_TEXT(shown(euler, wwe_get(euler, "a")), "((1, (2)), 3)");
}

static double random_double(uint64_t *seed) {
    double fraction =
        check_random(seed, 1u << 27) * 0x1p-27 + check_random(seed, 1u << 26) * 0x1p-53;
    int range = check_random(seed, 4) ? 60 : 1070;
    return ldexp(fraction, (int)check_random(seed, (uint32_t)(2 * range - 46)) - range);
}

static double evaluate(const char *expression) {
    char text[1000];
    wwe_value result;
    snprintf(text, sizeof text, "begin %s end", expression);
    CHECK_EQUAL(wwe_run(load(text), 0, &result, &error), WWE_OK);
    return wwe_to_number(result);
}

static void numbers_are_read_and_printed_as_libc_does(void) {
    static const char *const hard[] = {
        "9007199254740993",
        "9007199254740993.0000000000000000000000000000000000000000001",
        "4.9e-324",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "1.7976931348623157e308",
        "1e23",
        "0.0001",
        "0.00001",
        "999999999999999.5",
        "100000000000000.5",
        "1e15",
        "0.1e-999999999999",
        "0e999",
        "0012.50"};
    uint64_t seed = 1;
    for (size_t i = 0; i < (size_t)check_cases(1500); i++) {
        char text[100];
        snprintf(text, sizeof text, "%.*e", (int)check_random(&seed, 25), random_double(&seed));
        if (i < sizeof hard / sizeof *hard) snprintf(text, sizeof text, "%s", hard[i]);
        double number = strtod(text, NULL);
        if (!CHECK(evaluate(text) == number)) printf("  %s\n", text);
        if (number != 0 && i % 2) number = -number;
        snprintf(text, sizeof text, "%.15g", number);
        CHECK_TEXT(shown(load("begin 0 end"), wwe_make_number(number)), text);
    }
    CHECK_TEXT(shown(load("begin 0 end"), wwe_make_number(-HUGE_VAL)), "-inf");
    CHECK_TEXT(shown(load("begin 0 end"), wwe_make_number(-NAN)), "nan");
}

static void arithmetic_agrees_with_libm(void) {
    const double special[] = {0,    1,  -1, 2,     -2,     3,        -3,        0.5,
                              -0.5, 10, 22, 1e300, 5e-324, HUGE_VAL, -HUGE_VAL, NAN};
    wwe_euler *euler =
        load("begin new f; f <- 'formal x; formal y; (x ** y, x mod y, integer x)' end");
    const int specials = sizeof special / sizeof *special, cases = check_cases(20000);
    uint64_t seed = 2;
    int inexact = 0;
    wwe_run(euler, 0, NULL, NULL);
    for (int i = 0; i < cases; i++) {
        // Every pair of special numbers comes first. Then every other power is aimed at the whole
        // range of a double, and a little beyond.
        bool is_special = i < specials * specials;
        double x = is_special ? special[i / specials] : random_double(&seed);
        double y = is_special ? special[i % specials] : random_double(&seed);
        if (!is_special && i % 2) y = (check_random(&seed, 2000) - 1000.0) / log2(x) * 1.02;

        wwe_value pair[] = {wwe_make_number(x), wwe_make_number(y)}, result;
        REQUIRE(wwe_call(euler, wwe_get(euler, "f"), pair, 2, 1, &result, NULL) == WWE_OK);
        double power = wwe_to_number(wwe_item(euler, result, 1)), expected = pow(x, y);
        if (!CHECK(isnan(power) ? isnan(expected) : nextafter(power, expected) == expected))
            printf("  %a ** %a\n", x, y);
        inexact += !isnan(power) && power != expected;
        double rest = wwe_to_number(wwe_item(euler, result, 2)),
               whole = wwe_to_number(wwe_item(euler, result, 3));
        expected = round(y) == 0 ? 0 : fmod(round(x), round(y));
        CHECK(isnan(rest) ? isnan(expected) : rest == expected);
        CHECK(isnan(x) || whole == round(x));
    }
    CHECK(inexact < cases / 200);
    CHECK(evaluate("3 ** 33") == 5559060566555523 && evaluate("10 ** 22") == 1e22 &&
          evaluate("81 ** 0.5") == 9);
}

int main(void) {
    RUN(euler_calls_c);
    RUN(c_calls_euler);
    RUN(the_hosts_values_get_their_room_back);
    RUN(a_starved_run_may_stop_at_a_constant);
#ifdef WWEULER_POISON
    RUN(the_sanitizer_sees_inside_the_heap);
#endif
    RUN(a_failed_write_stops_the_run_and_spoils_nothing);
    RUN(numbers_are_read_and_printed_as_libc_does);
    RUN(arithmetic_agrees_with_libm);
    return check_status();
}
