// The input is a source. Each fault has its own line, and a place in the text. A program fits a
// buffer of its peak, its deck loads the words that ibm709_load does, and their disassembly gives
// them again.
// seeds: examples/programs/*.fap
#define IBM709_STATIC
#define IBM709_IMPLEMENTATION
#include "../../ibm709.h"
#include "fuzz.h"
#include <string.h>

enum { CORE_WORDS = 1024, MEMORY_SIZE = 30000 };
#define NOT_LOADED UINT64_MAX

typedef struct faults {
    size_t text_length;
    unsigned last_line;
} faults;

static void check_fault(void *context, const ibm709_error *error) {
    faults *seen = (faults *)context;
    FUZZ_REQUIRE(error->status == IBM709_REJECTED && error->message[0]);
    FUZZ_REQUIRE(error->line > seen->last_line && error->column > 0);
    FUZZ_REQUIRE(error->offset <= seen->text_length);
    seen->last_line = error->line;
}

typedef struct output {
    uint32_t length;
    char bytes[1 << 16];
} output;

static bool gather(void *context, const char *text, size_t length) {
    output *to = (output *)context;
    if (length > sizeof to->bytes - to->length) return false;
    memcpy(to->bytes + to->length, text, length);
    to->length += (uint32_t)length;
    return true;
}

static void check_peak(const char *text, size_t length, size_t peak) {
    void *memory = malloc(peak);
    FUZZ_REQUIRE(ibm709_assemble(memory, peak, text, length, NULL, NULL, NULL));
    free(memory);
}

static void check_disassembly(uint64_t word) {
    static char memory[2048];
    static ibm709_machine machine;
    char text[IBM709_TEXT_SIZE];
    uint64_t core[1] = {NOT_LOADED};
    ibm709_show(word, IBM709_AS_INSTRUCTION, text);
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, text, strlen(text), NULL, NULL, NULL);
    ibm709_power_on(&machine, core, 1);
    FUZZ_REQUIRE(program && ibm709_load(&machine, program, NULL) == IBM709_OK && core[0] == word);
}

// The deck has loaded once the machine comes to the entry, with all the cards read.
static void check_deck(const ibm709_program *program, const uint64_t *loaded, unsigned entry) {
    static output deck;
    static uint64_t core[32768];
    static ibm709_machine machine;
    deck.length = 0;
    if (ibm709_write_deck(program, gather, &deck, NULL) != IBM709_OK) return;

    ibm709_unit reader = {IBM709_READER('A'), IBM709_BINARY_DECK, NULL, NULL,
                          deck.bytes,         deck.length,        0,    0};
    memset(core, 0, CORE_WORDS * sizeof *core);
    ibm709_power_on(&machine, core, 32768);
    machine.units = &reader;
    machine.unit_count = 1;
    ibm709_set_point(&machine, IBM709_BREAKPOINT, entry, true);
    FUZZ_REQUIRE(ibm709_boot(&machine, reader.address, NULL) == IBM709_OK);
    do {
        FUZZ_REQUIRE(ibm709_run(&machine, 100000, NULL) == IBM709_BREAKPOINT);
    } while (reader.position < reader.length);
    for (size_t i = 0; i < CORE_WORDS; i++)
        FUZZ_REQUIRE(loaded[i] == NOT_LOADED || loaded[i] == core[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[MEMORY_SIZE];
    static uint64_t core[CORE_WORDS];
    static ibm709_machine machine;
    static output listing;
    const char *text = (const char *)data;
    faults seen = {size, 0};
    ibm709_error error;
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, text, size, check_fault, &seen, &error);
    if (!program) {
        FUZZ_REQUIRE(error.status != IBM709_OK &&
                     (error.status != IBM709_REJECTED || seen.last_line));
        return 0;
    }
    FUZZ_REQUIRE(seen.last_line == 0);
    check_peak(text, size, ibm709_program_peak(program));
    listing.length = 0;
    ibm709_write_listing(program, gather, &listing, NULL);

    for (size_t i = 0; i < CORE_WORDS; i++) core[i] = NOT_LOADED;
    ibm709_power_on(&machine, core, CORE_WORDS);
    if (ibm709_load(&machine, program, NULL) != IBM709_OK) return 0;
    if (machine.ic >= CORE_WORDS || core[machine.ic] == NOT_LOADED) return 0;
    check_disassembly(core[machine.ic]);
    check_deck(program, core, machine.ic);
    return 0;
}
