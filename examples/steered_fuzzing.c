// A fuzzer steers the generator, so that every input it makes up is a valid program. Here the
// programs test wweuler.h; put your own definition and compiler in their place.
//
// With libFuzzer:
//
//     clang -O1 -fsanitize=fuzzer,address -DLIBFUZZER -o fuzzer examples/steered_fuzzing.c
//     ./fuzzer
//
// With AFL++:
//
//     afl-cc -o fuzzer examples/steered_fuzzing.c
//     afl-fuzz -i SEEDS -o FINDINGS ./fuzzer
//
// Run it at the top of the project. To see the program of a finding:
//
//     syntaxm generate examples/grammars/euler.dyn --choices FINDING
#define SYNTAXM_IMPLEMENTATION
#define WWEULER_IMPLEMENTATION
#include "../syntaxm.h"
#include "../wweuler.h"
#include "tool.h"

static sxm_generator *open_generator(void) {
    static char memory[1 << 24];
    sxm_error error;
    tool.name = "steered_fuzzing";
    tool_file file = tool_read_text("examples/grammars/euler.dyn");
    sxm_generator *generator = sxm_define(memory, sizeof memory, file.text, file.length, &error);
    if (!generator) exit((int)TOOL_REPORT(&file, &error));
    return generator;
}

static unsigned checks;

// These programs check themselves, and print a line for each check: "true", or else "false".
static bool expect_true(void *context, const char *text, size_t length) {
    (void)context;
    if (memchr(text, 'f', length)) abort();
    if (length > 0 && text[length - 1] == '\n') checks++;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    static sxm_generator *generator;
    static char memory[1 << 22];
    const uint64_t steps = 1000000; // for each of the two, so that no input takes long
    if (!generator) generator = open_generator();

    sxm_request request = {.steps = steps, .choices = bytes, .choice_count = count};
    const sxm_text *program = sxm_generate(generator, &request, NULL);
    if (!program) return 0;

    // A valid program must compile, and must not fail.
    wwe_host host = {expect_true, NULL, NULL, NULL};
    wwe_euler *euler = wwe_load(memory, sizeof memory, program->text, program->length, &host, NULL);
    if (!euler || wwe_run(euler, steps, NULL, NULL) == WWE_REJECTED) abort();
    return 0;
}

#ifndef LIBFUZZER
int main(void) {
    tool_file input = tool_read_bytes("-");
    LLVMFuzzerTestOneInput((const uint8_t *)input.text, input.length);
    printf("%u checks hold\n", checks);
    return 0;
}
#endif
