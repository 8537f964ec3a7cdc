// A syntax program, a ~, and a text; without the ~, the input is also a source for the compiler.
// The fast path, the plain machine and the program's own listing must all give one result, which
// is a well-formed string or an error with a place in the text.
// seeds: examples/grammars/*.sxm examples/programs/*.gl
#define SXM_AUTOMATON_FROM 1
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "../../examples/glennie_tables.h"
#include "fuzz.h"
#include <string.h>

enum { MEMORY = 300000, BUDGET = 1000000 };

static void check_place(const sxm_error *error, size_t length) {
    bool needs_place = error->status == SXM_REJECTED || error->status == SXM_INVALID;
    FUZZ_REQUIRE(error->message[0] != '\0' && error->offset <= length);
    FUZZ_REQUIRE(!needs_place || error->line > 0);
}

// Each operator has its operands before it (1.8), and each item stands for a part of the text.
static void check_output(const sxm_machine *machine, size_t length) {
    size_t count, height = 0;
    const sxm_item *items = sxm_postfix(machine, &count);
    for (const sxm_item *item = items; item < items + count; item++) {
        size_t order = item->kind == SXM_OPERATOR ? item->value : 0;
        FUZZ_REQUIRE(item->kind <= SXM_NAME && order <= height);
        FUZZ_REQUIRE(item->start <= item->end && item->end <= length);
        height = height - order + 1;
    }
}

// `other` must do with the text what `plain` has done, unless it lacks the memory.
static void check_agreement(const sxm_machine *plain, sxm_status expected, sxm_machine *other,
                            const char *text, size_t length) {
    sxm_status status = sxm_match(other, text, length, NULL);
    FUZZ_REQUIRE(status == expected || status == SXM_OUT_OF_MEMORY);
    status = sxm_translate(other, text, length, NULL);
    if (status == SXM_OUT_OF_MEMORY) return;

    size_t count, other_count;
    const sxm_item *a = sxm_postfix(plain, &count), *b = sxm_postfix(other, &other_count);
    FUZZ_REQUIRE(status == expected && count == other_count);
    for (size_t i = 0; i < count; i++) {
        FUZZ_REQUIRE(a[i].kind == b[i].kind && a[i].value == b[i].value);
        FUZZ_REQUIRE(a[i].start == b[i].start && a[i].end == b[i].end);
        FUZZ_REQUIRE(!strcmp(a[i].data, b[i].data) && !strcmp(sxm_type(&a[i]), sxm_type(&b[i])));
    }
}

static struct {
    char text[MEMORY];
    size_t length;
} listing;

static bool add_to_listing(void *context, const char *text, size_t length) {
    (void)context;
    if (length > sizeof listing.text - listing.length) return false;
    memcpy(listing.text + listing.length, text, length);
    listing.length += length;
    return true;
}

// A machine for the program's listing, or NULL if there is no room.
static sxm_machine *load_listing(const sxm_program *program, char *memory) {
    sxm_error error;
    listing.length = 0;
    if (sxm_write_steps(program, add_to_listing, NULL, NULL)) return NULL;
    sxm_machine *machine = sxm_load(memory, MEMORY, listing.text, listing.length, &error);
    FUZZ_REQUIRE(machine || error.status == SXM_OUT_OF_MEMORY);
    return machine;
}

static void try_text(sxm_machine *plain, bool is_loaded, const char *text, size_t length) {
    static char memory[MEMORY];
    const sxm_program *program = sxm_program_of(plain);
    sxm_error error;
    sxm_set_steps(plain, BUDGET); // which also keeps it off the fast path
    sxm_status status = sxm_translate(plain, text, length, &error);
    if (status != SXM_OK) check_place(&error, length);
    if (status != SXM_OK && status != SXM_REJECTED) return;

    check_agreement(plain, status, sxm_open(memory, MEMORY, program, NULL), text, length);
    sxm_machine *listed = is_loaded ? load_listing(program, memory) : NULL;
    if (listed) check_agreement(plain, status, listed, text, length);
    if (status != SXM_OK) return;

    check_output(plain, length);
    sxm_write_json(plain, fuzz_write, fuzz_start(), &error);
    const sxm_code *code = sxm_assemble(plain, NULL, &error);
    if (code) {
        sxm_write_code(code, true, fuzz_write, fuzz_start(), &error);
    } else {
        check_place(&error, length);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[MEMORY];
    const char *input = (const char *)data, *sample = "X=A*(B-C)";
    size_t length = fuzz_split(data, size, '~');
    sxm_error error;
    sxm_machine *machine = sxm_load(memory, MEMORY, input, length, &error);
    if (!machine) {
        check_place(&error, length);
        try_text(sxm_open(memory, MEMORY, &glennie_language, NULL), false, input, size);
        return 0;
    }

    sxm_write_diagram(sxm_program_of(machine), fuzz_write, fuzz_start(), &error);
    if (length < size) {
        try_text(machine, true, input + length + 1, size - length - 1);
    } else {
        try_text(machine, true, sample, strlen(sample));
    }
    return 0;
}
