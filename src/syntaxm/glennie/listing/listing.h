// A program written out: as the steps of 1.3, as the flow diagram of 1.4, and as C.
#pragma once
#include "../../../common/error.h"
#include "../../../common/escape.h"
#include "../../../common/spelling.h"
#include "captions.h"

// ---- Steps

enum { SXM_LABEL_COLUMN = 16, SXM_FUNCTION_COLUMN = 20, SXM_AT_COLUMN = 8 };

static void sxm_put_step(lib_output *out, const sxm_program *program, unsigned number) {
    const sxm_step *step = &program->steps[number];
    sxm_caption caption;
    sxm_label_caption(program, number, &caption);
    sxm_put_column(out, &caption, ":", SXM_LABEL_COLUMN);
    sxm_function_caption(program, step, &caption);
    sxm_put_column(out, &caption, "", SXM_FUNCTION_COLUMN);

    lib_put_string(out, "-> ");
    sxm_label_caption(program, step->if_true, &caption);
    if (sxm_can_fail(step->function)) {
        sxm_put_column(out, &caption, "", SXM_AT_COLUMN);
        sxm_label_caption(program, step->if_false, &caption);
    }
    sxm_put_caption(out, &caption);
    lib_put_string(out, "\n");
}

// The report's machine has no chains, and needs a comparator for each of their characters.
static unsigned long sxm_instructions_for(const sxm_program *program, const sxm_step *step) {
    if (step->function != SXM_CHAIN) return 1;
    sxm_bytes chain = sxm_body(program->pool, step->data);
    unsigned long count = 0;
    for (size_t at = 0; at < chain.length; count++) lib_decode(chain.start, chain.length, &at);
    return count;
}

LIB_API lib_status sxm_write_steps(const sxm_program *program, lib_write write, void *context,
                                   lib_error *error) {
    lib_output out = {write, context, false};
    unsigned long without_chains = 0;
    for (unsigned i = SXM_FIRST_STEP; i < program->step_count; i++) {
        sxm_put_step(&out, program, i);
        without_chains += sxm_instructions_for(program, &program->steps[i]);
    }
    lib_print(&out, "# %u instructions, or %lu with one for each character of a chain\n",
              (unsigned)(program->step_count - SXM_FIRST_STEP), without_chains);
    return lib_finish_output(&out, error);
}

// ---- The flow diagram

static void sxm_put_dot_caption(lib_output *out, const sxm_caption *caption) {
    lib_put_string(out, caption->before);
    lib_put_as_dot(out, caption->middle, lib_string_length(caption->middle));
    lib_put_string(out, caption->after);
}

// Each True or False exit gets a node of its own, which spares the diagram many long lines. The
// style of the line and the step's number make its name.
static void sxm_put_dot_line(lib_output *out, unsigned from, unsigned to, const char *style) {
    if (to < SXM_FIRST_STEP) {
        lib_print(out, "  %s%u [label=%s];\n", style, from, to == SXM_TRUE ? "True" : "False");
        lib_print(out, "  %u -> %s%u", from, style, from);
    } else {
        lib_print(out, "  %u -> %u", from, to);
    }
    lib_print(out, " [style=%s];\n", style);
}

static void sxm_put_dot_step(lib_output *out, const sxm_program *program, unsigned number) {
    const sxm_step *step = &program->steps[number];
    sxm_caption caption;
    if (step->label != SXM_NO_ENTRY) {
        sxm_label_caption(program, number, &caption);
        lib_print(out, "  entry%u [label=\"", number);
        sxm_put_dot_caption(out, &caption);
        lib_print(out, " ::=\"];\n  entry%u -> %u;\n", number, number);
    }

    // The report draws comparators in circles.
    const char *shape = sxm_is_comparator(step->function) ? "oval" : "box";
    sxm_function_caption(program, step, &caption);
    lib_print(out, "  %u [shape=%s, label=\"", number, shape);
    sxm_put_dot_caption(out, &caption);
    lib_put_string(out, "\"];\n");

    if (step->function == SXM_TRY) sxm_put_dot_line(out, number, step->data, "dotted");
    sxm_put_dot_line(out, number, step->if_true, "solid");
    if (sxm_can_fail(step->function)) sxm_put_dot_line(out, number, step->if_false, "dashed");
}

LIB_API lib_status sxm_write_diagram(const sxm_program *program, lib_write write, void *context,
                                     lib_error *error) {
    lib_output out = {write, context, false};
    lib_put_string(&out, "digraph syntax {\n  rankdir=LR;\n  node [shape=plaintext];\n");
    for (unsigned i = SXM_FIRST_STEP; i < program->step_count; i++)
        sxm_put_dot_step(&out, program, i);
    lib_put_string(&out, "}\n");
    return lib_finish_output(&out, error);
}

// ---- C

enum { SXM_STEPS_PER_LINE = 4, SXM_BYTES_PER_LINE = 24 };

static void sxm_put_steps_as_c(lib_output *out, const sxm_program *program, const char *name) {
    lib_print(out, "static const sxm_step %s_steps[] = {", name);
    for (unsigned i = 0; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        lib_put_string(out, i % SXM_STEPS_PER_LINE ? " " : "\n    ");
        lib_print(out, "{%u,%u,%u,%u,%u,%u},", (unsigned)step->function, (unsigned)step->flag,
                  (unsigned)step->data, (unsigned)step->if_true, (unsigned)step->if_false,
                  (unsigned)step->label);
    }
    lib_put_string(out, "\n};\n");
}

static void sxm_put_pool_as_c(lib_output *out, const sxm_program *program, const char *name) {
    lib_print(out, "static const uint8_t %s_pool[] = {", name);
    for (uint32_t i = 0; i < program->pool_size; i++) {
        if (i % SXM_BYTES_PER_LINE == 0) lib_put_string(out, "\n    ");
        lib_print(out, "%u,", (unsigned)program->pool[i]);
    }
    lib_put_string(out, "\n};\n");
}

LIB_API lib_status sxm_write_tables(const sxm_program *program, const char *name, lib_write write,
                                    void *context, lib_error *error) {
    if (!lib_is_c_name(name)) return lib_fail_plain(error, LIB_INVALID, LIB_BAD_C_NAME_MESSAGE);
    lib_output out = {write, context, false};
    lib_put_string(&out, "// A syntax program, generated for sxm_open. Include syntaxm.h first.\n"
                         "// clang-format off\n"
                         "#ifdef SYNTAXM_H\n");
    sxm_put_steps_as_c(&out, program, name);
    sxm_put_pool_as_c(&out, program, name);
    lib_print(&out, "static const sxm_program %s = {%u, %u, %lu, %s_steps, %s_pool};\n", name,
              (unsigned)program->version, (unsigned)program->step_count,
              (unsigned long)program->pool_size, name, name);
    lib_put_string(&out, "#endif\n");
    return lib_finish_output(&out, error);
}
