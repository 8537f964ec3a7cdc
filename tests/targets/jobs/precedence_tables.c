// The precedence parser from const tables, with its tokens pushed.
// hosts: m0 avr wasm
// flash: 2560
#include "../../../wweuler.h"
#include "../job.h"
#include "arithmetic_tables.h"

// These tables were stored without names for their rules and terminals.
enum { SUM = 2, PRODUCT = 7, PARENTHESES = 10 };
enum { PLUS = 5, TIMES = 7, OPEN = 9, CLOSE = 10, NUMBER = 12 };

static const char *calculate(void *context, unsigned rule, wwe_slot *v) {
    (void)context;
    if (rule == SUM) v[0].value.integer += v[2].value.integer;
    if (rule == PRODUCT) v[0].value.integer *= v[2].value.integer;
    if (rule == PARENTHESES) v[0].value = v[1].value;
    return NULL;
}

static unsigned terminal_for(char character) {
    switch (character) {
    case '+': return PLUS;
    case '*': return TIMES;
    case '(': return OPEN;
    case ')': return CLOSE;
    default: return NUMBER;
    }
}

int job_run(void *memory, size_t size, size_t *peak) {
    static wwe_error error;
    wwe_parser *parser = wwe_open_parser(memory, size, &arithmetic, calculate, NULL, &error);
    if (!parser) return (int)error.status;
    for (const char *at = "2*(3+4*(5+6))+7"; *at; at++) {
        wwe_slot token = {{*at - '0'}, 0, 0};
        wwe_push(parser, terminal_for(*at), &token, &error);
    }
    wwe_meaning result = {0};
    wwe_status status = wwe_finish(parser, &result, &error);
    if (status) return (int)status;
    job_print_number((unsigned long)result.integer);
    *peak = wwe_parser_peak(parser);
    return JOB_OK;
}
