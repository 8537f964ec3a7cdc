// Opening a machine, and giving it a text.
#pragma once
#include "../fast/automaton.h"
#include "recognize.h"

LIB_API sxm_machine *sxm_open(void *memory, size_t size, const sxm_program *program,
                              lib_error *error) {
    if (program->version != SXM_TABLES_VERSION) {
        lib_fail_plain(error, LIB_INVALID, "these tables are from a later version of syntaxm.h");
        return NULL;
    }
    sxm_machine *machine = sxm_new_machine(memory, size, error);
    if (machine) machine->program = *program;
    return machine;
}

LIB_API const sxm_program *sxm_program_of(const sxm_machine *machine) {
    return &machine->program;
}

LIB_API void sxm_set_steps(sxm_machine *machine, uint64_t steps) {
    machine->step_limit = steps == SXM_NO_LIMIT ? 0 : steps;
}

LIB_API size_t sxm_peak(const sxm_machine *machine) {
    return lib_arena_peak(&machine->arena);
}

LIB_INLINE void sxm_clear_tapes(sxm_machine *machine) {
    lib_release(&machine->arena, machine->floor);
    lib_release_scratch(&machine->arena, machine->ceiling);
    machine->arena.exhausted = machine->trace.failed = false;
    machine->steps_left = machine->step_limit ? machine->step_limit : UINT64_MAX;
    machine->stage = SXM_NO_OUTPUT;
}

static LIB_NOINLINE lib_status sxm_run(sxm_machine *machine, const char *text, size_t length,
                                       sxm_tape *output, lib_error *error) {
    sxm_clear_tapes(machine);
    machine->text = text;
    machine->length = length;
#if SIZE_MAX > UINT32_MAX
    if (length > UINT32_MAX) return lib_fail_plain(error, LIB_LIMIT, "a text must be under 4 GiB");
#endif
#if LIB_FAST
    lib_status status = sxm_run_automaton(machine, output != NULL);
    machine->arena.top = machine->ceiling;
    if (status == LIB_OK || (status == LIB_REJECTED && !error)) return status;
    sxm_clear_tapes(machine);
    if (machine->automaton) {
        // Keep the table for the next text, unless its room is needed.
        lib_arena_claim(&machine->arena, (size_t)(machine->automaton->end - machine->floor), 1,
                        false);
        status = sxm_recognize(machine, SXM_FIRST_STEP, NULL, output, error);
        if (status != LIB_OUT_OF_MEMORY || machine->trace_step) return status;
        machine->automaton = NULL;
        sxm_clear_tapes(machine);
    }
#endif
    return sxm_recognize(machine, SXM_FIRST_STEP, NULL, output, error);
}

LIB_API lib_status sxm_match(sxm_machine *machine, const char *text, size_t length,
                             lib_error *error) {
    return sxm_run(machine, text, length, NULL, error);
}

LIB_API lib_status sxm_translate(sxm_machine *machine, const char *text, size_t length,
                                 lib_error *error) {
    lib_status status = sxm_run(machine, text, length, &machine->output, error);
    if (status == LIB_OK) machine->stage = SXM_TRANSLATED;
    return status;
}

LIB_API const sxm_item *sxm_postfix(const sxm_machine *machine, size_t *count) {
    *count = machine->stage == SXM_NO_OUTPUT ? 0 : machine->output.count;
    return machine->output.items;
}

LIB_API const char *sxm_type(const sxm_item *item) {
    if (item->kind == SXM_NAME) return sxm_name_class(item);
    return item->kind == SXM_OPERATOR ? sxm_operator_type(item) : "";
}
