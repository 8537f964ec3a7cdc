// Generated programs, valid and faulty, put to the other headers.
#include "../../examples/glennie_operator.h"
#include "../../examples/glennie_tables.h"
#include "../../ibm709.h"
#include "../../vwg.h"
#include "../../wweuler.h"
#include "rig.h"

static char memory[48 << 20];

// A generated text, which must be within a factor of two of the size.
static const sxm_text *program(uint64_t seed, size_t size, bool faulty) {
    const sxm_text *text = generate(seed, size, faulty);
    REQUIRE(text);
    CHECK(2 * text->length >= size && text->length <= 2 * size);
    return text;
}

// Is the output that line, once or more?
static bool is_all(const char *output, const char *line) {
    size_t length = strlen(line);
    while (strncmp(output, line, length) == 0 && output[length]) output += length;
    return strcmp(output, line) == 0;
}

static void two_definitions_of_one_language_agree(void) {
    static check_buffer file;
    static char rules[1 << 20];
    vwg_error verdict;
    REQUIRE(check_read("examples/grammars/blocks.vwg", &file));
    const vwg_grammar *grammar = vwg_load(rules, sizeof rules, file.text, file.length, &verdict);
    vwg_parser *parser = vwg_open(memory, sizeof memory, grammar, &verdict);
    define_example("blocks");
    for (uint64_t seed = 0; seed < (uint64_t)check_cases(200); seed++) {
        bool is_faulty = seed % 2 != 0;
        const sxm_text *text = program(seed, 500, is_faulty);
        vwg_status status = vwg_parse(parser, text->text, text->length, &verdict);
        if (!CHECK(is_faulty ? status == VWG_REJECTED && verdict.line >= text->fault.line
                             : status == VWG_OK))
            printf("%s\n%s\n%s\n", text->text, text->fault.message, verdict.message);
    }
}

static void euler_computes_what_its_definition_says(void) {
    wwe_host host = {check_capture, NULL, &printed, NULL};
    wwe_error verdict;
    define_example("euler");
    for (uint64_t seed = 0; seed < (uint64_t)check_cases(400); seed++) {
        bool is_faulty = seed % 4 == 0;
        const sxm_text *text = program(seed, 1000, is_faulty);
        check_clear(&printed);
        wwe_euler *euler = wwe_load(memory, 1 << 20, text->text, text->length, &host, &verdict);
        if (!CHECK(is_faulty ? !euler && verdict.status <= WWE_INVALID
                             : euler && !wwe_run(euler, 1000000, NULL, &verdict) &&
                                   is_all(printed.text, "true\n")))
            printf("%s\n%s%s\n", text->text, printed.text, verdict.message);
    }
}

static void glennie_computes_what_its_definition_says(void) {
    static operator_desk desk;
    sxm_machine *machine = sxm_open(memory, sizeof memory, &glennie_language, &error);
    define_example("glennie");
    for (uint64_t seed = 0; seed < (uint64_t)check_cases(200); seed++) {
        bool is_faulty = seed % 4 == 0;
        const sxm_text *text = program(seed, 1000, is_faulty);
        const sxm_code *code = sxm_translate(machine, text->text, text->length, &error)
                                   ? NULL
                                   : sxm_assemble(machine, NULL, &error);
        if (code) operator_load(&desk, code, check_capture, check_clear(&printed));
        if (!CHECK(is_faulty
                       ? !code && error.status == SXM_REJECTED
                       : code && !operator_run(&desk, 1000000) && is_all(printed.text, "0\n")))
            printf("%s\n%s%s\n", text->text, printed.text, error.message);
    }
}

int main(void) {
    RUN(two_definitions_of_one_language_agree);
    RUN(euler_computes_what_its_definition_says);
    RUN(glennie_computes_what_its_definition_says);
    return check_status();
}
