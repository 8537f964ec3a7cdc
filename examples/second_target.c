// Glennie's assembler for a machine other than the 709: the Little Man Computer of the classroom,
// with 100 cells of three decimal digits. It assembles a loop, and runs it.
//
//     cc -o second_target examples/second_target.c && ./second_target
#define SYNTAXM_IMPLEMENTATION
#include "../syntaxm.h"
#include <stdio.h>
#include <stdlib.h>

static const sxm_operation operations[] = {{"HLT", SXM_ACTS, 0},       {"ADD", SXM_COMPUTES, 100},
                                           {"SUB", SXM_COMPUTES, 200}, {"STA", SXM_ACTS, 300},
                                           {"LDA", SXM_LOADS, 500},    {"BRP", SXM_ACTS, 800},
                                           {"OUT", SXM_ACTS, 902}};

static bool read_constant(const char *spelling, uint64_t *word) {
    return (*word = strtoull(spelling, NULL, 10)) < 1000;
}

static const sxm_target little_man = {operations, sizeof operations / sizeof *operations, 0, 100,
                                      read_constant};

// Statements, of which [ ... ] repeats while its last value is not negative.
static const char syntax[] =
    "<all>    ::= { <one> } \"(0:v:0)\"\n"
    "<one>    ::= <sum> ( '!' \"(@;OUT:a:0)\" | '>' <store> ) | '[' <here> <again> ']' "
    "\"(0:y:0)\"\n"
    "<here>   ::= \"(0:v:0)\" \"(0:x:0)\"\n"
    "<again>  ::= <all> \"(BRP:d:0)\"\n"
    "<sum>    ::= _[a-z0-9] \"(LDA:a:0)\" { <more> }\n"
    "<more>   ::= '+' _[a-z0-9] \"(ADD:a:0)\" | '-' _[a-z0-9] \"(SUB:a:0)\"\n"
    "<store>  ::= _[a-z] \"(STA:a:0)\"";

static bool print(void *context, const char *text, size_t length) {
    return fwrite(text, 1, length, (FILE *)context) == length;
}

static void run(const sxm_code *code) {
    int cells[100] = {0}, accumulator = 0;
    for (size_t i = 0; i < code->word_count; i++) cells[i] = (int)code->words[i].value;
    for (int at = 0, word = 0; (word = cells[at++]) != 0;) {
        int *cell = &cells[word % 100];
        if (word / 100 == 1 || word / 100 == 2) accumulator += word < 200 ? *cell : -*cell;
        if (word / 100 == 3) *cell = accumulator;
        if (word / 100 == 5) accumulator = *cell;
        if (word / 100 == 8 && accumulator >= 0) at = word % 100;
        if (word == 902) printf("%d\n", accumulator);
    }
}

int main(void) {
    static char memory[16384];
    static const char source[] = "9>n[s+n>sn-1>n]s!";
    static sxm_error error;
    sxm_machine *machine = sxm_load(memory, sizeof memory, syntax, sizeof syntax - 1, &error);
    const sxm_code *code = NULL;
    if (machine && !sxm_translate(machine, source, sizeof source - 1, &error))
        code = sxm_assemble(machine, &little_man, &error);
    if (!code) return fprintf(stderr, "%u:%u: %s\n", error.line, error.column, error.message), 1;
    sxm_write_code(code, false, print, stdout, &error);
    run(code);
    return 0;
}
