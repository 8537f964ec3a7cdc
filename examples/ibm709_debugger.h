// The ibm709 tool's debugger. Each command returns what went wrong, or NULL.
#ifndef IBM709_DEBUGGER_H
#define IBM709_DEBUGGER_H

#include "ibm709_running.h"
#include <ctype.h>

enum { LINE_SIZE = 200 }; // the formats for sscanf below have one less

// A line that was typed, in upper case.
typedef struct request {
    char command[LINE_SIZE], argument[LINE_SIZE], rest[LINE_SIZE];
} request;

// ---- Running

// Ctrl-C stops only the machine, but SIGTERM also ends the debugger.
static void run_and_tell(session *work, uint64_t count, FILE *trace) {
    ibm709_stop stop = run_for(work, count, trace);
    if (stop != IBM709_STEPS_SPENT || !work->steps || interruption) show_stop(paper, work);
    if (interruption == SIGINT) interruption = 0;
}

static const char *step(session *work, const request *typed) {
    uint64_t count = *typed->argument ? strtoull(typed->argument, NULL, 10) : 1;
    if (!count) return "step needs a count";
    run_and_tell(work, count, paper);
    return NULL;
}

static const char *go_on(session *work, const request *typed) {
    (void)typed;
    run_and_tell(work, UINT64_MAX, work->traces ? paper : NULL);
    return NULL;
}

// ---- Looking

static const char not_an_address[] = "that is no address: write an octal number or a symbol";

static const char *registers(session *work, const request *typed) {
    const ibm709_machine *machine = &work->machine;
    (void)typed;
    fprintf(paper, "IC %05o SI %012llo lights %o ", machine->ic,
            (unsigned long long)machine->indicators, machine->lights);
    if (machine->overflow) fputs("overflow ", paper);
    if (machine->divide_check) fputs("divide-check ", paper);
    if (machine->io_check) fputs("io-check ", paper);
    show_registers(paper, machine);
    return NULL;
}

static const char *examine(session *work, const request *typed) {
    range addresses;
    if (!read_range(work, typed->argument, &addresses)) return not_an_address;
    for (long address = addresses.low; address <= addresses.high; address++) {
        uint64_t word = *word_at(work, address);
        char text[IBM709_TEXT_SIZE];
        fprintf(paper, "%05lo  %s", address, ibm709_show(word, IBM709_AS_OCTAL, text));
        fprintf(paper, "  %s", ibm709_show(word, IBM709_AS_INTEGER, text));
        fprintf(paper, "  %s", ibm709_show(word, IBM709_AS_FLOATING, text));
        fprintf(paper, "  \"%s\"", ibm709_show(word, IBM709_AS_BCD, text));
        fprintf(paper, "  %s\n", ibm709_show(word, IBM709_AS_INSTRUCTION, text));
    }
    return NULL;
}

// ---- Breakpoints and watchpoints

static const char *set_point(session *work, const request *typed, ibm709_stop kind, bool on) {
    range addresses;
    if (!read_range(work, typed->argument, &addresses)) return not_an_address;
    if (addresses.high > addresses.low) return "a point has one address";
    if (ibm709_set_point(&work->machine, kind, (unsigned)addresses.low, on)) return NULL;
    return "there are too many points: clear one first";
}

static const char *set_breakpoint(session *work, const request *typed) {
    return set_point(work, typed, IBM709_BREAKPOINT, true);
}

static const char *set_watchpoint(session *work, const request *typed) {
    return set_point(work, typed, IBM709_WATCHPOINT, true);
}

static const char *clear_points(session *work, const request *typed) {
    set_point(work, typed, IBM709_BREAKPOINT, false);
    return set_point(work, typed, IBM709_WATCHPOINT, false);
}

// ---- Depositing

// Adds to a source an EQU for each of the program's symbols that `value` uses.
static void add_symbols(const session *work, const char *value, char *source) {
    const char *definitions = source + strlen(source) - 1; // from the line end before them
    while (*value) {
        char name[LINE_SIZE], start[LINE_SIZE + sizeof "\n: EQU "];
        int length = 1;
        bool is_name = sscanf(value, "%199[A-Z0-9._$]%n", name, &length) == 1;
        value += length;
        long address = is_name ? (long)ibm709_symbol(work->program, name) : -1;
        if (address < 0) continue;

        snprintf(start, sizeof start, "\n%s: EQU ", name);
        if (!strstr(definitions, start))
            sprintf(source + strlen(source), "%s: EQU %ld\n", name, address);
    }
}

// The value is octal, or else a line for the assembler, such as DEC 1.5 or TRA LOOP+1.
static const char *assemble_word(session *work, long address, const char *value, uint64_t *word) {
    static char memory[16384], source[40 * LINE_SIZE];
    bool is_octal = strspn(value, "-01234567 \t") == strlen(value);
    sprintf(source, " ORG %ld\n %s%s\n", address, is_octal ? "OCT " : "", value);
    if (work->program) add_symbols(work, value, source);
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, source, strlen(source), NULL, NULL, &work->error);
    if (!program) return work->error.message;

    // Loading it into another machine shows which words it has.
    static uint64_t core[CORE_WORDS];
    static ibm709_machine scratch;
    const uint64_t no_word = UINT64_MAX;
    long next = (address + 1) & LAST_ADDRESS;
    core[address] = core[next] = no_word;
    ibm709_power_on(&scratch, core, CORE_WORDS);
    ibm709_load(&scratch, program, NULL);
    *word = core[address];
    bool is_one_word = *value && *word != no_word && core[next] == no_word;
    return is_one_word ? NULL : "that is not one word";
}

// False if there is no register of that name.
static bool set_register(ibm709_machine *machine, const char *name, uint64_t word) {
    uint16_t address = (uint16_t)(word & LAST_ADDRESS);
    if (strcmp(name, "AC") == 0) {
        machine->ac = word & IBM709_SIGN ? (word & ~IBM709_SIGN) | IBM709_AC_SIGN : word;
    } else if (strcmp(name, "MQ") == 0) {
        machine->mq = word;
    } else if (strcmp(name, "SI") == 0) {
        machine->indicators = word;
    } else if (strcmp(name, "KEYS") == 0) {
        machine->keys = word;
    } else if (strcmp(name, "IC") == 0) {
        machine->ic = address;
    } else if (strcmp(name, "XR1") == 0) {
        machine->xr[1] = address;
    } else if (strcmp(name, "XR2") == 0) {
        machine->xr[2] = address;
    } else if (strcmp(name, "XR4") == 0) {
        machine->xr[4] = address;
    } else {
        return false;
    }
    return true;
}

static const char *deposit(session *work, const request *typed) {
    long address = address_named(work, typed->argument);
    uint64_t word = 0;
    const char *complaint = assemble_word(work, address < 0 ? 0 : address, typed->rest, &word);
    if (complaint) return complaint;
    if (set_register(&work->machine, typed->argument, word)) return NULL;
    if (address < 0) return "there is no such address or register";
    *word_at(work, address) = word;
    return NULL;
}

// ---- The commands

static const char debugger_help[] =
    "step [N]   continue   registers   examine LO[-HI]   break A   watch A   clear A   quit\n"
    "deposit PLACE VALUE: at an address, ac, mq, si, keys, ic, xr1, xr2 or xr4; in octal, or as\n"
    "DEC 1.5 or CLA 64. An address is octal or a symbol. A command may be cut short.";

// ORDER: a command that is cut short is the first that starts so.
// clang-format off
static const struct {
    const char *name;
    const char *(*obey)(session *work, const request *typed);
} debugger_commands[] = {
    {"STEP", step},
    {"CONTINUE", go_on},
    {"REGISTERS", registers},
    {"EXAMINE", examine},
    {"DEPOSIT", deposit},
    {"BREAK", set_breakpoint},
    {"WATCH", set_watchpoint},
    {"CLEAR", clear_points},
};
// clang-format on

static bool asks_for(const request *typed, const char *name) {
    return strncmp(typed->command, name, strlen(typed->command)) == 0;
}

static const char *obey(session *work, const request *typed) {
    for (size_t i = 0; i < sizeof debugger_commands / sizeof *debugger_commands; i++) {
        if (asks_for(typed, debugger_commands[i].name))
            return debugger_commands[i].obey(work, typed);
    }
    return debugger_help;
}

// False at the end of the input, or at an interruption.
static bool read_request(const session *work, request *typed) {
    char line[LINE_SIZE];
    memset(typed, 0, sizeof *typed);
    while (!*typed->command) {
        if (TOOL_ON_TERMINAL()) fprintf(stderr, "%05o> ", work->machine.ic);
        handle_interruptions(NOTE_AND_WAKE);
        bool is_read = !interruption && fgets(line, sizeof line, stdin) != NULL;
        handle_interruptions(NOTE_AND_GO_ON);
        if (!is_read) return false;

        for (char *at = line; *at; at++) *at = (char)toupper((unsigned char)*at);
        sscanf(line, "%199s %199s %199[^\r\n]", typed->command, typed->argument, typed->rest);
    }
    return true;
}

static void debug(session *work) {
    request typed;
    while (read_request(work, &typed) && !asks_for(&typed, "QUIT")) {
        const char *complaint = obey(work, &typed);
        if (complaint) fprintf(paper, "%s\n", complaint);
        fflush(paper);
    }
}

#endif
