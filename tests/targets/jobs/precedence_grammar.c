// A grammar of order (1,2), processed and then used on the device.
// hosts: m0 wasm
#include "../../../wweuler.h"
#include "../job.h"

int job_run(void *memory, size_t size, size_t *peak) {
    static const char text[] = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
    static char scratch[1500];
    static wwe_error error;
    const wwe_grammar *grammar = wwe_read_grammar(memory, size, text, sizeof text - 1, &error);
    if (!grammar) return (int)error.status;
    *peak = wwe_grammar_peak(grammar);
    wwe_write_report(grammar, WWE_REPORT_CHECK, job_write, NULL, &error);
    return (int)wwe_write_parse(wwe_tables_of(grammar, &error), scratch, sizeof scratch, "a*(b+c)",
                                7, WWE_VIEW_JSON, job_write, NULL, &error);
}
