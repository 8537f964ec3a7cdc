// A two-level grammar, a ~, and a text. A grammar loads in a buffer of its peak. An error or a tree
// lies within its text. The verdict is the same with a trace, which turns off the fast path and the
// lookahead.
// seeds: examples/grammars/*.vwg
#define VWG_SHIFT_FROM 2
#define VWG_STATIC
#define VWG_IMPLEMENTATION
#include "../../vwg.h"
#include "fuzz.h"

static const vwg_grammar *load(const char *text, size_t length) {
    static char first[200000], second[sizeof first + 8];
    vwg_error error;
    const vwg_grammar *grammar = vwg_load(first, sizeof first, text, length, &error);
    FUZZ_REQUIRE(grammar || error.offset <= length);
    if (!grammar) return NULL;
    grammar = vwg_load(second + 1, vwg_grammar_peak(grammar), text, length, &error);
    FUZZ_REQUIRE(grammar != NULL);
    return grammar;
}

static bool discard(void *context, const char *text, size_t length) {
    (void)context, (void)text, (void)length;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char work[400000];
    vwg_error error;
    size_t split = fuzz_split(data, size, '~'), length = split < size ? size - split - 1 : 3;
    const char *text = split < size ? (const char *)data + split + 1 : "abc";
    const vwg_grammar *grammar = load((const char *)data, split);
    if (!grammar) return 0;
    vwg_parser *parser = vwg_open(work, 2000 + size * 7919 % (sizeof work - 2000), grammar, &error);
    vwg_set_steps(parser, 20000);
    if (size % 4 == 0) vwg_check(parser, fuzz_write, fuzz_start(), &error);
    if (size % 8 == 1) vwg_set_trace(parser, fuzz_write, fuzz_start());

    uint64_t parses = 0;
    vwg_status verdict = vwg_parse(parser, text, length, &error);
    FUZZ_REQUIRE(verdict != VWG_REJECTED || error.offset <= length);
    const vwg_node *root = verdict == VWG_OK ? vwg_forest(parser, &parses, &error) : NULL;
    if (root) {
        FUZZ_REQUIRE(root->start <= root->end && root->end <= length);
        vwg_format format = (vwg_format)(size % 3);
        vwg_write_tree(parser, parses > 1, format, fuzz_write, fuzz_start(), &error);
    }
    if (verdict > VWG_REJECTED) return 0;

    vwg_set_trace(parser, discard, NULL);
    vwg_status traced = vwg_parse(parser, text, length, &error);
    FUZZ_REQUIRE(traced > VWG_REJECTED || traced == verdict);
    return 0;
}
