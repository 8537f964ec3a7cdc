// vwg.h, as a program written for the release calls it.
#include "../../vwg.h"
#include "rig.h"

static char work[1 << 24];
static const vwg_grammar *grammar;
static vwg_parser *parser;
static vwg_error error;

static void load(const char *text) {
    static char memory[1 << 21];
    grammar = vwg_load(memory, sizeof memory, TEXT(text), &error);
    REQUIRE(grammar);
    parser = vwg_open(work, sizeof work, grammar, &error);
    REQUIRE(parser);
}

static vwg_status parse(const char *text) {
    return vwg_parse(parser, TEXT(text), &error);
}

static const vwg_node *forest_of(const char *text, uint64_t *parses) {
    const vwg_node *root = parse(text) == VWG_OK ? vwg_forest(parser, parses, &error) : NULL;
    REQUIRE(root);
    return root;
}

static const char *tree(uint64_t number, vwg_format format) {
    CHECK_EQUAL(vwg_write_tree(parser, number, format, TO_OUT, &error), VWG_OK);
    return out.text;
}

static const char *notion(const vwg_derivation *derivation, const char *metanotion) {
    CHECK_EQUAL(vwg_write_notion(parser, derivation, metanotion, TO_OUT, &error), VWG_OK);
    return out.text;
}

static void counting_grammars_give_their_verdicts(void) {
    load(stored("abc.vwg"));
    CHECK_EQUAL(parse("aaa bbb\nccc"), VWG_OK);
    CHECK_EQUAL(parse("aabbc"), VWG_REJECTED);
    CHECK_EQUAL(parse("aa\nbcc"), VWG_REJECTED);
    CHECK(error.line == 2 && error.column == 2 && error.offset == 4);
    load(stored("primes.vwg"));
    CHECK_EQUAL(parse("|||||||"), VWG_OK);
    CHECK_EQUAL(parse("|||||||||"), VWG_REJECTED);
}

static void declarations_scopes_and_types_give_their_verdicts(void) {
    static check_buffer program;
    load(stored("declared.vwg"));
    CHECK_EQUAL(parse("D xy D z A xy"), VWG_OK);
    CHECK_EQUAL(parse("D xy A x"), VWG_REJECTED);
    load(stored("blocks.vwg"));
    read_stored("gcd.blk", &program);
    CHECK_EQUAL(parse(program.text), VWG_OK);
    CHECK_EQUAL(parse("BEGIN INT a := 1; a := TRUE END"), VWG_REJECTED);
    CHECK_EQUAL(parse("BEGIN BEGIN INT a := 1; PRINT a END; PRINT a END"), VWG_REJECTED);
    CHECK(vwg_peak(parser) > 0 && vwg_peak(parser) <= sizeof work);
}

static void each_form_of_the_notation_is_read(void) {
    load("{ a comment } N ::= i; N i.  EMPTY:: .\n"
         "a) pair ::= N1 row, '\\t', N2 row, where (N1) is (N2 i).\n"
         "b) * unused <thing>: \"?\".\n"
         "i row: 'x'.  N i row: N row, \"x\".  where (N) is (N): EMPTY.");
    CHECK_EQUAL(parse("xxx\txx"), VWG_OK);
    CHECK_EQUAL(parse("xx\txx"), VWG_REJECTED);
}

static void tokens_of_the_users_are_parsed(void) {
    load(stored("abc.vwg"));
    CHECK_TEXT(vwg_terminal(grammar, 0), "a");
    CHECK_TEXT(vwg_terminal(grammar, 2), "c");
    CHECK(!vwg_terminal(grammar, 3));
    const vwg_token tokens[] = {{0, 10, 11}, {1, 20, 22}, {.terminal = 2, .start = 30, .end = 33}};
    CHECK_EQUAL(vwg_parse_tokens(parser, tokens, 3, &error), VWG_OK);
    const vwg_node *root = vwg_forest(parser, NULL, &error);
    CHECK(root && root->start == 10 && root->end == 33);
    CHECK_EQUAL(vwg_parse_tokens(parser, tokens, 2, &error), VWG_REJECTED);
    CHECK(!vwg_may_follow(parser, 0) && !vwg_may_follow(parser, 1) && vwg_may_follow(parser, 2));
    CHECK(vwg_parse_tokens(parser, tokens + 1, 2, &error) == VWG_REJECTED && error.offset == 20);
}

static void the_forest_has_nodes_and_notions(void) {
    load(stored("abc.vwg"));
    uint64_t parses = 0;
    const vwg_node *root = forest_of("aabbcc", &parses);
    CHECK(parses == 1 && error.status == VWG_OK && !root->terminal);
    const vwg_derivation *rule = root->derivations;
    REQUIRE(rule && !rule->next && rule->child_count == 3);
    CHECK_TEXT(notion(rule, "N"), "ii");
    const vwg_node *node = rule->children[1];
    CHECK(node->start == 2 && node->end == 4);
    CHECK_TEXT(notion(node->derivations, NULL), "i i b");
    while (!node->terminal) node = node->derivations->children[0];
    CHECK_TEXT(node->terminal, "b");
}

static void trees_as_text_and_json(void) {
    load(stored("abc.vwg"));
    CHECK_EQUAL(parse("abc"), VWG_OK);
    CHECK_TEXT(tree(0, VWG_TEXT), "program\n"
                                  "  i a\n"
                                  "    a symbol\n"
                                  "      \"a\"\n"
                                  "  i b\n"
                                  "    b symbol\n"
                                  "      \"b\"\n"
                                  "  i c\n"
                                  "    c symbol\n"
                                  "      \"c\"\n");
    CHECK_EQUAL(sum_of(tree(0, VWG_JSON)), 0x7A75E437);
    CHECK_CONTAINS(tree(0, VWG_DOT), "digraph");
    CHECK_EQUAL(vwg_write_tree(parser, 1, VWG_TEXT, TO_OUT, &error), VWG_REJECTED);
    CHECK_EQUAL(vwg_write_tree(parser, 0, VWG_TEXT, refuse_output, NULL, &error), VWG_IO_FAILED);
    load(stored("blocks.vwg"));
    CHECK_EQUAL(parse("BEGIN INT a := 1; PRINT a + 2 END"), VWG_OK);
    CHECK_EQUAL(sum_of(tree(0, VWG_TEXT)), 0xE47CC109);
}

static void ambiguity_is_counted(void) {
    uint64_t parses = 0;
    load("s: s, s; 'a'.");
    CHECK(forest_of("aaaaa", &parses)->derivations->next && parses == 14);
    // The order of the trees is free, so their checksums are added.
    uint32_t sum = 0;
    for (uint64_t i = 0; i < parses; i++) sum += sum_of(tree(i, VWG_TEXT));
    CHECK_EQUAL(sum, 0xC486B6BA);
    load("s: s; 'a'.");
    CHECK(forest_of("a", &parses) && parses == VWG_INFINITE);
}

static void the_start_a_budget_and_a_trace_can_be_set_and_lifted(void) {
    load(stored("abc.vwg"));
    vwg_set_start(parser, "i i b");
    CHECK(parse("bb") == VWG_OK && parse("abc") == VWG_REJECTED);
    vwg_set_start(parser, NULL);
    vwg_set_steps(parser, 1);
    CHECK_EQUAL(parse("aaaabbbbcccc"), VWG_OUT_OF_STEPS);
    vwg_set_steps(parser, 0);
    vwg_set_trace(parser, TO_OUT);
    CHECK(parse("abc") == VWG_OK && out.length);
    vwg_set_trace(parser, NULL, check_clear(&out));
    CHECK(parse("abc") == VWG_OK && !out.length);
}

static void faults_of_a_grammar_are_found(void) {
    load(stored("abc.vwg"));
    CHECK_EQUAL(vwg_check(parser, TO_OUT, &error), VWG_OK);
    load("s: 'a', missing.");
    CHECK_EQUAL(vwg_check(parser, TO_OUT, &error), VWG_REJECTED);
    CHECK(!vwg_load(work, sizeof work, TEXT("s: 'a'.\nt: 'b"), &error));
    CHECK(error.status == VWG_INVALID && error.line == 2);
    CHECK(!vwg_load(work, 8, TEXT("s: 'a'."), &error) && error.status == VWG_OUT_OF_MEMORY);
}

int main(void) {
    RUN(counting_grammars_give_their_verdicts);
    RUN(declarations_scopes_and_types_give_their_verdicts);
    RUN(each_form_of_the_notation_is_read);
    RUN(tokens_of_the_users_are_parsed);
    RUN(the_forest_has_nodes_and_notions);
    RUN(trees_as_text_and_json);
    RUN(ambiguity_is_counted);
    RUN(the_start_a_budget_and_a_trace_can_be_set_and_lifted);
    RUN(faults_of_a_grammar_are_found);
    return check_status();
}
