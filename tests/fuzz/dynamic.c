// A definition, a ~, and bytes that serve as choices and as a text. Generation and the search are
// two routes through one language, so each checks the other.
// seeds: examples/grammars/*.dyn
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "fuzz.h"
#include <string.h>

enum { GENERATING_STEPS = 10000, SEARCHING_STEPS = 5000, LONGEST_KEPT = 2000 };

static sxm_generator *generator;
static sxm_error error;
static size_t definition_length;

// A copy of a text, which outlasts the generator's next job.
typedef struct kept_text {
    char bytes[LONGEST_KEPT];
    size_t length;
} kept_text;

static bool keep(kept_text *kept, const void *bytes, size_t length) {
    if (length > sizeof kept->bytes) return false;
    if (length) memcpy(kept->bytes, bytes, length);
    kept->length = length;
    return true;
}

// Every failure has a message, and a slip has a place in the definition.
static void check_error(void) {
    FUZZ_REQUIRE(error.status != SXM_OK && error.message[0] != '\0');
    if (error.status == SXM_INVALID)
        FUZZ_REQUIRE(error.line > 0 && error.offset <= definition_length);
}

static sxm_status seek(const kept_text *text) {
    sxm_status status = sxm_contains(generator, text->bytes, text->length, SEARCHING_STEPS, &error);
    if (status != SXM_OK) check_error();
    return status;
}

// The search does not deny a text that has been generated, and a fault lies within its text.
static void check_generation(const sxm_request *request) {
    static kept_text kept;
    const sxm_text *text = sxm_generate(generator, request, &error);
    if (!text) {
        check_error();
        return;
    }
    FUZZ_REQUIRE(text->text[text->length] == '\0');
    FUZZ_REQUIRE(text->fault.status == (request->faulty ? SXM_REJECTED : SXM_OK));
    FUZZ_REQUIRE(text->fault.offset <= text->length);
    if (!request->faulty && keep(&kept, text->text, text->length))
        FUZZ_REQUIRE(seek(&kept) != SXM_REJECTED);
}

// Keeps the last text of a list, and checks that it comes after the one before.
static bool keep_listed(void *context, const char *text, size_t length) {
    kept_text *last = (kept_text *)context;
    bool is_first = last->length == SIZE_MAX;
    FUZZ_REQUIRE(is_first || last->length < length ||
                 (last->length == length && memcmp(last->bytes, text, length) < 0));
    return keep(last, text, length);
}

static void check_enumeration(size_t longest) {
    static kept_text last;
    last.length = SIZE_MAX;
    if (sxm_enumerate(generator, longest, SEARCHING_STEPS, keep_listed, &last, &error) != SXM_OK)
        check_error();
    if (last.length != SIZE_MAX)
        FUZZ_REQUIRE(last.length <= longest && seek(&last) != SXM_REJECTED);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[600000];
    static kept_text rest;
    definition_length = fuzz_split(data, size, '~');
    size_t start = definition_length < size ? definition_length + 1 : size;

    // The size of the input sets all else. One input in five has too little memory, perhaps.
    size_t room = size % 5 ? sizeof memory : size * 7919 % sizeof memory;
    generator = sxm_define(memory, room, (const char *)data, definition_length, &error);
    if (!generator) {
        check_error();
        return 0;
    }

    sxm_request seeded = {.seed = size, .steps = GENERATING_STEPS, .records = true};
    seeded.size = size % 3 * 40;
    seeded.faulty = size % 2 != 0;
    check_generation(&seeded);

    sxm_request steered = {.steps = GENERATING_STEPS, .records = true};
    steered.choices = data + start;
    steered.choice_count = size - start;
    check_generation(&steered);

    size_t cursor = 0;
    if (sxm_unused(generator, &cursor, &error)) FUZZ_REQUIRE(error.offset < definition_length);
    check_enumeration(size % 16);
    if (keep(&rest, data + start, size - start)) seek(&rest);
    return 0;
}
