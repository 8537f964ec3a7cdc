// Making an instance in the caller's buffer, as machine/state.h draws it.
#pragma once
#include "../compiler/passes.h"
#include "execution.h"

// The program's frame, as far as the variables of the outermost block, which outlast every run.
static void wwe_set_up_outermost_block(wwe_euler *euler) {
    wwe_bits *cells = euler->cells;
    cells[WWE_PROCEDURE_SLOT] = wwe_scope_marker(WWE_OUTERMOST_SCOPE);
    cells[WWE_WAY_BACK_SLOT] = wwe_way_back(0, 0, 0);
    for (uint32_t i = 0; i < euler->native_count; i++) {
        cells[WWE_FIRST_FORMAL + i] =
            wwe_box(WWE_TAG_PROCEDURE, WWE_FIRST_NATIVE_HEAD + i, WWE_OUTERMOST_SCOPE);
    }
    wwe_bits *variables = cells + wwe_first_outermost_variable(euler);
    for (uint32_t i = 0; i < euler->name_count; i++) variables[i] = WWE_UNDEF;
}

// All that is free in the arena becomes cells, which stay poisoned until they are used.
static bool wwe_lay_out_cells(wwe_euler *euler, const lib_arena *arena) {
    uint64_t count = lib_arena_room(arena) / sizeof(wwe_bits);
    euler->cells = (wwe_bits *)(void *)arena->bottom;
    euler->end = (uint32_t)(count < WWE_MOST_CELLS ? count : WWE_MOST_CELLS);
    euler->heap = euler->heap_limit = euler->survivors = euler->end;
    euler->widest += WWE_FIRST_FORMAL; // a call moves its arguments up
    if (euler->widest > euler->end) return false;

    lib_unpoison(euler->cells, wwe_bytes_in(wwe_stack_end(euler)));
    wwe_set_up_outermost_block(euler);
    wwe_note_peak(euler);
    return true;
}

// An instance that has its host and its text, but no code yet; or NULL.
static wwe_euler *wwe_new_instance(lib_arena *arena, const char *text, size_t length,
                                   const wwe_host *host) {
    wwe_euler *euler = LIB_TAKE(arena, wwe_euler, 1);
    char *copy = LIB_TAKE(arena, char, length);
    if (!euler || !copy) return NULL;

    lib_copy(copy, text, length);
    euler->text = copy;
    euler->length = length;
    if (host) euler->host = *host;
    while (euler->host.functions && euler->host.functions[euler->native_count].name)
        euler->native_count++;
    return euler;
}

LIB_API wwe_euler *wwe_load(void *memory, size_t size, const char *text, size_t length,
                            const wwe_host *host, lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    uint64_t wide_length = length;
    if (wide_length > WWE_MOST_CELLS) { // a symbol keeps its place in the field of a cell
        lib_fail_plain(error, LIB_LIMIT, "a program has less than 256 MiB");
        return NULL;
    }

    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    wwe_euler *euler = wwe_new_instance(&arena, text, length, host);
    if (!euler) {
        lib_fail_memory(error);
        return NULL;
    }
    uint32_t instruction_count = 0;
    if (wwe_compile(euler, &arena, &instruction_count, error) != LIB_OK) return NULL;
    wwe_prepare_to_execute(euler->code, instruction_count);

    euler->loading_peak = lib_arena_peak(&arena);
    euler->fixed_size = arena.size - lib_arena_room(&arena) + LIB_ALIGNMENT - 1;
    if (wwe_lay_out_cells(euler, &arena)) return euler;
    lib_fail_memory(error);
    return NULL;
}
