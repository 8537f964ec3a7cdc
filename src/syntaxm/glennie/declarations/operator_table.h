// The operators that the declarations and the assembler know, and how a faulty one is reported.
//
// An operator (D:q:r) has the data D, the type q, and r operands (1.7). Each type here is a letter.
#pragma once
#include "../../../common/error.h"
#include "../machine/printing.h"

// Who evaluates an operator: declarations/operators.h, or assembler/operators.h and its neighbours.
typedef enum sxm_evaluator { SXM_BY_DECLARATIONS, SXM_BY_ASSEMBLER } sxm_evaluator;

#define SXM_ANY_NUMBER UINT32_MAX

typedef struct sxm_operator_row {
    char letter;
    uint32_t fewest_operands, most_operands;
    const char *section; // of the report; NULL for an operator that we have added
    sxm_evaluator evaluator;
} sxm_operator_row;

// A naming's operands are all that its recognizer has written. So where the report has (D:c:0),
// (D:d:0) or (0:x:1) we take more, and combine them as v does; and an a takes a name in pieces.
// clang-format off
static const sxm_operator_row sxm_operator_table[] = {
    {'k', 1, SXM_ANY_NUMBER, "3.2", SXM_BY_DECLARATIONS}, // the internal name of an external one
    {'m', 0, SXM_ANY_NUMBER, "3.2", SXM_BY_DECLARATIONS}, // ends a declaration
    {'j', 1, 1,              "3.3", SXM_BY_DECLARATIONS}, // names a formula
    {'i', 0, SXM_ANY_NUMBER, "3.3", SXM_BY_DECLARATIONS}, // scans a string a second time
    {'n', 0, 0,              "3.3", SXM_BY_DECLARATIONS}, // generates a name for a formula
    {'p', 1, 1,              "3.4", SXM_BY_DECLARATIONS}, // starts a macro
    {'q', 1, 1,              "3.4", SXM_BY_DECLARATIONS}, // declares a parameter
    {'r', 1, 1,              "3.4", SXM_BY_DECLARATIONS}, // uses a parameter
    {'s', 0, SXM_ANY_NUMBER, "3.4", SXM_BY_DECLARATIONS}, // writes a mark
    {'a', 0, SXM_ANY_NUMBER, "4.1", SXM_BY_ASSEMBLER},    // an instruction with an address
    {'c', 0, SXM_ANY_NUMBER, "4.2", SXM_BY_ASSEMBLER},    // a store into a working space
    {'d', 0, SXM_ANY_NUMBER, "4.3", SXM_BY_ASSEMBLER},    // a transfer, which is a skip exit
    {'x', 1, SXM_ANY_NUMBER, "4.4", SXM_BY_ASSEMBLER},    // labels a block
    {'v', 0, SXM_ANY_NUMBER, "4.5", SXM_BY_ASSEMBLER},    // combines blocks
    {'w', 2, 2,              "4.6", SXM_BY_ASSEMBLER},    // links a skip exit to a later label
    {'y', 2, 2,              "4.7", SXM_BY_ASSEMBLER},    // links a skip exit to an earlier label
    {'e', 0, 0,              "4.8", SXM_BY_ASSEMBLER},    // interchanges the two values before it
    {'b', 2, 2,              "2.2", SXM_BY_ASSEMBLER},    // combines two blocks in reverse
    {'t', 0, SXM_ANY_NUMBER, NULL,  SXM_BY_ASSEMBLER},    // makes one name of several
};
// clang-format on

// The type of an operator if that is one letter. For any other item, a NUL.
LIB_SHARED char sxm_operator_letter(const sxm_item *item) {
    if (item->kind != SXM_OPERATOR) return '\0';
    const char *type = sxm_operator_type(item);
    LIB_ASSERT(type[0] != '\0');
    if (type[1] != '\0') return '\0';
    return type[0];
}

// The item's row, or NULL if it is no operator of the table.
LIB_SHARED const sxm_operator_row *sxm_operator_row_of(const sxm_item *item) {
    char letter = sxm_operator_letter(item);
    if (!letter) return NULL;
    for (size_t i = 0; i < LIB_COUNT(sxm_operator_table); i++) {
        if (sxm_operator_table[i].letter == letter) return &sxm_operator_table[i];
    }
    return NULL;
}

// Rejects the text at an item's place with "cannot VERB ITEM: ". Returns an output for the reason,
// which is discarded if there has been a fault before.
LIB_SHARED lib_output sxm_fail_at_item(lib_first_fault *fault, const char *verb,
                                       const sxm_item *item) {
    lib_output reason = lib_message(fault->status == LIB_OK ? fault->error : NULL);
    lib_fail_at(fault, LIB_REJECTED, (size_t)item->start, "cannot %s ", verb);
    sxm_put_item(&reason, item);
    lib_put_string(&reason, ": ");
    return reason;
}

// Has the operator as many operands as its row allows? If not, that is reported.
LIB_SHARED bool sxm_check_operand_count(lib_first_fault *fault, const char *verb,
                                        const sxm_operator_row *row, const sxm_item *item) {
    bool has_too_few = item->value < row->fewest_operands;
    bool has_too_many = item->value > row->most_operands;
    if (!has_too_few && !has_too_many) return true;

    lib_output reason = sxm_fail_at_item(fault, verb, item);
    if (has_too_few) {
        lib_print(&reason, "it has too few operands, as %c needs %lu", row->letter,
                  (unsigned long)row->fewest_operands);
    } else {
        lib_print(&reason, "it has too many operands, as %c takes %lu", row->letter,
                  (unsigned long)row->most_operands);
    }
    if (row->section) lib_print(&reason, " (section %s of the report)", row->section);
    lib_put_string(&reason, "; a naming's operands are all that its recognizer has written");
    return false;
}
