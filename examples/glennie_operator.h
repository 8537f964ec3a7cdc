// The 709's operator, who loads the assembler's code, presses Start, and writes down what the
// program shows at its halts:
//
//     HPR 1   the AC as an integer      HPR 3   the name that the next word addresses, after its
//     HPR 2   the AC as a real                  first character
//     HPR 4   the end of a line         HTR     the end of the program
#ifndef GLENNIE_OPERATOR_H
#define GLENNIE_OPERATOR_H

#include "../ibm709.h"
#include "../syntaxm.h"

typedef struct operator_desk {
    ibm709_machine machine;
    uint64_t core[32768];
    const sxm_code *code;
    sxm_write write;
    void *context;
    bool in_line;
    const char *cause; // of a failure, and the word to blame if there is one
    const sxm_word *culprit;
    ibm709_error error;
} operator_desk;

static void operator_load(operator_desk *desk, const sxm_code *code, sxm_write write,
                          void *context) {
    for (size_t i = 0; i < code->origin; i++) desk->core[i] = 0;
    for (size_t i = 0; i < code->word_count; i++)
        desk->core[code->origin + i] = code->words[i].value;
    ibm709_power_on(&desk->machine, desk->core, 32768);
    desk->machine.ic = (uint16_t)code->origin;
    desk->code = code;
    desk->write = write;
    desk->context = context;
    desk->in_line = false;
    desk->culprit = NULL;
    desk->cause = "the program has used all its steps";
}

static const sxm_word *operator_word_at(const operator_desk *desk, uint64_t address) {
    uint64_t index = (address & 077777) - desk->code->origin;
    return index < desk->code->word_count ? &desk->code->words[index] : NULL;
}

static bool operator_write_down(operator_desk *desk, unsigned request) {
    char digits[IBM709_TEXT_SIZE];
    uint64_t ac = desk->machine.ac, word = ac % IBM709_SIGN;
    if (word && ac & IBM709_AC_SIGN) word |= IBM709_SIGN;
    const sxm_word *next = operator_word_at(desk, desk->machine.ic);
    const char *text = request == 1           ? ibm709_show(word, IBM709_AS_INTEGER, digits)
                       : request == 2         ? ibm709_show(word, IBM709_AS_FLOATING, digits)
                       : request == 3 && next ? next->operand + (*next->operand != 0)
                                              : "\n";
    size_t length = 0;
    while (text[length]) length++;
    bool is_written = (!desk->in_line || *text == '\n' || desk->write(desk->context, " ", 1)) &&
                      desk->write(desk->context, text, length);
    desk->in_line = *text != '\n';
    return is_written;
}

// After a floating-point trap: a result that is too small becomes zero. False if it is too large.
static bool operator_mend_spill(operator_desk *desk) {
    unsigned spill = (unsigned)(desk->core[0] >> 18 & 017);
    desk->culprit = operator_word_at(desk, desk->core[0] - 1);
    desk->machine.ic = desk->core[0] & 077777;
    if (spill & 1) desk->machine.mq = 0;
    if (spill & 2) desk->machine.ac = 0;
    return !(spill & 4);
}

static sxm_status operator_fail(operator_desk *desk, sxm_status status, const char *cause) {
    desk->cause = cause;
    return status;
}

static sxm_status operator_run(operator_desk *desk, uint64_t steps) {
    ibm709_machine *machine = &desk->machine;
    for (uint64_t end = machine->instructions + steps;;) {
        ibm709_stop stop = ibm709_run(machine, end - machine->instructions, &desk->error);
        uint64_t word = desk->core[machine->stopped_at];
        desk->culprit = operator_word_at(desk, machine->stopped_at);
        if (stop == IBM709_STEPS_SPENT) return SXM_OUT_OF_STEPS;
        if (stop != IBM709_HALTED) return operator_fail(desk, SXM_REJECTED, desk->error.message);
        if (machine->divide_check) return operator_fail(desk, SXM_REJECTED, "division by zero");
        if (machine->stopped_at == 010) {
            if (!operator_mend_spill(desk))
                return operator_fail(desk, SXM_REJECTED, "this real number is too large");
        } else if (word >> 24 != 0420) {
            return SXM_OK;
        } else if (!operator_write_down(desk, (unsigned)word & 077777)) {
            return operator_fail(desk, SXM_IO_FAILED, "the output could not be written");
        }
    }
}

#endif
