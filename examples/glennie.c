// The compiler that Glennie foresaw: a syntax program translates the source, his assembler makes
// IBM 709 code of that, and ibm709.h runs it. This file knows nothing of any source language.
//
//     cc -O2 -o glennie examples/glennie.c
#define SYNTAXM_IMPLEMENTATION
#define IBM709_IMPLEMENTATION
#include "../ibm709.h"
#include "../syntaxm.h"
#include "glennie_operator.h"
#include "glennie_tables.h"
#include "tool.h"

static const char help[] =
    "usage: glennie run SOURCE     compile a program for the IBM 709, and run it\n"
    "\n"
    "  --language FILE.sxm   the source language (default: examples/grammars/glennie.sxm, built "
    "in)\n"
    "  --postfix             first show the postfix string\n"
    "  --listing             first show the 709 code\n"
    "  --steps N             stop after N instructions (default: no limit)\n"
    "  --memory BYTES        the size of the buffer (default: 1G)\n"
    "\n"
    "Exit status: 0 done, 1 rejected or failed, 2 bad usage or language, 3 a limit was reached.\n"
    "\n"
    "example: glennie run examples/programs/primes.gl --listing\n";

static sxm_error error;

static sxm_machine *open_language(const char *path, size_t size) {
    tool_file file = {"the built-in language", NULL, 0};
    if (path) file = tool_read_text(path);
    sxm_machine *machine = path
                               ? sxm_load(tool_allocate(size), size, file.text, file.length, &error)
                               : sxm_open(tool_allocate(size), size, &glennie_language, &error);
    if (!machine) exit((int)TOOL_REPORT(&file, &error));
    for (size_t i = 0; sxm_warning(machine, i, &error); i++) TOOL_REPORT(&file, &error);
    return machine;
}

// Reports a fault at the source of one word.
static tool_exit blame(const tool_file *source, const sxm_word *word, sxm_status status,
                       const char *cause) {
    unsigned line = 1, column = 1;
    for (const char *at = source->text; word && at < source->text + word->start; at++) {
        bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((*at & 0xC0) != 0x80);
    }
    return tool_report(source, (int)status, word ? line : 0, column, word ? word->start : 0, cause);
}

static tool_exit run(const tool_file *source, const sxm_code *code, uint64_t steps) {
    static operator_desk desk;
    for (size_t i = 0; i < code->instruction_count; i++) {
        if (!code->words[i].unknown) continue;
        snprintf(error.message, sizeof error.message,
                 "the language makes the operation %.100s, which the target lacks",
                 code->words[i].operation);
        return blame(source, &code->words[i], SXM_INVALID, error.message);
    }
    const uint64_t slice = 1u << 24;
    operator_load(&desk, code, tool_write, stdout);
    sxm_status status = SXM_OUT_OF_STEPS;
    while (status == SXM_OUT_OF_STEPS && desk.machine.instructions < steps) {
        uint64_t left = steps - desk.machine.instructions;
        status = operator_run(&desk, left < slice ? left : slice);
        tool_progress("instructions", desk.machine.instructions);
    }
    if (status == SXM_OK) return TOOL_DONE;
    return blame(source, desk.culprit, status, desk.cause);
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "glennie", help);
    size_t size = tool_memory_option();
    uint64_t steps = tool_number_option("--steps", UINT64_MAX);
    bool shows_postfix = tool_flag("--postfix"), shows_listing = tool_flag("--listing");
    const char *language = tool_option("--language");
    if (strcmp(tool_word("the command"), "run") != 0)
        tool_die(TOOL_BAD_USAGE, "the only command is run; try --help");
    tool_file source = tool_read_text(tool_word("the source"));
    tool_no_more();

    sxm_machine *machine = open_language(language, size);
    const sxm_code *code = NULL;
    if (sxm_translate(machine, source.text, source.length, &error) ||
        sxm_declare(machine, &error) ||
        (shows_postfix && sxm_write_postfix(machine, tool_write, stdout, &error)) ||
        (code = sxm_assemble(machine, NULL, &error)) == NULL ||
        (shows_listing && sxm_write_code(code, true, tool_write, stdout, &error))) {
        return tool_finish(TOOL_REPORT(&source, &error));
    }
    return tool_finish(run(&source, code, steps));
}
