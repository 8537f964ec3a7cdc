// seeds: examples/programs/*.fap
#define IBM709_STATIC
#define IBM709_IMPLEMENTATION
#include "../../ibm709.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[30000];
    static uint64_t core[256];
    static ibm709_machine machine;
    ibm709_error error;
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, (const char *)data, size, NULL, NULL, &error);
    if (!program) return 0;
    ibm709_write_listing(program, fuzz_write, fuzz_start(), &error);
    ibm709_write_deck(program, fuzz_write, fuzz_start(), &error);
    ibm709_power_on(&machine, core, 256);
    ibm709_load(&machine, program, &error);
    return 0;
}
