// The state of an assembly, and the ways in which a line adds to it: locations, words, literals and
// symbols. Every pass does all of these, but only the last keeps the words.
#pragma once
#include "../../common/arena.h"
#include "line.h"
#include "program.h"

// Equal literals share a word, above all the rest of the program.
typedef struct ibm709_literal {
    lib_table_key key; // the bytes of `word`
    const struct ibm709_literal *earlier;
    uint64_t word;
    int32_t place; // among the literals
} ibm709_literal;

// What each pass starts afresh.
typedef struct ibm709_pass {
    uint32_t line_number;
    int32_t location;
    int32_t highest; // follows the last location that is used
    size_t word_count;
    bool has_ended;  // at END
    bool has_learnt; // some symbol's value
    bool has_waited; // for some symbol's value
} ibm709_pass;

typedef struct ibm709_assembly {
    ibm709_program *program;
    lib_arena arena;
    ibm709_pass pass;
    bool is_last_pass;
    ibm709_line line;

    lib_table_key *literals;
    const ibm709_literal *last_literal;
    int32_t literal_count;
    int32_t literal_base; // the `highest` of the pass before

    lib_status status;
    lib_error line_error, *first_error;
    ibm709_reporter report;
    void *context;
} ibm709_assembly;

static void ibm709_reserve(ibm709_assembly *assembly, int32_t count) {
    ibm709_pass *pass = &assembly->pass;
    LIB_ASSERT(count >= 0 && pass->location >= 0 && pass->location <= IBM709_CORE_WORDS);
    if (pass->location + count > IBM709_CORE_WORDS) {
        IBM709_FAULT(&assembly->line, 0,
                     "the program runs past the end of the core, which has 32768 words");
        pass->location = 0; // so that not every later line has the same fault
        return;
    }
    pass->location += count;
    if (count && pass->location > pass->highest) pass->highest = pass->location;
}

// The first word is the entry, unless END names another.
static void ibm709_emit(ibm709_assembly *assembly, uint64_t word) {
    ibm709_program *program = assembly->program;
    ibm709_pass *pass = &assembly->pass;
    ibm709_assembled assembled = {word, pass->line_number, ibm709_wrap((uint32_t)pass->location)};
    LIB_ASSERT(word <= IBM709_WORD);
    if (pass->word_count == 0) program->entry = assembled.address;
    if (assembly->is_last_pass) {
        LIB_ASSERT(pass->word_count < program->count); // no symbol can change the number of words
        program->words[pass->word_count] = assembled;
    }
    pass->word_count++;
    ibm709_reserve(assembly, 1);
}

// The address of a literal that has this word.
static int32_t ibm709_place_literal(ibm709_assembly *assembly, uint64_t word) {
    lib_table_key **link = lib_table_find(&assembly->literals, &word, sizeof word);
    if (!*link) {
        LIB_ASSERT(!assembly->is_last_pass); // the first pass has met them all
        ibm709_literal *added = LIB_TAKE_SCRATCH(&assembly->arena, ibm709_literal, 1);
        if (!added) return 0;
        added->word = word;
        added->place = assembly->literal_count++;
        added->earlier = assembly->last_literal;
        assembly->last_literal = added;
        lib_table_enter(link, &added->key, &added->word, sizeof word);
    }

    int32_t address = assembly->literal_base + ((const ibm709_literal *)*link)->place;
    if (address >= IBM709_CORE_WORDS)
        IBM709_FAULT(&assembly->line, assembly->line.at,
                     "there is no room for this literal above the program: lower the last ORG, or "
                     "give the constant a label");
    return address;
}

// ---- Symbols

typedef struct ibm709_value {
    int32_t number;
    bool is_known; // false while a symbol in it has no value
} ibm709_value;

static void ibm709_check_label(ibm709_line *line, ibm709_span label) {
    bool is_number = true;
    for (size_t at = label.start; at < label.end; at++) {
        uint32_t code = (uint8_t)line->text[at];
        if (!ibm709_is_symbol_part(code))
            IBM709_FAULT_IN(line, label, "%.*s cannot be a symbol: use A to Z, digits, and . _ $");
        if (!lib_is_digit(code)) is_number = false;
    }
    if (is_number) IBM709_FAULT_IN(line, label, "the number %.*s cannot be a symbol: add a letter");
}

// The label may be empty.
static void ibm709_define(ibm709_assembly *assembly, ibm709_span label, ibm709_value value) {
    ibm709_line *line = &assembly->line;
    ibm709_pass *pass = &assembly->pass;
    if (ibm709_is_empty(label)) return;
    ibm709_check_label(line, label);
    ibm709_symbol_entry *entry =
        ibm709_enter_symbol(&assembly->arena, &assembly->program->symbols, line->text + label.start,
                            ibm709_length_of(label));
    if (!entry) return;
    if (entry->line_number == IBM709_NO_LINE) entry->line_number = pass->line_number;

    if (entry->line_number != pass->line_number) {
        IBM709_FAULT(line, label.start, "the symbol %.*s is defined twice: here and on line %lu",
                     ibm709_quoted_length(line, label), line->text + label.start,
                     (unsigned long)entry->line_number);
    } else if (!value.is_known) {
        entry->is_late = pass->has_waited = true;
    } else if (!entry->is_known) {
        entry->value = value.number;
        entry->is_known = pass->has_learnt = true;
    }
}

static void ibm709_define_here(ibm709_assembly *assembly, ibm709_span label) {
    ibm709_value location = {assembly->pass.location, true};
    ibm709_define(assembly, label, location);
}
