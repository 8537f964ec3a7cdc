// The passes over the text. The first ones give the symbols their values, and are repeated while an
// EQU still waits for a later symbol. The last makes the words and reports the faults.
#pragma once
#include "assembly.h"
#include "statements.h"

#define IBM709_MOST_PASSES 100 // before the last

// The line's fault has its place within the line, which starts at `start` in the text.
static void ibm709_report_line(ibm709_assembly *assembly, size_t start) {
    lib_error *error = &assembly->line_error;
    error->line = (unsigned)assembly->pass.line_number;
    error->offset += start;
    if (assembly->status == LIB_OK && assembly->first_error) *assembly->first_error = *error;
    assembly->status = LIB_REJECTED;
    if (assembly->report) assembly->report(assembly->context, error);
}

static void ibm709_make_pass(ibm709_assembly *assembly) {
    const ibm709_program *program = assembly->program;
    ibm709_pass *pass = &assembly->pass;
    lib_error *error = assembly->is_last_pass ? &assembly->line_error : NULL;
    assembly->literal_base = pass->highest;
    lib_fill(pass, 0, sizeof *pass);

    size_t start = 0;
    while (start < program->length && !pass->has_ended && !assembly->arena.exhausted) {
        size_t length = 0;
        size_t next = ibm709_measure_line(program->text, program->length, start, &length);
        pass->line_number++;
        ibm709_open_line(&assembly->line, program->text + start, length, error);
        ibm709_assemble_line(assembly);
        if (error && assembly->line.fault.status != LIB_OK) ibm709_report_line(assembly, start);
        start = next;
    }
}

static void ibm709_find_values(ibm709_assembly *assembly) {
    for (int passes = 0; passes < IBM709_MOST_PASSES; passes++) {
        ibm709_make_pass(assembly);
        if (!assembly->pass.has_waited || !assembly->pass.has_learnt) return;
    }
}

static void ibm709_make_words(ibm709_assembly *assembly) {
    ibm709_program *program = assembly->program;
    size_t word_count = assembly->pass.word_count;
    program->count = word_count + (size_t)assembly->literal_count;
    program->words = LIB_TAKE(&assembly->arena, ibm709_assembled, program->count);
    if (assembly->arena.exhausted) return;

    assembly->is_last_pass = true;
    ibm709_make_pass(assembly);
    LIB_ASSERT(assembly->pass.word_count == word_count);

    for (const ibm709_literal *literal = assembly->last_literal; literal;
         literal = literal->earlier) {
        uint16_t address = ibm709_wrap((uint32_t)(assembly->literal_base + literal->place));
        ibm709_assembled assembled = {literal->word, IBM709_NO_LINE, address};
        program->words[word_count + (size_t)literal->place] = assembled;
    }
    program->size = assembly->literal_base + assembly->literal_count;
}

LIB_API const ibm709_program *ibm709_assemble(void *memory, size_t size, const char *text,
                                              size_t length, ibm709_reporter report, void *context,
                                              lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    ibm709_program *program = LIB_TAKE(&arena, ibm709_program, 1);
    ibm709_assembly *assembly = LIB_TAKE_SCRATCH(&arena, ibm709_assembly, 1);
    if (!program || !assembly) {
        lib_fail_memory(error);
        return NULL;
    }
    if (lib_refuse_utf16(text, length, error)) return NULL;

    program->text = text;
    program->length = length;
    assembly->program = program;
    assembly->arena = arena;
    assembly->report = report;
    assembly->context = context;
    assembly->first_error = error;

    ibm709_find_values(assembly);
    ibm709_make_words(assembly);
    if (assembly->arena.exhausted) assembly->status = lib_fail_memory(error);
    program->peak = lib_arena_peak(&assembly->arena);
    return assembly->status == LIB_OK ? program : NULL;
}
