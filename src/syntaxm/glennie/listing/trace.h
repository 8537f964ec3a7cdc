// The trace: a line for each step, with the byte that the reading head is over after it, its label,
// and its function with the outcome. A call has one line with no outcome, and another at its exit.
#pragma once
#include "../machine/scan.h"
#include "captions.h"

enum { SXM_TRACE_LABEL_COLUMN = 14, SXM_TRACE_INDENT = 2, SXM_DEEPEST_INDENT = 40 };

static bool sxm_trace_step(const sxm_scan *scan, const sxm_step *step, sxm_step_outcome outcome) {
    const sxm_program *program = &scan->machine->program;
    lib_output *out = &scan->machine->trace;
    sxm_caption caption;
    lib_print(out, "%5lu  ", (unsigned long)sxm_place(scan, scan->now.position));
    sxm_label_caption(program, (unsigned)(step - program->steps), &caption);
    sxm_put_column(out, &caption, "", SXM_TRACE_LABEL_COLUMN);

    // The first recognizer has no indent, and a call has that of its caller.
    size_t unindented = outcome == SXM_ENTERS ? 2 : 1;
    LIB_ASSERT(scan->depth >= unindented);
    size_t indent = scan->depth - unindented;
    if (indent > SXM_DEEPEST_INDENT) indent = SXM_DEEPEST_INDENT;
    lib_put_repeated(out, ' ', SXM_TRACE_INDENT * indent);

    sxm_function_caption(program, step, &caption);
    sxm_put_caption(out, &caption);
    if (outcome != SXM_ENTERS && sxm_can_fail(step->function))
        lib_put_string(out, outcome == SXM_GOES_TO_AT ? " true" : " false");
    lib_put_string(out, "\n");
    return !out->failed;
}

LIB_API void sxm_set_trace(sxm_machine *machine, lib_write write, void *context) {
    machine->trace_step = write ? sxm_trace_step : NULL;
    machine->trace.write = write;
    machine->trace.context = context;
}
