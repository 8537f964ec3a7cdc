// How the ibm709 tool runs the machine: within its budget, with a trace, and until Ctrl-C.
#ifndef IBM709_RUNNING_H
#define IBM709_RUNNING_H

#include "ibm709_files.h"
#include "../ibm709.h"

enum { CORE_WORDS = 0100000, LAST_ADDRESS = CORE_WORDS - 1, WORD_BITS = 36 };

typedef struct session {
    ibm709_machine machine;
    const ibm709_program *program; // NULL unless it was assembled here
    uint64_t steps;                // that are left
    bool traces, passes_illegal;
    ibm709_error error;
} session;

// ---- Ctrl-C and SIGTERM stop the machine between two steps, so that its files can be kept.

static volatile sig_atomic_t interruption; // the signal that has come, or 0

static void note_interruption(int signal_number) {
    interruption = signal_number;
}

typedef enum on_interruption {
    END_THE_TOOL,
    NOTE_AND_GO_ON, // a write that it meets is completed
    NOTE_AND_WAKE   // a read that it meets fails
} on_interruption;

// A signal that the tool was told to ignore, as a background job is, stays ignored.
static void handle_signal(int signal_number, on_interruption way) {
    void (*handler)(int) = way == END_THE_TOOL ? SIG_DFL : note_interruption;
#if TOOL_HAS_POSIX
    struct sigaction action;
    if (sigaction(signal_number, NULL, &action) != 0 || action.sa_handler == SIG_IGN) return;
    action.sa_handler = handler;
    action.sa_flags = way == NOTE_AND_GO_ON ? SA_RESTART : 0;
    sigaction(signal_number, &action, NULL);
#else
    if (signal(signal_number, handler) == SIG_IGN) signal(signal_number, SIG_IGN);
#endif
}

static void handle_interruptions(on_interruption way) {
    handle_signal(SIGINT, way);
    handle_signal(SIGTERM, way);
}

// ---- Showing the machine

static void show_registers(FILE *to, const ibm709_machine *machine) {
    char ac[IBM709_TEXT_SIZE], mq[IBM709_TEXT_SIZE];
    char sign = machine->ac & IBM709_AC_SIGN ? '-' : '+';
    unsigned q = (unsigned)(machine->ac >> WORD_BITS & 1);
    fprintf(to, "AC %c%u%s MQ %s XR %05o %05o %05o\n", sign, q,
            ibm709_show(machine->ac, IBM709_AS_OCTAL, ac),
            ibm709_show(machine->mq, IBM709_AS_OCTAL, mq), machine->xr[1], machine->xr[2],
            machine->xr[4]);
}

static void show_instruction(FILE *to, unsigned address, uint64_t word) {
    char octal[IBM709_TEXT_SIZE], text[IBM709_TEXT_SIZE];
    fprintf(to, "%05o %s  %-20s", address, ibm709_show(word, IBM709_AS_OCTAL, octal),
            ibm709_show(word, IBM709_AS_INSTRUCTION, text));
}

static void show_stop(FILE *to, const session *work) {
    tool_clear_progress();
    fflush(paper);
    unsigned address = work->machine.stopped_at;
    if (work->machine.stop == IBM709_HALTED) {
        fprintf(to, "halt at %05o\n", address);
    } else if (interruption && work->machine.stop == IBM709_STEPS_SPENT) {
        fprintf(to, "stopped at %05o: the run was interrupted\n", address);
    } else {
        fprintf(to, "stopped at %05o: %s\n", address, work->error.message);
    }
}

// ---- Running it

// As ibm709_run, but an interruption ends it early, and what is printed is soon seen. `*steps` is
// cut to those that were tried.
static ibm709_stop run_attentively(session *work, uint64_t *steps) {
    const uint64_t between_looks = 1u << 16;
    uint64_t left = *steps;
    ibm709_stop stop;
    do {
        uint64_t now = left < between_looks ? left : between_looks;
        stop = ibm709_run(&work->machine, now, &work->error);
        left -= now;
        if (left) fflush(paper);
    } while (stop == IBM709_STEPS_SPENT && left && !interruption);
    *steps -= left;
    return stop;
}

// Runs for at most so many steps of the budget.
static ibm709_stop run_slice(session *work, uint64_t most) {
    uint64_t steps = work->steps < most ? work->steps : most, before = work->machine.instructions;
    ibm709_stop stop = run_attentively(work, &steps);
    // After any other stop we do not know the waits, so only the instructions count.
    work->steps -= stop == IBM709_STEPS_SPENT ? steps : work->machine.instructions - before;
    return stop;
}

// Takes the instruction as done. A run of no steps then tells where the machine stands.
static ibm709_stop pass_illegal(session *work) {
    ibm709_machine *machine = &work->machine;
    machine->ic = (uint16_t)((machine->ic + 1) & LAST_ADDRESS);
    machine->instructions++;
    work->steps--;
    return ibm709_run(machine, 0, &work->error);
}

// Runs to the next stop. With a trace, that has the registers after each instruction, and the run
// also ends after `count` of them.
static ibm709_stop run_for(session *work, uint64_t count, FILE *trace) {
    const uint64_t between_reports = 1u << 24;
    const int instruction_width = 40;
    ibm709_machine *machine = &work->machine;
    ibm709_stop stop;
    do {
        uint64_t before = machine->instructions;
        unsigned address = machine->ic;
        uint64_t word = machine->core[address & machine->last_address];
        bool allowed_traps = machine->traps_allowed;

        stop = run_slice(work, trace ? 1 : between_reports);
        if (stop == IBM709_ILLEGAL_INSTRUCTION && work->passes_illegal) {
            stop = pass_illegal(work);
        } else if (!trace) {
            tool_progress("instructions", machine->instructions);
        } else if (machine->instructions != before) {
            if (allowed_traps && !machine->traps_allowed) {
                fprintf(trace, "%-*s", instruction_width, "channel trap");
            } else {
                show_instruction(trace, address, word);
            }
            show_registers(trace, machine);
            count--;
        }
    } while (stop == IBM709_STEPS_SPENT && work->steps && count && !interruption);
    return stop;
}

// ---- Addresses, as the user names them

// A symbol of the program, or an octal number; -1 if it is neither.
static long address_named(const session *work, const char *name) {
    char *end = NULL;
    long address = strtol(name, &end, 8);
    bool is_number = end != name && !*end;
    if (!is_number) address = work->program ? (long)ibm709_symbol(work->program, name) : -1;
    return address >= 0 && address <= LAST_ADDRESS ? address : -1;
}

typedef struct range {
    long low, high;
} range;

// Reads LO-HI, or one address.
static bool read_range(const session *work, const char *text, range *addresses) {
    char first[100] = "", last[100] = "", more = 0;
    int parts = sscanf(text, "%99[^-]-%99s%c", first, last, &more);
    addresses->low = address_named(work, first);
    addresses->high = parts == 2 ? address_named(work, last) : addresses->low;
    return addresses->low >= 0 && addresses->high >= addresses->low;
}

static uint64_t *word_at(const session *work, long address) {
    return &work->machine.core[address & work->machine.last_address];
}

#endif
