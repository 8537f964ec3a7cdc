// A program written out: as steps, as a flow diagram, as C, and step by step as it runs.
#pragma once
#include "../../../common/escape.h"
#include "../machine/machine.h"

// A step's label or function, which is printed in three pieces.
typedef struct sxm_phrase {
    const char *before, *middle, *after;
    char number[6];
} sxm_phrase;

static void sxm_label_phrase(const sxm_program *program, unsigned number, sxm_phrase *phrase) {
    uint16_t label = program->steps[number].label;
    phrase->before = label ? "<" : "";
    phrase->after = label ? ">" : "";
    phrase->middle = label ? sxm_spelling(program->pool, label) : number ? "True" : "False";
    if (label || number < SXM_FIRST_STEP) return;
    char *digit = phrase->number + sizeof phrase->number - 1;
    for (*digit = '\0'; number; number /= 10) *--digit = (char)('0' + number % 10);
    phrase->middle = digit;
}

static void sxm_function_phrase(const sxm_program *program, const sxm_step *step,
                                sxm_phrase *phrase) {
    static const char brackets[][2][6] = {{"", ""},      {"", ""},    {"empty", ""}, {"<", ">"},
                                          {"try(", ")"}, {"M(", ")"}, {"K(", ")"},   {"", ""}};
    bool is_call = step->function == SXM_CALL || step->function == SXM_TRY;
    sxm_label_phrase(program, is_call ? step->data : 0, phrase);
    if (!is_call) phrase->middle = sxm_spelling(program->pool, step->data);
    if (step->function >= SXM_CHAIN) {
        phrase->before = step->flag ? "_" : "";
    } else if (step->function == SXM_TRY && *phrase->before) {
        phrase->before = "try(<";
        phrase->after = ">)";
    } else {
        phrase->before = brackets[step->function][0];
        phrase->after = brackets[step->function][1];
    }
}

// Writes the phrase and `tail`, with at least one blank if it has a column to fill.
static void sxm_put_phrase(lib_output *out, const sxm_phrase *phrase, const char *tail,
                           size_t width) {
    const char *pieces[] = {phrase->before, phrase->middle, phrase->after, tail};
    size_t length = 0;
    for (size_t i = 0; i < LIB_COUNT(pieces); i++) {
        lib_put_string(out, pieces[i]);
        length += lib_string_length(pieces[i]);
    }
    if (width) lib_put_repeated(out, ' ', length < width ? width - length : 1);
}

static void sxm_put_escaped_phrase(lib_output *out, const sxm_phrase *phrase, lib_escape escape) {
    lib_put_string(out, phrase->before);
    lib_put_escaped(out, phrase->middle, lib_string_length(phrase->middle), escape);
    lib_put_string(out, phrase->after);
}

static bool sxm_can_fail(const sxm_step *step) {
    return step->function != SXM_EMPTY && step->function != SXM_SET_MARK &&
           step->function != SXM_NAMING;
}

LIB_API lib_status sxm_write_steps(const sxm_program *program, lib_write write, void *context,
                                   lib_error *error) {
    lib_output out = {write, context, false};
    unsigned long single = 0;
    sxm_phrase phrase;
    for (unsigned i = SXM_FIRST_STEP; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        sxm_label_phrase(program, i, &phrase);
        sxm_put_phrase(&out, &phrase, ":", 16);
        sxm_function_phrase(program, step, &phrase);
        sxm_put_phrase(&out, &phrase, "", 20);
        lib_put_string(&out, "-> ");
        sxm_label_phrase(program, step->if_true, &phrase);
        if (sxm_can_fail(step)) {
            sxm_put_phrase(&out, &phrase, "", 8);
            sxm_label_phrase(program, step->if_false, &phrase);
        }
        sxm_put_phrase(&out, &phrase, "\n", 0);
        single++;
        if (step->function != SXM_CHAIN) continue;
        sxm_bytes body = sxm_body(program->pool, step->data);
        for (size_t at = 0; lib_decode(body.start, body.length, &at), at < body.length;) single++;
    }
    lib_print(&out, "# %u instructions, or %lu with one for each character of a chain\n",
              (unsigned)(program->step_count - SXM_FIRST_STEP), single);
    return lib_finish_output(&out, error);
}

// Each True or False exit gets a node of its own, which spares the diagram many long lines.
static void sxm_put_exit(lib_output *out, unsigned from, unsigned to, const char *style) {
    if (to < SXM_FIRST_STEP) {
        lib_print(out, "  %s%u [label=%s];\n  %u -> %s%u", style, from, to ? "True" : "False", from,
                  style, from);
    } else {
        lib_print(out, "  %u -> %u", from, to);
    }
    lib_print(out, " [style=%s];\n", style);
}

LIB_API lib_status sxm_write_diagram(const sxm_program *program, lib_write write, void *context,
                                     lib_error *error) {
    lib_output out = {write, context, false};
    sxm_phrase phrase;
    lib_put_string(&out, "digraph syntax {\n  rankdir=LR;\n  node [shape=plaintext];\n");
    for (unsigned i = SXM_FIRST_STEP; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        if (step->label) {
            sxm_label_phrase(program, i, &phrase);
            lib_print(&out, "  entry%u [label=\"", i);
            sxm_put_escaped_phrase(&out, &phrase, LIB_ESCAPE_DOT);
            lib_print(&out, " ::=\"];\n  entry%u -> %u;\n", i, i);
        }
        sxm_function_phrase(program, step, &phrase);
        lib_print(&out, "  %u [shape=%s, label=\"", i,
                  step->function >= SXM_CHAIN ? "oval" : "box");
        sxm_put_escaped_phrase(&out, &phrase, LIB_ESCAPE_DOT);
        lib_put_string(&out, "\"];\n");
        if (step->function == SXM_TRY) sxm_put_exit(&out, i, step->data, "dotted");
        sxm_put_exit(&out, i, step->if_true, "solid");
        if (sxm_can_fail(step)) sxm_put_exit(&out, i, step->if_false, "dashed");
    }
    lib_put_string(&out, "}\n");
    return lib_finish_output(&out, error);
}

LIB_API lib_status sxm_write_tables(const sxm_program *program, const char *name, lib_write write,
                                    void *context, lib_error *error) {
    const char *end = name;
    while (lib_is_ascii_letter((uint8_t)*end) || *end == '_' ||
           (end > name && lib_is_digit((uint8_t)*end)))
        end++;
    if (end == name || *end)
        return lib_fail_plain(error, LIB_INVALID, "the name must be a C identifier");
    lib_output out = {write, context, false};
    lib_print(&out,
              "// A syntax program, generated for sxm_open. Include syntaxm.h first.\n"
              "// clang-format off\n#ifdef SYNTAXM_H\nstatic const sxm_step %s_steps[] = {",
              name);
    for (unsigned i = 0; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        lib_print(&out, "%s{%u,%u,%u,%u,%u,%u},", i % 4 ? " " : "\n    ", (unsigned)step->function,
                  (unsigned)step->flag, (unsigned)step->data, (unsigned)step->if_true,
                  (unsigned)step->if_false, (unsigned)step->label);
    }
    lib_print(&out, "\n};\nstatic const uint8_t %s_pool[] = {", name);
    for (uint32_t i = 0; i < program->pool_size; i++)
        lib_print(&out, "%s%u,", i % 24 ? "" : "\n    ", (unsigned)program->pool[i]);
    lib_print(&out,
              "\n};\nstatic const sxm_program %s = {%u, %u, %lu, %s_steps, %s_pool};\n#endif\n",
              name, (unsigned)program->version, (unsigned)program->step_count,
              (unsigned long)program->pool_size, name, name);
    return lib_finish_output(&out, error);
}

// A line of the trace: the byte that the head is then over, the label, and the function with its
// outcome. A call has one line with no outcome, and another at its exit.
static bool sxm_trace_step(const sxm_scan *scan, const sxm_step *step, bool enters, bool holds) {
    const sxm_program *program = &scan->machine->program;
    lib_output *out = &scan->machine->trace;
    const size_t deepest_indent = 40;
    size_t depth = scan->depth - enters;
    sxm_phrase phrase;
    if (!scan->top) return true;
    lib_print(out, "%5lu  ", (unsigned long)sxm_place(scan, scan->now.position));
    sxm_label_phrase(program, (unsigned)(step - program->steps), &phrase);
    sxm_put_phrase(out, &phrase, "", 14);
    lib_put_repeated(out, ' ', 2 * (depth < deepest_indent ? depth - 1 : deepest_indent));
    sxm_function_phrase(program, step, &phrase);
    sxm_put_phrase(out, &phrase, "", 0);
    if (!enters && sxm_can_fail(step)) lib_put_string(out, holds ? " true" : " false");
    lib_put_string(out, "\n");
    return lib_finish_output(out, scan->error) == LIB_OK;
}

LIB_API void sxm_set_trace(sxm_machine *machine, lib_write write, void *context) {
    machine->trace_step = write ? sxm_trace_step : NULL;
    machine->trace.write = write;
    machine->trace.context = context;
}
