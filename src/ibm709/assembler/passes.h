// The passes over the text. The first ones give the symbols their values, and are repeated while an
// EQU still waits for a later symbol. The last makes the words and reports the errors.
#pragma once
#include "expressions.h"

#define IBM709_MOST_PASSES 100

static void ibm709_reserve(ibm709_assembler *assembler, int32_t count) {
    if (assembler->location + count > IBM709_CORE_WORDS) {
        ibm709_complain(assembler, assembler->line, assembler->line,
                        "the program runs past the end of the core");
        assembler->location = count = 0;
    }
    assembler->location += count;
    if (count && assembler->location > assembler->highest) assembler->highest = assembler->location;
}

static void ibm709_emit(ibm709_assembler *assembler, uint64_t word) {
    ibm709_program *program = assembler->program;
    if (!assembler->has_entry) program->entry = assembler->location & 077777;
    assembler->has_entry = true;
    if (assembler->is_last_pass && assembler->count < program->count) {
        ibm709_assembled assembled = {word, (uint32_t)assembler->line,
                                      (uint16_t)(assembler->location & 077777)};
        program->words[assembler->count] = assembled;
    }
    assembler->count++;
    ibm709_reserve(assembler, 1);
}

static void ibm709_define(ibm709_assembler *assembler, const ibm709_token *label, int32_t value) {
    bool is_name = false;
    for (size_t at = label->start; at < label->end; at++) {
        if (!ibm709_is_name_part(assembler->text[at]))
            ibm709_complain(assembler, label->start, label->end,
                            "% cannot be a symbol: use A to Z, digits, and . _ $");
        is_name |= !lib_is_digit((unsigned char)assembler->text[at]);
    }
    if (label->end == label->start) return;
    if (!is_name)
        ibm709_complain(assembler, label->start, label->end, "the number % cannot be a symbol");
    ibm709_entry *entry = ibm709_enter(assembler, label->start, label->end - label->start, 0);
    if (!entry) return;
    if (entry->line != assembler->line) {
        ibm709_complain(assembler, label->start, label->end, "the symbol % is defined twice");
    } else if (assembler->is_unknown) {
        assembler->has_waited = entry->is_late = true;
    } else if (!entry->is_known) {
        assembler->has_learnt = entry->is_known = true;
        entry->value = value;
    }
}

// Address, tag and decrement. Any of them may be empty.
static uint64_t ibm709_subfields(ibm709_assembler *assembler, unsigned form, bool is_type_a) {
    uint64_t word = 0;
    for (int i = 0; i < 3 && (i == 0 || ibm709_accept_comma(assembler)); i++) {
        int32_t limit = i == 1                          ? 7
                        : i == 0 && form == IBM709_MASK ? INT32_C(0777777)
                        : i == 2 && !is_type_a          ? 0377
                                                        : 077777;
        if (ibm709_at_end_of_field(assembler) || ibm709_peek(assembler, 0) == ',') continue;
        int32_t value = i != 1 && ibm709_accept(assembler, '=')
                            ? ibm709_literal(assembler)
                            : ibm709_expression(assembler, 10, limit);
        word |= (uint64_t)(uint32_t)(value & limit) << (i == 0 ? 0 : i == 1 ? 15 : 18);
    }
    return word;
}

static void ibm709_end_field(ibm709_assembler *assembler) {
    if (!ibm709_at_end_of_field(assembler))
        ibm709_complain_here(assembler, "unexpected \"%\" in the variable field");
}

// Text that stands where a card has its comment, or after an operation that needs no operand, is an
// operand only if it reads as one. It must also not be the first word of a phrase.
static bool ibm709_is_comment(ibm709_assembler *assembler, const ibm709_token *operation,
                              const ibm709_token *field) {
    bool is_far = field->column > 16 && field->column > operation->column + 8,
         is_card = operation->column == 8;
    bool is_optional = operation->pseudo == IBM709_END || ibm709_needs_no_operand(operation);
    bool is_word = lib_is_ascii_letter((unsigned char)ibm709_peek(assembler, 0));
    if (field->end == field->start) return true;
    if (operation->pseudo == IBM709_DEC || operation->pseudo == IBM709_OCT)
        return is_far && is_word;
    if (operation->pseudo != IBM709_INSTRUCTION && operation->pseudo != IBM709_END) return false;
    if (operation->mnemonic && operation->mnemonic->form == IBM709_BARE) return is_far || is_word;
    if (!is_far || !(is_card || is_optional)) return false;
    for (size_t at = field->start; at < field->end; at++) {
        if (assembler->text[at] == '=') return at > field->start; // a literal must not be tried
    }
    ibm709_token next;
    ibm709_next_token(assembler, field, &next);
    bool was_faulty = assembler->is_faulty;
    assembler->is_trying = true;
    assembler->is_faulty = false;
    ibm709_subfields(assembler, IBM709_MASK, true);
    ibm709_end_field(assembler);
    bool is_comment =
        assembler->is_faulty || (next.end > next.start && next.start == field->end + 1);
    assembler->is_trying = false;
    assembler->is_faulty = was_faulty;
    assembler->at = field->start;
    return is_comment;
}

static void ibm709_instruction(ibm709_assembler *assembler, const ibm709_token *operation) {
    unsigned form = operation->mnemonic->form;
    bool is_type_a = form == IBM709_TYPE_A || form == IBM709_COMMAND ||
                     !(ibm709_code_of(operation->word) & 0777);
    uint64_t word = operation->word | ibm709_subfields(assembler, form, is_type_a);
    if (operation->is_indirect && form > IBM709_TRANSFER && form != IBM709_COMMAND)
        ibm709_complain(assembler, operation->start, operation->end - 1,
                        "% cannot have an indirect address");
    if (operation->is_indirect)
        word |= form == IBM709_COMMAND ? UINT64_C(4) << 15 : IBM709_INDIRECT;
    ibm709_emit(assembler, word);
}

// BCD has one digit for its count of words, and BCI a number and a comma. Without one it is ten.
static void ibm709_characters_field(ibm709_assembler *assembler, const ibm709_token *operation) {
    uint64_t count = 10;
    int dropped = 0;
    bool has_count = lib_is_digit((unsigned char)ibm709_peek(assembler, 0));
    if (operation->pseudo == IBM709_BCI) {
        if (has_count) count = ibm709_digits(assembler, 10, 0, &dropped);
        if (!ibm709_accept(assembler, ',') || count > 999)
            ibm709_complain_here(assembler, "expected a count of words and a comma");
    } else if (has_count && (assembler->at <= operation->end + 6 || operation->column != 8)) {
        count = (unsigned)(assembler->text[assembler->at++] - '0');
    } else if (assembler->at > operation->end + 2) {
        assembler->at = operation->end + 2;
    }
    for (count %= 1000; count; count--) ibm709_emit(assembler, ibm709_bcd_word(assembler));
    assembler->at = assembler->end;
}

// For ORG, BSS and BES, which must have the same effect in every pass: symbols from earlier lines
// only.
static int32_t ibm709_location_field(ibm709_assembler *assembler, bool wraps) {
    size_t start = assembler->at;
    assembler->looks_only_back = true;
    int32_t value = ibm709_expression(assembler, 10, IBM709_CORE_WORDS);
    assembler->looks_only_back = false;
    if (wraps && value < 0) value += (int32_t)IBM709_CORE_WORDS;
    if (value < 0) ibm709_complain(assembler, start, assembler->at, "% is negative");
    bool is_usable = value >= 0 && !assembler->is_unknown;
    assembler->is_unknown = false;
    return is_usable ? value : 0;
}

static void ibm709_assemble_line(ibm709_assembler *assembler) {
    ibm709_token label, operation, field;
    ibm709_split_line(assembler, &label, &operation);
    ibm709_pseudo pseudo = operation.end > operation.start ? operation.pseudo : IBM709_REM;
    ibm709_next_token(assembler, &operation, &field);
    assembler->at = field.start;
    assembler->is_faulty = assembler->is_unknown = false;
    int32_t value = assembler->location;
    if (pseudo == IBM709_ORG) value = assembler->location = ibm709_location_field(assembler, true);
    if (pseudo == IBM709_BSS || pseudo == IBM709_BES)
        ibm709_reserve(assembler, ibm709_location_field(assembler, false));
    if (pseudo >= IBM709_EQU && pseudo <= IBM709_BOOL) {
        if (label.end == label.start)
            ibm709_complain(assembler, operation.start, operation.end, "% needs a label");
        value = ibm709_expression(assembler, pseudo == IBM709_BOOL ? 8 : 10, 0777777l);
    }
    if (pseudo != IBM709_REM || operation.end == operation.start)
        ibm709_define(assembler, &label, pseudo == IBM709_BES ? assembler->location : value);
    if (pseudo == IBM709_REM || ((pseudo == IBM709_INSTRUCTION || pseudo >= IBM709_DEC) &&
                                 ibm709_is_comment(assembler, &operation, &field)))
        assembler->at = assembler->end;
    switch (pseudo) {
    case IBM709_NO_OPERATION:
        ibm709_complain(assembler, operation.start, operation.end, "there is no operation %");
        ibm709_emit(assembler, 0);
        break;
    case IBM709_INSTRUCTION: ibm709_instruction(assembler, &operation); break;
    case IBM709_DEC:
    case IBM709_OCT:
        do {
            bool is_empty = ibm709_at_end_of_field(assembler) || ibm709_peek(assembler, 0) == ',';
            ibm709_emit(assembler, is_empty               ? 0
                                   : pseudo == IBM709_DEC ? ibm709_decimal_number(assembler)
                                                          : ibm709_octal_number(assembler));
        } while (ibm709_accept_comma(assembler));
        break;
    case IBM709_BCD:
    case IBM709_BCI: ibm709_characters_field(assembler, &operation); break;
    case IBM709_END:
        assembler->has_ended = true;
        if (assembler->at < assembler->end)
            assembler->program->entry = ibm709_expression(assembler, 10, 077777) & 077777;
        break;
    default: break;
    }
    ibm709_end_field(assembler);
}

// Where the next line starts. `*end` is where this one ends.
static size_t ibm709_next_line(const char *text, size_t length, size_t start, size_t *end) {
    for (*end = start; *end < length && !lib_is_line_end((unsigned char)text[*end]);) ++*end;
    return *end + (*end < length) +
           (*end + 1 < length && text[*end] == '\r' && text[*end + 1] == '\n');
}

static void ibm709_pass(ibm709_assembler *assembler) {
    size_t length = assembler->program->length;
    assembler->literal_base = assembler->highest;
    assembler->location = assembler->highest = 0;
    assembler->count = assembler->line = assembler->line_number = 0;
    assembler->has_ended = assembler->has_entry = assembler->has_learnt = assembler->has_waited =
        false;
    while (assembler->line < length && !assembler->has_ended && !assembler->arena.exhausted) {
        size_t next = ibm709_next_line(assembler->text, length, assembler->line, &assembler->end);
        assembler->line_number++;
        ibm709_assemble_line(assembler);
        assembler->line = next;
    }
}

static void ibm709_place_literals(const ibm709_assembler *assembler, ibm709_assembled *words) {
    for (const ibm709_entry *entry = assembler->last_literal; entry;
         entry = entry->earlier_literal) {
        ibm709_assembled literal = {entry->word, (uint32_t)assembler->program->length,
                                    (uint16_t)(assembler->literal_base + entry->value)};
        words[entry->value] = literal;
    }
}

LIB_API const ibm709_program *ibm709_assemble(void *memory, size_t size, const char *text,
                                              size_t length, ibm709_reporter report, void *context,
                                              lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    ibm709_program *program = LIB_TAKE(&arena, ibm709_program, 1);
    ibm709_assembler *assembler = LIB_TAKE_SCRATCH(&arena, ibm709_assembler, 1);
    if (!program || !assembler) {
        lib_fail_memory(error);
        return NULL;
    }
    if (lib_refuse_utf16(text, length, error)) return NULL;
    assembler->text = program->text = text;
    program->length = length;
    assembler->program = program;
    assembler->arena = arena;
    assembler->report = report;
    assembler->context = context;
    assembler->first_error = error;
    int passes = 0;
    do {
        ibm709_pass(assembler);
    } while (assembler->has_waited && assembler->has_learnt && ++passes < IBM709_MOST_PASSES);
    program->count = assembler->count;
    program->words = LIB_TAKE(&assembler->arena, ibm709_assembled,
                              program->count + (size_t)assembler->literal_count);
    assembler->is_last_pass = true;
    ibm709_pass(assembler);
    if (assembler->arena.exhausted) assembler->status = lib_fail_memory(error);
    if (assembler->status) return NULL;
    ibm709_place_literals(assembler, program->words + program->count);
    program->count += (size_t)assembler->literal_count;
    program->size = assembler->literal_base + assembler->literal_count;
    program->peak = lib_arena_peak(&assembler->arena);
    return program;
}
