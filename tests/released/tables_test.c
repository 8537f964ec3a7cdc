// Tables that the release's tools wrote, compiled and run. building_test.sh compiles this program
// again with the tables that the present tools write.
#include "../../syntaxm.h"
#include "../../wweuler.h"
#include "rig.h"

#ifdef FRESH_TABLES
#include "fresh_tables.h"
#else
#include "stored/sums.inc"
#include "stored/nested.inc"
#include "stored/simple.inc"
#include "stored/calculator.inc"
#include "stored/marks.inc"
#include "stored/functions.inc"
#endif

static char memory[1 << 18];

static const char *note_rule(void *buffer, unsigned rule, wwe_slot *v) {
    char number[16];
    (void)v;
    snprintf(number, sizeof number, "%u ", rule);
    return check_capture(buffer, TEXT(number)) ? NULL : "too many rules";
}

static wwe_parser *open_parser(const wwe_tables *tables) {
    wwe_parser *parser =
        wwe_open_parser(memory, sizeof memory, tables, note_rule, check_clear(&out), NULL);
    REQUIRE(parser);
    return parser;
}

// The numbers of the rules, in the order of the reductions.
static const char *rules(const wwe_tables *tables, const char *text) {
    wwe_status status = wwe_parse(open_parser(tables), TEXT(text), NULL, NULL, NULL);
    return status == WWE_OK ? out.text : status == WWE_REJECTED ? "rejected" : "failed";
}

static void precedence_tables_with_a_matrix_and_classes_of_words(void) {
    CHECK_TEXT(rules(&sums, "1.5e3 + (x_1 | \"a\\\"b\") + zero + zeros"),
               "6 4 7 4 8 3 1 5 2 9 2 7 2 1 ");
    CHECK_TEXT(rules(&sums, "1 + + 2"), "rejected");
    CHECK_TEXT(rules(&sums, "(1"), "rejected");
    CHECK_EQUAL(
        wwe_write_parse(&sums, memory, sizeof memory, TEXT("7"), WWE_VIEW_TREE, TO_OUT, NULL),
        WWE_OK);
    CHECK_TEXT(out.text, "sum\n  terms\n    term\n      number 7\n");
}

static void precedence_tables_with_contexts(void) {
    CHECK_TEXT(rules(&nested, "x ; x"), "4 4 1 ");
    CHECK_TEXT(rules(&nested, "[ x ] ; [ x ; [ x ] ]"), "3 4 3 1 2 1 ");
    CHECK_TEXT(rules(&nested, "[ x ; ] ; x"), "rejected");
}

static void precedence_tables_with_end_marks(void) {
    CHECK_TEXT(rules(&simple, "begin new a; a <- 12 * a end"),
               "25 22 27 23 28 24 21 18 22 19 16 15 14 10 8 7 5 4 3 2 1 ");
    CHECK_TEXT(rules(&simple, "$ begin a <- 1 end $"), "22 27 23 21 18 15 14 10 8 7 5 3 2 1 ");
    CHECK_TEXT(rules(&simple, "begin a <- end"), "rejected");
}

// Users copy the terminals' numbers from the written tables into their lexers.
static void terminals_keep_their_numbers(void) {
    CHECK_EQUAL(wwe_terminal(&sums, "+"), 3);
    CHECK_EQUAL(wwe_terminal(&sums, "("), 5);
    CHECK_EQUAL(wwe_terminal(&sums, "zero"), 10);
    CHECK_EQUAL(wwe_terminal(&simple, "begin"), 16);
    CHECK_EQUAL(wwe_terminal(&simple, "9"), 38);
    CHECK_EQUAL(wwe_terminal(&sums, "term"), WWE_UNKNOWN);
    CHECK_TEXT(sums.names[wwe_terminal(&sums, "zero")], "zero");
}

// Each character is a token: p is a plus, and any other a number.
static unsigned next_character(void *context, const char *text, size_t length, wwe_slot *token) {
    (void)context;
    token->end = token->start;
    if (token->start == length) return WWE_END;
    return wwe_terminal(&sums, text[token->end++] == 'p' ? "+" : "number");
}

static void precedence_tables_with_a_lexer_of_the_users(void) {
    CHECK_EQUAL(wwe_parse(open_parser(&sums), TEXT("?p!"), next_character, NULL, NULL), WWE_OK);
    CHECK_TEXT(out.text, "6 4 6 2 1 ");
}

static sxm_machine *machine;

static const char *postfix(const sxm_program *program, const char *text) {
    machine = sxm_open(memory, sizeof memory, program, NULL);
    REQUIRE(machine);
    sxm_status status = sxm_translate(machine, TEXT(text), NULL);
    if (status != SXM_OK) return status == SXM_REJECTED ? "rejected" : "failed";
    CHECK_EQUAL(sxm_write_postfix(machine, TO_OUT, NULL), SXM_OK);
    return out.text;
}

static void syntax_tables_translate(void) {
    CHECK_TEXT(
        postfix(&calculator, "2 * -(3.5 + 4)"),
        "(number:o:0), (number:o:0), (number:o:0), (add:o:2), (negate:o:1), (multiply:o:2)\n");
    CHECK_TEXT(postfix(&calculator, "2 *"), "rejected");
    CHECK_TEXT(postfix(&marks, "a,bβ…end1;!"),
               "a, (word:o:1), b, β, (word:o:2), (long:w:2), 1, !, (0:z:2)\n");
    CHECK_TEXT(postfix(&marks, "a,end"), "rejected");
}

static void syntax_tables_declare_and_assemble(void) {
    postfix(&functions, "Macro TWICE(X)=X+X; Let T=A-B; Y=TWICE(A)+T;");
    const sxm_code *code = sxm_assemble(machine, NULL, NULL);
    REQUIRE(code);
    uint32_t sum = EMPTY_SUM;
    for (size_t i = 0; i < code->word_count; i++) sum = add_number(sum, code->words[i].value);
    CHECK_EQUAL(sum, 0x2C145CB1);
}

static void syntax_tables_can_be_listed_and_loaded_again(void) {
    CHECK_EQUAL(sxm_write_steps(&marks, TO_OUT, NULL), SXM_OK);
    machine = sxm_load(memory, sizeof memory, out.text, out.length, NULL);
    REQUIRE(machine);
    CHECK_EQUAL(sxm_match(machine, TEXT("ab,end;!"), NULL), SXM_OK);
    CHECK_EQUAL(sxm_match(machine, TEXT("ab,end"), NULL), SXM_REJECTED);
}

int main(void) {
    RUN(precedence_tables_with_a_matrix_and_classes_of_words);
    RUN(precedence_tables_with_contexts);
    RUN(precedence_tables_with_end_marks);
    RUN(terminals_keep_their_numbers);
    RUN(precedence_tables_with_a_lexer_of_the_users);
    RUN(syntax_tables_translate);
    RUN(syntax_tables_declare_and_assemble);
    RUN(syntax_tables_can_be_listed_and_loaded_again);
    return check_status();
}
