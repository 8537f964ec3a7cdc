// The 709's operator, who loads the assembler's code, presses Start, and writes down what the
// program shows at its halts. So a compiled program needs no routines for printing.
//
//     HPR 1   the AC as an integer
//     HPR 2   the AC as a real
//     HPR 3   the name that the next word addresses, after its first character
//     HPR 4   the end of a line
//     HTR     the end of the program
//
// This file calls no libc, so the playground can use it too.
#ifndef GLENNIE_OPERATOR_H
#define GLENNIE_OPERATOR_H

#include "../ibm709.h"
#include "../syntaxm.h"

enum { OPERATOR_SHOWS_INTEGER = 1, OPERATOR_SHOWS_REAL = 2, OPERATOR_SHOWS_NAME = 3 };

// The parts of a 709 word that the operator reads:
//
//     an instruction          | operation: 12 bits |    9 bits    | address: 15 bits |
//     cell 0, after a trap    | 14 bits | spill: 4 bits | 3 bits  | address: 15 bits |
#define OPERATOR_CORE_WORDS 0100000
#define OPERATOR_ADDRESS_MASK 077777u
#define OPERATOR_OPERATION_SHIFT 24
#define OPERATOR_SPILL_SHIFT 18
#define OPERATOR_HPR 0420u

// A real that is out of range makes the 709 note in cell 0 where to go on, and go to octal 10.
// That cell holds zero, which is a halt.
#define OPERATOR_TRAP_NOTE 0
#define OPERATOR_TRAP_ADDRESS 010
enum { OPERATOR_MQ_SPILL = 1, OPERATOR_AC_SPILL = 2, OPERATOR_SPILL_IS_OVERFLOW = 4 };

typedef struct operator_desk {
    ibm709_machine machine;
    uint64_t core[OPERATOR_CORE_WORDS];
    const sxm_code *code;

    sxm_write write;
    void *context;
    bool in_line; // something has been written since the last line end

    // Why a run has not reached its end, and the word to blame if there is one.
    const char *cause;
    const sxm_word *culprit;
    ibm709_error error;
} operator_desk;

static void operator_load(operator_desk *desk, const sxm_code *code, sxm_write write,
                          void *context) {
    for (size_t i = 0; i < code->origin; i++) desk->core[i] = 0;
    for (size_t i = 0; i < code->word_count; i++)
        desk->core[code->origin + i] = code->words[i].value;
    ibm709_power_on(&desk->machine, desk->core, OPERATOR_CORE_WORDS);
    desk->machine.ic = (uint16_t)code->origin;

    desk->code = code;
    desk->write = write;
    desk->context = context;
    desk->in_line = false;
    desk->culprit = NULL;
    desk->cause = "the program has used all its steps";
}

// The assembled word at this address, or NULL.
static const sxm_word *operator_word_at(const operator_desk *desk, uint64_t address) {
    const sxm_code *code = desk->code;
    address &= OPERATOR_ADDRESS_MASK;
    if (address < code->origin || address - code->origin >= code->word_count) return NULL;
    return &code->words[address - code->origin];
}

// The AC as a word. Minus zero is shown as zero.
static uint64_t operator_read_ac(const operator_desk *desk) {
    uint64_t magnitude = desk->machine.ac % IBM709_SIGN;
    bool is_negative = magnitude != 0 && (desk->machine.ac & IBM709_AC_SIGN) != 0;
    return is_negative ? magnitude | IBM709_SIGN : magnitude;
}

// What an HPR with this address shows. A request that makes no sense ends the line, as 4 does.
static const char *operator_text_for(const operator_desk *desk, unsigned request,
                                     char digits[IBM709_TEXT_SIZE]) {
    if (request == OPERATOR_SHOWS_INTEGER)
        return ibm709_show(operator_read_ac(desk), IBM709_AS_INTEGER, digits);
    if (request == OPERATOR_SHOWS_REAL)
        return ibm709_show(operator_read_ac(desk), IBM709_AS_FLOATING, digits);

    // The first character of a name is there to keep it apart from numbers and variables.
    const sxm_word *next = operator_word_at(desk, desk->machine.ic);
    if (request == OPERATOR_SHOWS_NAME && next) return *next->operand ? next->operand + 1 : "";
    return "\n";
}

// Items on one line have a blank between them. False if the output fails.
static bool operator_write_down(operator_desk *desk, unsigned request) {
    char digits[IBM709_TEXT_SIZE];
    const char *text = operator_text_for(desk, request, digits);
    size_t length = 0;
    while (text[length]) length++;

    bool ends_line = *text == '\n';
    bool needs_blank = desk->in_line && !ends_line;
    desk->in_line = !ends_line;
    if (needs_blank && !desk->write(desk->context, " ", 1)) return false;
    return desk->write(desk->context, text, length);
}

// After a floating-point trap: a result that is too small becomes zero. False if it is too large.
static bool operator_mend_spill(operator_desk *desk) {
    uint64_t note = desk->core[OPERATOR_TRAP_NOTE];
    uint64_t spill = note >> OPERATOR_SPILL_SHIFT;
    desk->culprit = operator_word_at(desk, note - 1);
    desk->machine.ic = note & OPERATOR_ADDRESS_MASK;
    if (spill & OPERATOR_MQ_SPILL) desk->machine.mq = 0;
    if (spill & OPERATOR_AC_SPILL) desk->machine.ac = 0;
    return !(spill & OPERATOR_SPILL_IS_OVERFLOW);
}

static sxm_status operator_fail(operator_desk *desk, sxm_status status, const char *cause) {
    desk->cause = cause;
    return status;
}

// Runs the program for at most so many instructions. After SXM_OUT_OF_STEPS, it can be run further.
static sxm_status operator_run(operator_desk *desk, uint64_t steps) {
    ibm709_machine *machine = &desk->machine;
    const uint64_t end = machine->instructions + steps;
    for (;;) {
        ibm709_stop stop = ibm709_run(machine, end - machine->instructions, &desk->error);
        desk->culprit = operator_word_at(desk, machine->stopped_at);
        if (stop == IBM709_STEPS_SPENT) return SXM_OUT_OF_STEPS;
        if (stop != IBM709_HALTED) return operator_fail(desk, SXM_REJECTED, desk->error.message);
        if (machine->divide_check) return operator_fail(desk, SXM_REJECTED, "division by zero");

        // The 709 has halted. After a trap or an HPR, the operator presses Start again.
        uint64_t halt = desk->core[machine->stopped_at];
        if (machine->stopped_at == OPERATOR_TRAP_ADDRESS) {
            bool is_mended = operator_mend_spill(desk);
            if (!is_mended)
                return operator_fail(desk, SXM_REJECTED, "this real number is too large");
        } else if (halt >> OPERATOR_OPERATION_SHIFT == OPERATOR_HPR) {
            bool is_written = operator_write_down(desk, (unsigned)(halt & OPERATOR_ADDRESS_MASK));
            if (!is_written)
                return operator_fail(desk, SXM_IO_FAILED, "the output could not be written");
        } else {
            return SXM_OK;
        }
    }
}

#endif
