// An assembled program, its symbols, and the state of the assembler.
#pragma once
#include "../../common/arena.h"
#include "../../common/error.h"
#include "mnemonics.h"

#define IBM709_CORE_WORDS 0100000l

typedef struct ibm709_assembled {
    uint64_t word;
    uint32_t line; // where its line starts in the text; a literal's is the text's length
    uint16_t address;
} ibm709_assembled;

// A symbol, or with no name a literal. They form a binary trie on the bits of their hash.
typedef struct ibm709_entry {
    struct ibm709_entry *branches[2];
    const struct ibm709_entry *earlier_literal;
    uint64_t word; // a literal's
    const char *name;
    size_t length;
    uint32_t line; // that defines it
    int32_t value; // a literal's place among the literals
    bool is_known;
    bool is_late; // its value came only after the first pass
} ibm709_entry;

struct ibm709_program {
    const char *text;
    size_t length, count, peak;
    ibm709_assembled *words; // in the order of the text, and then the literals
    ibm709_entry *entries;
    int32_t size; // of the core that it needs
    uint16_t entry;
};

typedef struct ibm709_assembler {
    ibm709_program *program;
    lib_arena arena;
    const char *text;
    size_t line, at, end; // the line in hand, and the part of it that is still to read
    size_t line_number;
    int32_t location, highest, literal_count; // `highest` follows the last location used
    int32_t literal_base;
    size_t count; // of the words so far
    bool is_last_pass, has_ended, has_entry;
    bool is_trying;              // so that a fault is no error
    bool is_faulty, is_unknown;  // the line in hand; the expression in hand
    bool has_learnt, has_waited; // for some symbol's value, in this pass
    bool looks_only_back;
    const ibm709_entry *last_literal;
    lib_status status;
    ibm709_reporter report;
    void *context;
    lib_error *first_error, error;
} ibm709_assembler;

// A line's first fault is reported, in the last pass. `format` may take the text from `start` to
// `end`.
static void ibm709_complain(ibm709_assembler *assembler, size_t start, size_t end,
                            const char *format) {
    bool is_silent = assembler->is_faulty || assembler->is_trying || !assembler->is_last_pass;
    assembler->is_faulty = true;
    if (is_silent) return;
    lib_error *error = &assembler->error;
    size_t length = end - start < 60 ? end - start : 60;
    while (length < end - start && ((unsigned char)assembler->text[start + length] & 0xC0) == 0x80)
        length++;
    lib_output out = lib_message(error);
    lib_fail_plain(error, LIB_REJECTED, "");
    for (; *format; format++)
        lib_put(&out, *format == '%' ? assembler->text + start : format,
                *format == '%' ? length : 1);
    lib_locate(error, assembler->text + assembler->line, start - assembler->line);
    error->line = (unsigned)assembler->line_number;
    error->offset = start;
    if (!assembler->status && assembler->first_error) *assembler->first_error = *error;
    assembler->status = LIB_REJECTED;
    if (assembler->report) assembler->report(assembler->context, error);
}

// Where the entry is, or belongs.
static ibm709_entry *const *ibm709_look_up(ibm709_entry *const *link, const char *name,
                                           size_t length, uint64_t word) {
    uint32_t hash = (uint32_t)(word ^ word >> 20);
    for (size_t i = 0; i < length; i++) hash = hash * 31 + (unsigned char)ibm709_upper(name[i]);
    for (hash *= (uint32_t)0x9E3779B1ul; *link; link = &(*link)->branches[hash >> 31], hash <<= 1) {
        size_t same = 0;
        if ((*link)->length != length || (*link)->word != word) continue;
        while (same < length && ibm709_upper((*link)->name[same]) == ibm709_upper(name[same]))
            same++;
        if (same == length) break;
    }
    return link;
}

// Finds an entry, or makes one. NULL with the arena exhausted.
static ibm709_entry *ibm709_enter(ibm709_assembler *assembler, size_t start, size_t length,
                                  uint64_t word) {
    ibm709_entry **link = (ibm709_entry **)ibm709_look_up(&assembler->program->entries,
                                                          assembler->text + start, length, word);
    if (*link) return *link;
    char *name = LIB_TAKE(&assembler->arena, char, length);
    ibm709_entry *entry = name ? LIB_TAKE(&assembler->arena, ibm709_entry, 1) : NULL;
    if (!entry) return NULL;
    lib_copy(name, assembler->text + start, length);
    entry->name = name;
    entry->length = length;
    entry->word = word;
    entry->line = (uint32_t)assembler->line;
    if (!length) {
        entry->value = assembler->literal_count++;
        entry->earlier_literal = assembler->last_literal;
        assembler->last_literal = entry;
    }
    return *link = entry;
}

LIB_API int32_t ibm709_symbol(const ibm709_program *program, const char *name) {
    const ibm709_entry *entry =
        *name ? *ibm709_look_up(&program->entries, name, lib_string_length(name), 0) : NULL;
    return entry ? entry->value & 077777 : -1;
}

LIB_API size_t ibm709_program_peak(const ibm709_program *program) {
    return program->peak;
}
