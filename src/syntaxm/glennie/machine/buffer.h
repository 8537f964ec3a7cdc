// What a machine keeps in the caller's buffer from one call to the next.
//
//     | sxm_machine | a loaded program | fast/'s table | output -->  free  <-- push-down lists |
//                                                      ^ floor                         ceiling ^
#pragma once
#include "../../../common/arena.h"
#include "../../../common/error.h"
#include "steps.h"
#include "tape.h"

// What the output tape holds.
typedef enum sxm_stage { SXM_NO_OUTPUT, SXM_TRANSLATED, SXM_DECLARED } sxm_stage;

// Where a step sends the machine. A call enters its recognizer, and takes its own exit later.
typedef enum sxm_step_outcome { SXM_GOES_TO_AT, SXM_GOES_TO_AF, SXM_ENTERS } sxm_step_outcome;

struct sxm_scan;

struct sxm_machine {
    lib_arena arena;
    unsigned char *floor, *ceiling; // each text has the space between them
    sxm_program program;
    struct sxm_hidden_alternative *warnings;
    uint64_t step_limit, steps_left;

    // The latest text, and what has been made of it.
    const char *text;
    size_t length;
    sxm_tape output;
    sxm_stage stage;

    // A pointer, so that the code for it is linked only with sxm_set_trace.
    bool (*trace_step)(const struct sxm_scan *scan, const sxm_step *step, sxm_step_outcome outcome);
    lib_output trace;

    // Likewise, only sxm_declare makes names, and it says how to compare and to describe them.
    bool (*compare_name)(const sxm_step *step, sxm_bytes body, const sxm_item *name);
    void (*put_symbol)(const struct sxm_machine *machine, lib_output *out, const sxm_item *symbol);

#if LIB_FAST
    struct sxm_automaton *automaton; // or NULL
    uint64_t bytes_seen;             // in all the texts that it could have run
#endif
};

// A machine with no program yet, or NULL.
LIB_SHARED sxm_machine *sxm_new_machine(void *memory, size_t size, lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    sxm_machine *machine = LIB_TAKE(&arena, sxm_machine, 1);
    if (!machine) {
        lib_fail_memory(error);
        return NULL;
    }
    machine->arena = arena;
    machine->floor = arena.bottom;
    machine->ceiling = arena.top;
    machine->step_limit = SXM_NO_LIMIT;
    return machine;
}

// Starts a stage that works on the output string.
LIB_SHARED lib_status sxm_need_output(sxm_machine *machine, lib_error *error) {
    machine->arena.exhausted = false;
    if (machine->stage != SXM_NO_OUTPUT) return LIB_OK;
    return lib_fail_plain(error, LIB_INVALID,
                          "there is no output string: call sxm_translate first");
}
