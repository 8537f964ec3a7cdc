// seeds: examples/programs/*.eul tests/bench/euler/*.eul
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../../wweuler.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[40000];
    wwe_host host = {fuzz_write, NULL, fuzz_start(), NULL};
    wwe_error error;
    wwe_euler *euler = wwe_load(memory, 3000 + 8 * size, (const char *)data, size, &host, &error);
    for (int i = 0; euler && i < 3; i++) {
        wwe_run(euler, 300, NULL, &error);
        wwe_write_calls(euler, fuzz_write, host.context);
    }
    return 0;
}
