// A calculator: the syntax program gives a postfix string, and this file supplies its operators.
//
//     cc -o calculator examples/calculator.c
//     ./calculator examples/grammars/calculator.sxm '2 * (3 + 4) - 1 / 8'
#define SYNTAXM_IMPLEMENTATION
#include "../syntaxm.h"
#include "tool.h"

static const char *apply(void *text, const sxm_item *item, sxm_value *values) {
    switch (item->data[0]) {
    case 'a': values[0].real += values[1].real; break;
    case 's': values[0].real -= values[1].real; break;
    case 'm': values[0].real *= values[1].real; break;
    case 'd':
        if (values[1].real == 0) return "division by zero";
        values[0].real /= values[1].real;
        break;
    default:
        values[0].real = item->value ? -values[0].real : atof((const char *)text + item->start);
    }
    return NULL;
}

int main(int argc, char **argv) {
    static char memory[65536];
    static sxm_error error;
    sxm_value result = {0};
    if (argc != 3) return fputs("usage: calculator PROGRAM EXPRESSION\n", stderr), TOOL_BAD_USAGE;
    tool.name = "calculator";
    tool_file syntax = tool_read_text(argv[1]), text = {"expression", argv[2], strlen(argv[2])};
    sxm_machine *machine = sxm_load(memory, sizeof memory, syntax.text, syntax.length, &error);
    if (!machine) return (int)TOOL_REPORT(&syntax, &error);
    if (sxm_translate(machine, text.text, text.length, &error) ||
        sxm_evaluate(machine, apply, text.text, &result, &error))
        return (int)TOOL_REPORT(&text, &error);
    printf("%g\n", result.real);
    return tool_finish(TOOL_DONE);
}
