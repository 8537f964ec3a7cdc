// What each kind of operation does. Each function starts with the line at the variable field,
// defines the label, and leaves the line where that field ends.
#pragma once
#include "assembly.h"
#include "constants.h"
#include "expressions.h"
#include "fields.h"
#include "operands.h"

LIB_INLINE void ibm709_skip_rest(ibm709_line *line) {
    line->at = line->end;
}

static void ibm709_assemble_instruction(ibm709_assembly *assembly,
                                        const ibm709_statement *statement) {
    const ibm709_operation *operation = &statement->operation;
    ibm709_line *line = &assembly->line;
    ibm709_define_here(assembly, statement->label);
    if (ibm709_has_comment_for_operand(assembly, statement)) ibm709_skip_rest(line);

    uint64_t word = operation->word | ibm709_operands(assembly, operation->mnemonic);
    if (operation->is_indirect && operation->mnemonic->form == IBM709_COMMAND) {
        word |= IBM709_COMMAND_IS_INDIRECT;
    } else if (operation->is_indirect && ibm709_may_be_indirect(operation->mnemonic)) {
        word |= IBM709_INDIRECT;
    } else if (operation->is_indirect) {
        ibm709_span name = {statement->name.span.start, statement->name.span.end - 1};
        IBM709_FAULT_IN(line, name, "%.*s cannot have an indirect address: leave out the *");
    }
    ibm709_emit(assembly, word);
}

// A label alone names the next word. An unknown operation takes a word, as it most likely would.
static void ibm709_assemble_no_operation(ibm709_assembly *assembly,
                                         const ibm709_statement *statement) {
    ibm709_line *line = &assembly->line;
    ibm709_define_here(assembly, statement->label);
    ibm709_skip_rest(line);
    if (ibm709_is_empty(statement->name.span)) return;
    IBM709_FAULT_IN(line, statement->name.span, "there is no operation %.*s");
    ibm709_emit(assembly, 0);
}

// ---- Locations

// The field of ORG, BSS or BES, which must have the same effect in every pass. 0 if it is unknown.
static int32_t ibm709_location_field(ibm709_assembly *assembly) {
    const ibm709_field_rules rules = {10, IBM709_CORE_WORDS, true};
    ibm709_value value = ibm709_expression(assembly, &rules);
    return value.is_known ? value.number : 0;
}

// A negative origin counts from the end of the core.
static void ibm709_assemble_org(ibm709_assembly *assembly, const ibm709_statement *statement) {
    int32_t origin = ibm709_location_field(assembly);
    assembly->pass.location = origin < 0 ? origin + (int32_t)IBM709_CORE_WORDS : origin;
    ibm709_define_here(assembly, statement->label);
}

// BSS and BES
static void ibm709_assemble_block(ibm709_assembly *assembly, const ibm709_statement *statement) {
    ibm709_line *line = &assembly->line;
    ibm709_value label = {assembly->pass.location, true};
    int32_t count = ibm709_location_field(assembly);
    if (count < 0) {
        ibm709_span field = ibm709_since(line, statement->field.span.start);
        IBM709_FAULT_IN(line, field, "%.*s is negative, so it is no number of words");
    } else {
        ibm709_reserve(assembly, count);
    }
    if (statement->operation.kind == IBM709_BES) label.number = assembly->pass.location;
    ibm709_define(assembly, statement->label, label);
}

// EQU, SYN and BOOL. A value may be as wide as a mask.
static void ibm709_assemble_equation(ibm709_assembly *assembly, const ibm709_statement *statement,
                                     unsigned base) {
    const ibm709_field_rules rules = {base, (int32_t)IBM709_RIGHT_HALF, false};
    if (ibm709_is_empty(statement->label))
        IBM709_FAULT_IN(&assembly->line, statement->name.span,
                        "%.*s needs a label, which is the symbol that it defines");
    ibm709_define(assembly, statement->label, ibm709_expression(assembly, &rules));
}

static void ibm709_assemble_end(ibm709_assembly *assembly, const ibm709_statement *statement) {
    const ibm709_field_rules rules = {10, IBM709_LAST_ADDRESS, false};
    assembly->pass.has_ended = true;
    ibm709_define_here(assembly, statement->label);
    if (ibm709_has_comment_for_operand(assembly, statement)) {
        ibm709_skip_rest(&assembly->line);
        return;
    }
    assembly->program->entry = ibm709_wrap((uint32_t)ibm709_expression(assembly, &rules).number);
}

// ---- Data

// DEC and OCT. A number that is left out is 0.
static void ibm709_assemble_numbers(ibm709_assembly *assembly, const ibm709_statement *statement) {
    ibm709_line *line = &assembly->line;
    ibm709_define_here(assembly, statement->label);
    if (ibm709_has_comment_for_numbers(line, statement)) ibm709_skip_rest(line);
    do {
        if (ibm709_is_left_out(line)) {
            ibm709_emit(assembly, 0);
        } else if (statement->operation.kind == IBM709_DEC) {
            ibm709_emit(assembly, ibm709_decimal_word(line));
        } else {
            ibm709_emit(assembly, ibm709_octal_word(line));
        }
    } while (ibm709_accept_comma(line));
}

#define IBM709_USUAL_WORDS_OF_TEXT 10u // where the count is left out
#define IBM709_MOST_WORDS_OF_TEXT 999u

static unsigned ibm709_count_for_bci(ibm709_line *line) {
    uint64_t count = IBM709_USUAL_WORDS_OF_TEXT;
    if (lib_is_digit(ibm709_peek(line))) count = ibm709_digits(line, 10);
    if (ibm709_accept(line, ',') && count <= IBM709_MOST_WORDS_OF_TEXT) return (unsigned)count;
    IBM709_FAULT(line, line->at,
                 "expected a count of words and a comma, as in BCI 2,TEXT; the count is at most %u",
                 IBM709_MOST_WORDS_OF_TEXT);
    return 0;
}

// On a card, a digit far from the name is already text. Without a count, the text starts after the
// column that the count would have had.
static unsigned ibm709_count_for_bcd(ibm709_line *line, const ibm709_token *name) {
    const size_t farthest_count = name->span.end + 6, start_of_text = name->span.end + 2;
    bool may_be_count = name->column != IBM709_OPERATION_COLUMN || line->at <= farthest_count;
    uint32_t count = 0;
    if (may_be_count && ibm709_accept_digit(line, 10, &count)) return (unsigned)count;
    if (line->at > start_of_text) line->at = start_of_text;
    return IBM709_USUAL_WORDS_OF_TEXT;
}

// BCD and BCI. All that follows the words is a comment.
static void ibm709_assemble_text(ibm709_assembly *assembly, const ibm709_statement *statement) {
    ibm709_line *line = &assembly->line;
    ibm709_define_here(assembly, statement->label);
    if (ibm709_is_empty(statement->field.span)) ibm709_skip_rest(line);
    unsigned count = statement->operation.kind == IBM709_BCI
                         ? ibm709_count_for_bci(line)
                         : ibm709_count_for_bcd(line, &statement->name);
    for (; count; count--) ibm709_emit(assembly, ibm709_bcd_word(line));
    ibm709_skip_rest(line);
}

// ---- Any line

static void ibm709_assemble_line(ibm709_assembly *assembly) {
    ibm709_statement statement;
    ibm709_split_line(&assembly->line, &statement);
    switch (statement.operation.kind) {
    case IBM709_NO_OPERATION: ibm709_assemble_no_operation(assembly, &statement); break;
    case IBM709_INSTRUCTION: ibm709_assemble_instruction(assembly, &statement); break;
    case IBM709_ORG: ibm709_assemble_org(assembly, &statement); break;
    case IBM709_EQU: ibm709_assemble_equation(assembly, &statement, 10); break;
    case IBM709_BOOL: ibm709_assemble_equation(assembly, &statement, 8); break;
    case IBM709_BSS:
    case IBM709_BES: ibm709_assemble_block(assembly, &statement); break;
    case IBM709_DEC:
    case IBM709_OCT: ibm709_assemble_numbers(assembly, &statement); break;
    case IBM709_BCD:
    case IBM709_BCI: ibm709_assemble_text(assembly, &statement); break;
    case IBM709_END: ibm709_assemble_end(assembly, &statement); break;
    case IBM709_REMARK:
    case IBM709_IGNORED: ibm709_skip_rest(&assembly->line); break;
    }
    ibm709_end_field(&assembly->line);
}
