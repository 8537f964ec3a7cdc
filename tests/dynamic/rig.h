// What the tests of dynamic syntax share: one generator at a time.
#pragma once
#include "../../syntaxm.h"
#include "../check.h"

static sxm_error error;
static sxm_generator *generator;
static check_buffer printed;

// Keep the text while the generator is in use.
static inline bool define(const char *text) {
    static char memory[64 << 20];
    return (generator = sxm_define(memory, sizeof memory, text, strlen(text), &error)) != NULL;
}

// `name` is that of a file in examples/grammars/, without .dyn.
static inline void define_example(const char *name) {
    static check_buffer file;
    char path[80];
    snprintf(path, sizeof path, "examples/grammars/%s.dyn", name);
    REQUIRE(check_read(path, &file) && define(file.text));
}

// The last error, as line:column: message.
static inline const char *fault(void) {
    snprintf(printed.text, sizeof printed.text, "%u:%u: %s", error.line, error.column,
             error.message);
    return printed.text;
}

static inline const sxm_text *generate(uint64_t seed, size_t size, bool faulty) {
    const uint64_t ample_steps = 50000000;
    sxm_request request = {seed, ample_steps, size, faulty, false, NULL, 0};
    return sxm_generate(generator, &request, &error);
}

static inline bool capture_with_comma(void *buffer, const char *text, size_t length) {
    return check_capture(buffer, text, length) && check_capture(buffer, ",", 1);
}

// The texts up to a length, each with a comma after it; or what went wrong.
static inline const char *texts(const char *definition, size_t longest) {
    const uint64_t steps = 3000000;
    if (!define(definition)) return fault();
    sxm_status status =
        sxm_enumerate(generator, longest, steps, capture_with_comma, check_clear(&printed), &error);
    return status == SXM_OK ? printed.text : fault();
}
