// A grammar, and after a ~ an input. A grammar loads again in its peak, a repaired one has order
// (1,1), every route through the parser gives one verdict, and an error lies inside its text.
// seeds: examples/grammars/[a-df-z]*.bnf
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../../wweuler.h"
#include "fuzz.h"
#include <string.h>

static char memory[30000], scratch[8000], other_memory[60000];

static struct {
    char text[20000];
    size_t length;
} repaired;

static bool keep_repaired(void *context, const char *text, size_t length) {
    (void)context;
    if (length > sizeof repaired.text - repaired.length) return false;
    memcpy(repaired.text + repaired.length, text, length);
    repaired.length += length;
    return true;
}

static void check_repair(const wwe_grammar *grammar) {
    wwe_error error;
    repaired.length = 0;
    if (wwe_repair(grammar, scratch, sizeof scratch, keep_repaired, NULL, &error)) return;
    grammar =
        wwe_read_grammar(other_memory, sizeof other_memory, repaired.text, repaired.length, &error);
    unsigned m = 0, n = 0;
    FUZZ_REQUIRE(grammar && wwe_order(grammar, &m, &n) && m == 1 && n == 1);
    FUZZ_REQUIRE(wwe_tables_of(grammar, &error));
}

// What one route made of the input.
typedef struct route {
    wwe_scanner scanner;
    uint32_t reductions; // a hash of their rules and places
    wwe_status status;
    wwe_error error;
} route;

static const char *note_reduction(void *context, unsigned rule, wwe_slot *v) {
    route *taken = (route *)context;
    FUZZ_REQUIRE(v->start <= v->end && v->end <= taken->scanner.length);
    taken->reductions = ((taken->reductions * 31 + rule) * 31 + v->start) * 31 + v->end;
    return NULL;
}

// As a lexer of the user's, the plain lexer keeps both the lexer and the parser off the fast paths.
static unsigned scan_plainly(void *context, const char *text, size_t length, wwe_slot *token) {
    (void)text;
    (void)length;
    return wwe_scan(&((route *)context)->scanner, token);
}

static void take_route(route *taken, const wwe_tables *tables, const char *text, size_t length,
                       wwe_lexer lexer) {
    wwe_open_scanner(&taken->scanner, tables, text, length);
    taken->reductions = 0;
    wwe_parser *parser =
        wwe_open_parser(scratch, sizeof scratch, tables, note_reduction, taken, NULL);
    FUZZ_REQUIRE(parser);
    taken->status = wwe_parse(parser, text, length, lexer, NULL, &taken->error);
}

static void check_parse(const wwe_tables *tables, const char *text, size_t length) {
    route quick, plain;
    take_route(&quick, tables, text, length, NULL);
    take_route(&plain, tables, text, length, scan_plainly);
    FUZZ_REQUIRE(quick.status == plain.status && quick.reductions == plain.reductions);
    if (quick.status == WWE_REJECTED) {
        FUZZ_REQUIRE(quick.error.line > 0 && quick.error.offset <= length);
        FUZZ_REQUIRE(quick.error.offset == plain.error.offset);
        FUZZ_REQUIRE(strcmp(quick.error.message, plain.error.message) == 0);
    }

    for (int view = WWE_VIEW_TREE; view <= WWE_VIEW_STEPS; view++) {
        wwe_status status = wwe_write_parse(tables, scratch, sizeof scratch, text, length,
                                            (wwe_view)view, fuzz_write, fuzz_start(), NULL);
        bool has_verdict = status == WWE_OK || status == WWE_REJECTED;
        if (has_verdict && quick.status != WWE_OUT_OF_MEMORY) FUZZ_REQUIRE(status == quick.status);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data;
    size_t length = fuzz_split(data, size, '~'), rest = length < size ? length + 1 : size;
    wwe_error error;
    const wwe_grammar *grammar = wwe_read_grammar(memory, sizeof memory, text, length, &error);
    if (!grammar) {
        FUZZ_REQUIRE(error.status == WWE_OUT_OF_MEMORY ||
                     (error.line > 0 && error.offset <= length));
        return 0;
    }
    FUZZ_REQUIRE(wwe_read_grammar(other_memory + 1, wwe_grammar_peak(grammar), text, length, NULL));

    check_repair(grammar);
    for (int report = WWE_REPORT_CHECK; report <= WWE_REPORT_FUNCTIONS; report++)
        wwe_write_report(grammar, (wwe_report)report, fuzz_write, fuzz_start(), &error);
    const wwe_tables *tables = wwe_tables_of(grammar, &error);
    if (!tables) return 0;
    wwe_write_tables(tables, "t", fuzz_write, fuzz_start(), &error);
    check_parse(tables, text + rest, size - rest);
    return 0;
}
