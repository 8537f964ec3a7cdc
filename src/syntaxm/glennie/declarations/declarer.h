// What the declarations keep while they evaluate the output string, and how they report a fault.
//
// The string is rewritten in place, so the part that has been evaluated is the push-down list of
// 1.8. What is not for the declarations stays there as it is, so one value can be many items.
//
//     | earlier values | the operands of `item` | free | (item) | not yet evaluated |
//                      ^ operands               ^ list_end
#pragma once
#include "../machine/buffer.h"
#include "names.h"
#include "operator_table.h"

typedef struct sxm_declarer {
    sxm_machine *machine;
    lib_arena *arena; // the machine's. An operator that finds it full just returns
    lib_first_fault fault;

    sxm_item item; // the one being evaluated; a copy, since the list may grow over it
    sxm_item *operands, *list_end;

    lib_table_key *names;      // the table of equivalences between external and internal names
    lib_table_key *statements; // the internal formula symbols G1, G2 and so on
    uint32_t statement_count;

    // The latest macro. The temporary table of 3.4 is the names that bear its number, so a new
    // number clears the table.
    uint32_t macro_number, parameter_count;
    bool is_in_macro; // between its p and its m

    uint16_t recognizer; // of the latest second scan
} sxm_declarer;

LIB_INLINE bool sxm_declarer_has_stopped(const sxm_declarer *declarer) {
    return declarer->fault.status != LIB_OK || declarer->arena->exhausted;
}

// Puts the result of the operator in place of its operands.
LIB_SHARED void sxm_leave_result(sxm_declarer *declarer, sxm_item result) {
    LIB_ASSERT(declarer->operands <= declarer->list_end);
    *declarer->operands = result;
    declarer->list_end = declarer->operands + 1;
}

// Leaves the item in the list, after its operands, for a later operator or for the assembler.
LIB_INLINE void sxm_leave_item(sxm_declarer *declarer) {
    *declarer->list_end++ = declarer->item;
}

// (0:v:count), at the place of the item being evaluated.
LIB_SHARED sxm_item sxm_combining_item(const sxm_declarer *declarer, uint32_t count) {
    static const char fields[] = {'\0', 'v', '\0'}; // no data, and the type
    sxm_item item = {fields, count, declarer->item.start, declarer->item.end, SXM_OPERATOR};
    return item;
}

// The report's null symbol. Ours is a combination of nothing, which assembles to nothing.
LIB_SHARED sxm_item sxm_null_symbol(const sxm_declarer *declarer) {
    return sxm_combining_item(declarer, 0);
}

// For a fault of the syntax program, which has written an operator where it cannot act.
LIB_SHARED void sxm_cannot_evaluate(sxm_declarer *declarer, const sxm_item *item, const char *why) {
    lib_output reason = sxm_fail_at_item(&declarer->fault, "evaluate", item);
    lib_put_string(&reason, why);
}

// Starts the message for a name that is met inside its own substitution. Go on with sxm_add_user
// for each name that is being substituted, from the innermost out to that one.
LIB_SHARED void sxm_fail_never_ending(sxm_declarer *declarer, const sxm_item *use) {
    LIB_ASSERT(declarer->fault.status == LIB_OK);
    lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)use->start,
                "the substitution of %s never ends, so take one of these uses out: %s", use->data,
                use->data);
}

LIB_SHARED void sxm_add_user(const sxm_declarer *declarer, const sxm_name *user, bool is_first) {
    lib_output message = lib_message(declarer->fault.error);
    lib_put_string(&message, is_first ? " is used by " : ", which is used by ");
    lib_put_string(&message, sxm_record_spelling(&user->key));
}
