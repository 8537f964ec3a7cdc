// A definition, a ~, and bytes that serve as choices and as a text.
// seeds: examples/grammars/*.dyn
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[600000];
    sxm_error error;
    size_t length = fuzz_split(data, size, '~'), start = length + (length < size), cursor = 0;
    size_t room = size % 5 ? sizeof memory : size * 7919 % sizeof memory;
    sxm_generator *generator = sxm_define(memory, room, (const char *)data, length, &error);
    if (!generator) return 0;
    sxm_request request = {size, 10000, size % 3 * 40, size % 2, true, NULL, 0};
    const sxm_text *text = sxm_generate(generator, &request, &error);
    if (text) fuzz_write(fuzz_start(), text->text, text->length + 1);
    sxm_request steered = {0, 3000, 0, false, true, data + start, size - start};
    sxm_generate(generator, &steered, &error);
    sxm_unused(generator, &cursor, &error);
    sxm_enumerate(generator, size % 16, 5000, fuzz_write, fuzz_start(), &error);
    sxm_contains(generator, (const char *)data + start, size - start, 5000, &error);
    return 0;
}
