// A grammar, and after a ~ an input.
// seeds: examples/grammars/[a-df-z]*.bnf
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../../wweuler.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[30000], scratch[8000];
    const char *text = (const char *)data;
    size_t length = fuzz_split(data, size, '~');
    wwe_error error;
    const wwe_grammar *grammar = wwe_read_grammar(memory, sizeof memory, text, length, &error);
    if (!grammar) return 0;
    wwe_repair(grammar, scratch, sizeof scratch, fuzz_write, fuzz_start(), &error);
    const wwe_tables *tables = wwe_tables_of(grammar, &error);
    size_t rest = length + (length < size);
    for (int i = 0; i < 4; i++) {
        wwe_write_report(grammar, (wwe_report)i, fuzz_write, fuzz_start(), &error);
        if (tables)
            wwe_write_parse(tables, scratch, sizeof scratch, text + rest, size - rest, (wwe_view)i,
                            fuzz_write, fuzz_start(), &error);
    }
    wwe_parser *parser = wwe_open_parser(scratch, 1000, tables, NULL, NULL, &error);
    if (parser) wwe_parse(parser, text + rest, size - rest, NULL, NULL, &error);
    return 0;
}
