// A line's label, operation and variable field, on cards and in free form alike.
//
// On a card the label is in columns 1 to 6, the operation starts in column 8, the variable field
// starts by column 16, and columns 73 to 80 are a sequence number.
#pragma once
#include "program.h"

// The pseudo-operations. Those from REM on have no variable field, and do nothing here.
typedef enum ibm709_pseudo {
    IBM709_NO_OPERATION,
    IBM709_INSTRUCTION,
    IBM709_ORG,
    IBM709_EQU,
    IBM709_SYN,
    IBM709_BOOL,
    IBM709_BSS,
    IBM709_BES,
    IBM709_DEC,
    IBM709_OCT,
    IBM709_BCD,
    IBM709_BCI,
    IBM709_END,
    IBM709_REM
} ibm709_pseudo;

typedef struct ibm709_token {
    size_t start, end;
    unsigned column; // from 1
    ibm709_pseudo pseudo;
    const ibm709_mnemonic *mnemonic;
    uint64_t word;
    bool is_indirect;
} ibm709_token;

static uint32_t ibm709_character_at(const ibm709_assembler *assembler, size_t at) {
    return at < assembler->end ? lib_decode(assembler->text, assembler->end, &at) : 0;
}

// Steps over a character, and returns the column after it.
static unsigned ibm709_step(const ibm709_assembler *assembler, size_t *at, unsigned column) {
    uint32_t code = lib_decode(assembler->text, assembler->end, at);
    return column > 999 || code == 0xFEFF ? column
           : code == '\t'                 ? (column + 7) / 8 * 8 + 1
                                          : column + 1;
}

static void ibm709_name_operation(const ibm709_assembler *assembler, ibm709_token *token) {
    static const char names[][7] = {"ORG", "EQU",   "SYN",   "BOOL",  "BSS", "BES", "DEC",
                                    "OCT", "BCD",   "BCI",   "END",   "REM", "ABS", "FUL",
                                    "TTL", "COUNT", "EJECT", "SPACE", "LBL"};
    const char *text = assembler->text + token->start;
    size_t length = token->end - token->start;
    token->pseudo = IBM709_NO_OPERATION;
    token->is_indirect = length > 1 && text[length - 1] == '*';
    token->mnemonic = ibm709_find_mnemonic(text, length - token->is_indirect, &token->word);
    if (token->mnemonic) token->pseudo = IBM709_INSTRUCTION;
    for (unsigned i = 0; length && i < LIB_COUNT(names); i++) {
        if (ibm709_starts_with(text, length, names[i]) == length)
            token->pseudo =
                i < IBM709_REM - IBM709_ORG ? (ibm709_pseudo)(IBM709_ORG + i) : IBM709_REM;
    }
}

static bool ibm709_starts_comment(const ibm709_assembler *assembler, size_t at) {
    uint32_t code = ibm709_character_at(assembler, at);
    return code == ';' || code == '#' ||
           (code == '/' && ibm709_character_at(assembler, at + 1) == '/');
}

// The token after another. It is empty at the end of the line, at a comment, or at a sequence
// number.
static void ibm709_next_token(const ibm709_assembler *assembler, const ibm709_token *before,
                              ibm709_token *token) {
    size_t at = before->start;
    unsigned column = before->column;
    while (at < before->end || lib_is_blank(ibm709_character_at(assembler, at)))
        column = ibm709_step(assembler, &at, column);
    token->start = at;
    token->column = column;
    uint32_t code = ibm709_character_at(assembler, at);
    while (column <= 72 && at < assembler->end && !ibm709_starts_comment(assembler, at) &&
           !lib_is_blank(code)) {
        ibm709_step(assembler, &at, 0);
        if (code == ':') break;
        code = ibm709_character_at(assembler, at);
    }
    token->end = at;
    ibm709_name_operation(assembler, token);
}

static bool ibm709_needs_no_operand(const ibm709_token *operation) {
    unsigned code = operation->mnemonic ? operation->mnemonic->code : 1;
    return code == IBM709_HTR || code == IBM709_HPR || code == IBM709_NOP ||
           (operation->mnemonic && operation->mnemonic->form == IBM709_BARE);
}

// The first token is a label if it ends with a colon, if an operation follows one that is none, or
// if it stands where labels stand and is not the only operation.
static bool ibm709_is_label(const ibm709_assembler *assembler, const ibm709_token *first,
                            const ibm709_token *second) {
    if (assembler->text[first->end - 1] == ':') return true;
    if (!first->pseudo)
        return second->pseudo || first->column == 1 || (first->column <= 6 && second->column == 8);
    if (!second->pseudo) return false;
    // "REM ADD THEM" is a remark, but "rem dec 0" and "count cla x" are labelled.
    bool is_remark =
        ibm709_starts_with(assembler->text + first->start, first->end - first->start, "REM") &&
        (second->pseudo == IBM709_END || (second->mnemonic && second->word));
    if (first->pseudo == IBM709_REM)
        return second->column == 8 || (first->column == 1 && !is_remark);
    bool is_bare = first->mnemonic && first->mnemonic->form == IBM709_BARE;
    ibm709_token third;
    ibm709_next_token(assembler, second, &third);
    bool is_complete =
        third.end > third.start ||
        (ibm709_needs_no_operand(second) && (!second->word || ibm709_needs_no_operand(first)));
    return (first->column == 1 && (is_complete || second->column == 8)) ||
           (first->column <= 6 && second->column == 8 &&
            (is_bare || (third.end > third.start && third.column <= 16)));
}

// Gives an empty label or operation where the line has none. A card loses its sequence number.
static void ibm709_split_line(ibm709_assembler *assembler, ibm709_token *label,
                              ibm709_token *operation) {
    ibm709_token start;
    start.start = start.end = assembler->line;
    start.column = 1;
    ibm709_next_token(assembler, &start, label);
    if (ibm709_character_at(assembler, label->start) == '*') label->end = label->start;
    *operation = *label;
    if (label->end == label->start) return;
    ibm709_next_token(assembler, label, operation);
    if (!ibm709_is_label(assembler, label, operation)) {
        *operation = *label;
        label->end = label->start;
    } else if (assembler->text[label->end - 1] == ':') {
        label->end--;
    }
    size_t at = assembler->line, cut = assembler->end;
    unsigned column = 1;
    for (; at < assembler->end && column <= 80; column = ibm709_step(assembler, &at, column)) {
        if (column == 73) cut = at;
    }
    while (lib_is_blank(ibm709_character_at(assembler, at))) ibm709_step(assembler, &at, 0);
    if (operation->column == 8 && at == assembler->end) assembler->end = cut;
    if (operation->end > assembler->end) operation->end = assembler->end;
}
