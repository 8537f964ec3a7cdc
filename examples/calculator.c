// A calculator: the syntax program gives a postfix string, and this file supplies its operators.
//
//     cc -o calculator examples/calculator.c
//     ./calculator examples/grammars/calculator.sxm '2 * (3 + 4) - 1 / 8'
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../syntaxm.h"
#include "tool.h"

static bool is(const sxm_item *item, const char *name) {
    return strcmp(item->data, name) == 0;
}

// Obeys one operator. Its operands are in `values`, and the result takes the place of the first.
static const char *apply(void *text, const sxm_item *item, sxm_value *values) {
    double *result = &values[0].real;
    if (is(item, "number")) *result = atof((const char *)text + item->start);
    if (is(item, "negate")) *result = -*result;
    if (is(item, "add")) *result += values[1].real;
    if (is(item, "subtract")) *result -= values[1].real;
    if (is(item, "multiply")) *result *= values[1].real;
    if (is(item, "divide")) {
        if (values[1].real == 0) return "division by zero";
        *result /= values[1].real;
    }
    return NULL;
}

int main(int argc, char **argv) {
    static char memory[65536];
    static sxm_error error;
    // The expression may start with a minus sign, so it is not read as an option would be.
    if (argc != 3) {
        fputs("usage: calculator PROGRAM EXPRESSION\n", stderr);
        return TOOL_BAD_USAGE;
    }
    tool.name = "calculator";
    tool_file syntax = tool_read_text(argv[1]), text = {"expression", argv[2], strlen(argv[2])};

    sxm_machine *machine = sxm_load(memory, sizeof memory, syntax.text, syntax.length, &error);
    if (!machine) return (int)TOOL_REPORT(&syntax, &error);
    sxm_value result = {0};
    if (sxm_translate(machine, text.text, text.length, &error) ||
        sxm_evaluate(machine, apply, argv[2], &result, &error))
        return (int)TOOL_REPORT(&text, &error);
    printf("%g\n", result.real);
    return tool_finish(TOOL_DONE);
}
