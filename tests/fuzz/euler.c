// A program does the same in one run in a roomy buffer as in slices in a tight one, where garbage
// is collected all the time. And an error has its place in the text. seeds: examples/programs/*.eul
// tests/bench/euler/*.eul
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../../wweuler.h"
#include "fuzz.h"
#include <string.h>

enum { STEPS = 900, SLICE = 3 };

// All that a run shows: what it wrote, then its value or its calls, and how it ended.
typedef struct outcome {
    char output[20000];
    size_t length;
    wwe_status status;
    wwe_error error;
} outcome;

static bool record(void *context, const char *text, size_t length) {
    outcome *seen = context;
    if (length > sizeof seen->output - seen->length) return false;
    memcpy(seen->output + seen->length, text, length);
    seen->length += length;
    return true;
}

static void run(outcome *seen, const char *text, size_t length, size_t buffer_size, int slice) {
    static char memory[200000];
    wwe_host host = {record, NULL, seen, NULL};
    FUZZ_REQUIRE(buffer_size <= sizeof memory);
    seen->length = 0;
    wwe_euler *euler = wwe_load(memory, buffer_size, text, length, &host, &seen->error);
    seen->status = euler ? WWE_OUT_OF_STEPS : seen->error.status;

    wwe_value result = wwe_make_undefined();
    for (int done = 0; done < STEPS && seen->status == WWE_OUT_OF_STEPS; done += slice)
        seen->status = wwe_run(euler, (uint64_t)slice, &result, &seen->error);
    if (euler) {
        wwe_write_value(euler, result, record, seen);
        wwe_write_calls(euler, record, seen);
    }

    if (seen->status == WWE_OK) return;
    FUZZ_REQUIRE(seen->error.status == seen->status && seen->error.message[0] != '\0');
    FUZZ_REQUIRE(seen->error.offset <= length);
    FUZZ_REQUIRE(seen->error.line > 0 || seen->status == WWE_OUT_OF_MEMORY);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static outcome whole, sliced;
    if (size > 4096) return 0;
    run(&whole, (const char *)data, size, 200000, STEPS);
    run(&sliced, (const char *)data, size, 3000 + 8 * size, SLICE);
    if (whole.status == WWE_OUT_OF_MEMORY || sliced.status == WWE_OUT_OF_MEMORY) return 0;

    FUZZ_REQUIRE(whole.status == sliced.status);
    FUZZ_REQUIRE(whole.length == sliced.length &&
                 !memcmp(whole.output, sliced.output, whole.length));
    if (whole.status == WWE_OK) return 0;
    FUZZ_REQUIRE(whole.error.offset == sliced.error.offset);
    FUZZ_REQUIRE(!strcmp(whole.error.message, sliced.error.message));
    return 0;
}
