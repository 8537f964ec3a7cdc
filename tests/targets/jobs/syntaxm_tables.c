// The syntax machine translates a statement with a program in const data.
// hosts: m0 avr wasm
// flash: 5120
#include "../../../syntaxm.h"
#include "../job.h"
#include "example2_tables.h"

int job_run(void *memory, size_t size, size_t *peak) {
    static sxm_error error;
    sxm_machine *machine = sxm_open(memory, size, &example2, &error);
    if (!machine || sxm_translate(machine, "X=Y=-A+B", 8, &error)) return (int)error.status;
    size_t count = 0;
    const sxm_item *items = sxm_postfix(machine, &count);
    for (size_t i = 0; i < count; i++) job_print_number(items[i].value);
    *peak = sxm_peak(machine);
    return JOB_OK;
}
