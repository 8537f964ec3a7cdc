// The declarations and the assembler. An input that starts with [ is an output string, written as a
// tree: [AB]k is A, B, (0:k:2). Any other is a source for the compiler.
//
// A fault must have a place in the text. In code, each name must address the word that bears it.
// And a smaller buffer must give the same result, or say that it is too small.
// seeds: tests/fuzz/syntaxm_assembler.txt examples/programs/*.gl
#define SYNTAXM_STATIC
#define SYNTAXM_IMPLEMENTATION
#include "../../syntaxm.h"
#include "fuzz.h"
#include "../../examples/glennie_tables.h"
#include <string.h>

static const char trees[] =
    "<all>  ::= { <item> }\n"
    "<item> ::= _[^\\[\\]\\n] | '\\n' | '[' { <item> } ']'\n"
    "  ( 'k' \"(0:k:0)\" | 'F' \"(F:k:0)\" | 'V' \"(V:k:0)\" | 'm' \"(0:m:0)\" | 'j' \"(0:j:0)\"\n"
    "  | 'i' \"(0:i:0)\" | 'n' \"(0:n:0)\" | 'p' \"(0:p:0)\" | 'q' \"(0:q:0)\" | 'r' \"(0:r:0)\"\n"
    "  | 'L' \"(L:s:0)\" | 'N' \"(N:s:0)\" | 'R' \"(R:s:0)\" | 'Q' \"(Q:s:0)\"\n"
    "  | 'a' \"(CLA:a:0)\" | '+' \"(ADD @;TRA *+1;SUB @:a:0)\" | '@' \"(@;GET X:a:0)\"\n"
    "  | 'c' \"(STO:c:0)\" | 'd' \"(TZE:d:0)\" | 'D' \"(TZE @;TPL @:d:0)\" | 'x' \"(0:x:0)\"\n"
    "  | 'v' \"(0:v:0)\" | 'w' \"(0:w:0)\" | 'y' \"(0:y:0)\" | 'e' \"(0:e:0)\" | 'b' \"(0:b:0)\"\n"
    "  | 't' \"(0:t:0)\" | 'T' \"(T:t:0)\" )\n"
    "<statement> ::= { <symbol> }\n"
    "<symbol>    ::= _@F | _. \"(CLA:a:0)\"";

static const sxm_program *program_for(const char *text, size_t length) {
    static char memory[1 << 16];
    static sxm_machine *loaded;
    if (!loaded) loaded = sxm_load(memory, sizeof memory, trees, sizeof trees - 1, NULL);
    FUZZ_REQUIRE(loaded != NULL);
    return length > 0 && text[0] == '[' ? sxm_program_of(loaded) : &glennie_language;
}

static const sxm_code *compile(void *memory, size_t size, const char *text, size_t length,
                               sxm_error *error) {
    sxm_machine *machine = sxm_open(memory, size, program_for(text, length), error);
    if (!machine || sxm_translate(machine, text, length, error) != SXM_OK) return NULL;
    return sxm_assemble(machine, NULL, error);
}

static void check_words(const sxm_code *code, size_t length) {
    const uint64_t address_mask = 077777;
    FUZZ_REQUIRE(code->words[code->instruction_count].value == 0);
    for (size_t i = 0; i < code->word_count; i++) {
        const sxm_word *word = &code->words[i];
        FUZZ_REQUIRE(word->start <= length && word->end <= length);
        FUZZ_REQUIRE((*word->operation != '\0') == (i < code->instruction_count));

        bool may_be_written = strchr("*0123456789", *word->operand) != NULL; // or be absent
        if (may_be_written) continue;
        uint64_t index = (word->value & address_mask) - code->origin;
        FUZZ_REQUIRE(index < code->word_count &&
                     strcmp(code->words[index].label, word->operand) == 0);
    }
}

static bool same_words(const sxm_code *one, const sxm_code *other) {
    if (one->word_count != other->word_count) return false;
    for (size_t i = 0; i < one->word_count; i++) {
        if (one->words[i].value != other->words[i].value) return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char large[1 << 19], small[1 << 15];
    const char *text = (const char *)data;
    sxm_error error, second_error;
    const sxm_code *code = compile(large, sizeof large, text, size, &error);
    if (!code && error.status == SXM_OUT_OF_MEMORY) return 0;
    if (code) {
        check_words(code, size);
    } else {
        FUZZ_REQUIRE(error.status == SXM_REJECTED && error.line > 0 && error.offset <= size);
    }

    size_t second_size = 0;
    for (size_t i = 0; i < size; i++) second_size = (second_size * 31 + data[i]) % sizeof small;
    const sxm_code *second = compile(small, second_size, text, size, &second_error);
    if (second) {
        FUZZ_REQUIRE(code && same_words(code, second));
    } else if (second_error.status != SXM_OUT_OF_MEMORY) {
        FUZZ_REQUIRE(!code && second_error.offset == error.offset);
    }
    return 0;
}
