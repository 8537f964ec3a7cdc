// The precedence half of wweuler.h, as a program written for the release calls it.
#include "../../wweuler.h"
#include "rig.h"

static char scratch[1 << 20];
static wwe_error error;

static const wwe_grammar *load(const char *text) {
    static char memory[1 << 22];
    const wwe_grammar *grammar = wwe_read_grammar(memory, sizeof memory, TEXT(text), &error);
    REQUIRE(grammar);
    return grammar;
}

static const wwe_tables *tables_for(const char *text) {
    const wwe_tables *tables = wwe_tables_of(load(text), &error);
    REQUIRE(tables);
    return tables;
}

static wwe_parser *open_parser(const wwe_tables *tables, wwe_interpreter interpret, void *context) {
    wwe_parser *parser =
        wwe_open_parser(scratch, sizeof scratch, tables, interpret, context, &error);
    REQUIRE(parser);
    return parser;
}

static wwe_status recognize(const wwe_tables *tables, const char *text) {
    return wwe_parse(open_parser(tables, NULL, NULL), TEXT(text), NULL, NULL, &error);
}

// The order (m,n) as the number mn, or 0.
static unsigned order_of(const wwe_grammar *grammar) {
    unsigned m = 0, n = 0;
    return wwe_order(grammar, &m, &n) ? 10 * m + n : 0;
}

static void relations_hold_between_symbols(void) {
    const wwe_grammar *grammar = load(stored("textbook.bnf"));
    CHECK_EQUAL(wwe_relations(grammar, "E", "+"), WWE_EQUAL);
    CHECK_EQUAL(wwe_relations(grammar, "*", "id"), WWE_LESS);
    CHECK_EQUAL(wwe_relations(grammar, "id", "*"), WWE_GREATER);
    CHECK_EQUAL(wwe_relations(grammar, "+", "T"), WWE_LESS + WWE_EQUAL);
    CHECK_EQUAL(wwe_relations(grammar, "id", "id"), 0);
}

static void functions_are_the_least(void) {
    const wwe_grammar *grammar = load(stored("g2-nested-strings.bnf"));
    unsigned f = 0, g = 0;
    CHECK(wwe_functions(grammar, "H", &f, &g) && f == 1 && g == 2);
    CHECK(wwe_functions(grammar, "rq", &f, &g) && f == 3 && g == 1);
    CHECK_EQUAL(wwe_write_report(grammar, WWE_REPORT_FUNCTIONS, TO_OUT, &error), WWE_OK);
    CHECK_TEXT(out.text, "S 3 1\nH 1 2\nrq 3 1\nlq 3 2\nx 3 1\n");
    grammar = load(stored("no-functions.bnf"));
    CHECK(!wwe_functions(grammar, "A", &f, &g));
    CHECK_EQUAL(wwe_write_report(grammar, WWE_REPORT_FUNCTIONS, TO_OUT, &error), WWE_REJECTED);
}

static void the_order_is_the_least(void) {
    CHECK_EQUAL(order_of(load(stored("euler.bnf"))), 11);
    CHECK_EQUAL(order_of(load(stored("order-1-2.bnf"))), 12);
    CHECK_EQUAL(order_of(load(stored("order-2-1.bnf"))), 21);
    CHECK_EQUAL(order_of(load(stored("order-2-2.bnf"))), 22);
    CHECK_EQUAL(order_of(load(stored("ambiguous.bnf"))), 0);
}

static void reports_give_their_verdicts(void) {
    const wwe_report reports[] = {WWE_REPORT_CHECK, WWE_REPORT_SETS, WWE_REPORT_MATRIX};
    const wwe_grammar *grammar = load(stored("arithmetic.bnf"));
    for (size_t i = 0; i < COUNT(reports); i++) {
        CHECK(wwe_write_report(grammar, reports[i], TO_OUT, &error) == WWE_OK && out.length);
        CHECK_EQUAL(wwe_write_report(grammar, reports[i], refuse_output, NULL, NULL),
                    WWE_IO_FAILED);
    }
    grammar = load(stored("ambiguous.bnf"));
    CHECK_EQUAL(wwe_write_report(grammar, WWE_REPORT_CHECK, TO_OUT, &error), WWE_REJECTED);
    CHECK(!wwe_tables_of(grammar, &error) && error.status == WWE_INVALID);
    CHECK(!wwe_open_parser(scratch, sizeof scratch, NULL, NULL, NULL, &error));
    CHECK_EQUAL(error.status, WWE_INVALID);
}

static void a_repair_has_order_1_1_and_the_same_sentences(void) {
    const wwe_grammar *grammar = load(stored("textbook.bnf"));
    CHECK_EQUAL(wwe_repair(grammar, scratch, sizeof scratch, TO_OUT, &error), WWE_OK);
    CHECK_EQUAL(order_of(load(out.text)), 11);
    const wwe_tables *tables = tables_for(out.text);
    CHECK_EQUAL(recognize(tables, "a * (b + c) + d"), WWE_OK);
    CHECK_EQUAL(recognize(tables, "a * + d"), WWE_REJECTED);
}

static void each_form_of_the_notation_is_read(void) {
    const wwe_tables *tables = tables_for("\xEF\xBB\xBF# a comment\r\n"
                                          "<a list> ::= <a list> '|' item\r\n"
                                          "\t| item\r\n"
                                          "item → \"#\" | '\\'' | <Identifier> | NUM");
    CHECK_EQUAL(recognize(tables, "# | ' | x1 | 2.5"), WWE_OK);
    CHECK_EQUAL(recognize(tables_for("s -> { x } | [ y ]"), "{ x }"), WWE_OK);
}

static void a_grammar_loads_in_a_buffer_of_its_peak(void) {
    const char *text = stored("arithmetic.bnf");
    size_t peak = wwe_grammar_peak(load(text));
    REQUIRE(peak < sizeof scratch);
    CHECK(wwe_read_grammar(scratch + 1, peak, TEXT(text), NULL));
    CHECK(!wwe_read_grammar(scratch, 8, TEXT(text), &error) && error.status == WWE_OUT_OF_MEMORY);
    CHECK(!wwe_read_grammar(scratch, sizeof scratch, TEXT("a -> b\nc d"), &error));
    CHECK(error.status == WWE_INVALID && error.line == 2);
}

static const wwe_tables *tables_from_c_data(void) {
    static char memory[1 << 16];
    static const char *const rules[] = {"sum", "sum", "+", "num", NULL, "sum", "num", NULL, NULL};
    const wwe_tables *tables =
        wwe_tables_of(wwe_make_grammar(memory, sizeof memory, rules, &error), &error);
    REQUIRE(tables);
    return tables;
}

static const char *add_spellings(void *text, unsigned rule, wwe_slot *v) {
    double number = strtod((const char *)text + v[rule == 1 ? 2 : 0].start, NULL);
    v[0].value.real = rule == 1 ? v[0].value.real + number : number;
    return number == 13 ? "an unlucky number" : NULL;
}

static void interpretation_rules_give_the_meaning(void) {
    char text[] = "1 + 2.5 + 3", unlucky[] = "\n 1 + 13";
    const wwe_tables *tables = tables_from_c_data();
    wwe_meaning sum = {0};
    wwe_parser *parser = open_parser(tables, add_spellings, text);
    CHECK(wwe_parse(parser, TEXT(text), NULL, &sum, &error) == WWE_OK && sum.real == 6.5);
    CHECK(wwe_parser_peak(parser) > 0 && wwe_parser_peak(parser) <= sizeof scratch);
    parser = open_parser(tables, add_spellings, unlucky);
    CHECK_EQUAL(wwe_parse(parser, TEXT(unlucky), NULL, NULL, &error), WWE_REJECTED);
    CHECK(error.line == 2 && error.column == 2 && error.offset == 2);
    CHECK_CONTAINS(error.message, "an unlucky number");
}

static const char *add_values(void *covered, unsigned rule, wwe_slot *v) {
    if (rule == 1) v[0].value.integer += v[2].value.integer;
    *(uint32_t *)covered = v[0].end - v[0].start;
    return NULL;
}

static unsigned read_digits(void *context, const char *text, size_t length, wwe_slot *token) {
    (void)context;
    token->end = token->start;
    if (token->start == length) return WWE_END;
    char next = text[token->end++];
    token->value.integer = next - '0';
    if (next != '+' && (next < '0' || next > '9')) return WWE_UNKNOWN;
    return next == '+' ? 1 : 2; // the terminals follow the left sides, in the order of the rules
}

static void a_lexer_of_the_users_gives_values(void) {
    uint32_t covered = 0;
    wwe_lexer lexer = read_digits;
    wwe_parser *parser = open_parser(tables_from_c_data(), add_values, &covered);
    wwe_meaning sum = {.pointer = NULL};
    CHECK_EQUAL(wwe_parse(parser, TEXT("4+5+6"), lexer, &sum, &error), WWE_OK);
    CHECK(sum.integer == 15 && covered == 5);
    CHECK(wwe_parse(parser, TEXT("4+?"), lexer, &sum, &error) == WWE_REJECTED && error.offset == 2);
}

static void tokens_can_be_pushed(void) {
    uint32_t covered = 0;
    const wwe_tables *tables = tables_from_c_data();
    wwe_parser *parser = open_parser(tables, add_values, &covered);
    unsigned number = wwe_terminal(tables, "num"), plus = wwe_terminal(tables, "+");
    const wwe_slot first = {{40}, 10, 12},
                   second = {.value = {.integer = 2}, .start = 13, .end = 14};
    wwe_meaning sum = {0};
    CHECK(wwe_expects(parser, number) && !wwe_expects(parser, plus));
    CHECK_EQUAL(wwe_push(parser, number, &first, &error), WWE_OK);
    CHECK(wwe_expects(parser, WWE_END) && !wwe_expects(parser, number));
    CHECK_EQUAL(wwe_push(parser, plus, NULL, &error), WWE_OK);
    CHECK_EQUAL(wwe_push(parser, number, &second, &error), WWE_OK);
    CHECK(wwe_finish(parser, &sum, &error) == WWE_OK && sum.integer == 42 && covered == 4);

    CHECK_EQUAL(wwe_push(parser, plus, &second, &error), WWE_REJECTED);
    CHECK(error.offset == 13 && error.line == 0);
    CHECK_EQUAL(wwe_push(parser, number, &first, &error), WWE_REJECTED);
    CHECK_EQUAL(wwe_finish(parser, NULL, &error), WWE_REJECTED);
    CHECK(wwe_push(parser, number, &first, NULL) == WWE_OK && !wwe_finish(parser, NULL, NULL));
}

static const char *view_of(const char *text, wwe_view view) {
    CHECK_EQUAL(wwe_write_parse(tables_from_c_data(), scratch, sizeof scratch, TEXT(text), view,
                                TO_OUT, &error),
                WWE_OK);
    return out.text;
}

static void a_parse_is_shown_in_four_views(void) {
    CHECK_TEXT(view_of("1 + 23", WWE_VIEW_TREE), "sum\n  sum\n    num 1\n  +\n  num 23\n");
    CHECK_TEXT(view_of("1 + 23", WWE_VIEW_JSON),
               "{\"symbol\":\"sum\",\"start\":0,\"end\":6,\"rule\":1,\"children\":[{\"symbol\":"
               "\"sum\",\"start\":0,\"end\":1,\"rule\":2,\"children\":[{\"symbol\":\"num\","
               "\"text\":\"1\",\"start\":0,\"end\":1}]},{\"symbol\":\"+\",\"text\":\"+\",\"start\":"
               "2,\"end\":3},{\"symbol\":\"num\",\"text\":\"23\",\"start\":4,\"end\":6}]}\n");
    CHECK_CONTAINS(view_of("1 + 23", WWE_VIEW_DOT), "digraph");
    CHECK(*view_of("1 + 23", WWE_VIEW_STEPS));
}

static void tables_are_written_under_a_name(void) {
    const wwe_tables *tables = tables_from_c_data();
    CHECK_EQUAL(wwe_write_tables(tables, "adder", TO_OUT, &error), WWE_OK);
    CHECK_CONTAINS(out.text, "static const wwe_tables adder");
    CHECK_EQUAL(wwe_write_tables(tables, "no name", TO_OUT, &error), WWE_INVALID);
}

int main(void) {
    RUN(relations_hold_between_symbols);
    RUN(functions_are_the_least);
    RUN(the_order_is_the_least);
    RUN(reports_give_their_verdicts);
    RUN(a_repair_has_order_1_1_and_the_same_sentences);
    RUN(each_form_of_the_notation_is_read);
    RUN(a_grammar_loads_in_a_buffer_of_its_peak);
    RUN(interpretation_rules_give_the_meaning);
    RUN(a_lexer_of_the_users_gives_values);
    RUN(tokens_can_be_pushed);
    RUN(a_parse_is_shown_in_four_views);
    RUN(tables_are_written_under_a_name);
    return check_status();
}
