// Opening a machine, and giving it a text. This is the one seam to fast/.
#pragma once
#include "../fast/following.h"
#include "recognize.h"

LIB_API sxm_machine *sxm_open(void *memory, size_t size, const sxm_program *program,
                              lib_error *error) {
    if (program->version != SXM_TABLES_VERSION) {
        lib_fail_plain(error, LIB_INVALID,
                       "these tables are from a later version of syntaxm.h: use that version, or "
                       "write them again with this one");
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
    machine->step_limit = steps == 0 ? SXM_NO_LIMIT : steps;
}

LIB_API size_t sxm_peak(const sxm_machine *machine) {
    return lib_arena_peak(&machine->arena);
}

// Forgets all that has been made of the text.
static void sxm_clear_tapes(sxm_machine *machine) {
    lib_release(&machine->arena, machine->floor);
    lib_release_scratch(&machine->arena, machine->ceiling);
    machine->arena.exhausted = false;
    machine->trace.failed = false;
    machine->steps_left = machine->step_limit;
    machine->stage = SXM_NO_OUTPUT;
}

static lib_status sxm_run_plainly(sxm_machine *machine, bool writes, lib_error *error) {
    sxm_clear_tapes(machine);
    return sxm_recognize(machine, SXM_FIRST_STEP, NULL, writes ? &machine->output : NULL, error);
}

#if LIB_FAST
static lib_status sxm_run_quickly(sxm_machine *machine, bool writes, lib_error *error) {
    // The automaton takes no steps that could be counted or shown, and it explains no rejection.
    if (machine->step_limit == SXM_NO_LIMIT && !machine->trace_step) {
        sxm_clear_tapes(machine);
        sxm_automaton_verdict verdict = sxm_run_automaton(machine, writes);
        if (verdict == SXM_AUTOMATON_ACCEPTS) return LIB_OK;
        if (verdict == SXM_AUTOMATON_REJECTS && !error) return LIB_REJECTED;
    }

    // Its table stays for the next text unless the room is needed. To find that out takes a first
    // try, which a trace must not show.
    if (machine->automaton && !machine->trace_step) {
        lib_status status = sxm_run_plainly(machine, writes, error);
        if (status != LIB_OUT_OF_MEMORY) return status;
    }
    sxm_drop_automaton(machine);
    return sxm_run_plainly(machine, writes, error);
}
#endif

static lib_status sxm_run(sxm_machine *machine, const char *text, size_t length, bool writes,
                          lib_error *error) {
    machine->text = text;
    machine->length = length;
    machine->stage = SXM_NO_OUTPUT;
#if SIZE_MAX > UINT32_MAX
    if (length > UINT32_MAX)
        return lib_fail_plain(error, LIB_LIMIT, "the text is too long: it must be under 4 GiB");
#endif
#if LIB_FAST
    return sxm_run_quickly(machine, writes, error);
#else
    return sxm_run_plainly(machine, writes, error);
#endif
}

LIB_API lib_status sxm_match(sxm_machine *machine, const char *text, size_t length,
                             lib_error *error) {
    return sxm_run(machine, text, length, false, error);
}

LIB_API lib_status sxm_translate(sxm_machine *machine, const char *text, size_t length,
                                 lib_error *error) {
    lib_status status = sxm_run(machine, text, length, true, error);
    if (status == LIB_OK) machine->stage = SXM_TRANSLATED;
    return status;
}
