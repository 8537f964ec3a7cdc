// The label and the function of a step, as the notation spells them. Listings and traces share
// them.
#pragma once
#include "../../../common/output.h"
#include "../machine/steps.h"

// It is printed in three pieces, of which only the middle may be a user's text.
typedef struct sxm_caption {
    const char *before, *middle, *after;
    char digits[LIB_MOST_DIGITS + 1]; // the middle, if that is a number
} sxm_caption;

static void sxm_set_brackets(sxm_caption *caption, const char *before, const char *after) {
    caption->before = before;
    caption->after = after;
}

// <name>, True, False or a number.
static void sxm_label_caption(const sxm_program *program, unsigned number, sxm_caption *caption) {
    uint16_t label = program->steps[number].label;
    sxm_set_brackets(caption, "", "");
    if (label != SXM_NO_ENTRY) {
        sxm_set_brackets(caption, "<", ">");
        caption->middle = sxm_spelling(program->pool, label);
    } else if (number < SXM_FIRST_STEP) {
        caption->middle = number == SXM_TRUE ? "True" : "False";
    } else {
        char *end = &caption->digits[LIB_MOST_DIGITS];
        *end = '\0';
        caption->middle = lib_digits_before(end, number, 10);
    }
}

static void sxm_make_caption(const char *before, const char *spelling, const char *after,
                             sxm_caption *caption) {
    sxm_set_brackets(caption, before, after);
    caption->middle = spelling;
}

static void sxm_try_caption(const sxm_program *program, unsigned called, sxm_caption *caption) {
    sxm_label_caption(program, called, caption);
    if (called < SXM_FIRST_STEP) {
        // A subroutine that exits at once. In try(True), True would be read as a label.
        sxm_make_caption("", called == SXM_TRUE ? "empty" : "fail", "", caption);
    } else if (program->steps[called].label == SXM_NO_ENTRY) {
        sxm_set_brackets(caption, "try(", ")");
    } else {
        sxm_set_brackets(caption, "try(<", ">)");
    }
}

static void sxm_function_caption(const sxm_program *program, const sxm_step *step,
                                 sxm_caption *caption) {
    const uint8_t *pool = program->pool;
    switch ((sxm_function)step->function) {
    case SXM_FALSE:
    case SXM_TRUE: sxm_label_caption(program, step->function, caption); break;
    case SXM_EMPTY: sxm_make_caption("", "empty", "", caption); break;
    case SXM_CALL:
        sxm_label_caption(program, step->data, caption);
        sxm_set_brackets(caption, "<", ">");
        break;
    case SXM_TRY: sxm_try_caption(program, step->data, caption); break;
    case SXM_SET_MARK: sxm_make_caption("M(", sxm_spelling(pool, step->data), ")", caption); break;
    case SXM_TEST_MARK: sxm_make_caption("K(", sxm_spelling(pool, step->data), ")", caption); break;
    case SXM_NAMING: sxm_make_caption("", sxm_spelling(pool, step->data), "", caption); break;
    case SXM_CHAIN:
    case SXM_CLASS:
    case SXM_NAME_CLASS:
        sxm_make_caption(sxm_is_underlined(step) ? "_" : "", sxm_spelling(pool, step->data), "",
                         caption);
        break;
    }
}

static void sxm_put_caption(lib_output *out, const sxm_caption *caption) {
    lib_put_string(out, caption->before);
    lib_put_string(out, caption->middle);
    lib_put_string(out, caption->after);
}

// Writes the caption and `tail`, and fills a column of `width` with at least one blank.
static void sxm_put_column(lib_output *out, const sxm_caption *caption, const char *tail,
                           size_t width) {
    sxm_put_caption(out, caption);
    lib_put_string(out, tail);
    size_t length = lib_string_length(caption->before) + lib_string_length(caption->middle) +
                    lib_string_length(caption->after) + lib_string_length(tail);
    lib_put_repeated(out, ' ', length < width ? width - length : 1);
}
