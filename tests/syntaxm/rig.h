// Loads syntax programs, and runs what they compile on the 709.
#pragma once
#include "../../ibm709.h"
#include "../../syntaxm.h"
#include "../../examples/glennie_operator.h"
#include "../check.h"

static sxm_machine *machine;
static sxm_error error;
static operator_desk desk;
static check_buffer printed;

// Returns the machine, which is also left in `machine`; or NULL, with the cause in `error`.
static inline sxm_machine *load(const char *syntax) {
    static char memory[1 << 23];
    return machine = sxm_load(memory, sizeof memory, syntax, strlen(syntax), &error);
}

static inline void load_example(const char *name) {
    static check_buffer file;
    char path[100];
    snprintf(path, sizeof path, "examples/grammars/%s.sxm", name);
    REQUIRE(check_read(path, &file) && load(file.text));
}

// The latest error, as LINE:COLUMN: MESSAGE.
static inline const char *fault(void) {
    snprintf(printed.text, sizeof printed.text, "%u:%u: %s", error.line, error.column,
             error.message);
    return printed.text;
}

static inline const sxm_code *assemble(const char *text) {
    if (sxm_translate(machine, text, strlen(text), &error)) return NULL;
    return sxm_assemble(machine, NULL, &error);
}

// What the program prints, or what went wrong.
static inline const char *run(const char *text) {
    const sxm_code *code = assemble(text);
    if (!code) return fault();
    operator_load(&desk, code, check_capture, check_clear(&printed));
    return operator_run(&desk, 1000000) ? desk.cause : printed.text;
}
