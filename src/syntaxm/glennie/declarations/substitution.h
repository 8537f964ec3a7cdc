// The second pass of 3.3: at a formula symbol the input is switched to the formula, and a return
// address is kept. Formulas are looked up only now, so the last declaration of each one counts.
//
// A name must not be met inside its own formula. So it needs only one return address, which is kept
// in its record.
#pragma once
#include "declarer.h"

static void sxm_fail_circular_formula(sxm_declarer *declarer, const sxm_item *use,
                                      const sxm_name *innermost) {
    const sxm_name *outside = sxm_name_of(use)->user;
    sxm_fail_never_ending(declarer, use);
    for (const sxm_name *user = innermost; user && user != outside; user = user->user)
        sxm_add_user(declarer, user, user == innermost);
}

// Only an operator that is missing can leave any other kind of item in the list.
static bool sxm_is_finished_item(const sxm_item *item) {
    return item->kind == SXM_CHARACTER || item->kind == SXM_OPERATOR || item->kind == SXM_NAME;
}

// Writes the items from `at` to `end`, with every formula substituted, on a new tape.
LIB_SHARED sxm_tape sxm_substitute(sxm_declarer *declarer, const sxm_item *at,
                                   const sxm_item *end) {
    sxm_tape tape = sxm_new_tape(declarer->arena);
    sxm_name *current = NULL; // whose formula is being read; NULL in the original string
    while ((current || at != end) && !sxm_declarer_has_stopped(declarer)) {
        // At the end of a secondary string, return to the one that used it.
        if (current && at == current->formula_end) {
            at = current->return_address;
            current->return_address = NULL;
            current = current->user;
            continue;
        }

        const sxm_item *item = at++;
        sxm_name *name = item->kind == SXM_NAME ? sxm_name_of(item) : NULL;
        if (!sxm_is_finished_item(item)) {
            lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                        "the declaration of %s is not ended: it must be an operand of i or m",
                        item->data);
        } else if (!name || !name->formula) {
            sxm_append(declarer->arena, &tape, item);
        } else if (name->return_address) {
            sxm_fail_circular_formula(declarer, item, current);
        } else {
            name->return_address = at;
            name->user = current;
            current = name;
            at = name->formula;
        }
    }
    return tape;
}
