// The primitives, which the report takes for granted: equality, arithmetic, the predicates of
// structures (5.4) and tokens (6.2.3). Each has the values of its operands.
#pragma once
#include "errors.h"
#include "texts.h"

// Applies one of the library's functions that the machine itself calls to two arguments.
static void sxm_call_helper(sxm_evaluation *run, const sxm_expression *function,
                            const sxm_datum *first, const sxm_datum *second) {
    const sxm_datum *arguments[] = {first, second};
    run->now.control = function;
    run->now.environment = NULL;
    for (size_t i = 0; i < LIB_COUNT(arguments); i++) {
        const sxm_expression *lambda = run->now.control;
        LIB_ASSERT(lambda != NULL && lambda->form == SXM_LAMBDA);
        run->now.environment = sxm_pair(run, arguments[i], run->now.environment);
        run->now.control = sxm_body_of(lambda);
    }
}

LIB_INLINE void sxm_give_truth(sxm_evaluation *run, bool holds) {
    sxm_give(run, &sxm_truths[holds]);
}

// For a question about a text that was too long to work out. There is no answer to go on with, so
// from here on no failure is a proof.
static void sxm_pass_over(sxm_evaluation *run) {
    run->is_cut = true;
    sxm_meet_blind_alley(run);
}

// ---- Equality

static bool sxm_have_same_selectors(const sxm_expression *object, const sxm_expression *other) {
    if (object->is.name != other->is.name) return false; // their formats
    const sxm_expression *component = sxm_components_of(object);
    const sxm_expression *counterpart = sxm_components_of(other);
    while (component && counterpart && component->is.name == counterpart->is.name) {
        component = component->b;
        counterpart = counterpart->b;
    }
    return component == counterpart;
}

// Texts, integers, lists and objects are equal by content. Any other value equals only itself.
static void sxm_compare_values(sxm_evaluation *run, const sxm_datum *a, const sxm_datum *b) {
    if (a->type == SXM_CONSTRUCTED && b->type == SXM_CONSTRUCTED &&
        sxm_have_same_selectors(sxm_source_of(a), sxm_source_of(b))) {
        a = sxm_values_in(a);
        b = sxm_values_in(b);
    }

    if (a == b) {
        sxm_give_truth(run, true);
    } else if (a->type == SXM_PAIR && b->type == SXM_PAIR) {
        // Their items may be delayed, so the machine must do it.
        sxm_call_helper(run, run->definition->helpers[SXM_SAME_PAIR], a, b);
    } else if (sxm_is_text(a) && sxm_is_text(b)) {
        sxm_give_truth(run, sxm_is_same_text(run, a, b));
    } else if (a->type == SXM_TOO_LONG && b->type == SXM_TOO_LONG) {
        sxm_pass_over(run);
    } else if (a->type == SXM_INTEGER && b->type == SXM_INTEGER) {
        sxm_give_truth(run, a->number == b->number);
    } else {
        sxm_give_truth(run, false);
    }
}

// ---- Integers

static bool sxm_expect_integer(sxm_evaluation *run, const sxm_expression *it,
                               const sxm_datum *operand) {
    if (operand->type == SXM_INTEGER) return true;
    sxm_blame(run, it, "an integer is needed here, and an operand is something else");
    return false;
}

static void sxm_give_integer(sxm_evaluation *run, const sxm_expression *it, int64_t result) {
    if (result > INT32_MAX || result < -INT32_MAX) {
        sxm_blame(run, it, "an integer has at most 31 bits and a sign, and this result needs more");
    } else {
        sxm_give(run, sxm_integer(run, (int32_t)result));
    }
}

static bool sxm_expect_divisor(sxm_evaluation *run, const sxm_expression *it, int32_t divisor) {
    if (divisor != 0) return true;
    sxm_blame(run, it, "division by zero; test the divisor first");
    return false;
}

static void sxm_operate_on_two(sxm_evaluation *run, const sxm_expression *it,
                               const sxm_datum *first, const sxm_datum *second) {
    sxm_primitive primitive = sxm_primitive_of(it);
    if (primitive == SXM_EQUAL) {
        sxm_compare_values(run, first, second);
        return;
    }
    if (!sxm_expect_integer(run, it, first) || !sxm_expect_integer(run, it, second)) return;

    int32_t a = first->number, b = second->number;
    switch (primitive) {
    case SXM_PLUS: sxm_give_integer(run, it, (int64_t)a + b); break;
    case SXM_MINUS: sxm_give_integer(run, it, (int64_t)a - b); break;
    case SXM_TIMES: sxm_give_integer(run, it, (int64_t)a * b); break;
    case SXM_DIVIDE:
        if (sxm_expect_divisor(run, it, b)) sxm_give_integer(run, it, a / b);
        break;
    case SXM_MODULO:
        if (sxm_expect_divisor(run, it, b)) sxm_give_integer(run, it, a % b);
        break;
    case SXM_LESS: sxm_give_truth(run, a < b); break;
    default: LIB_ASSERT(false); // the others have one operand
    }
}

// ---- Primitives with one operand

static void sxm_count_bytes(sxm_evaluation *run, const sxm_expression *it, const sxm_datum *text) {
    if (sxm_is_text(text)) {
        sxm_give(run, sxm_integer(run, text->number));
    } else if (text->type == SXM_TOO_LONG) {
        sxm_pass_over(run);
    } else {
        sxm_blame(run, it, "bytes needs a text; for the items of a list, use length");
    }
}

// The predicate of a format, or of a class of formats (5.4).
static bool sxm_has_format(const sxm_datum *value, const sxm_identifier *wanted) {
    if (value->type != SXM_CONSTRUCTED) return false;
    const sxm_identifier *format = sxm_source_of(value)->is.name;
    return format && (format == wanted || format->class_of == wanted);
}

static void sxm_operate_on_one(sxm_evaluation *run, const sxm_expression *it,
                               const sxm_datum *operand) {
    switch (sxm_primitive_of(it)) {
    case SXM_BELOW:
        if (sxm_expect_integer(run, it, operand))
            run->viewpoint->choose_integer(run, (uint32_t)sxm_larger(operand->number, 0));
        break;
    case SXM_BYTES: sxm_count_bytes(run, it, operand); break;
    case SXM_IS_LIST: sxm_give_truth(run, sxm_is_list(operand)); break;
    case SXM_IS_FORMAT: sxm_give_truth(run, sxm_has_format(operand, it->is.name)); break;
    case SXM_NEW_TOKEN: sxm_give(run, sxm_new_datum(run, SXM_TOKEN, 0, NULL, NULL)); break;
    case SXM_NEW_NUMBER:
        if (run->now.fresh < INT32_MAX) run->now.fresh++;
        sxm_give(run, sxm_integer(run, run->now.fresh));
        break;
    default: LIB_ASSERT(false); // the others have two operands
    }
}
