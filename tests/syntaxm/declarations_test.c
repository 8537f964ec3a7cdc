// Part 3: internal names, substitutions, macros, and each fault.
#include "listing.h"

#define NAME(spelling) "[" spelling "]{0:k}"
#define HEAD(spelling) "[" NAME(spelling) "]{0:j}"
#define MACRO(spelling) "[" HEAD(spelling) "]{0:p}"
#define FORMAL(spelling) "[" NAME(spelling) "]{0:q}"
#define USE(spelling) "[" NAME(spelling) "]{0:r}"

// The second scan makes an instruction of each symbol, so the listing shows what it has read.
static const char *declared(const char *tree) {
    return tree_listing(tree, "<statement> ::= { <symbol> }\n"
                              "<symbol> ::= _@F | _@V \"(V:a:0)\" | _. \"(S:a:0)\"\n"
                              "<faulty> ::= _. \"(0:k:0)\"");
}

static void k_gives_a_name_its_class(void) {
    CHECK_TEXT(declared("[[AB]{V:k}]{0:m}[" NAME("AB") NAME("C") "]{0:i}"), "V AB;S C;");
}

static void a_name_of_another_class_has_another_cell(void) {
    load_example("glennie");
    CHECK_TEXT(run("integer a, b, c, d; a := 1; integer a; print a;"), "1\n");
    CHECK_TEXT(run("integer a, b, c, d; a := b := c := d := 1; real a; print a, b, c, d;"),
               "0 1 1 1\n");
}

static void formulas_are_substituted_and_corrected(void) {
    load_example("glennie");
    CHECK_TEXT(run("integer n; let up := n := n + 1; up; up; print n;"), "2\n");
    CHECK_TEXT(run("let f := print 1; f; let f := print 2; f;"), "2\n2\n");
    CHECK_TEXT(run("print 1; print 2; let G1 := print 3;"), "3\n2\n");
    CHECK_TEXT(run("integer i; real x; x := i := 7 div 2; print x / 2, i;"), "1.5 3\n");
    // With the report's n, which glennie.sxm leaves out.
    CHECK_TEXT(declared("[[]{0:n}A]{0:i}[[]{0:n}B]{0:i}[" HEAD("G2") "C]{0:i}"), "S A;S C;");
}

static void a_string_stays_as_it_is_if_there_is_no_statement_recognizer(void) {
    CHECK_TEXT(tree_listing("[[A]{0:i}]{CLA:a}", ""), "CLA A;");
}

static void macros_take_strings_as_their_parameters(void) {
    load_example("glennie");
    CHECK_TEXT(run("macro twice(x) := (x) + (x); macro of(x, y) := twice(x) - y;"
                   "print of(twice(2), 0), twice(twice(1));"),
               "8 4\n");
    CHECK_TEXT(run("macro first(x, y) := x; print first(\"a,)\", 2);"), "a,)\n");
    load_example("functions");
    CHECK_TEXT(listing("Function SIN; Macro TWICE(X)=X+X; Let T=A-B; Y=SIN(TWICE(A))+T;"),
               "CLA A;FSB B;STO W.1;CLA A;FAD A;TSX SIN;FAD W.1;STO Y;");
}

static void a_body_starts_at_the_first_mark_q(void) {
    CHECK_TEXT(declared("[" MACRO("F") FORMAL("X") "=[]{Q:s}" USE("X") "+[]{Q:s}]{0:m}"
                                                                       "[" NAME("F") "(A),)]{0:i}"),
               "S A;S +;S ,;S );");
}

static void a_macro_keeps_its_parameters_until_its_next_declaration_ends(void) {
    CHECK_TEXT(declared("[" MACRO("F") FORMAL("X") FORMAL("Y") USE(
                   "Y") "]{0:m}"
                        "[" MACRO("F") "[[[Z]{F:k}]{0:j}" NAME("F") "(A,B)]{0:i}]{0:m}"
                                                                    "[" NAME("Z") "]{0:i}"),
               "S B;");
}

static void faults_of_a_source_have_their_places(void) {
    static const char *const cases[][2] = {
        {"macro a := b; macro b := a; print a;",
         "1:26: the substitution of a never ends, so take one of these uses out: a is used by b, "
         "which is used by a"},
        {"let f := f; f;", "1:10: the substitution of f never ends"},
        {"let f := print 1; let g := f; let h := g; let g := h; g;",
         ": g is used by h, which is used by g"},
        {"macro m(a, b) := a; print m(1);", "1:27: the macro m needs a list of 2 parameters"},
        {"macro m(a) := a; print m(1, 2);", "1:24: the macro m needs a list of 1 parameter after"},
        {"macro m(a) := a; print m(1;", "1:24: the macro m needs a list"},
        {"macro m(a) := a; print m;", "1:24: the macro m needs a list"},
        {"macro m(a, a) := a;", "1:12: a is a parameter twice"},
        {"integer i;\ni := 1.5;", "2:6: unexpected 1.5 (@decimal)"},
        {"print 1; let G5 := print 9;", "1:14: there is no statement G5"},
        {"print 1 print 2;", "1:9: unexpected 'print'"},
        {"print x;", "1:7: unexpected x (not declared)"},
        {"print 1 +* 2;", "1:10: unexpected '*'"},
        {"integer if; if 1 = 1 then print 1;", "unexpected 1"},
        {"integer do; while 1 = 1 do print 1;", "do (@integer, and so no longer a word"}};
    load_example("glennie");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK_CONTAINS(run(cases[i][0]), cases[i][1]);
        CHECK_EQUAL(error.status, SXM_REJECTED);
    }
    // The failure has left no output string.
    CHECK_EQUAL(sxm_declare(machine, &error), SXM_INVALID);
}

static void a_misplaced_operator_is_an_error(void) {
    static const char *const cases[][2] = {
        {"[]{0:k}", "cannot evaluate (0:k:0): it has too few operands, as k needs 1 (section 3.2"},
        {"[A]{0:n}", "too many operands, as n takes 0"},
        {"[" NAME("A") "]{0:k}", "its operands must all be characters"},
        {"[A]{0:j}", "its operand must be a name, from k"},
        {"[" NAME("A") "]{0:p}", "its operand must be a name, from j"},
        {MACRO("F") MACRO("H"), "an m must first end the macro before it"},
        {MACRO("F") "[A]{0:q}", "its operand must be a name, from k"},
        {FORMAL("X"), "a p must first start its macro"},
        {"[[]{L:s}]{0:i}", "it must follow a symbol that has no mark yet"},
        {"[[A]{CLA:a}]{0:i}", "1:2: a string for i or p holds only characters, names and"},
        {"[A]{other:i}", "the operator i names <other>, which is not defined"},
        {"[A]{faulty:i}", "it is an operator of the declarations"},
        {"[" MACRO("F") FORMAL("X") "[" USE("X") "]{0:i}]{0:m}", "the parameter X has no value"},
        {HEAD("A"), "the declaration of A is not ended"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK_CONTAINS(declared(cases[i][0]), cases[i][1]);
        CHECK_EQUAL(error.status, SXM_REJECTED);
    }
}

int main(void) {
    RUN(k_gives_a_name_its_class);
    RUN(a_name_of_another_class_has_another_cell);
    RUN(formulas_are_substituted_and_corrected);
    RUN(a_string_stays_as_it_is_if_there_is_no_statement_recognizer);
    RUN(macros_take_strings_as_their_parameters);
    RUN(a_body_starts_at_the_first_mark_q);
    RUN(a_macro_keeps_its_parameters_until_its_next_declaration_ends);
    RUN(faults_of_a_source_have_their_places);
    RUN(a_misplaced_operator_is_an_error);
    return check_status();
}
