// The use of a macro (3.4, method 1): the input is switched to its body, and at each formal
// parameter to the actual one.
//
// The report switches the input during the second scan. We write the whole expansion first, so that
// the machine can back up over it as over any text. An actual parameter may be any string of
// symbols, where the report's is one name.
#pragma once
#include "symbols.h"

typedef struct sxm_macro_use {
    const sxm_name *macro;
    const sxm_symbol *actuals;        // the mark that opens their list
    const struct sxm_macro_use *user; // in whose body this use is written; NULL in the statement
} sxm_macro_use;

// A string to which the input has been switched.
typedef struct sxm_input {
    const sxm_symbol *at, *end;
    const sxm_macro_use *use; // in whose body the string is written; NULL in the statement
    struct sxm_input *outer;  // the input to go back to
} sxm_input;

// Inputs are never reused, so the buffer also bounds the time of an expansion that writes nothing.
static sxm_input *sxm_switch_input(sxm_declarer *declarer, sxm_input *outer,
                                   const sxm_symbol *first, const sxm_symbol *end,
                                   const sxm_macro_use *use) {
    LIB_ASSERT(first <= end);
    sxm_input *input = LIB_TAKE_SCRATCH(declarer->arena, sxm_input, 1);
    if (!input) return NULL;
    input->at = first;
    input->end = end;
    input->use = use;
    input->outer = outer;
    return input;
}

// Nothing in a body is conditional, so a macro that reaches itself once always will.
static bool sxm_check_macro_ends(sxm_declarer *declarer, const sxm_input *input,
                                 const sxm_item *item) {
    const sxm_name *macro = sxm_name_of(item);
    const sxm_macro_use *earlier = input->use;
    while (earlier && earlier->macro != macro) earlier = earlier->user;
    if (!earlier) return true;

    sxm_fail_never_ending(declarer, item);
    for (const sxm_macro_use *use = input->use; use != earlier->user; use = use->user)
        sxm_add_user(declarer, use->macro, use == input->use);
    return false;
}

// The mark that closes the list at the reading head. NULL unless there is one, of `count` strings.
static const sxm_symbol *sxm_end_of_actuals(const sxm_input *input, uint32_t count) {
    if (input->at == input->end || input->at->mark != SXM_OPENS_LIST) return NULL;
    const sxm_symbol *mark = input->at;
    for (uint32_t i = 0; i < count && mark; i++) mark = mark->next_mark;
    return mark && mark->mark == SXM_CLOSES_LIST ? mark : NULL;
}

// The name of a macro has just been read. Returns the input to go on with, or NULL.
static sxm_input *sxm_enter_body(sxm_declarer *declarer, sxm_input *input, const sxm_item *item) {
    const sxm_name *macro = sxm_name_of(item);
    if (!sxm_check_macro_ends(declarer, input, item)) return NULL;
    sxm_macro_use *use = LIB_TAKE_SCRATCH(declarer->arena, sxm_macro_use, 1);
    if (!use) return NULL;
    use->macro = macro;
    use->user = input->use;

    // The list is read only where the body asks for it, so this input goes on after it.
    if (macro->parameter_count > 0) {
        const sxm_symbol *closing_mark = sxm_end_of_actuals(input, macro->parameter_count);
        if (!closing_mark) {
            lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                        "the macro %s needs a list of %lu parameter%s after its name", item->data,
                        (unsigned long)macro->parameter_count,
                        macro->parameter_count == 1 ? "" : "s");
            return NULL;
        }
        use->actuals = input->at;
        input->at = closing_mark + 1;
    }
    return sxm_switch_input(declarer, input, macro->body, macro->body_end, use);
}

// A formal parameter has just been read. Returns the input to go on with, or NULL.
static sxm_input *sxm_enter_actual(sxm_declarer *declarer, sxm_input *input, const sxm_item *item) {
    const sxm_macro_use *use = input->use;
    if (!use) {
        lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                    "the parameter %s has no value until its macro is used, so no i may scan it",
                    item->data);
        return NULL;
    }

    LIB_ASSERT(item->value < use->macro->parameter_count);
    const sxm_symbol *mark = use->actuals;
    for (uint32_t i = 0; i < item->value; i++) mark = mark->next_mark;
    return sxm_switch_input(declarer, input, mark + 1, mark->next_mark, use->user);
}

// Writes the string with its macros expanded, on a new tape.
LIB_SHARED sxm_tape sxm_expand_macros(sxm_declarer *declarer, sxm_symbols string) {
    lib_arena *arena = declarer->arena;
    unsigned char *scratch = arena->top;
    sxm_tape tape = sxm_new_tape(arena);
    sxm_input statement = {string.first, string.end, NULL, NULL};

    for (sxm_input *input = &statement; input && !arena->exhausted;) {
        if (input->at == input->end) {
            input = input->outer;
            continue;
        }
        const sxm_item *item = &input->at->item;
        input->at++;
        if (item->kind == SXM_PARAMETER) {
            input = sxm_enter_actual(declarer, input, item);
        } else if (item->kind == SXM_NAME && sxm_name_of(item)->body) {
            input = sxm_enter_body(declarer, input, item);
        } else {
            sxm_append(arena, &tape, item);
        }
    }

    lib_release_scratch(arena, scratch);
    return tape;
}
