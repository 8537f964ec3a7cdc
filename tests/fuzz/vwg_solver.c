// A two-level grammar, a ~, and a text, for the clause solver. A tree or a fault must lie within
// the text. Unless a hint promises something, the chart parser must not say the opposite.
// seeds: examples/grammars/*.vwg
#define VWG_STATIC
#define VWG_IMPLEMENTATION
#include "../../vwg.h"
#include "fuzz.h"
#include <string.h>

static bool is_limit(vwg_status status) {
    return status == VWG_OUT_OF_MEMORY || status == VWG_OUT_OF_STEPS;
}

static void use_forest(vwg_parser *parser, size_t length, size_t choice) {
    vwg_error error;
    uint64_t parses = 0;
    const vwg_node *root = vwg_forest(parser, choice % 2 ? &parses : NULL, &error);
    FUZZ_REQUIRE(root ? root->start <= root->end && root->end <= length : is_limit(error.status));
    if (!root) return;
    vwg_format format = (vwg_format)(choice % 3);
    FUZZ_REQUIRE(vwg_write_tree(parser, 0, format, fuzz_write, fuzz_start(), &error) !=
                 VWG_REJECTED);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char rules[200000], clauses[1000000], work[400000];
    vwg_error error;
    size_t split = fuzz_split(data, size, '~'), length = split < size ? size - split - 1 : 3;
    const char *text = split < size ? (const char *)data + split + 1 : "abc";
    const vwg_grammar *grammar = vwg_load(rules, sizeof rules, (const char *)data, split, &error);
    const vwg_grammar *compiled = vwg_compile(clauses, sizeof clauses, grammar, 100000, &error);
    if (!compiled) return 0;

    vwg_parser *parser =
        vwg_open(work, 2000 + size * 7919 % (sizeof work - 2000), compiled, &error);
    vwg_set_steps(parser, 20000);
    if (size % 4 == 0) vwg_check(parser, fuzz_write, fuzz_start(), &error);
    if (size % 8 == 1) vwg_set_trace(parser, fuzz_write, fuzz_start());
    vwg_status verdict = vwg_parse(parser, text, length, &error);
    const vwg_node *fault = vwg_fault(parser);
    FUZZ_REQUIRE(!fault ||
                 (verdict != VWG_OK && fault->start <= fault->end && fault->end <= length));
    if (verdict == VWG_OK) use_forest(parser, length, size);
    if (verdict > VWG_REJECTED || memchr(data, '!', split)) return 0;

    parser = vwg_open(work, sizeof work, grammar, &error);
    vwg_set_steps(parser, 20000);
    vwg_status other = vwg_parse(parser, text, length, &error);
    FUZZ_REQUIRE(other > VWG_REJECTED || other == verdict);
    return 0;
}
