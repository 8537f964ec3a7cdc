// A two-level grammar, a ~, and a text.
// seeds: examples/grammars/*.vwg
#define VWG_SHIFT_FROM 2
#define VWG_STATIC
#define VWG_IMPLEMENTATION
#include "../../vwg.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char rules[200000], work[400000];
    vwg_error error;
    size_t length = fuzz_split(data, size, '~');
    const char *text = length < size ? (const char *)data + length + 1 : "abc";
    const vwg_grammar *grammar = vwg_load(rules, sizeof rules, (const char *)data, length, &error);
    if (!grammar) return 0;
    vwg_parser *parser = vwg_open(work, 2000 + size * 7919 % (sizeof work - 2000), grammar, &error);
    vwg_set_steps(parser, 20000);
    if (size % 4 == 0) vwg_check(parser, fuzz_write, fuzz_start(), &error);
    if (size % 8 == 1) vwg_set_trace(parser, fuzz_write, fuzz_start());
    uint64_t parses = 0;
    if (vwg_parse(parser, text, length < size ? size - length - 1 : 3, &error) ||
        !vwg_forest(parser, &parses, &error))
        return 0;
    vwg_write_tree(parser, parses > 1, (vwg_format)(size % 3), fuzz_write, fuzz_start(), &error);
    vwg_parse(parser, "a", 1, &error);
    return 0;
}
