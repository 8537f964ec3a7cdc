// From text to a program: read it, check it, and number its steps.
#pragma once
#include "../machine/buffer.h"
#include "faults.h"
#include "notation.h"
#include "numbering.h"
#include "warnings.h"

// Each stage needs the one before it to have found no fault.
static void sxm_load_program(sxm_machine *machine, sxm_source *source) {
    sxm_pool pool;
    sxm_diagram diagram;
    sxm_open_pool(&pool, source);
    sxm_open_diagram(&diagram, &pool);

    sxm_read_program(&pool, &diagram);
    if (sxm_is_sound(source)) sxm_check_defined(&diagram);
    if (sxm_is_sound(source)) sxm_check_circularity(&diagram);
    if (sxm_is_sound(source)) machine->warnings = sxm_check_ordering(&diagram);
    if (!sxm_is_sound(source)) return;

    sxm_program *program = &machine->program;
    program->version = SXM_TABLES_VERSION;
    program->steps = sxm_make_steps(&diagram, &program->step_count);
    program->pool = pool.bytes;
    program->pool_size = (uint32_t)pool.size;
}

LIB_API sxm_machine *sxm_load(void *memory, size_t size, const char *text, size_t length,
                              lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    sxm_machine *machine = sxm_new_machine(memory, size, error);
    if (!machine) return NULL;

    sxm_source source = {text, length, 0, 0, &machine->arena, {error, text, LIB_OK}};
    sxm_load_program(machine, &source);
    if (!sxm_is_sound(&source)) {
        lib_mention_invisible(error, text, length);
        return NULL;
    }

    lib_release_scratch(&machine->arena, machine->ceiling);
    machine->floor = machine->arena.bottom;
    return machine;
}
