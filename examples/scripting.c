// EULER as a scripting language: C gives the script a function, and calls one of the script's.
//
//     cc -o scripting examples/scripting.c && ./scripting
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../wweuler.h"
#include <stdio.h>

static const char script[] = "begin new wanted; new control;\n"
                             "    wanted <- 20;\n"
                             "    control <- 'formal temperature;\n"
                             "        if abs [temperature - wanted] < 1 then \"steady\"\n"
                             "        else heater(temperature < wanted)'\n"
                             "end";

// What the script calls. The context is the host's, and a string that it returns is an error.
static const char *heater(wwe_euler *euler, void *is_on, const wwe_value *arguments, size_t count,
                          wwe_value *result) {
    if (count != 1 || wwe_type_of(arguments[0]) != WWE_LOGICAL) return "needs a logical";
    *(bool *)is_on = wwe_to_logical(arguments[0]);
    *result = wwe_make_symbol(euler, "switched", 8);
    return NULL;
}

int main(void) {
    static char memory[4096];
    static const wwe_function functions[] = {{"heater", heater}, {NULL, NULL}};
    const uint64_t steps = 1000; // so that a faulty script cannot hang the program
    bool is_on = false;
    wwe_host host = {NULL, NULL, &is_on, functions};
    wwe_error error;

    // The run assigns the script's variables, which keep their values afterwards.
    wwe_euler *euler = wwe_load(memory, sizeof memory, script, sizeof script - 1, &host, &error);
    wwe_status status = euler ? wwe_run(euler, steps, NULL, &error) : error.status;

    for (int degrees = 18; status == WWE_OK && degrees <= 22; degrees += 2) {
        wwe_value temperature = wwe_make_number(degrees), answer = wwe_make_undefined();
        size_t length = 0;
        status =
            wwe_call(euler, wwe_get(euler, "control"), &temperature, 1, steps, &answer, &error);
        const char *text = wwe_to_symbol(euler, answer, &length);
        if (text) printf("%d: %.*s, heater %s\n", degrees, (int)length, text, is_on ? "on" : "off");
    }

    if (status != WWE_OK) fprintf(stderr, "%u:%u: %s\n", error.line, error.column, error.message);
    return status != WWE_OK;
}
