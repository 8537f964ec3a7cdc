// Glennie's assembler for a machine other than the 709: the Little Man Computer of the classroom,
// with 100 cells of three decimal digits. It assembles a loop, and runs it.
//
//     cc -o second_target examples/second_target.c && ./second_target
#define SYNTAXM_IMPLEMENTATION
#include "../syntaxm.h"
#include <stdio.h>
#include <stdlib.h>

// An instruction is the code of its operation, plus the address of a cell.
enum { HLT = 0, ADD = 100, SUB = 200, STA = 300, LDA = 500, BRP = 800, OUT = 902 };
enum { CELL_COUNT = 100, LARGEST_NUMBER = 999 };

// The first is for a label at the very end of a program, where to halt is to do nothing.
static const sxm_operation operations[] = {
    {"HLT", SXM_ACTS, HLT},     // halt
    {"ADD", SXM_COMPUTES, ADD}, // add the cell to the accumulator
    {"SUB", SXM_COMPUTES, SUB}, // subtract it
    {"STA", SXM_ACTS, STA},     // store the accumulator
    {"LDA", SXM_LOADS, LDA},    // load it
    {"BRP", SXM_ACTS, BRP},     // branch unless it is negative
    {"OUT", SXM_ACTS, OUT},     // print it
};

static bool read_constant(const char *spelling, uint64_t *word) {
    *word = strtoull(spelling, NULL, 10);
    return *word <= LARGEST_NUMBER;
}

static const sxm_target little_man = {operations, sizeof operations / sizeof *operations, 0,
                                      CELL_COUNT, read_constant};

// A statement is a sum that > stores or ! prints, or else [ ... ], which repeats while its last
// value is not negative.
static const char syntax[] =
    "<all>    ::= { <one> } \"(0:v:0)\"\n"
    "<one>    ::= <sum> ( '!' \"(@;OUT:a:0)\" | '>' <store> )\n"
    "           | '[' <here> <again> ']' \"(0:y:0)\"\n"
    "<here>   ::= \"(0:v:0)\" \"(0:x:0)\"\n"
    "<again>  ::= <all> \"(BRP:d:0)\"\n"
    "<sum>    ::= _[a-z0-9] \"(LDA:a:0)\" { <more> }\n"
    "<more>   ::= '+' _[a-z0-9] \"(ADD:a:0)\" | '-' _[a-z0-9] \"(SUB:a:0)\"\n"
    "<store>  ::= _[a-z] \"(STA:a:0)\"";

static bool print(void *context, const char *text, size_t length) {
    return fwrite(text, 1, length, (FILE *)context) == length;
}

static void run(const sxm_code *code) {
    int cells[CELL_COUNT] = {0}, accumulator = 0;
    for (size_t i = 0; i < code->word_count; i++) cells[i] = (int)code->words[i].value;

    for (int next = 0; cells[next] != HLT;) {
        int word = cells[next++], address = word % CELL_COUNT, operation = word - address;
        if (operation == ADD) accumulator += cells[address];
        if (operation == SUB) accumulator -= cells[address];
        if (operation == STA) cells[address] = accumulator;
        if (operation == LDA) accumulator = cells[address];
        if (operation == BRP && accumulator >= 0) next = address;
        if (word == OUT) printf("%d\n", accumulator);
    }
}

int main(void) {
    static char memory[16384];
    static const char source[] = "9>n[s+n>sn-1>n]s!"; // the sum of 9, 8, and so on down to 0
    static sxm_error error;
    sxm_machine *machine = sxm_load(memory, sizeof memory, syntax, sizeof syntax - 1, &error);
    const sxm_code *code = NULL;
    if (machine && sxm_translate(machine, source, sizeof source - 1, &error) == SXM_OK)
        code = sxm_assemble(machine, &little_man, &error);
    if (!code) {
        fprintf(stderr, "%u:%u: %s\n", error.line, error.column, error.message);
        return 1;
    }

    sxm_write_code(code, false, print, stdout, &error);
    run(code);
    return 0;
}
