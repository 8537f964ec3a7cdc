// What may stand in the operation field: an instruction's name, or a pseudo-operation, which is an
// order to the assembler. statements.h has a case for each kind.
#pragma once
#include "mnemonics.h"

typedef enum ibm709_operation_kind {
    IBM709_NO_OPERATION, // an empty field, or an unknown name
    IBM709_INSTRUCTION,
    IBM709_ORG,     // sets the location
    IBM709_EQU,     // gives its label a value
    IBM709_BOOL,    // the same, with octal numbers
    IBM709_BSS,     // reserves a block that is started by its symbol
    IBM709_BES,     // reserves a block that is ended by its symbol
    IBM709_DEC,     // decimal numbers
    IBM709_OCT,     // octal words
    IBM709_BCD,     // characters, after one digit for the count of words
    IBM709_BCI,     // characters, after a count and a comma
    IBM709_END,     // ends the source, and names the entry
    IBM709_REMARK,  // any text
    IBM709_IGNORED, // it controlled IBM's listing or cards
} ibm709_operation_kind;

// clang-format off
static const struct {
    char name[7];
    uint8_t kind;
} ibm709_pseudo_operations[] = {
    {"ORG", IBM709_ORG},
    {"EQU", IBM709_EQU},
    {"SYN", IBM709_EQU},
    {"BOOL", IBM709_BOOL},
    {"BSS", IBM709_BSS},
    {"BES", IBM709_BES},
    {"DEC", IBM709_DEC},
    {"OCT", IBM709_OCT},
    {"BCD", IBM709_BCD},
    {"BCI", IBM709_BCI},
    {"END", IBM709_END},
    {"REM", IBM709_REMARK},
    {"ABS", IBM709_IGNORED},
    {"FUL", IBM709_IGNORED},
    {"TTL", IBM709_IGNORED},
    {"COUNT", IBM709_IGNORED},
    {"EJECT", IBM709_IGNORED},
    {"SPACE", IBM709_IGNORED},
    {"LBL", IBM709_IGNORED},
};
// clang-format on

typedef struct ibm709_operation {
    ibm709_operation_kind kind;
    // Only for an instruction:
    const ibm709_mnemonic *mnemonic;
    uint64_t word;    // with all its fields empty
    bool is_indirect; // a * follows the name
} ibm709_operation;

static void ibm709_find_operation(const char *text, size_t length, ibm709_operation *operation) {
    lib_fill(operation, 0, sizeof *operation);
    operation->kind = IBM709_NO_OPERATION;
    if (!length) return;
    for (size_t i = 0; i < LIB_COUNT(ibm709_pseudo_operations); i++) {
        if (ibm709_starts_with(text, length, ibm709_pseudo_operations[i].name) != length) continue;
        operation->kind = (ibm709_operation_kind)ibm709_pseudo_operations[i].kind;
        return;
    }

    operation->is_indirect = text[length - 1] == '*';
    if (operation->is_indirect) length--;
    operation->mnemonic = ibm709_find_mnemonic(text, length, &operation->word);
    if (operation->mnemonic) operation->kind = IBM709_INSTRUCTION;
}

LIB_INLINE bool ibm709_has_no_field(const ibm709_operation *operation) {
    return operation->kind == IBM709_REMARK || operation->kind == IBM709_IGNORED;
}

LIB_INLINE bool ibm709_is_bare(const ibm709_operation *operation) {
    return operation->mnemonic && operation->mnemonic->form == IBM709_BARE;
}

// Is this an instruction that people write without an operand? PZE and IOCD have HTR's code.
static bool ibm709_needs_no_operand(const ibm709_operation *operation) {
    if (!operation->mnemonic) return false;
    unsigned code = operation->mnemonic->code;
    return code == IBM709_HTR || code == IBM709_HPR || code == IBM709_NOP ||
           ibm709_is_bare(operation);
}
