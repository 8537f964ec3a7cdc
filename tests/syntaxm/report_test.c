// The report's examples, and the faults of a syntax program or a text that a user can meet.
#include "listing.h"
#include <math.h>

static const char *translate(const char *text) {
    if (sxm_translate(machine, text, strlen(text), &error)) return fault();
    sxm_write_postfix(machine, check_capture, check_clear(&printed), &error);
    printed.text[printed.length - 1] = '\0';
    return printed.text;
}

static void the_examples_give_the_printed_strings(void) {
    load_example("example1");
    CHECK_TEXT(translate("A+B-C"), "A, (CLA:a:1), B, (FAD:a:1), C, (FSB:a:1), (0:v:3)");
    load_example("example2");
    CHECK_TEXT(listing("X=Y=-A+B"), "CLS A;FAD B;STO X;STO Y;");
    load_example("example3");
    CHECK_CONTAINS(translate("X/(A-B)"), "A, (CLA:a:1), B, (FSB:a:1), (STO:c:0), (0:v:3)");
    CHECK_TEXT(listing("(A+B)*C/D-E"), "CLA A;FAD B;XCA;FMP C;FDH D;XCA;FSB E;");
    load_example("example4");
    CHECK_TEXT(translate("B=C/D"),
               "B, C, (CLA:a:1), D, (FDH:a:1), (0:v:2), (0:v:1), (0:e:0), (STQ:a:1), (0:v:3)");
    CHECK_TEXT(listing("A=B=-X*Y+Z"), "LDQ X;FMP Y;FSB Z;CHS;STO B;STO A;");
    load_example("example7");
    CHECK_TEXT(translate(">"), "(TZE:d:0), (TPL:d:0), (0:x:1), (0:w:2)");
    load_example("example8");
    CHECK_TEXT(listing("S=0;S=S+A;S-B<0"),
               "CLA 0;STO S;L.1:CLA S;FAD A;STO S;CLA S;FSB B;TZE L.2;TMI L.1;L.2:NOP;");
}

// Runs an example with A = 4, B = -2, C = minus zero and D = 0.5, and returns X.
static double x_after(const char *text) {
    static const uint64_t words[] = {0203400000000, 0602400000000, 0400000000000, 0200400000000};
    const sxm_code *code = assemble(text);
    if (!CHECK(code)) {
        printf("  %s\n", fault());
        return NAN;
    }
    operator_load(&desk, code, check_capture, check_clear(&printed));
    const uint64_t *x = desk.core;
    for (size_t i = code->instruction_count; i < code->word_count; i++) {
        const char *name = code->words[i].label;
        if (*name >= 'A' && *name <= 'D' && !name[1])
            desk.core[code->origin + i] = words[*name - 'A'];
        if (strcmp(name, "X") == 0) x = &desk.core[code->origin + i];
    }
    CHECK_EQUAL(operator_run(&desk, 1000), SXM_OK);
    char digits[IBM709_TEXT_SIZE];
    return strtod(ibm709_show(*x, IBM709_AS_FLOATING, digits), NULL);
}

static void example_4_computes_what_c_does(void) {
    const double A = 4, B = -2, C = -0.0, D = 0.5;
    load_example("example4");
#define AS_IN_C(expression) CHECK(x_after("X=" #expression) == (expression))
    // clang-format off
    AS_IN_C(-A*B+D);     AS_IN_C(-A/B-D);       AS_IN_C(A/B*D);        AS_IN_C(-(A+B));
    AS_IN_C(A-(B-D)*A);  AS_IN_C(A/(-B*D));     AS_IN_C(-(-A*B)/D/B);  AS_IN_C(C-A*(-(B+D)));
    AS_IN_C((A+B)*(A-D)-(B/D+A)*(-D*A)); AS_IN_C(-A*B-(-A*D-B)); AS_IN_C(-(A/B)*(-(A/D))+C);
    // clang-format on
}

// Examples 5 and 6, as conditions that skip a store.
static void conditions_take_their_skip_exits(void) {
    static const struct {
        const char *example, *start, *text;
        bool holds;
    } cases[] = {{"example5", "R", "A+B>D", true},
                 {"example5", "R", "-A*B<A+A", false},
                 {"example5", "R", "A/B=B", true},
                 {"example5", "R", "C<0", false},
                 {"example5", "R", "C>=0", true},
                 {"example5", "R", "-A*D!=B", false},
                 {"example6", "CR", "A>0andnot(B=0orC<0)", true},
                 {"example6", "CR", "A<0orB>0orC!=0", false},
                 {"example6", "CR", "not(A>0andB>0)andC<=0", true},
                 {"example6", "CR", "notnotB>=0", false}};
    static check_buffer file;
    static char syntax[20000];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        snprintf(syntax, sizeof syntax, "examples/grammars/%s.sxm", cases[i].example);
        REQUIRE(check_read(syntax, &file));
        snprintf(syntax, sizeof syntax,
                 "<if> ::= <%s> <guarded> \"(0:w:0)\"\n<guarded> ::= \"(CLA A;STO X:a:0)\" "
                 "\"(0:x:0)\"\n%.10000s",
                 cases[i].start, file.text);
        REQUIRE(load(syntax));
        if (!CHECK(x_after(cases[i].text) == (cases[i].holds ? 0 : 4)))
            printf("  %s\n", cases[i].text);
    }
}

static void loading_explains_faults(void) {
    static const char *const cases[][2] = {
        {"<a> ::= <b> 'x'\n<b> ::= empty <a>",
         "circular definition, with nothing read on the way: <a> -> <b> -> <a>"},
        {"<a> ::= { <b> }\n<b> ::= 'x' | empty", "this iteration can match nothing"},
        {"<a> ::= 'x' <b>", "1:13: <b> is not defined"},
        {"<a> ::= 'x'*", "1:12: this notation has no *, + or ?"},
        {"<a> ::= [z-a]", "this range runs backwards"},
        {"<a> ::= 'x'\n<a> ::= 'y'", "2:1: <a> is defined twice"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (CHECK(!load(cases[i][0]))) CHECK_CONTAINS(fault(), cases[i][1]);
    }
    REQUIRE(load("<a> ::= '<' | '<='"));
    CHECK(sxm_warning(machine, 0, &error) && !sxm_warning(machine, 1, NULL));
    CHECK_CONTAINS(fault(), "1:15: warning: this alternative is hidden by the one at 1:9");
}

static void a_failure_gives_the_farthest_place(void) {
    load_example("json");
    CHECK_CONTAINS(translate("{\"\xC3\xA9\": [1,\r\n 2 3]}"), "2:4: unexpected '3'; expected");
    CHECK_CONTAINS(printed.text, "']'");
    REQUIRE(load("<a> ::= 'a' <no b> .\n<no b>: 'b' -> False True"));
    CHECK_TEXT(translate("ab"), "1:2: unexpected 'b'");
}

// The budget of steps is linear, and a second scan of each phrase would double the steps.
static void deep_nesting_is_linear(void) {
    static char text[10002];
    memset(text, '(', 5000);
    text[5000] = 'x';
    memset(text + 5001, ')', 5000);
    REQUIRE(
        load("<e> ::= <t> '+' <e> | <t> '-' <e> | <t>\n<t> ::= '(' <e> ')' \"(0:v:0)\" | _'x'"));
    sxm_set_steps(machine, 100 * sizeof text);
    CHECK_EQUAL(sxm_translate(machine, text, 10001, &error), SXM_OK);
    size_t count = 0;
    sxm_postfix(machine, &count);
    CHECK_EQUAL(count, 5001);
    CHECK_EQUAL(sxm_translate(machine, text, 10000, &error), SXM_REJECTED);
    CHECK_EQUAL(sxm_match(machine, text, 5000, &error), SXM_REJECTED);
}

int main(void) {
    RUN(the_examples_give_the_printed_strings);
    RUN(example_4_computes_what_c_does);
    RUN(conditions_take_their_skip_exits);
    RUN(loading_explains_faults);
    RUN(a_failure_gives_the_farthest_place);
    RUN(deep_nesting_is_linear);
    return check_status();
}
