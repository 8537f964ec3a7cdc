// The syntax machine of syntaxm.h, as a program written for the release calls it.
#include "../../syntaxm.h"
#include "rig.h"

static char memory[1 << 21];
static sxm_machine *machine;
static sxm_error error;

static void load(const char *syntax) {
    machine = sxm_load(memory, sizeof memory, TEXT(syntax), &error);
    REQUIRE(machine);
}

static void translate(const char *text) {
    REQUIRE(sxm_translate(machine, TEXT(text), &error) == SXM_OK);
}

static const char *output_string(void) {
    CHECK_EQUAL(sxm_write_postfix(machine, TO_OUT, &error), SXM_OK);
    return out.text;
}

static const char *postfix(const char *text) {
    translate(text);
    return output_string();
}

static void a_match_uses_the_whole_text(void) {
    load(stored("json.sxm"));
    CHECK_EQUAL(sxm_match(machine, TEXT("{\"é\": [1, -2.5e3, \"\\u00e9\", null]}"), NULL), SXM_OK);
    CHECK_EQUAL(sxm_match(machine, TEXT("\"\xFF\""), NULL), SXM_REJECTED);
    CHECK_EQUAL(sxm_match(machine, TEXT("[1,\r\n \"é\" 3]"), &error), SXM_REJECTED);
    CHECK(error.line == 2 && error.column == 6 && error.offset == 11);
    load("<s> ::= 'a' | 'b' 'c'");
    CHECK_EQUAL(sxm_match(machine, TEXT("a\n"), &error), SXM_OK);
    CHECK_EQUAL(sxm_match(machine, TEXT("ab"), &error), SXM_REJECTED);
}

static void the_examples_give_their_output_strings(void) {
    load(stored("example1.sxm"));
    CHECK_TEXT(postfix("A+1-B"), "A, (CLA:a:1), 1, (FAD:a:1), B, (FSB:a:1), (0:v:3)\n");
    load(stored("example4.sxm"));
    CHECK_TEXT(postfix("B=C/D"),
               "B, C, (CLA:a:1), D, (FDH:a:1), (0:v:2), (0:v:1), (0:e:0), (STQ:a:1), (0:v:3)\n");
    load(stored("example7.sxm"));
    CHECK_TEXT(postfix(">"), "(TZE:d:0), (TPL:d:0), (0:x:1), (0:w:2)\n");
    load(stored("marks.sxm"));
    CHECK_TEXT(postfix("a,bβ…end1;!"),
               "a, (word:o:1), b, β, (word:o:2), (long:w:2), 1, !, (0:z:2)\n");
}

static void items_have_their_fields(void) {
    load("<s> ::= '(' _. _. ')' \"(pair:o:0)\" \"(0:v:0)\"");
    translate("(é\xFF)");
    size_t count = 0;
    const sxm_item *items = sxm_postfix(machine, &count);
    REQUIRE(count == 4);
    CHECK(items[0].kind == SXM_CHARACTER && items[0].value == 0xE9);
    CHECK(items[0].start == 1 && items[0].end == 3 && items[1].value == 0x1100FF);
    CHECK(items[2].kind == SXM_OPERATOR && items[2].value == 2);
    CHECK(items[2].start == 0 && items[2].end == 5);
    CHECK_TEXT(items[2].data, "pair");
    CHECK_TEXT(items[3].data, "");
    CHECK_TEXT(sxm_type(&items[2]), "o");
    CHECK_TEXT(sxm_type(&items[0]), "");
    CHECK_EQUAL(sxm_translate(machine, TEXT("?"), &error), SXM_REJECTED);
    sxm_postfix(machine, &count);
    CHECK_EQUAL(count, 0);
}

static void the_output_string_as_json(void) {
    load("<s> ::= _. _. \"(pair:o:0)\"");
    translate("\"é");
    CHECK_EQUAL(sxm_write_json(machine, TO_OUT, &error), SXM_OK);
    CHECK_TEXT(out.text, "[{\"data\":\"pair\",\"type\":\"o\",\"start\":0,\"end\":3,\"operands\":[{"
                         "\"character\":\"\\\"\",\"start\":0,\"end\":1},\n"
                         "{\"character\":\"é\",\"start\":1,\"end\":3}]}]\n");
    CHECK_EQUAL(sxm_write_json(machine, refuse_output, NULL, &error), SXM_IO_FAILED);
}

static const char *calculate(void *text, const sxm_item *item, sxm_value *values) {
    const char *name = item->data;
    if (!strcmp(name, "number")) values[0].real = strtod((const char *)text + item->start, NULL);
    if (!strcmp(name, "negate")) values[0].real = -values[0].real;
    if (!strcmp(name, "subtract")) values[0].real -= values[1].real;
    if (!strcmp(name, "multiply")) values[0].real *= values[1].real;
    return strcmp(name, "divide") != 0 ? NULL : "no division here";
}

static void operators_of_the_host_evaluate(void) {
    char text[] = "10 - 2 - 1.5 * -4", division[] = "1 - (6 / 3)";
    sxm_operator apply = calculate;
    sxm_value result = {.pointer = NULL};
    load(stored("calculator.sxm"));
    translate(text);
    CHECK(sxm_evaluate(machine, apply, text, &result, &error) == SXM_OK && result.real == 14);
    translate(division);
    CHECK_EQUAL(sxm_evaluate(machine, apply, division, NULL, &error), SXM_REJECTED);
    CHECK_CONTAINS(error.message, "no division here");
    CHECK_EQUAL(error.offset, 5);
    load("<s> ::= _.");
    translate("A");
    CHECK(sxm_evaluate(machine, apply, NULL, &result, &error) == SXM_OK && result.integer == 'A');
}

static void declarations_are_carried_out(void) {
    load(stored("functions.sxm"));
    translate("Function SIN; Macro TWICE(X)=X+X; Y=SIN(TWICE(A));");
    CHECK(sxm_declare(machine, &error) == SXM_OK && sxm_declare(machine, NULL) == SXM_OK);
    CHECK_TEXT(output_string(), "(0:v:0), (0:v:0), Y, (STO:a:1), SIN, (TSX:a:1), A, (CLA:a:1), A, "
                                "(FAD:a:1), (0:v:2), (0:b:2), (0:v:1), (0:b:2)\n");
    size_t count = 0;
    const sxm_item *items = sxm_postfix(machine, &count);
    REQUIRE(count > 4);
    CHECK_EQUAL(items[4].kind, SXM_NAME);
    CHECK_TEXT(items[4].data, "SIN");
    CHECK_TEXT(sxm_type(&items[4]), "function");
    translate("Macro M(X,Y)=X; Z=M(A);");
    CHECK_EQUAL(sxm_declare(machine, &error), SXM_REJECTED);
}

static void loading_refuses_and_warns(void) {
    CHECK(!sxm_load(memory, sizeof memory, TEXT("<a> ::= 'x' <b>"), &error));
    CHECK(error.status == SXM_INVALID && error.line == 1 && error.column == 13);
    CHECK(!sxm_load(memory, 8, TEXT("<a> ::= 'x'"), &error) && error.status == SXM_OUT_OF_MEMORY);
    load("<a> ::= '<' | '<='");
    CHECK(sxm_warning(machine, 0, &error) && error.line == 1 && error.column == 15);
    load("<a> ::= '<=' | '<'");
    CHECK(!sxm_warning(machine, 0, &error));
}

static void a_second_machine_shares_the_program(void) {
    static char second_memory[1 << 16];
    load(stored("example1.sxm"));
    sxm_machine *second =
        sxm_open(second_memory + 1, sizeof second_memory - 1, sxm_program_of(machine), &error);
    REQUIRE(second);
    CHECK_EQUAL(sxm_match(second, TEXT("-A+B"), &error), SXM_OK);
    CHECK(sxm_peak(second) > 0 && sxm_peak(second) < sizeof second_memory);
}

static void a_program_is_written_in_three_forms(void) {
    load(stored("example1.sxm"));
    const sxm_program *program = sxm_program_of(machine);
    CHECK_EQUAL(sxm_write_diagram(program, TO_OUT, &error), SXM_OK);
    CHECK_CONTAINS(out.text, "digraph");
    CHECK_EQUAL(sxm_write_tables(program, "sums", TO_OUT, &error), SXM_OK);
    CHECK_CONTAINS(out.text, "static const sxm_program sums");
    CHECK_EQUAL(sxm_write_steps(program, TO_OUT, &error), SXM_OK);
    load(out.text);
    CHECK_TEXT(postfix("-A"), "A, (CLS:a:1), (0:v:1)\n");
}

static void a_budget_and_a_trace_can_be_set_and_lifted(void) {
    load(stored("json.sxm"));
    sxm_set_steps(machine, 1);
    CHECK_EQUAL(sxm_match(machine, TEXT("[[[[[[1]]]]]]"), &error), SXM_OUT_OF_STEPS);
    sxm_set_steps(machine, 0);
    sxm_set_trace(machine, TO_OUT);
    CHECK(sxm_match(machine, TEXT("[1]"), &error) == SXM_OK && out.length);
    sxm_set_trace(machine, NULL, check_clear(&out));
    CHECK(sxm_match(machine, TEXT("[1]"), &error) == SXM_OK && !out.length);
}

int main(void) {
    RUN(a_match_uses_the_whole_text);
    RUN(the_examples_give_their_output_strings);
    RUN(items_have_their_fields);
    RUN(the_output_string_as_json);
    RUN(operators_of_the_host_evaluate);
    RUN(declarations_are_carried_out);
    RUN(loading_refuses_and_warns);
    RUN(a_second_machine_shares_the_program);
    RUN(a_program_is_written_in_three_forms);
    RUN(a_budget_and_a_trace_can_be_set_and_lifted);
    return check_status();
}
