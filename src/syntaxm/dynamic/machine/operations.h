// The operators that need the values of their operands.
#pragma once
#include "../search/sets.h"

// Goes on with the body of one of the machine's helpers, whose first two arguments these are.
static void sxm_call_helper(sxm_evaluation *run, int helper, const sxm_datum *a,
                            const sxm_datum *b) {
    run->now.environment = sxm_pair(run, b, sxm_pair(run, a, NULL));
    run->now.control = run->definition->helpers[helper]->a->a;
}

static void sxm_concatenate(sxm_evaluation *run, const sxm_expression *it, const sxm_datum *a,
                            const sxm_datum *b) {
    if (!sxm_can_be_joined(a) || !sxm_can_be_joined(b)) {
        sxm_blame(run, !sxm_can_be_joined(a) ? it->a : it->b,
                  "^ joins texts, integers and functions, and this is none");
    } else if (a->type == SXM_FUNCTION || b->type == SXM_FUNCTION) {
        sxm_call_helper(run, SXM_FUNCTION_CONCATENATION, a, b);
    } else if (a->type == SXM_TOO_LONG || b->type == SXM_TOO_LONG) {
        sxm_give(run, a->type == SXM_TOO_LONG ? a : b);
    } else if (a->number + b->number >= SXM_ENDLESS) {
        sxm_give(run, sxm_new_datum(run, SXM_TOO_LONG, SXM_ENDLESS, NULL, NULL));
    } else if ((!b->number && (b->type == SXM_TEXT || (!a->number && a->type != SXM_TEXT))) ||
               (!a->number && a->type == SXM_TEXT)) {
        sxm_give(run, a->number || a->type != SXM_TEXT ? a : b);
    } else {
        sxm_give(run, sxm_new_datum(run, SXM_ROPE, a->number + b->number, a, b));
    }
}

static bool sxm_have_same_selectors(const sxm_expression *one, const sxm_expression *other) {
    if (one->is.name != other->is.name) return false;
    for (one = one->a, other = other->a; one && other && one->is.name == other->is.name;
         one = one->b)
        other = other->b;
    return one == other;
}

static void sxm_compare_values(sxm_evaluation *run, const sxm_datum *a, const sxm_datum *b) {
    if (a->type == SXM_RECORD && b->type == SXM_RECORD &&
        sxm_have_same_selectors(a->a.expression, b->a.expression))
        a = a->b, b = b->b;
    if (a->type == SXM_TOO_LONG) {
        const sxm_datum *other = b;
        b = a;
        a = other;
    }
    if (a == b) {
        sxm_give(run, &sxm_truths[true]);
    } else if (sxm_stands_for_text(a) && b->type == SXM_TOO_LONG &&
               (a->type == b->type || !sxm_is_short(run, a, b->number))) {
        run->now.control = run->search ? run->definition->helpers[SXM_EITHER] : NULL;
        run->now.value = NULL;
        run->is_cut |= !run->search;
    } else if (a->type == SXM_PAIR && b->type == SXM_PAIR) {
        sxm_call_helper(run, SXM_SAME_PAIR, a, b);
    } else if (sxm_is_text(a) && sxm_is_text(b)) {
        sxm_give(run, &sxm_truths[sxm_is_same_text(run, a, b)]);
    } else {
        sxm_give(run, &sxm_truths[a->type == SXM_INTEGER && b->type == SXM_INTEGER &&
                                  a->number == b->number]);
    }
}

static void sxm_calculate(sxm_evaluation *run, const sxm_expression *it, int32_t a, int32_t b) {
    int64_t result = 0;
    switch (it->number) {
    case SXM_LESS: sxm_give(run, &sxm_truths[a < b]); return;
    case SXM_PLUS: result = (int64_t)a + b; break;
    case SXM_MINUS: result = (int64_t)a - b; break;
    case SXM_TIMES: result = (int64_t)a * b; break;
    default:
        if (!b) {
            sxm_blame(run, it, "division by zero");
            return;
        }
        result = it->number == SXM_DIVIDE ? a / b : a % b;
    }
    sxm_give(run,
             sxm_integer(run, (int32_t)(result > INT32_MAX || result < -INT32_MAX ? 0 : result)));
    if (result > INT32_MAX || result < -INT32_MAX)
        sxm_blame(run, it, "an integer has at most 31 bits and a sign");
}

// An operation with one operand has it as both.
static void sxm_operate(sxm_evaluation *run, const sxm_expression *it, const sxm_datum *a,
                        const sxm_datum *b) {
    const sxm_identifier *format = a->type == SXM_RECORD ? a->a.expression->is.name : NULL;
    switch (it->number) {
    case SXM_EQUAL: sxm_compare_values(run, a, b); break;
    case SXM_IS_LIST: sxm_give(run, &sxm_truths[sxm_is_list(a)]); break;
    case SXM_IS_FORMAT:
        sxm_give(run,
                 &sxm_truths[format && (format == it->is.name || format->class_of == it->is.name)]);
        break;
    case SXM_NEW_TOKEN: sxm_give(run, sxm_new_datum(run, SXM_TOKEN, 0, NULL, NULL)); break;
    case SXM_NEW_NUMBER:
        sxm_give(run, sxm_integer(run, run->now.fresh += run->now.fresh < INT32_MAX));
        break;
    case SXM_BYTES:
        sxm_give(run, a->type == SXM_TOO_LONG ? NULL : sxm_integer(run, a->number));
        run->is_cut |= a->type == SXM_TOO_LONG;
        if (!sxm_stands_for_text(a)) sxm_blame(run, it, "bytes needs a text");
        break;
    default:
        if (a->type != SXM_INTEGER || b->type != SXM_INTEGER) {
            sxm_blame(run, it, "an integer is needed here");
        } else if (it->number == SXM_BELOW) {
            sxm_branch(run, SXM_INTEGERS, (uint32_t)sxm_larger(a->number, 0));
        } else {
            sxm_calculate(run, it, a->number, b->number);
        }
    }
}

// The component, which may be delayed; or NULL.
static const sxm_datum *sxm_select(sxm_evaluation *run, const sxm_expression *it,
                                   const sxm_datum *whole) {
    if (whole->type == SXM_PAIR && it->is.name == run->definition->head) return whole->a.datum;
    if (whole->type == SXM_PAIR && it->is.name == run->definition->tail) return whole->b;
    const sxm_datum *cell = whole->b;
    for (const sxm_expression *component = whole->type == SXM_RECORD ? whole->a.expression->a
                                                                     : NULL;
         component; component = component->b, cell = cell->b) {
        if (component->is.name == it->is.name) return cell->a.datum;
    }
    sxm_blame(run, it,
              whole->type == SXM_NULL ? "the empty list has no %.*s"
                                      : "this value has no component %.*s");
    return NULL;
}
