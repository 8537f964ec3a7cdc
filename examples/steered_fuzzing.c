// A fuzzer steers the generator, so that every input it makes up is a valid program. Here the
// programs test wweuler.h; put your own definition and compiler in their place.
//
//     clang -O1 -fsanitize=fuzzer,address -DLIBFUZZER -o fuzzer examples/steered_fuzzing.c &&
//     ./fuzzer afl-cc -o fuzzer examples/steered_fuzzing.c && afl-fuzz -i SEEDS -o FINDINGS
//     ./fuzzer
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

// These programs check themselves, and print "false" where they disagree.
static bool expect_true(void *lines, const char *text, size_t length) {
    if (memchr(text, 'f', length)) abort();
    *(unsigned *)lines += text[length - 1] == '\n';
    return true;
}

static unsigned checks;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    static sxm_generator *generator;
    static char memory[1 << 22];
    if (!generator) generator = open_generator();
    sxm_request request = {.steps = 1000000, .choices = bytes, .choice_count = count};
    const sxm_text *program = sxm_generate(generator, &request, NULL);
    if (!program) return 0;
    wwe_host host = {expect_true, NULL, &checks, NULL};
    wwe_euler *euler = wwe_load(memory, sizeof memory, program->text, program->length, &host, NULL);
    if (!euler || wwe_run(euler, 1000000, NULL, NULL) == WWE_REJECTED) abort();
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
