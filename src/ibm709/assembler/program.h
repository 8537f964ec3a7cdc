// An assembled program, and what its host may ask of it.
#pragma once
#include "../../common/error.h"
#include "../cpu/word.h"
#include "symbols.h"

#define IBM709_NO_LINE 0u // in place of a line's number

typedef struct ibm709_assembled {
    uint64_t word;
    uint32_t line_number; // a literal has none
    uint16_t address;
} ibm709_assembled;

struct ibm709_program {
    const char *text;
    size_t length;
    ibm709_assembled *words; // in the order of the text, and then the literals
    size_t count;
    lib_table_key *symbols;
    size_t peak;
    int32_t size; // of the core that it needs
    uint16_t entry;
};

LIB_API int32_t ibm709_symbol(const ibm709_program *program, const char *name) {
    const ibm709_symbol_entry *entry =
        ibm709_find_symbol(program->symbols, name, lib_string_length(name));
    return entry ? (int32_t)ibm709_wrap((uint32_t)entry->value) : -1;
}

LIB_API size_t ibm709_program_peak(const ibm709_program *program) {
    return program->peak;
}

LIB_API lib_status ibm709_load(ibm709_machine *machine, const ibm709_program *program,
                               lib_error *error) {
    if (program->size > machine->last_address + 1l)
        return lib_fail(error, LIB_LIMIT, "the program needs a core of %ld words",
                        (long)program->size);
    for (size_t i = 0; i < program->count; i++) {
        LIB_ASSERT(program->words[i].address <= machine->last_address);
        machine->core[program->words[i].address] = program->words[i].word;
    }
    machine->ic = program->entry;
    machine->is_halting = false;
    return LIB_OK;
}
