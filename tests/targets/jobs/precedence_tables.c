// The precedence parser from const tables, with its tokens pushed.
// hosts: m0 avr wasm
// flash: 2560
#include "../../../wweuler.h"
#include "../job.h"
#include "arithmetic_tables.h"

static const char *calculate(void *context, unsigned rule, wwe_slot *v) {
    (void)context;
    if (rule == 2) v[0].value.integer += v[2].value.integer;
    if (rule == 7) v[0].value.integer *= v[2].value.integer;
    if (rule == 10) v[0].value = v[1].value;
    return NULL;
}

int job_run(void *memory, size_t size, size_t *peak) {
    static wwe_error error;
    wwe_parser *parser = wwe_open_parser(memory, size, &arithmetic, calculate, NULL, &error);
    if (!parser) return (int)error.status;
    for (const char *at = "2*(3+4*(5+6))+7"; *at; at++) {
        unsigned terminal = *at == '+' ? 5 : *at == '*' ? 7 : *at == '(' ? 9 : *at == ')' ? 10 : 12;
        wwe_slot token = {{*at - '0'}, 0, 0};
        wwe_push(parser, terminal, &token, &error);
    }
    wwe_meaning result = {0};
    wwe_status status = wwe_finish(parser, &result, &error);
    if (status) return (int)status;
    job_print_number((unsigned long)result.integer);
    *peak = wwe_parser_peak(parser);
    return JOB_OK;
}
