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
    "  --language FILE.sxm   the source language (default: glennie.sxm, which is built in)\n"
    "  --postfix             first show the postfix string\n"
    "  --listing             first show the 709 code\n"
    "  --steps N             stop after N instructions (default: no limit)\n"
    "  --memory BYTES        the size of the buffer (default: 1G)\n"
    "\n"
    "Exit status: 0 done, 1 rejected or failed, 2 bad usage or language, 3 a limit was reached.\n"
    "\n"
    "example: glennie run examples/programs/primes.gl --listing\n";

static sxm_error error;

// A machine for the syntax program in that file, or with NULL for the built-in one.
static sxm_machine *open_language(const char *path, size_t size) {
    tool_file file = {"the built-in language", NULL, 0};
    sxm_machine *machine = NULL;
    if (path) {
        file = tool_read_text(path);
        machine = sxm_load(tool_allocate(size), size, file.text, file.length, &error);
    } else {
        machine = sxm_open(tool_allocate(size), size, &glennie_language, &error);
    }
    if (!machine) exit((int)TOOL_REPORT(&file, &error));

    for (size_t i = 0; sxm_warning(machine, i, &error); i++) TOOL_REPORT(&file, &error);
    return machine;
}

// The stages in their order. Returns NULL, with the error filled in, as soon as one fails.
static const sxm_code *compile(sxm_machine *machine, const tool_file *source, bool shows_postfix,
                               bool shows_listing) {
    if (sxm_translate(machine, source->text, source->length, &error) != SXM_OK) return NULL;
    if (sxm_declare(machine, &error) != SXM_OK) return NULL;
    if (shows_postfix && sxm_write_postfix(machine, tool_write, stdout, &error) != SXM_OK)
        return NULL;

    const sxm_code *code = sxm_assemble(machine, NULL, &error);
    if (!code) return NULL;
    if (shows_listing && sxm_write_code(code, true, tool_write, stdout, &error) != SXM_OK)
        return NULL;
    return code;
}

// Reports a fault at the source of one word, or with NULL at no place.
static tool_exit blame(const tool_file *source, const sxm_word *word, sxm_status status,
                       const char *cause) {
    if (!word) return tool_report(source, (int)status, 0, 0, 0, cause);

    // LF, CR and CRLF each end a line, and a column is a character of UTF-8.
    unsigned line = 1, column = 1;
    for (const char *at = source->text; at < source->text + word->start; at++) {
        bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        bool continues_character = (*at & 0xC0) == 0x80; // 10xxxxxx
        if (ends_line) {
            line++;
            column = 1;
        } else if (!continues_character) {
            column++;
        }
    }
    return tool_report(source, (int)status, line, column, word->start, cause);
}

// The assembler takes any mnemonic, but only those of the target can run.
static const sxm_word *find_unknown_operation(const sxm_code *code) {
    for (size_t i = 0; i < code->instruction_count; i++) {
        if (code->words[i].unknown) return &code->words[i];
    }
    return NULL;
}

static tool_exit run(const tool_file *source, const sxm_code *code, uint64_t steps) {
    const sxm_word *unknown = find_unknown_operation(code);
    if (unknown) {
        snprintf(error.message, sizeof error.message,
                 "the language makes the operation %.100s, which the target lacks",
                 unknown->operation);
        return blame(source, unknown, SXM_INVALID, error.message);
    }

    // The run is cut into slices, so that a long one can show its progress.
    static operator_desk desk;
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
    const sxm_code *code = compile(machine, &source, shows_postfix, shows_listing);
    if (!code) return tool_finish(TOOL_REPORT(&source, &error));
    return tool_finish(run(&source, code, steps));
}
