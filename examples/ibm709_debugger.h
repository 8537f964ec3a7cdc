// The ibm709 tool's trace and its debugger.
#ifndef IBM709_DEBUGGER_H
#define IBM709_DEBUGGER_H

#include "../ibm709.h"
#include "tool.h"
#include <ctype.h>

typedef struct session {
    ibm709_machine machine;
    const ibm709_program *program; // NULL unless it was assembled here
    uint64_t steps;                // that are left
    bool traces, passes_illegal;
    ibm709_error error;
} session;

static void show_registers(FILE *to, const ibm709_machine *machine) {
    char ac[IBM709_TEXT_SIZE], mq[IBM709_TEXT_SIZE];
    fprintf(to, "AC %c%u%s MQ %s XR %05o %05o %05o\n", machine->ac & IBM709_AC_SIGN ? '-' : '+',
            (unsigned)(machine->ac >> 36 & 1), ibm709_show(machine->ac, IBM709_AS_OCTAL, ac),
            ibm709_show(machine->mq, IBM709_AS_OCTAL, mq), machine->xr[1], machine->xr[2],
            machine->xr[4]);
}

static void show_instruction(FILE *to, unsigned address, uint64_t word) {
    char octal[IBM709_TEXT_SIZE], text[IBM709_TEXT_SIZE];
    fprintf(to, "%05o %s  %-20s", address, ibm709_show(word, IBM709_AS_OCTAL, octal),
            ibm709_show(word, IBM709_AS_INSTRUCTION, text));
}

// Runs to the next stop, or for so many instructions. A trace has the registers after each.
static ibm709_stop run_for(session *work, uint64_t count, FILE *trace) {
    const uint64_t slice = trace ? 1 : 1u << 24;
    ibm709_machine *machine = &work->machine;
    ibm709_stop stop = IBM709_STEPS_SPENT;
    do {
        uint64_t steps = work->steps < slice ? work->steps : slice, before = machine->instructions;
        unsigned address = machine->ic;
        uint64_t word = machine->core[address & machine->last_address];
        bool allowed_traps = machine->traps_allowed;
        stop = ibm709_run(machine, steps, &work->error);
        if (stop == IBM709_ILLEGAL_INSTRUCTION && work->passes_illegal) {
            machine->ic = (machine->ic + 1) & 077777;
            machine->instructions++;
            work->steps -= machine->instructions - before;
            stop = ibm709_run(machine, 0, &work->error);
            continue;
        }
        // Halts cost little, so only a slice that is used up counts in full.
        work->steps -= stop == IBM709_STEPS_SPENT ? steps : machine->instructions - before;
        if (!trace) tool_progress("instructions", machine->instructions);
        if (!trace || machine->instructions == before) continue;
        if (allowed_traps && !machine->traps_allowed) {
            fprintf(trace, "%-40s", "channel trap");
        } else {
            show_instruction(trace, address, word);
        }
        show_registers(trace, machine);
        count--;
    } while (stop == IBM709_STEPS_SPENT && work->steps && count);
    return stop;
}

static void show_stop(FILE *to, const session *work) {
    bool has_halted = work->machine.stop == IBM709_HALTED;
    fprintf(to, has_halted ? "halt at %05o\n" : "stopped at %05o: %s\n", work->machine.stopped_at,
            work->error.message);
}

// A symbol of the program, or an octal number; -1 if it is neither.
static long address_named(const session *work, const char *name) {
    char *end = NULL;
    long address = strtol(name, &end, 8);
    if (end == name || *end)
        address = work->program ? (long)ibm709_symbol(work->program, name) : -1;
    return address >= 0 && address <= 077777 ? address : -1;
}

// Reads LO-HI, or one address.
static bool read_range(const session *work, const char *text, long *low, long *high) {
    char first[100] = "", last[100] = "", more = 0;
    int parts = sscanf(text, "%99[^-]-%99s%c", first, last, &more);
    *low = address_named(work, first);
    *high = parts == 2 ? address_named(work, last) : *low;
    return *low >= 0 && *high >= *low;
}

static void examine(uint64_t word) {
    char text[IBM709_TEXT_SIZE];
    for (int view = IBM709_AS_OCTAL; view <= IBM709_AS_INSTRUCTION; view++)
        printf(view == IBM709_AS_BCD ? "  \"%s\"" : "  %s",
               ibm709_show(word, (ibm709_view)view, text));
    putchar('\n');
}

// The value is octal, or else a line for the assembler, such as DEC 1.5 or TRA LOOP+1.
static const char *assemble_word(session *work, long address, const char *value, uint64_t *word) {
    static char memory[16384], source[8192];
    static uint64_t core[32768];
    static ibm709_machine scratch;
    char name[200], *end = source;
    int length = 0;
    end += sprintf(end,
                   strspn(value, "-01234567 \t") == strlen(value) ? " ORG %ld\n OCT %s\n"
                                                                  : " ORG %ld\n %s\n",
                   address, value);
    const char *definitions = end - 1;
    for (const char *at = value; work->program && *at; at += length) {
        char definition[220];
        length = 1;
        if (sscanf(at, "%199[A-Z0-9._$]%n", name, &length) < 1 ||
            ibm709_symbol(work->program, name) < 0)
            continue;
        snprintf(definition, sizeof definition, "\n%s: EQU ", name);
        if (!strstr(definitions, definition))
            end +=
                sprintf(end, "%s%ld\n", definition + 1, (long)ibm709_symbol(work->program, name));
    }
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, source, strlen(source), NULL, NULL, &work->error);
    if (!program) return work->error.message;
    size_t next = (size_t)(address + 1) & 077777;
    core[address] = core[next] = UINT64_MAX;
    ibm709_power_on(&scratch, core, 32768);
    ibm709_load(&scratch, program, NULL);
    *word = core[address];
    return !*value || *word == UINT64_MAX || core[next] != UINT64_MAX ? "that is not one word"
                                                                      : NULL;
}

static const char *deposit(session *work, const char *place, const char *value) {
    ibm709_machine *machine = &work->machine;
    long address = address_named(work, place);
    uint64_t word = 0;
    const char *complaint = assemble_word(work, address < 0 ? 0 : address, value, &word);
    if (complaint) return complaint;
    if (strcmp(place, "AC") == 0) {
        machine->ac = (word & (IBM709_SIGN - 1)) | (word & IBM709_SIGN) << 2;
    } else if (strcmp(place, "MQ") == 0 || strcmp(place, "SI") == 0 || strcmp(place, "KEYS") == 0) {
        *(*place == 'M'   ? &machine->mq
          : *place == 'S' ? &machine->indicators
                          : &machine->keys) = word;
    } else if (strcmp(place, "IC") == 0 || strcmp(place, "XR1") == 0 || strcmp(place, "XR2") == 0 ||
               strcmp(place, "XR4") == 0) {
        *(*place == 'I' ? &machine->ic : &machine->xr[place[2] - '0']) = word & 077777;
    } else if (address >= 0) {
        machine->core[address & machine->last_address] = word;
    } else {
        return "there is no such address or register";
    }
    return NULL;
}

static const char debugger_help[] =
    "step [N]   continue   registers   examine LO[-HI]   break A   watch A   clear A   quit\n"
    "deposit PLACE VALUE: at an address, ac, mq, si, keys, ic, xr1, xr2 or xr4; in octal, or as\n"
    "DEC 1.5 or CLA 64. An address is octal or a symbol. A command may be cut short.";

static bool is_command(const char *word, const char *command) {
    return *word && strncmp(word, command, strlen(word)) == 0;
}

// Returns what went wrong, or NULL.
static const char *obey(session *work, const char *word, const char *argument, const char *rest) {
    ibm709_machine *machine = &work->machine;
    long low = 0, high = 0;
    if (is_command(word, "step") || is_command(word, "continue")) {
        uint64_t count = *word == 'c' ? UINT64_MAX : *argument ? strtoull(argument, NULL, 10) : 1;
        if (!count) return "step needs a count";
        if (run_for(work, count, *word == 's' || work->traces ? stdout : NULL) || !work->steps)
            show_stop(stdout, work);
    } else if (is_command(word, "registers")) {
        printf("IC %05o SI %012llo lights %o%s%s%s ", machine->ic,
               (unsigned long long)machine->indicators, machine->lights,
               machine->overflow ? " overflow" : "", machine->divide_check ? " divide-check" : "",
               machine->io_check ? " io-check" : "");
        show_registers(stdout, machine);
    } else if (is_command(word, "deposit")) {
        return deposit(work, argument, rest);
    } else if (!is_command(word, "examine") && !is_command(word, "break") &&
               !is_command(word, "watch") && !is_command(word, "clear")) {
        return debugger_help;
    } else if (!read_range(work, argument, &low, &high)) {
        return "that is no address";
    } else if (*word == 'e') {
        for (; low <= high; low++) {
            printf("%05lo", low);
            examine(machine->core[low & machine->last_address]);
        }
    } else if (high > low) {
        return "a point has one address";
    } else if (*word == 'c') {
        ibm709_set_point(machine, IBM709_BREAKPOINT, (unsigned)low, false);
        ibm709_set_point(machine, IBM709_WATCHPOINT, (unsigned)low, false);
    } else if (!ibm709_set_point(machine, *word == 'b' ? IBM709_BREAKPOINT : IBM709_WATCHPOINT,
                                 (unsigned)low, true)) {
        return "there are too many points";
    }
    return NULL;
}

static void debug(session *work) {
    for (char line[200];;) {
        if (TOOL_ON_TERMINAL()) fprintf(stderr, "%05o> ", work->machine.ic);
        char word[200] = "", argument[200] = "", rest[200] = "";
        if (!fgets(line, sizeof line, stdin)) return;
        if (sscanf(line, "%199s %199s %199[^\r\n]", word, argument, rest) < 1) continue;
        for (size_t i = 0; i < sizeof line; i++) {
            word[i] = (char)tolower((unsigned char)word[i]);
            argument[i] = (char)toupper((unsigned char)argument[i]);
            rest[i] = (char)toupper((unsigned char)rest[i]);
        }
        if (is_command(word, "quit")) return;
        const char *complaint = obey(work, word, argument, rest);
        if (complaint) puts(complaint);
        fflush(stdout);
    }
}

#endif
