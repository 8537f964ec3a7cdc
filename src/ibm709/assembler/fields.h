// Finding a line's label, operation and variable field, on cards and in free form alike. On a card:
//
//     column  1    6 8      16                                      72 73    80
//            |label | operation  variable field  comment              |sequence|
//
// In free form the columns mean little, and a label may have the name of an operation. So the rules
// here weigh what each token is, as well as where it stands.
#pragma once
#include "line.h"
#include "operations.h"

#define IBM709_LABEL_COLUMN 1u
#define IBM709_LAST_LABEL_COLUMN 6u
#define IBM709_OPERATION_COLUMN 8u
#define IBM709_LAST_FIELD_COLUMN 16u // at which a variable field may start
#define IBM709_SEQUENCE_COLUMN 73u
#define IBM709_LAST_COLUMN 80u

// Text up to a blank or a comment, or up to and with a colon.
typedef struct ibm709_token {
    ibm709_span span;
    size_t column; // from 1
} ibm709_token;

// The tokens are empty where the line has no such field.
typedef struct ibm709_statement {
    ibm709_span label; // without its colon
    ibm709_token name; // of the operation
    ibm709_operation operation;
    ibm709_token field; // the first token of what follows
} ibm709_statement;

// Steps over a character, and returns the column after it.
static size_t ibm709_step(const ibm709_line *line, size_t *at, size_t column) {
    return lib_next_column(column - 1, lib_read_exact(line->text, line->end, at)) + 1;
}

// The token after another. It is empty at the end of the line, at a comment, or at a sequence
// number.
static void ibm709_next_token(const ibm709_line *line, const ibm709_token *before,
                              ibm709_token *token) {
    LIB_ASSERT(before->span.end <= line->end);
    size_t at = before->span.start, column = before->column;
    while (at < before->span.end || ibm709_character_at(line, at) == ' ')
        column = ibm709_step(line, &at, column);
    token->column = column;
    token->span.start = token->span.end = at;
    if (column >= IBM709_SEQUENCE_COLUMN) return;

    while (!ibm709_ends_field(line, token->span.end)) {
        if (lib_read_exact(line->text, line->end, &token->span.end) == ':') break;
    }
}

static void ibm709_operation_named(const ibm709_line *line, const ibm709_token *token,
                                   ibm709_operation *operation) {
    ibm709_find_operation(line->text + token->span.start, ibm709_length_of(token->span), operation);
}

// ---- Is the first token a label? Each rule sees the line as if it had none, so that its `name` is
// the first token and its `field` the second. `second` is the operation that this would name.

LIB_INLINE bool ibm709_ends_with_colon(const ibm709_line *line, ibm709_span span) {
    return line->text[span.end - 1] == ':';
}

static bool ibm709_stand_as_on_card(const ibm709_statement *unlabelled) {
    return unlabelled->name.column <= IBM709_LAST_LABEL_COLUMN &&
           unlabelled->field.column == IBM709_OPERATION_COLUMN;
}

// "REM ADD THEM" is a remark, but "rem dec 0", "rem pze" and "count cla x" are labelled.
static bool ibm709_is_label_and_no_remark(const ibm709_statement *unlabelled,
                                          const ibm709_operation *second) {
    if (unlabelled->field.column == IBM709_OPERATION_COLUMN) return true;
    bool reads_as_prose = second->kind == IBM709_END || (second->mnemonic && second->word != 0);
    bool is_remark = unlabelled->operation.kind == IBM709_REMARK && reads_as_prose;
    return unlabelled->name.column == IBM709_LABEL_COLUMN && !is_remark;
}

// "sto com" stores in COM, but "add cla x" and "nop hpr" are labelled.
static bool ibm709_is_label_and_no_operation(const ibm709_line *line,
                                             const ibm709_statement *unlabelled,
                                             const ibm709_operation *second) {
    const ibm709_operation *first = &unlabelled->operation;
    ibm709_token third;
    ibm709_next_token(line, &unlabelled->field, &third);
    bool has_third = !ibm709_is_empty(third.span);

    if (unlabelled->name.column == IBM709_LABEL_COLUMN) {
        if (has_third || ibm709_stand_as_on_card(unlabelled)) return true;
        return ibm709_needs_no_operand(second) &&
               (second->word == 0 || ibm709_needs_no_operand(first));
    }
    bool has_operand = has_third && third.column <= IBM709_LAST_FIELD_COLUMN;
    return ibm709_stand_as_on_card(unlabelled) && (has_operand || ibm709_is_bare(first));
}

static bool ibm709_is_label(const ibm709_line *line, const ibm709_statement *unlabelled,
                            const ibm709_operation *second) {
    if (ibm709_ends_with_colon(line, unlabelled->name.span)) return true;

    // At most one of the two names an operation.
    bool second_is_operation = second->kind != IBM709_NO_OPERATION;
    if (unlabelled->operation.kind == IBM709_NO_OPERATION) {
        return second_is_operation || unlabelled->name.column == IBM709_LABEL_COLUMN ||
               ibm709_stand_as_on_card(unlabelled);
    }
    if (!second_is_operation) return false;

    // Both do.
    if (ibm709_has_no_field(&unlabelled->operation))
        return ibm709_is_label_and_no_remark(unlabelled, second);
    return ibm709_is_label_and_no_operation(line, unlabelled, second);
}

// ---- The whole line

// Ends the line at column 72, unless it is longer than a card.
static void ibm709_drop_sequence_number(ibm709_line *line) {
    size_t at = 0, column = 1, sequence = line->end;
    while (at < line->end && column <= IBM709_LAST_COLUMN) {
        if (column == IBM709_SEQUENCE_COLUMN) sequence = at;
        column = ibm709_step(line, &at, column);
    }
    while (ibm709_character_at(line, at) == ' ') lib_read_exact(line->text, line->end, &at);
    if (at == line->end) line->end = sequence;
}

// Leaves the line at the variable field.
static void ibm709_split_line(ibm709_line *line, ibm709_statement *statement) {
    const ibm709_token start = {{0, 0}, 1};
    ibm709_token *name = &statement->name, *field = &statement->field;
    statement->label = start.span;
    ibm709_next_token(line, &start, name);
    if (ibm709_character_at(line, name->span.start) == '*') name->span.end = name->span.start;
    ibm709_operation_named(line, name, &statement->operation);
    *field = *name;
    if (ibm709_is_empty(name->span)) return; // the line is blank, or all a comment

    ibm709_operation second;
    ibm709_next_token(line, name, field);
    ibm709_operation_named(line, field, &second);
    if (ibm709_is_label(line, statement, &second)) {
        statement->label = name->span;
        if (ibm709_ends_with_colon(line, name->span)) statement->label.end--;
        *name = *field;
        statement->operation = second;
    }

    // An operation in its own column shows that the line is a card.
    if (name->column == IBM709_OPERATION_COLUMN) ibm709_drop_sequence_number(line);
    if (name->span.end > line->end) name->span.end = line->end;
    ibm709_next_token(line, name, field);
    line->at = field->span.start;
}
