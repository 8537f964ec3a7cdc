// A syntax program, a ~, and a text; without the ~, the input is also a source for the compiler.
// seeds: examples/grammars/*.sxm examples/programs/*.gl
#define SXM_AUTOMATON_FROM 1
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "../../examples/glennie_tables.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char memory[300000];
    sxm_error error;
    size_t length = fuzz_split(data, size, '~');
    const char *text = length < size ? (const char *)data + length + 1 : "X=A*(B-C)";
    size_t text_length = length < size ? size - length - 1 : 9;
    sxm_machine *machine = sxm_load(memory, sizeof memory, (const char *)data, length, &error);
    if (machine) {
        sxm_write_steps(sxm_program_of(machine), fuzz_write, fuzz_start(), &error);
        sxm_write_diagram(sxm_program_of(machine), fuzz_write, fuzz_start(), &error);
    } else {
        machine = sxm_open(memory, sizeof memory, &glennie_language, &error);
        text = (const char *)data;
        text_length = size;
    }
    if (sxm_translate(machine, text, text_length, &error)) return 0;
    sxm_write_json(machine, fuzz_write, fuzz_start(), &error);
    const sxm_code *code = sxm_assemble(machine, NULL, &error);
    if (code) sxm_write_code(code, true, fuzz_write, fuzz_start(), &error);
    return 0;
}
