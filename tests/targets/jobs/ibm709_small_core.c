// A 709 with 64 words copies a card to its printer, and multiplies.
// hosts: m0 avr wasm
#include "../../../ibm709.h"
#include "../job.h"

static bool print(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    (void)position;
    return job_write(context, (const char *)bytes, count);
}

int job_run(void *memory, size_t size, size_t *peak) {
    static const uint64_t program[] = {
        076200001321, 054000000010, 076600001361, 054000000010, // RCDA, RCHA 8, WPRA, RCHA 8
        056000000011, 020000000011, 030000000011, 042000000000, // LDQ 9, MPY 9, FAD 9, HPR
        000030000040, 0201765432101};                           // IOCD 32,,24
    static char card[] = "HELLO FROM 1958\n";
    static uint64_t core[64];
    static ibm709_machine machine;
    static ibm709_unit units[2];
    (void)memory, (void)size;
    units[0] =
        (ibm709_unit){IBM709_READER('A'), IBM709_TEXT, NULL, NULL, card, sizeof card - 1, 0, 0};
    units[1] = (ibm709_unit){IBM709_PRINTER('A'), IBM709_TEXT, NULL, print, NULL, 0, 0, 0};
    ibm709_power_on(&machine, core, 64);
    for (size_t i = 0; i < sizeof program / sizeof *program; i++) core[i] = program[i];
    machine.units = units;
    machine.unit_count = 2;
    if (ibm709_run(&machine, 1000, NULL) != IBM709_HALTED) return JOB_FAILED;
    job_print_number((unsigned long)(machine.ac >> 9));
    job_print_number((unsigned long)(machine.mq >> 9));
    *peak = 0;
    return JOB_OK;
}
