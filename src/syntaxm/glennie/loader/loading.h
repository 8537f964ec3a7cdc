// From text to a program: read it, check it, and number the steps that do something.
#pragma once
#include "circularity.h"
#include "notation.h"
#include "ordering.h"

// A label moves to its definition's first step. If it leads elsewhere, it stays as a jump.
static void sxm_place_labels(sxm_reader *reader) {
    sxm_forget_real_steps(reader);
    for (sxm_draft *step = reader->first; step; step = step->next) step->kept = step->label != 0;
    for (sxm_draft *label = reader->first; label; label = label->next) {
        if (!label->kept) continue;
        sxm_draft *first = label->next;
        while (first && first->function == SXM_EMPTY && !first->kept) first = first->next;
        // Listings give numbers to the steps that have no name, so a number is not kept as a name.
        if (sxm_is_number(sxm_spelling(reader->pool, label->label))) label->label = 0;
        if (!first || first->kept || sxm_real_step(label->exits[SXM_AT]) != first) continue;
        first->label = label->label;
        label->kept = false;
    }
}

LIB_INLINE uint16_t sxm_number_of(sxm_draft *step) {
    return step ? sxm_real_step(step)->number : (uint16_t)SXM_FALSE;
}

static void sxm_finish_program(sxm_reader *reader, sxm_program *program) {
    sxm_place_labels(reader);
    reader->ends[SXM_TRUE].number = SXM_TRUE;
    uint16_t count = SXM_FIRST_STEP;
    for (sxm_draft *draft = reader->first; draft; draft = draft->next) {
        if (draft->function == SXM_EMPTY && !draft->kept) continue;
        reader->token = draft->offset;
        if (count == UINT16_MAX) sxm_too_large(reader, "65,535 steps");
        draft->number = count++;
    }
    if (reader->status) return;
    sxm_step *steps = LIB_TAKE(reader->arena, sxm_step, count);
    if (!steps) {
        reader->status = lib_fail_memory(reader->error);
        return;
    }
    steps[SXM_TRUE].function = SXM_TRUE;
    for (sxm_draft *draft = reader->first; draft; draft = draft->next) {
        if (!draft->number) continue;
        sxm_step *step = &steps[draft->number];
        step->function = draft->function;
        step->flag = draft->flag;
        step->data = draft->data ? draft->data : sxm_number_of(draft->exits[SXM_CALLED]);
        step->if_true = sxm_number_of(draft->exits[SXM_AT]);
        step->if_false = sxm_number_of(draft->exits[SXM_AF]);
        step->label = draft->label;
    }
    program->version = SXM_TABLES_VERSION;
    program->step_count = count;
    program->steps = steps;
    program->pool = reader->pool;
    program->pool_size = (uint32_t)reader->pool_size;
}

LIB_API sxm_machine *sxm_load(void *memory, size_t size, const char *text, size_t length,
                              lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    sxm_machine *machine = sxm_new_machine(memory, size, error);
    if (!machine) return NULL;
    sxm_reader reader;
    lib_fill(&reader, 0, sizeof reader);
    reader.text = text;
    reader.length = length;
    reader.arena = &machine->arena;
    reader.error = error;
    sxm_read_program(&reader);
    sxm_check_defined(&reader);
    sxm_check_circularity(&reader);
    sxm_check_ordering(&reader, &machine->warnings);
    if (!reader.status) sxm_finish_program(&reader, &machine->program);
    machine->floor = machine->arena.bottom;
    return reader.status ? NULL : machine;
}
