// The variable field of an instruction, and whether the text in its place is only a comment.
//
//     operands = [address] ["," [tag] ["," [decrement]]]
#pragma once
#include "expressions.h"
#include "fields.h"

// Each limit is also a mask, so a negative value becomes its two's complement.
typedef struct ibm709_subfield {
    int32_t limit;
    uint8_t shift;
    bool takes_literal;
} ibm709_subfield;

static const ibm709_subfield ibm709_address_subfield = {IBM709_LAST_ADDRESS, 0, true};
static const ibm709_subfield ibm709_mask_subfield = {(int32_t)IBM709_RIGHT_HALF, 0, true};
static const ibm709_subfield ibm709_tag_subfield = {IBM709_LAST_TAG, IBM709_TAG_SHIFT, false};
static const ibm709_subfield ibm709_decrement_subfield = {IBM709_LAST_ADDRESS,
                                                          IBM709_DECREMENT_SHIFT, true};
// In place of a decrement, an instruction of type B has a count of eight bits.
static const ibm709_subfield ibm709_count_subfield = {0377, IBM709_DECREMENT_SHIFT, true};

// Gives the subfield's bits in their place.
static uint64_t ibm709_read_subfield(ibm709_assembly *assembly, const ibm709_subfield *subfield) {
    ibm709_line *line = &assembly->line;
    if (ibm709_is_left_out(line)) return 0;
    int32_t value = 0;
    if (subfield->takes_literal && ibm709_accept(line, '=')) {
        value = ibm709_place_literal(assembly, ibm709_literal_word(line));
    } else {
        const ibm709_field_rules rules = {10, subfield->limit, false};
        value = ibm709_expression(assembly, &rules).number;
    }
    return (uint64_t)((uint32_t)value & (uint32_t)subfield->limit) << subfield->shift;
}

static uint64_t ibm709_read_subfields(ibm709_assembly *assembly, const ibm709_subfield *first,
                                      const ibm709_subfield *third) {
    uint64_t bits = ibm709_read_subfield(assembly, first);
    if (!ibm709_accept_comma(&assembly->line)) return bits;
    bits |= ibm709_read_subfield(assembly, &ibm709_tag_subfield);
    if (!ibm709_accept_comma(&assembly->line)) return bits;
    return bits | ibm709_read_subfield(assembly, third);
}

// A code that is only a prefix leaves room for a whole decrement.
static uint64_t ibm709_operands(ibm709_assembly *assembly, const ibm709_mnemonic *mnemonic) {
    bool is_mask = mnemonic->form == IBM709_MASK;
    bool is_prefix = (mnemonic->code & IBM709_AFTER_PREFIX) == 0;
    return ibm709_read_subfields(assembly,
                                 is_mask ? &ibm709_mask_subfield : &ibm709_address_subfield,
                                 is_prefix ? &ibm709_decrement_subfield : &ibm709_count_subfield);
}

// ---- Comments. They need no sign, so on a line without an operand one may be taken for that.

// Does the field start where a card has its comment, and a tab or more from the operation?
static bool ibm709_is_far(const ibm709_statement *statement) {
    const size_t tab_width = 8;
    size_t column = statement->field.column;
    return column > IBM709_LAST_FIELD_COLUMN && column > statement->name.column + tab_width;
}

// Tries to read the field with the widest limits, and leaves the line as it was.
static bool ibm709_reads_as_operands(ibm709_assembly *assembly) {
    ibm709_line *line = &assembly->line, before = *line;
    line->fault.error = NULL;
    line->fault.status = LIB_OK;
    ibm709_read_subfields(assembly, &ibm709_mask_subfield, &ibm709_decrement_subfield);
    ibm709_end_field(line);
    bool is_sound = line->fault.status == LIB_OK;
    *line = before;
    return is_sound;
}

// Far text is an operand only if it reads as one, and is not the first word of a phrase.
static bool ibm709_is_prose(ibm709_assembly *assembly, const ibm709_token *field) {
    const ibm709_line *line = &assembly->line;
    bool is_ascii = true;
    for (size_t at = field->span.start; at < field->span.end; at++) {
        // To try a literal would enter it, so here its place decides.
        if (line->text[at] == '=') return at > field->span.start;
        if ((uint8_t)line->text[at] > LIB_DELETE) is_ascii = false;
    }

    ibm709_token next;
    ibm709_next_token(line, field, &next);
    bool starts_phrase = !ibm709_is_empty(next.span) && next.span.start == field->span.end + 1;
    return !ibm709_reads_as_operands(assembly) || starts_phrase || !is_ascii;
}

// After DEC or OCT.
static bool ibm709_has_comment_for_numbers(const ibm709_line *line,
                                           const ibm709_statement *statement) {
    if (ibm709_is_empty(statement->field.span)) return true;
    return ibm709_is_far(statement) && lib_is_ascii_letter(ibm709_peek(line));
}

// After an instruction or END.
static bool ibm709_has_comment_for_operand(ibm709_assembly *assembly,
                                           const ibm709_statement *statement) {
    const ibm709_operation *operation = &statement->operation;
    bool is_far = ibm709_is_far(statement);
    if (ibm709_is_empty(statement->field.span)) return true;
    if (ibm709_is_bare(operation))
        return is_far || lib_is_ascii_letter(ibm709_peek(&assembly->line));

    bool is_card = statement->name.column == IBM709_OPERATION_COLUMN;
    bool is_optional = operation->kind == IBM709_END || ibm709_needs_no_operand(operation);
    return is_far && (is_card || is_optional) && ibm709_is_prose(assembly, &statement->field);
}
